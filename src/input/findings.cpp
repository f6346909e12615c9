#include "input/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/limits.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {

Problem Place::problem(std::string message) const {
  const std::string place = path.empty() || detail.empty() ? path + detail : path + " (" + detail + ")";
  return {file, place, std::move(message)};
}

std::string Spelling::operator()(std::string key) const {
  if (!as_options) return in_quotes(key);
  std::ranges::replace(key, '_', '-');
  return "--" + key;
}

void Findings::add_once(std::vector<Problem>& list, Problem problem) {
  if (said_.insert(problem.text()).second) list.push_back(std::move(problem));
}

void Findings::stop_if_full() {
  if (errors_.size() < limits::problems) return;
  add_once(errors_, {"", "", fmt::format("stopped after {} problems; mend these first", limits::problems)});
  throw_errors();
}

void Findings::add_error(Problem problem) {
  add_once(errors_, std::move(problem));
  stop_if_full();
}

void Findings::error(const Place& place, std::string message) {
  settle(place);
  add_error(place.problem(std::move(message)));
}

void Findings::add(const InputError& failure) {
  for (const Problem& problem : failure.problems()) add_once(errors_, problem);
}

void Findings::follow_up(const Place& place, std::string message) {
  if (!settled(place)) add_error(place.problem(std::move(message)));
}

void Findings::warn(const Place& place, std::string message) {
  if (warnings_.size() < limits::problems) return add_once(warnings_, place.problem(std::move(message)));
  add_once(warnings_, {"", "", fmt::format("only the first {} warnings are shown", limits::problems)});
}

void Findings::note(const Place& place, std::string message) {
  add_once(notes_, place.problem(std::move(message)));
}

void Findings::settle(const Place& place) { settled_.emplace(place.file, place.path); }

bool Findings::settled(const Place& place) const {
  for (std::string_view path = place.path; !path.empty(); path = parent_path(path)) {
    if (settled_.contains({place.file, std::string(path)})) return true;
  }
  return false;
}

std::string Findings::suggestion(std::string_view word, const std::vector<std::string>& known) const {
  constexpr std::size_t errors_with_suggestions = 50;
  if (errors_.size() >= errors_with_suggestions) return "";
  const auto match = nearest_match(word, known);
  return match ? fmt::format(" (did you mean {}?)", in_quotes(*match)) : "";
}

void Findings::throw_errors() const {
  if (!errors_.empty()) throw InputError(errors_);
}

void Findings::pass_warnings(std::vector<Problem>* list) const {
  if (list != nullptr) list->insert(list->end(), warnings_.begin(), warnings_.end());
}

std::string_view parent_path(std::string_view path) {
  const std::size_t step = path.find_last_of(".[");
  return path.substr(0, step == std::string_view::npos ? 0 : step);
}

}  // namespace milkrun::input
