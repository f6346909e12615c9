#include "cli/shared_options.hpp"
#include "milkrun/files.hpp"

namespace milkrun::cli {

Instance load_instance(Invocation& call) {
  std::vector<Problem> warnings;
  Instance instance = read_instance(*call.path("INSTANCE"), &warnings);
  call.warn(warnings);
  return instance;
}

Plan load_plan(const Invocation& call, const Instance& instance) {
  return read_plan(*call.path("PLAN"), instance);
}

}  // namespace milkrun::cli
