find_package(nlohmann_json REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
milkrun_layer(input USES model LIBRARIES nlohmann_json::nlohmann_json ICU::uc)
