pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET GLOBAL cbc)
milkrun_layer(mip USES evaluation LIBRARIES PkgConfig::Cbc)
