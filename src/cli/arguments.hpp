#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace milkrun::cli {

/// The values on a command line, by the name of their parameter: "INSTANCE", "--seed". Each getter is
/// empty for a parameter that was not given.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  /// Throws an InputError that lists every value that is missing or not of its parameter's kind.
  Arguments(const Command& command, Values values);

  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  /// All values of a repeated parameter.
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  [[nodiscard]] std::optional<std::filesystem::path> path(const std::string& name) const;
  [[nodiscard]] std::optional<std::int64_t> integer(const std::string& name) const;
  [[nodiscard]] std::optional<double> number(const std::string& name) const;

 private:
  Values values_;
};

}  // namespace milkrun::cli
