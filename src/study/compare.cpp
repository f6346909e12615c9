#include "study/compare.hpp"

#include <algorithm>
#include <map>

#include "study/refusal.hpp"
#include "support/deadline.hpp"

namespace milkrun {
namespace {

std::vector<int> customers_of(const Route& route) {
  std::vector<int> customers = route.stops;
  std::ranges::sort(customers);
  return customers;
}

Contender priced(const Instance& instance, const NamedPlan& given) {
  Evaluation evaluation = evaluate(instance, given.plan);
  std::string message = refusal_line(evaluation.violations);
  return {given.name, std::move(evaluation), std::move(message)};
}

Contender solved(const Instance& instance, Method method, SolveOptions options) {
  Contender contender{std::string(method_name(method))};
  if (Deadline({}, options.monitor).interrupted()) {
    contender.message = "Not run: the comparison was interrupted.";
    return contender;
  }
  options.method = method;
  options.bound = false;
  try {
    Solution solution = solve(instance, options);
    contender.evaluation = std::move(solution.evaluation);
    contender.outcome = solution.outcome;
    contender.seconds = solution.seconds;
  } catch (const InputError& error) {
    contender.message = refusal_line(error);
  } catch (const InfeasibleError& error) {
    contender.message = refusal_line(error);
  }
  return contender;
}

}  // namespace

std::vector<RouteChange> route_changes(const Plan& before, const Plan& after) {
  std::multimap<std::vector<int>, int> unmatched;
  for (int index = 0; index < std::ssize(before.routes); ++index) {
    unmatched.emplace(customers_of(before.routes[index]), index);
  }
  std::vector<RouteChange> changes;
  std::vector<RouteChange> added;
  for (int index = 0; index < std::ssize(after.routes); ++index) {
    const auto match = unmatched.extract(customers_of(after.routes[index]));
    if (match.empty()) {
      added.push_back({.after = index});
    } else if (before.routes[match.mapped()] != after.routes[index]) {
      changes.push_back({match.mapped(), index});
    }
  }
  for (const auto& [customers, index] : unmatched) changes.push_back({.before = index});
  changes.insert(changes.end(), added.begin(), added.end());
  return changes;
}

Comparison compare(const Instance& instance, const std::vector<NamedPlan>& plans,
                   const std::vector<Method>& methods, const SolveOptions& options) {
  if (plans.size() + methods.size() < 2) {
    throw InputError("a comparison needs two sides; give two plans, two methods, or a plan and a method");
  }
  Comparison result;
  for (const NamedPlan& plan : plans) result.contenders.push_back(priced(instance, plan));
  for (const Method method : methods) result.contenders.push_back(solved(instance, method, options));

  const Evaluation* baseline = nullptr;
  const Evaluation* cheapest = nullptr;
  for (int index = 0; index < std::ssize(result.contenders); ++index) {
    Contender& contender = result.contenders[index];
    if (!contender.evaluation) continue;
    const Evaluation& evaluation = *contender.evaluation;
    if (baseline == nullptr) {
      baseline = &evaluation;
      result.baseline = index;
    }
    if (evaluation.feasible() && (cheapest == nullptr || evaluation.cost.total() < cheapest->cost.total())) {
      cheapest = &evaluation;
      result.cheapest = index;
    }
    contender.changes = route_changes(baseline->plan, evaluation.plan);
  }
  return result;
}

}  // namespace milkrun
