#pragma once

#include <functional>
#include <optional>
#include <string>

namespace milkrun {

struct Progress {
  std::string stage = {};                ///< What is being done, in a few words.
  std::optional<double> fraction = {};   ///< Of the whole job, where that is known.
  std::optional<double> best_cost = {};  ///< An estimate until the job ends.
};

/// The caller's window on long work. Either function may be empty, and may be called from any thread.
struct Monitor {
  std::function<void(const Progress&)> on_progress = {};  ///< Never called by two threads at once.
  /// Polled often and concurrently, so keep it cheap. After true, the work returns what it has.
  std::function<bool()> should_stop = {};
};

}  // namespace milkrun
