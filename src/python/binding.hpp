#pragma once

#include <fmt/core.h>
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <array>
#include <atomic>
#include <string>
#include <tuple>

#include "app/case.hpp"
#include "app/result.hpp"
#include "milkrun/policy.hpp"
#include "milkrun/solve.hpp"

// The module milkrun._core. Results cross as the project's own JSON; python/milkrun gives them their types.
namespace milkrun::python {

namespace py = pybind11;

using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// One call of a function of the package. It gathers the notes and warnings, and lets another thread ask the
/// work to stop.
struct Call final : app::Listener {
  void note(std::string_view message) override { notes.emplace_back(message); }
  void warn(std::string_view message) override { warnings.push_back({"", "", std::string(message)}); }
  void warn(const std::vector<Problem>& more) override {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }
  [[nodiscard]] input::Spelling spelling() const override { return {}; }

  [[nodiscard]] Monitor monitor() const {
    return {.should_stop = [this] { return stopped.load(); }};
  }

  std::vector<std::string> notes;
  std::vector<Problem> warnings;
  std::atomic<bool> stopped = false;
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
Options seeded_options(const py::dict& given, const Call& call) {
  return {.seed = option<std::uint64_t>(given, "seed", "a whole number, 0 or more"),
          .threads = option<std::uint16_t>(given, "threads", "a whole number, or 0 for every core"),
          .monitor = call.monitor()};
}

template <class Options>
Options search_options(const py::dict& given, const Call& call) {
  auto options = seeded_options<Options>(given, call);
  options.method = parse_method(option<std::string>(given, "method", "a name such as 'direct'"));
  options.time_limit = option<std::optional<double>>(given, "time_limit", "a number of seconds");
  return options;
}

using TableParts = std::tuple<std::string, std::vector<std::string>, decltype(DataTable::rows)>;

inline TableParts table_parts(DataTable table) {
  return {std::move(table.name), std::move(table.columns), std::move(table.rows)};
}

/// A result in each of its forms, which Python keeps as plain values: JSON, the summary, a table, its CSV and
/// a page.
using Documents = std::tuple<std::string, std::string, std::optional<TableParts>, std::optional<std::string>,
                             std::optional<std::string>>;
Documents documents_of(const app::Result& result);

/// The file, the place and the message of each.
using ProblemParts = std::vector<std::array<std::string, 3>>;
std::vector<Problem> problems_of(const ProblemParts& parts);

void bind_cases(py::module_& module);
void bind_plans(py::module_& module);
void bind_runs(py::module_& module);
void bind_studies(py::module_& module);

}  // namespace milkrun::python
