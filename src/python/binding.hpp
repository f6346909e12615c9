#pragma once

#include <fmt/core.h>
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <atomic>
#include <string>
#include <tuple>

#include "milkrun/errors.hpp"
#include "milkrun/monitor.hpp"
#include "milkrun/policy.hpp"
#include "milkrun/solve.hpp"
#include "output/data_table.hpp"

// The module milkrun._core. Results cross as the project's own JSON; python/milkrun gives them their types.
namespace milkrun::python {

namespace py = pybind11;

using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// Lets one thread ask the work of another to stop.
struct Stop {
  std::atomic<bool> requested = false;

  [[nodiscard]] Monitor monitor() const {
    return {.should_stop = [this] { return requested.load(); }};
  }
};

/// A keyword argument of a function of the package. `wanted` completes "use ..." if it has the wrong type.
template <class Value>
Value option(const py::dict& options, const char* name, const char* wanted) {
  try {
    return options[name].cast<Value>();
  } catch (const py::cast_error&) {
    throw InputError("", name, fmt::format("is {}; use {}", std::string(py::repr(options[name])), wanted));
  }
}

inline DeliveryPolicy policy_option(const py::dict& given) {
  return parse_policy(option<std::string>(given, "policy", "a name such as 'flexible'"));
}

template <class Options>
Options seeded_options(const py::dict& given, const Stop& stop) {
  return {.seed = option<std::uint64_t>(given, "seed", "a whole number, 0 or more"),
          .threads = option<std::uint16_t>(given, "threads", "a whole number, or 0 for every core"),
          .monitor = stop.monitor()};
}

template <class Options>
Options search_options(const py::dict& given, const Stop& stop) {
  auto options = seeded_options<Options>(given, stop);
  options.method = parse_method(option<std::string>(given, "method", "a name such as 'direct'"));
  options.time_limit = option<std::optional<double>>(given, "time_limit", "a number of seconds");
  return options;
}

using TableParts = std::tuple<std::string, std::vector<std::string>, decltype(DataTable::rows)>;

inline TableParts table_parts(DataTable table) {
  return {std::move(table.name), std::move(table.columns), std::move(table.rows)};
}

/// A tuple of `milkrun.Problem`.
py::tuple problem_objects(const std::vector<Problem>& problems);

void bind_plans(py::module_& module);
void bind_simulation(py::module_& module);
void bind_sweeps(py::module_& module);

}  // namespace milkrun::python
