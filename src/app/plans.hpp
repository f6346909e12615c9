#pragma once

#include "app/runs.hpp"
#include "milkrun/report.hpp"
#include "milkrun/solve.hpp"

// Finding, pricing and writing out a plan.
namespace milkrun::app {

class PlanResult final : public Result {
 public:
  /// Prices a given plan.
  PlanResult(Instance instance, const Plan& plan);
  /// Searches for one.
  PlanResult(Instance instance, const SolveOptions& options);
  /// Brings back a result from its own JSON. That holds the decisions, so the plan is priced again.
  static PlanResult restored(const Instance& instance, const std::string& json);

  /// Sets the options' policy beside the fixed one, in every form of this result. The fixed policy removes
  /// that.
  void add_policy(const SimulateOptions& options, Listener& listener);

  /// Adds what good and bad years cost to every form of this result, if the plan keeps its limits. Unless
  /// that is asked for `always`, it is left out of a case that has no history, weather, seasons or
  /// correlation, where years hardly differ.
  void add_years(const Case& given, bool always = false);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Evaluation& evaluation() const { return solution_.evaluation; }
  [[nodiscard]] bool interrupted() const { return solution_.outcome == Outcome::interrupted; }
  /// Of a plan that was searched for, in a sentence or two.
  [[nodiscard]] std::string what_is_proven() const;
  [[nodiscard]] const std::optional<PolicyResult>& policies() const { return policies_; }

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::vector<DataTable> tables() const override;
  /// For a given plan, this first searches for the routes-first plan, unless the options allow no time for
  /// that.
  [[nodiscard]] std::string report(ReportOptions options) const;

  void write(const std::filesystem::path& file) const;
  /// Writes what each name calls for, and returns the subject of each.
  [[nodiscard]] std::vector<std::string> export_to(const std::vector<std::filesystem::path>& files) const;

 private:
  Instance instance_;
  Solution solution_;  ///< Of a given plan, only the evaluation.
  bool searched_;
  std::optional<PolicyResult> policies_;
  std::optional<YearRange> years_;
};

/// About how many seconds `add_years` takes.
double seconds_for_years(const Case& given, bool always);

/// The paper's model at those penalties, in free MPS format.
void write_model(const std::filesystem::path& file, const Instance& instance, double eta1, double eta2);

}  // namespace milkrun::app
