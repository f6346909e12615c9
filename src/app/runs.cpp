#include "app/runs.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/policy_traits.hpp"
#include "output/ledger_text.hpp"
#include "output/result_json.hpp"
#include "output/study/policy_output.hpp"
#include "policy/run_length.hpp"
#include "report/plan_page.hpp"

namespace milkrun::app {

SimulateOptions prepare_run(const Case& given, const RunRequest& request, Listener& listener) {
  SimulateOptions options{
      .cycles = request.cycles.value_or(default_cycles(given.instance, request.policy, request.trace)),
      .seed = request.seed,
      .threads = request.threads,
      .idealised = request.idealised,
      .monitor = request.monitor,
      .policy = request.policy,
      .trace = request.trace};
  read_histories(given, request.histories, listener, options);
  return options;
}

SimulationResult::SimulationResult(Instance simulated, Evaluation evaluation, const SimulateOptions& options,
                                   Listener& listener)
    : instance(std::move(simulated)),
      predicted(std::move(evaluation)),
      simulation(simulate(instance, predicted, options)) {
  for (const std::string& warning : simulation.warnings) listener.warn(warning);
}

nlohmann::ordered_json SimulationResult::json() const { return to_json(instance, predicted, simulation); }

std::string SimulationResult::text(Detail detail) const {
  return summary_text(instance, predicted, simulation, detail);
}

std::optional<std::string> SimulationResult::ledger() const {
  return simulation.ledger ? std::optional(ledger_text(instance, simulation)) : std::nullopt;
}

std::vector<DeliveryPolicy> policies_up_to(DeliveryPolicy policy) {
  std::vector<DeliveryPolicy> policies;
  for (const PolicyTraits& other : all_policies) {
    if (other.pace < traits_of(policy).pace) policies.push_back(other.policy);
  }
  policies.push_back(policy);
  return policies;
}

std::vector<DeliveryPolicy> policies_to_compare(const std::vector<std::string>& names,
                                                const Listener& listener) {
  const std::string place = listener.place_of("policy");
  std::vector<DeliveryPolicy> policies;
  for (const std::string& name : names) {
    if (std::ranges::count(policies, parse_policy(name)) > 0)
      throw InputError("", place, name + " is given twice. Give it once.");
    policies.push_back(parse_policy(name));
  }
  if (policies.size() > 1) return policies;
  if (policies.empty() || !traits_of(policies.front()).adapts)
    throw InputError("", place, "fixed has nothing to be compared with. Add the policy flexible.");
  return policies_up_to(policies.front());
}

PolicyResult::PolicyResult(Instance simulated, Evaluation evaluation,
                           const std::vector<DeliveryPolicy>& policies, const SimulateOptions& options,
                           Listener& listener)
    : instance(std::move(simulated)),
      predicted(std::move(evaluation)),
      comparison(compare_policies(instance, predicted, policies, options)) {
  for (const std::string& warning : comparison.warnings) listener.warn(warning);
}

nlohmann::ordered_json PolicyResult::json() const { return to_json(instance, predicted, comparison); }

std::string PolicyResult::text(Detail /*detail*/) const { return policy_summary(instance, comparison); }

std::optional<DataTable> PolicyResult::table() const { return policy_table(instance.data(), comparison); }

std::optional<std::string> PolicyResult::page() const {
  return plan_page(instance, predicted, {}, {}, {.policies = comparison});
}

}  // namespace milkrun::app
