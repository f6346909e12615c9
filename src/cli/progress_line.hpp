#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "milkrun/monitor.hpp"
#include "support/deadline.hpp"

namespace milkrun::cli {

/// One line on the terminal's standard error that shows how work is going. It keeps its own clock
/// running between reports, and never appears for work that is quick.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void update(const Progress& progress);
  /// Erases the line until the next update, so that something else can be printed.
  void hide();

 private:
  void keep_drawing();
  void draw();

  Deadline clock_;
  std::mutex mutex_;
  std::condition_variable closing_;
  Progress progress_ = {.stage = "Working"};
  bool wanted_ = true;
  bool drawn_ = false;
  bool closed_ = false;
  std::thread painter_;
};

}  // namespace milkrun::cli
