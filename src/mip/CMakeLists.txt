pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)
milkrun_layer(mip USES support model delivery purchasing evaluation routing LIBRARIES PkgConfig::Cbc)
