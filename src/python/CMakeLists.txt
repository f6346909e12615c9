# Debian's own interpreter sees Debian's packages, even if another comes first on PATH.
if(NOT DEFINED Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(PYBIND11_NOPYTHON ON)  # Only its headers are wanted, not its link-time optimisation.
find_package(pybind11 REQUIRED CONFIG)

set(package ${PROJECT_BINARY_DIR}/python/milkrun)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(milkrun_python MODULE WITH_SOABI ${sources})
# One unit without optimisation: pybind11 is slow to compile, and no time is spent in this code.
set_target_properties(milkrun_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 CXX_VISIBILITY_PRESET hidden)
target_compile_options(milkrun_python PRIVATE -O0)
target_compile_definitions(milkrun_python PRIVATE MILKRUN_VERSION="${PROJECT_VERSION}")
target_link_options(milkrun_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--as-needed)
milkrun_link_layers(milkrun_python)
target_link_libraries(milkrun_python PRIVATE pybind11::pybind11_headers)
add_dependencies(milkrun_python milkrun)

# Links complete the package, so that PYTHONPATH=build/python imports it and edits count at once.
file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/milkrun/*.py* ${PROJECT_SOURCE_DIR}/python/milkrun/py.typed)
file(MAKE_DIRECTORY ${package}/bin)
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/milkrun ${package}/bin/milkrun SYMBOLIC)
