find_package(Eigen3 REQUIRED NO_MODULE)
milkrun_layer(policy USES support model delivery routing horizon simulation LIBRARIES Eigen3::Eigen)
