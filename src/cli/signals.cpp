#include "cli/signals.hpp"

#include <atomic>
#include <cstdint>
#include <ctime>

namespace milkrun::cli {
namespace {

/// When the first signal came, in milliseconds of the monotonic clock; 0 before.
std::atomic<std::int64_t> first_signal_time = 0;

void ask_to_stop(int signal) {
  // `timeout` and `make` pass one signal on twice within moments; that is no second request.
  constexpr std::int64_t echo_milliseconds = 1000;
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const std::int64_t now = 1 + clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (first_signal_time.compare_exchange_strong(first, now) || now - first < echo_milliseconds) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

SignalHandler::SignalHandler(int signal, void (*handler)(int)) : signal_(signal) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal_, &action, &earlier_);
}

SignalHandler::~SignalHandler() { sigaction(signal_, &earlier_, nullptr); }

StopSignals::StopSignals() : interrupt_(SIGINT, ask_to_stop), terminate_(SIGTERM, ask_to_stop) {
  first_signal_time = 0;
}

bool StopSignals::received() { return first_signal_time.load(std::memory_order_relaxed) != 0; }

}  // namespace milkrun::cli
