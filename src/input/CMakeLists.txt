find_package(nlohmann_json REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(pugixml REQUIRED)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET GLOBAL libzip)
find_library(MILKRUN_LIBCSV csv REQUIRED)
milkrun_layer(input USES support model
              LIBRARIES nlohmann_json::nlohmann_json ICU::uc ICU::i18n pugixml::pugixml PkgConfig::libzip ${MILKRUN_LIBCSV})
