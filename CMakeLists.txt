cmake_minimum_required(VERSION 3.25)
project(Milkrun VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Cyclic inventory routing for a producer whose supply is uncertain")

option(MILKRUN_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MILKRUN_BUILD_PYTHON "Build the Python package, in python/ of the build folder" OFF)
option(MILKRUN_BUILD_BENCHMARKS "Build the kernel benchmarks" OFF)
option(MILKRUN_BUILD_FUZZER "Build the fuzzer of the readers; needs Clang" OFF)
option(MILKRUN_UNITY_BUILD "Compile each layer as one unit; turn it off for quick rebuilds of single files" ON)
option(MILKRUN_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
set(MILKRUN_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

include(cmake/CompilerOptions.cmake)
include(cmake/Embed.cmake)
include(cmake/Layers.cmake)

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)

# Each layer may include only those before it; docs/architecture.md describes them.
set(MILKRUN_LAYERS support model delivery purchasing evaluation routing horizon mip search solver simulation
                   policy study input output report app)
foreach(folder IN LISTS MILKRUN_LAYERS ITEMS web cli)
  add_subdirectory(src/${folder})
endforeach()

if(MILKRUN_BUILD_PYTHON)
  add_subdirectory(src/python)
endif()

include(cmake/Install.cmake)

if(MILKRUN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(MILKRUN_BUILD_FUZZER)
  add_subdirectory(fuzz)
endif()

if(MILKRUN_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
