find_package(Boost REQUIRED CONFIG)
find_package(Eigen3 REQUIRED NO_MODULE)
milkrun_layer(model USES support LIBRARIES Boost::headers Eigen3::Eigen)
