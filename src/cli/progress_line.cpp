#include "cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <tuple>

#include "cli/signals.hpp"
#include "output/atomic_file.hpp"
#include "output/terminal_text.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun::cli {
namespace {

int terminal_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string progress_bar(double fraction) {
  constexpr int cells = 20;
  const double done = std::clamp(fraction, 0.0, 1.0);
  return fmt::format("[{:<{}}] {:>4}  ", std::string(static_cast<std::size_t>(done * cells), '='), cells,
                     percent(done, 0));
}

void overwrite_line(const std::string& text) {
  std::ignore = write_all(STDERR_FILENO, "\r" + text + "\x1b[K");
}

}  // namespace

ProgressLine::ProgressLine() : painter_([this] { keep_drawing(); }) {}

ProgressLine::~ProgressLine() {
  hide();
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
  }
  closing_.notify_one();
  painter_.join();
}

void ProgressLine::update(const Progress& progress) {
  const std::lock_guard lock(mutex_);
  progress_ = progress;
  wanted_ = true;
}

void ProgressLine::hide() {
  const std::lock_guard lock(mutex_);
  if (drawn_) overwrite_line("");
  drawn_ = wanted_ = false;
}

void ProgressLine::keep_drawing() {
  std::unique_lock lock(mutex_);
  while (!closing_.wait_for(lock, std::chrono::milliseconds(250), [this] { return closed_; })) {
    if (wanted_) draw();
  }
}

void ProgressLine::draw() {
  std::string line = progress_.fraction ? progress_bar(*progress_.fraction) : "";
  line += seconds_text(clock_.elapsed()) + "  ";
  line +=
      StopSignals::received() ? "Stopping (Ctrl-C again abandons the work)" : printable_line(progress_.stage);
  if (progress_.best_cost) line += ", best cost about " + readable(*progress_.best_cost);
  overwrite_line(shortened(line, terminal_columns() - 1));
  drawn_ = true;
}

}  // namespace milkrun::cli
