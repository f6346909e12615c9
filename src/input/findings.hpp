#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "milkrun/errors.hpp"

namespace milkrun::input {

/// Where something stands in the user's files.
struct Place {
  std::string file = {};
  std::string path = {};    ///< "customers[2].capacity", or "row 4, column B".
  std::string detail = {};  ///< What helps to find it, such as "line 7".

  [[nodiscard]] Problem problem(std::string message) const;
};

/// A value, and where the user gave it.
template <class Value>
struct Given {
  Value value;
  Place place;
};

/// How the user gives settings, so that a remedy names them in that way.
struct Spelling {
  bool as_options = false;

  /// `"date_order"` for a key, or `--date-order` for an option.
  [[nodiscard]] std::string operator()(std::string key) const;
};

/// Gathers what reading turns up, so that the user learns of every problem at once.
class Findings {
 public:
  Findings() = default;
  explicit Findings(Spelling spelling) : spelling_(spelling) {}

  [[nodiscard]] const Spelling& spelling() const { return spelling_; }

  /// Throws an InputError once there are too many errors to be worth reading on.
  void error(const Place& place, std::string message);
  void add(const InputError& failure);
  /// Runs a step that may throw an InputError, records that, and returns whether the step went through.
  template <class Step>
  bool attempt(Step step) {
    try {
      step();
      return true;
    } catch (const InputError& failure) {
      add(failure);
    }
    stop_if_full();
    return false;
  }
  /// Something suspect but usable.
  void warn(const Place& place, std::string message);
  /// How something was understood.
  void note(const Place& place, std::string message);

  /// Marks a place, and all below it, as explained by an error, so that its consequences go unreported.
  void settle(const Place& place);
  [[nodiscard]] bool settled(const Place& place) const;
  /// Reports an error unless its place is settled, and does not settle it.
  void follow_up(const Place& place, std::string message);

  /// ` (did you mean "x"?)`, or nothing. The search is slow, so only the first errors get one.
  [[nodiscard]] std::string suggestion(std::string_view word, const std::vector<std::string>& known) const;

  void throw_errors() const;
  /// Appends the warnings to `list`, unless it is null.
  void pass_warnings(std::vector<Problem>* list) const;

  [[nodiscard]] const std::vector<Problem>& errors() const { return errors_; }
  [[nodiscard]] const std::vector<Problem>& warnings() const { return warnings_; }
  [[nodiscard]] const std::vector<Problem>& notes() const { return notes_; }

 private:
  void stop_if_full();
  void add_error(Problem problem);
  void add_once(std::vector<Problem>& list, Problem problem);

  Spelling spelling_;
  std::vector<Problem> errors_;
  std::vector<Problem> warnings_;
  std::vector<Problem> notes_;
  std::set<std::string> said_;
  std::set<std::pair<std::string, std::string>> settled_;
};

/// The path without its last step: "a.b" for "a.b[2]", and "" for "a".
std::string_view parent_path(std::string_view path);

}  // namespace milkrun::input
