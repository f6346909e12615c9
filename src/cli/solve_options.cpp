#include "cli/shared_options.hpp"

namespace milkrun::cli {

SolveOptions solve_options_of(Invocation& call) {
  return {.method = parse_method(call.text("--method").value_or("direct")),
          .time_limit = call.number("--time-limit"),
          .seed = seed_of(call),
          .threads = threads_of(call),
          .monitor = call.monitor()};
}

}  // namespace milkrun::cli
