#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace milkrun {

/// One thing that is wrong, or suspect, in the user's input.
struct Problem {
  std::string file;     ///< Empty for data built in code.
  std::string place;    ///< A field such as "customers[2].capacity", or "row 4, column B".
  std::string message;  ///< The value that was found, and the remedy.

  /// "file: place: message", without the parts that are empty.
  [[nodiscard]] std::string text() const;
};

/// The base of every error that Milkrun raises on purpose.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input or usage (exit code 2). `what()` has one line per problem.
class InputError : public Error {
 public:
  explicit InputError(std::vector<Problem> problems);
  explicit InputError(const std::string& message);
  InputError(const std::string& file, const std::string& place, const std::string& message);

  [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }

 private:
  std::vector<Problem> problems_;
};

/// A result could not be written (exit code 2). Any earlier file of that name is untouched.
class OutputError : public Error {
 public:
  using Error::Error;
};

/// There is no feasible plan, or none was found (exit code 3).
class InfeasibleError : public Error {
 public:
  InfeasibleError(std::vector<std::string> reasons, bool proven);

  /// Each names a limit, whom it concerns and, where known, the value that would do.
  [[nodiscard]] const std::vector<std::string>& reasons() const { return reasons_; }
  /// False when a search merely failed to find a plan.
  [[nodiscard]] bool proven() const { return proven_; }

 private:
  std::vector<std::string> reasons_;
  bool proven_;
};

}  // namespace milkrun
