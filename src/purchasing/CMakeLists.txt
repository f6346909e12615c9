find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
milkrun_layer(purchasing USES model LIBRARIES Eigen3::Eigen PkgConfig::HIGHWAY)
