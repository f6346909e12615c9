#pragma once

#include <csignal>

namespace milkrun::cli {

/// Handles a signal in a given way for as long as it lives.
class SignalHandler {
 public:
  SignalHandler(int signal, void (*handler)(int));
  SignalHandler(const SignalHandler&) = delete;
  SignalHandler& operator=(const SignalHandler&) = delete;
  ~SignalHandler();

 private:
  int signal_;
  struct sigaction earlier_ {};
};

/// While it lives, Ctrl-C or SIGTERM only asks the work to stop. Asking again ends the process.
class StopSignals {
 public:
  StopSignals();
  /// Cheap, and safe on any thread.
  static bool received();

 private:
  SignalHandler interrupt_;
  SignalHandler terminate_;
};

}  // namespace milkrun::cli
