find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
milkrun_layer(purchasing USES support model LIBRARIES Eigen3::Eigen PkgConfig::HIGHWAY)

# Highway compiles this file once for each instruction set, by including it.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
