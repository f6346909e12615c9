// The libFuzzer target of the reader that the program is named after: fuzz_history runs "history".
#include <cerrno>
#include <cstdint>
#include <string>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto read = milkrun::fuzz::readers.at(std::string(program_invocation_short_name).substr(5));
  try {
    read(std::string(data, data + size));
    return 0;
  } catch (const milkrun::InputError&) {
    return 0;
  }
}
