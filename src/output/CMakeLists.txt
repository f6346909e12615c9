find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)
milkrun_layer(output USES support model delivery evaluation simulation policy study input
              LIBRARIES ICU::uc nlohmann_json::nlohmann_json PkgConfig::XlsxWriter OPTIMISE -O1)
target_compile_definitions(milkrun_output PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")
