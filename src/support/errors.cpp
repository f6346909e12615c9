#include "milkrun/errors.hpp"

#include <utility>

namespace milkrun {
namespace {

std::string one_per_line(const std::vector<Problem>& problems) {
  std::string text;
  for (const Problem& problem : problems) text += (text.empty() ? "" : "\n") + problem.text();
  return text;
}

std::string explain_infeasible(const std::vector<std::string>& reasons, bool proven) {
  std::string text = proven ? "No feasible plan exists (proven):"
                            : "No feasible plan was found, though it is not proven that none exists:";
  for (const std::string& reason : reasons) text += "\n  - " + reason;
  return text;
}

}  // namespace

std::string Problem::text() const {
  return (file.empty() ? "" : file + ": ") + (place.empty() ? "" : place + ": ") + message;
}

InputError::InputError(std::vector<Problem> problems)
    : Error(one_per_line(problems)), problems_(std::move(problems)) {}

InputError::InputError(const std::string& message) : InputError("", "", message) {}

InputError::InputError(const std::string& file, const std::string& place, const std::string& message)
    : InputError(std::vector<Problem>{{file, place, message}}) {}

InfeasibleError::InfeasibleError(std::vector<std::string> reasons, bool proven)
    : Error(explain_infeasible(reasons, proven)), reasons_(std::move(reasons)), proven_(proven) {}

}  // namespace milkrun
