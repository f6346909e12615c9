#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "input/instance_text.hpp"
#include "input/text/file.hpp"
#include "milkrun/files.hpp"

namespace milkrun::input {

using ::testing::AllOf;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

/// A folder of files that goes away with the test.
class Scratch {
 public:
  Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "milkrun-input-XXXXXX").string();
    folder_ = mkdtemp(name.data());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(folder_); }

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    std::ofstream(folder_ / name, std::ios::binary) << bytes;
    return folder_ / name;
  }
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

 private:
  std::filesystem::path folder_;
};

inline std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
  const std::size_t at = text.find(old_part);
  if (at == std::string::npos) throw std::logic_error("the text lacks " + std::string(old_part));
  return text.replace(at, old_part.size(), new_part);
}

inline std::string toy_text() { return read_bytes("examples/toy.json"); }

inline std::string lines_of(const std::vector<Problem>& problems) {
  std::string text;
  for (const Problem& problem : problems) text += problem.text() + "\n";
  return text;
}

/// The problems that an action raises, or none.
template <class Action>
std::vector<Problem> problems_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.problems();
  }
  return {};
}

template <class Action>
std::string refusal_of(Action action) {
  return lines_of(problems_of(action));
}

}  // namespace milkrun::input
