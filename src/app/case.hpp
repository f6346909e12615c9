#pragma once

#include <filesystem>
#include <set>
#include <vector>

#include "app/listener.hpp"
#include "input/reading.hpp"

namespace milkrun::app {

/// An instance, and what is known of how it was read.
struct Case {
  Instance instance;
  std::vector<input::SiteFit> fits = {};
  std::vector<Problem> conversions = {};
  std::vector<Problem> notes = {};
  std::vector<Problem> warnings = {};
  std::set<std::filesystem::path> files = {};  ///< Those that the instance names.
  bool correlation_fitted = false;
};

/// Passes on the reading's warnings and changes of unit, and throws an InputError if it has errors.
Case case_of(input::Reading reading, Listener& listener);

}  // namespace milkrun::app
