find_package(CLI11 REQUIRED)

# Each commands/<name>.cpp defines `Command <name>_command()`; the list of them is written here.
file(GLOB command_files CONFIGURE_DEPENDS commands/*.cpp)
foreach(file IN LISTS command_files)
  cmake_path(GET file STEM name)
  string(APPEND COMMAND_DECLARATIONS "Command ${name}_command();\n")
  string(APPEND COMMAND_CALLS "${name}_command(), ")
endforeach()
configure_file(command_list.cpp.in command_list.cpp @ONLY)

milkrun_layer(cli USES support model study input output app LIBRARIES CLI11::CLI11 OPTIMISE -O0)
get_target_property(sources milkrun_cli SOURCES)
list(FILTER sources EXCLUDE REGEX "/main.cpp$")
set_target_properties(milkrun_cli PROPERTIES SOURCES "${sources};${CMAKE_CURRENT_BINARY_DIR}/command_list.cpp")
target_compile_definitions(milkrun_cli PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")

add_executable(milkrun main.cpp)
target_link_libraries(milkrun PRIVATE milkrun_cli)
set_target_properties(milkrun PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(starter_names instance customers schema)
set(starter_paths starter/instance.json starter/customers.csv ${PROJECT_SOURCE_DIR}/schema/instance.schema.json)
foreach(name path IN ZIP_LISTS starter_names starter_paths)
  file(READ ${path} STARTER_${name})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${starter_paths})
configure_file(starter_files.hpp.in generated/cli/starter_files.hpp @ONLY)
target_include_directories(milkrun_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
