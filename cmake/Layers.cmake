# milkrun_layer(<name> [USES <layer>...] [LIBRARIES <target>...] [OPTIMISE <flag>])
# Builds every source file below the current folder into the static library milkrun_<name>.
#
# A layer compiles as one unit, since most of the time goes into the same library templates in every file. Private
# names must therefore differ within a layer. OPTIMISE replaces -O2 in a layer where little time is spent.
function(milkrun_layer name)
  cmake_parse_arguments(LAYER "" "OPTIMISE" "USES;LIBRARIES" ${ARGN})
  if(MILKRUN_SANITIZE)
    # Optimising instrumented code is slow, so it pays only in the layers where the tests spend their time.
    set(LAYER_OPTIMISE -O0)
    if(name MATCHES "^(support|model|delivery|purchasing|routing|horizon|search|simulation|policy)$")
      set(LAYER_OPTIMISE -O1)
    endif()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(milkrun_${name} STATIC ${sources})
  set_target_properties(milkrun_${name} PROPERTIES UNITY_BUILD ${MILKRUN_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(milkrun_${name} PRIVATE $<$<CONFIG:Release>:${LAYER_OPTIMISE}>)
  target_include_directories(milkrun_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  list(TRANSFORM LAYER_USES PREPEND milkrun_)
  target_link_libraries(milkrun_${name} PUBLIC ${LAYER_USES} ${LAYER_LIBRARIES} fmt::fmt)
endfunction()

# Links every layer into a program or module. The linker keeps the first copy of a template that it meets, so the
# objects go in the order of the layers, with the optimised ones first.
function(milkrun_link_layers target)
  foreach(layer IN LISTS MILKRUN_LAYERS)
    target_link_libraries(${target} PRIVATE $<TARGET_OBJECTS:milkrun_${layer}> milkrun_${layer})
  endforeach()
endfunction()
