find_package(Eigen3 REQUIRED NO_MODULE)
milkrun_layer(policy USES support model delivery simulation LIBRARIES Eigen3::Eigen)
