#include "app/studies.hpp"

#include "input/instance_text.hpp"
#include "python/binding.hpp"
#include "study/axis_text.hpp"

namespace milkrun::python {
namespace {

app::SweepJob sweep_job(const app::Case& given, const py::dict& keywords, const Call& call) {
  auto options = search_options<SweepOptions>(keywords, call);
  using Axis = std::tuple<std::string, std::variant<std::string, std::vector<double>>, bool>;
  for (const auto& [input, values, scale] :
       option<std::vector<Axis>>(keywords, "axes", "a list of numbers for each input")) {
    const auto* text = std::get_if<std::string>(&values);
    options.axes.push_back(text != nullptr ? parse_axis(input + "=" + *text, scale)
                                           : SweepAxis{input, std::get<1>(values), scale});
  }
  if (const auto plan = keywords["plan"].cast<std::optional<std::string>>())
    options.plan = parse_plan(*plan, given.instance);
  options.storage_cost = option<std::optional<double>>(keywords, "storage_cost", "a number");
  options.policy = policy_option(keywords);
  options.cycles = option<std::optional<std::int64_t>>(keywords, "cycles", "a whole number");
  return {given.instance, options};
}

Documents compared_plans(const app::Case& given,
                         const std::vector<std::pair<std::string, std::string>>& plans,
                         const py::dict& keywords, const Call& call) {
  auto options = seeded_options<SolveOptions>(keywords, call);
  options.time_limit = option<std::optional<double>>(keywords, "time_limit", "a number of seconds");
  const auto methods =
      option<std::vector<std::string>>(keywords, "methods", "a list of names, such as ['direct']");
  const py::gil_scoped_release release;
  std::vector<NamedPlan> named;
  named.reserve(plans.size());
  for (const auto& [name, json] : plans) named.push_back({name, parse_plan(json, given.instance)});
  return documents_of(app::ComparisonResult(given.instance, named, methods, options));
}

}  // namespace

void bind_studies(py::module_& module) {
  using app::SweepJob;
  constexpr int self = 1;
  constexpr int call = 4;
  py::class_<SweepJob>(module, "SweepJob")
      .def(py::init(&sweep_job), py::keep_alive<self, call>())
      .def("resume_from", &SweepJob::resume_from, WithoutGil())
      .def("pending", &SweepJob::pending, WithoutGil())
      .def("compute", &SweepJob::compute, WithoutGil())
      .def("record", &SweepJob::record, WithoutGil())
      .def(
          "finish",
          [](SweepJob& job, const std::function<void(const std::string&)>& on_point) {
            return documents_of(job.finish(on_point));
          },
          WithoutGil());
  module.def("plan_names", app::plan_names);
  module.def("compare", compared_plans);
}

}  // namespace milkrun::python
