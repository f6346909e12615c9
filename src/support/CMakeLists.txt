find_package(TBB REQUIRED)
milkrun_layer(support LIBRARIES TBB::tbb)

if(MILKRUN_SANITIZE STREQUAL "thread")
  set_source_files_properties(parallel.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread
                                                      COMPILE_DEFINITIONS MILKRUN_THREAD_SANITIZER)
endif()
