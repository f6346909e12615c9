#include "app/check.hpp"
#include "app/fit.hpp"
#include "input/history/replay.hpp"
#include "input/instance_text.hpp"
#include "python/binding.hpp"
#include "study/generator.hpp"

namespace milkrun::python {
namespace {

/// For each fitted series: the site, whether it is the supply, and the history's file and keys as JSON.
using HistorySettings = std::vector<std::tuple<std::string, bool, std::string>>;

HistorySettings history_settings(const app::Case& given) {
  HistorySettings settings;
  for (const input::SiteFit& fitted : given.fits) {
    settings.emplace_back(fitted.site, fitted.is_supply,
                          input::history_source_json({fitted.file, fitted.options}));
  }
  return settings;
}

app::Case restored_case(const std::string& json, const HistorySettings& settings) {
  app::Case copy{parse_instance(json)};
  for (const auto& [site, is_supply, text] : settings) {
    const input::HistorySource source = input::parse_history_source(text);
    copy.fits.push_back({site, is_supply, {}, source.file, source.options});
  }
  return copy;
}

app::Case generated_case(const py::dict& given) {
  const auto uncertainty = option<std::string>(given, "uncertainty", "'low' or 'high'");
  if (uncertainty != "low" && uncertainty != "high")
    throw InputError("", "uncertainty", fmt::format("is '{}'; use 'low' or 'high'", uncertainty));
  return {generate_instance({.customers = option<int>(given, "customers", "a whole number"),
                             .periods = option<int>(given, "periods", "a whole number"),
                             .uncertainty = uncertainty == "high" ? Uncertainty::high : Uncertainty::low,
                             .vehicle_capacity = option<double>(given, "vehicle_capacity", "a number"),
                             .supply_ratio = option<double>(given, "supply_ratio", "a number"),
                             .seed = option<std::uint64_t>(given, "seed", "a whole number, 0 or more")})};
}

Documents checked(app::Case given, const ProblemParts& warnings) {
  given.warnings = problems_of(warnings);
  return documents_of(app::CheckResult(given));
}

Documents fitted_table(const std::string& json, Call& call) {
  input::FitOptions model;
  const input::HistorySource source = input::parse_history_source(json, &model);
  return documents_of(app::fit_table(source.file, source.options, model, call));
}

}  // namespace

void bind_cases(py::module_& module) {
  py::class_<app::Case>(module, "Case")
      .def(
          "json", [](const app::Case& self) { return instance_to_json(self.instance); }, WithoutGil())
      .def("history_settings", history_settings)
      .def("outline",
           [](const app::Case& self) {
             return std::tuple(self.instance->name, self.instance->periods, self.instance.customer_count());
           })
      .def("equals", [](const app::Case& self, const app::Case& other) {
        return self.instance.data() == other.instance.data();
      });
  module.def(
      "read_case",
      [](const std::filesystem::path& file, Call& call) {
        return app::case_of(input::inspect_instance(file), call);
      },
      WithoutGil());
  module.def(
      "parse_case",
      [](const std::string& json, const std::filesystem::path& folder, Call& call) {
        return app::case_of(input::inspect_instance_text(json, folder), call);
      },
      WithoutGil());
  module.def("restore_case", restored_case, WithoutGil());
  module.def("generate", generated_case);
  module.def("check", checked, WithoutGil());
  module.def("is_instance_file", app::is_instance_file);
  module.def("fit_table", fitted_table, WithoutGil());
  module.def(
      "fit_case",
      [](const app::Case& given, Call& call) { return documents_of(app::fit_case(given, "instance", call)); },
      WithoutGil());
}

}  // namespace milkrun::python
