#include "app/plans.hpp"

#include <nlohmann/json.hpp>

#include "app/refit.hpp"
#include "app/report.hpp"
#include "input/instance_text.hpp"
#include "milkrun/files.hpp"
#include "mip/paper_methods.hpp"
#include "model/correlation.hpp"
#include "model/policy_traits.hpp"
#include "model/seasons.hpp"
#include "output/atomic_file.hpp"
#include "output/export/export_file.hpp"
#include "output/export/plan_tables.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"
#include "output/wording.hpp"
#include "output/year_output.hpp"

namespace milkrun::app {
namespace {

bool years_differ(const Case& given) {
  const InstanceData& data = given.instance.data();
  return !given.fits.empty() || data.producer.supply.regimes.size() > 1 || has_seasons(data) ||
         has_correlated_demand(data);
}

}  // namespace

double seconds_for_years(const Case& given, bool always) {
  constexpr double least = 0.06;
  constexpr double per_customer = 2e-4;
  return always || years_differ(given) ? std::max(least, per_customer * given.instance.customer_count()) : 0;
}

PlanResult::PlanResult(Instance instance, const Plan& plan)
    : instance_(std::move(instance)), solution_{evaluate(instance_, plan)}, searched_(false) {}

PlanResult::PlanResult(Instance instance, const SolveOptions& options)
    : instance_(std::move(instance)), solution_(solve(instance_, options)), searched_(true) {}

PlanResult PlanResult::restored(const Instance& instance, const std::string& json) {
  PlanResult result(instance, parse_plan(json, instance));
  const auto document = nlohmann::ordered_json::parse(json);
  result.searched_ = document.contains("method");
  if (result.searched_) result.solution_ = solution_from_json(document, result.evaluation());
  if (document.contains("years")) result.years_ = year_range_from_json(document["years"]);
  return result;
}

void PlanResult::add_policy(const SimulateOptions& options, Listener& listener) {
  policies_.reset();
  if (!traits_of(options.policy).adapts) return;
  policies_.emplace(instance_, evaluation(), policies_up_to(options.policy), options, listener);
}

void PlanResult::add_years(const Case& given, bool always) {
  if (!evaluation().feasible() || !(always || years_differ(given))) return;
  SimulateOptions fitted;
  add_fitted_days(given, fitted);
  years_ = year_range(instance_, evaluation(), std::move(fitted));
}

std::string PlanResult::what_is_proven() const {
  return outcome_text(solution_) +
         (solution_.tactical_bound ? " " + bound_text(instance_.data(), solution_).value_or("") : "");
}

nlohmann::ordered_json PlanResult::json() const {
  nlohmann::ordered_json json = searched_ ? to_json(instance_, solution_) : to_json(instance_, evaluation());
  if (years_) json["years"] = to_json(*years_);
  if (policies_) json["simulated"] = policies_->json();
  return json;
}

std::string PlanResult::text(Detail detail) const {
  std::string plan = searched_ ? summary_text(instance_, solution_, detail, years_)
                               : summary_text(instance_, evaluation(), detail, years_);
  if (!policies_) return plan;
  return policies_->text(detail) + "\n" +
         wrapped(
             "The plan follows, with the model's levels, buying rule and costs for the fixed policy. It was "
             "made for that policy, "
             "and a plan with more delivery days may be cheaper under another.") +
         "\n" + plan;
}

std::vector<DataTable> PlanResult::tables() const { return plan_tables(instance_, evaluation()); }

std::string PlanResult::report(ReportOptions options) const {
  if (policies_) options.policies = policies_->comparison;
  return searched_ ? report_of(instance_, solution_, years_, options)
                   : report_of(instance_, evaluation(), years_, options);
}

void PlanResult::write(const std::filesystem::path& file) const {
  searched_ ? write_plan(file, instance_, solution_) : write_plan(file, instance_, evaluation());
}

std::vector<std::string> PlanResult::export_to(const std::vector<std::filesystem::path>& files) const {
  // All are made before any is written, so that one bad name leaves every file as it was.
  std::vector<ExportFile> exports;
  exports.reserve(files.size());
  for (const std::filesystem::path& file : files)
    exports.push_back(export_file(file, instance_, evaluation()));
  std::vector<std::string> subjects;
  for (std::size_t index = 0; index < files.size(); ++index) {
    write_file(files[index], exports[index].bytes);
    subjects.push_back(exports[index].subject);
  }
  return subjects;
}

void write_model(const std::filesystem::path& file, const Instance& instance, double eta1, double eta2) {
  write_file(file, model_as_mps(instance, eta1, eta2));
}

}  // namespace milkrun::app
