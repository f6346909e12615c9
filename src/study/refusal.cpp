#include "study/refusal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace milkrun {
namespace {

constexpr std::size_t reasons_shown = 2;

template <class Reason, class Text>
std::string first_reasons(const std::vector<Reason>& reasons, Text text_of) {
  std::string line;
  const std::size_t shown = std::min(reasons.size(), reasons_shown);
  for (std::size_t index = 0; index < shown; ++index) {
    line += (line.empty() ? "" : " ") + std::invoke(text_of, reasons[index]);
    if (!line.ends_with('.') && !line.ends_with('?')) line += '.';
  }
  return reasons.size() > shown ? fmt::format("{} And {} more.", line, reasons.size() - shown) : line;
}

}  // namespace

std::string refusal_line(const InputError& error) { return first_reasons(error.problems(), &Problem::text); }

std::string refusal_line(const InfeasibleError& error) {
  return (error.proven() ? "No plan exists (proven). " : "No plan was found, though one may exist. ") +
         first_reasons(error.reasons(), std::identity());
}

std::string refusal_line(const std::vector<Violation>& violations) {
  return first_reasons(violations, &Violation::message);
}

}  // namespace milkrun
