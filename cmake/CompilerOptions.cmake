set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_program(MILKRUN_CCACHE ccache)
if(MILKRUN_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${MILKRUN_CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -fno-math-errno -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 raises this falsely on ordinary std::string concatenation (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(MILKRUN_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()

if(MILKRUN_SANITIZE)
  add_compile_options(-fsanitize=${MILKRUN_SANITIZE} -fno-sanitize-recover=all -g1)
  if(MILKRUN_SANITIZE MATCHES address)
    # It alone sees an index that is past a vector's size but within its capacity.
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
  endif()
  add_link_options(-fsanitize=${MILKRUN_SANITIZE})
endif()
