#pragma once

#include "app/histories.hpp"
#include "app/result.hpp"

// Running a plan day by day.
namespace milkrun::app {

struct RunRequest {
  DeliveryPolicy policy = DeliveryPolicy::fixed;
  std::optional<std::int64_t> cycles = {};  ///< Chosen from the policy and the network's size if absent.
  std::uint64_t seed = 1;
  int threads = 0;
  bool idealised = false;
  bool trace = false;
  HistoryRequests histories = {};
  Monitor monitor = {};
};

/// Reads the histories. Call it before any long work, so that a bad file is told at once.
SimulateOptions prepare_run(const Case& given, const RunRequest& request, Listener& listener);

struct SimulationResult final : Result {
  SimulationResult(Instance simulated, Evaluation evaluation, const SimulateOptions& options,
                   Listener& listener);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  /// As JSON text, if the run was traced.
  [[nodiscard]] std::optional<std::string> ledger() const;

  Instance instance;
  Evaluation predicted;
  Simulation simulation;
};

/// That policy, after each that is quicker.
std::vector<DeliveryPolicy> policies_up_to(DeliveryPolicy policy);
/// The policies of those names. A lone one is set against those that are quicker.
std::vector<DeliveryPolicy> policies_to_compare(const std::vector<std::string>& names,
                                                const Listener& listener);

struct PolicyResult final : Result {
  PolicyResult(Instance simulated, Evaluation evaluation, const std::vector<DeliveryPolicy>& policies,
               const SimulateOptions& options, Listener& listener);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<DataTable> table() const override;
  [[nodiscard]] std::optional<std::string> page() const override;

  Instance instance;
  Evaluation predicted;
  PolicyComparison comparison;
};

}  // namespace milkrun::app
