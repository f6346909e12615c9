# milkrun_embed(<target> <function> <header> <folder> <file>...)
# Builds text files into the target. `std::span<const Asset> <function>()`, which the header declares, lists them in
# this order by their paths below the folder.
function(milkrun_embed target function header folder)
  set(embedded "")
  foreach(file IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${file})
    file(READ ${folder}/${file} text)
    string(APPEND embedded "{\"${file}\", R\"asset(${text})asset\"},\n")
  endforeach()
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embedded.cpp.in ${function}.cpp @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
endfunction()
