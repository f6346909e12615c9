#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "input/findings.hpp"

namespace milkrun::app {

/// A front's way to its user. A use case tells it what it notices at once, since an error may follow.
class Listener {
 public:
  virtual ~Listener() = default;

  /// How something was understood.
  virtual void note(std::string_view message) = 0;
  /// Something suspect but usable.
  virtual void warn(std::string_view message) = 0;
  virtual void warn(const std::vector<Problem>& warnings) = 0;
  /// How this user gives settings.
  [[nodiscard]] virtual input::Spelling spelling() const = 0;

  /// The place of an error in a setting: "--period" on the command line, and otherwise "period".
  [[nodiscard]] std::string place_of(const std::string& setting) const {
    return spelling().as_options ? spelling()(setting) : setting;
  }
};

}  // namespace milkrun::app
