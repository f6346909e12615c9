find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# One program per folder of tests, linked to the layer of that name and all before it. Its files are
# compiled as one unit, without optimisation, since parsing GoogleTest dominates the build.
set(layers "")
foreach(layer IN LISTS MILKRUN_LAYERS)
  list(APPEND layers milkrun_${layer})
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${layer}_tests ${sources})
  set_target_properties(${layer}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${layer}_tests PRIVATE -O0)
  target_include_directories(${layer}_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${layer}_tests PRIVATE ${layers} GTest::gmock_main rapidcheck)
  add_test(NAME ${layer} COMMAND ${layer}_tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# These check the purchasing process against its linear program.
target_link_libraries(purchasing_tests PRIVATE PkgConfig::Cbc)
