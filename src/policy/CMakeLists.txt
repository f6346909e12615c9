find_package(Eigen3 REQUIRED NO_MODULE)
milkrun_layer(policy USES delivery simulation LIBRARIES Eigen3::Eigen)
