#include <fmt/core.h>

#include <array>
#include <utility>

#include "milkrun/solve.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

/// In the order of `Method`.
constexpr std::array<std::string_view, 6> method_names{"direct",      "exact",       "step-by-step",
                                                       "line-search", "grid-search", "penalty"};

}  // namespace

std::string_view method_name(Method method) { return method_names.at(static_cast<std::size_t>(method)); }

Method parse_method(std::string_view name) {
  for (std::size_t index = 0; index < method_names.size(); ++index) {
    if (method_names[index] == name) return static_cast<Method>(index);
  }
  const std::vector<std::string> known(method_names.begin(), method_names.end());
  const std::optional<std::string> meant = nearest_match(name, known);
  throw InputError(
      "", "method",
      fmt::format("\"{}\" is not a method; {}use {}", name,
                  meant ? fmt::format("did you mean \"{}\"? If not, ", *meant) : "", listed(known, "or")));
}

}  // namespace milkrun
