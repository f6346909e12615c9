#include <nlohmann/json.hpp>

#include "input/instance_text.hpp"
#include "output/csv.hpp"
#include "output/file_format.hpp"
#include "output/json_text.hpp"
#include "output/study/checkpoint.hpp"
#include "output/study/point_json.hpp"
#include "output/study/sweep_output.hpp"
#include "python/binding.hpp"
#include "report/sweep_page.hpp"
#include "study/axis_text.hpp"
#include "study/sweep_points.hpp"

namespace milkrun::python {
namespace {

using OnPoint = std::function<void(const std::string&)>;

SweepOptions sweep_options(const Instance& instance, const py::dict& given, const Stop& stop) {
  auto options = search_options<SweepOptions>(given, stop);
  using Axis = std::tuple<std::string, std::variant<std::string, std::vector<double>>, bool>;
  for (const auto& [input, values, scale] :
       option<std::vector<Axis>>(given, "axes", "a list of numbers for each input")) {
    const auto* text = std::get_if<std::string>(&values);
    options.axes.push_back(text != nullptr ? parse_axis(input + "=" + *text, scale)
                                           : SweepAxis{input, std::get<1>(values), scale});
  }
  if (const auto plan = given["plan"].cast<std::optional<std::string>>())
    options.plan = parse_plan(*plan, instance);
  options.storage_cost = option<std::optional<double>>(given, "storage_cost", "a number");
  options.policy = policy_option(given);
  options.cycles = option<std::optional<std::int64_t>>(given, "cycles", "a whole number");
  return options;
}

/// A sweep whose points may be computed here, or elsewhere and then recorded. Points cross as JSON.
class SweepRun {
 public:
  SweepRun(Instance instance, const py::dict& options, const std::optional<std::filesystem::path>& checkpoint,
           const Stop& stop)
      : instance_(std::move(instance)), options_(sweep_options(instance_, options, stop)) {
    if (!checkpoint) return;
    checkpoint_.emplace(*checkpoint, instance_, options_);
    options_.finished = checkpoint_->points();
  }

  [[nodiscard]] std::vector<std::vector<double>> pending() const {
    return pending_combinations(instance_, options_);
  }

  [[nodiscard]] std::string compute(const std::vector<double>& values) const {
    return point_text(compute_point(instance_, options_, values).value());
  }

  void record(const std::string& json) {
    options_.finished.push_back(
        point_from_json(instance_.data(), options_.axes, nlohmann::ordered_json::parse(json)));
    if (checkpoint_) checkpoint_->append(options_.finished.back());
  }

  /// Computes the points that are left, and gives the result in each of its forms.
  auto finish(const OnPoint& on_point) {
    SweepOptions options = options_;
    options.on_point = [&](const SweepPoint& point) {
      if (checkpoint_) checkpoint_->append(point);
      if (on_point) on_point(point_text(point));
    };
    const Sweep result = sweep(instance_, options);
    const DataTable table = sweep_table(result);
    return std::tuple(json_text(to_json(instance_, result)), table_parts(table), to_csv(table),
                      sweep_summary(instance_, result), sweep_page(instance_, result));
  }

 private:
  [[nodiscard]] std::string point_text(const SweepPoint& point) const {
    return to_json(instance_.data(), options_.axes, point).dump();
  }

  Instance instance_;
  SweepOptions options_;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace

void bind_sweeps(py::module_& module) {
  module.def("wants_json", wants_json);
  constexpr int self = 1;
  constexpr int stop = 5;
  py::class_<SweepRun>(module, "SweepRun")
      .def(py::init<Instance, const py::dict&, const std::optional<std::filesystem::path>&, const Stop&>(),
           py::keep_alive<self, stop>())
      .def("pending", &SweepRun::pending, WithoutGil())
      .def("compute", &SweepRun::compute, WithoutGil())
      .def("record", &SweepRun::record, WithoutGil())
      .def("finish", &SweepRun::finish, WithoutGil());
}

}  // namespace milkrun::python
