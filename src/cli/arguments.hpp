#pragma once

#include <algorithm>
#include <chrono>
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
  /// Throws an InputError unless the text leaves no doubt of the day.
  [[nodiscard]] std::optional<std::chrono::sys_days> date(const std::string& name) const;
  /// For a parameter whose choices are `names`, in the order of the enumeration.
  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice(const std::string& name,
                                           const std::vector<std::string>& names) const {
    const std::optional<std::string> given = text(name);
    if (!given) return {};
    return static_cast<Enum>(std::ranges::find(names, *given) - names.begin());
  }

 private:
  Values values_;
};

}  // namespace milkrun::cli
