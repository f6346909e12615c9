add_executable(fuzz_readers readers.cpp)
target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fuzz_readers PRIVATE milkrun_input)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
