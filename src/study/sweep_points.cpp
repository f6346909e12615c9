#include "study/sweep_points.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "model/cost_parts.hpp"
#include "model/policy_traits.hpp"
#include "model/validation.hpp"
#include "policy/run_length.hpp"
#include "study/refusal.hpp"
#include "study/sweep_inputs.hpp"
#include "support/deadline.hpp"

namespace milkrun {
namespace {

void require_values(const SweepAxis& axis) {
  if (axis.values.empty()) throw InputError("", axis.input, "has no values; give at least one");
  std::set<double> seen;
  for (const double value : axis.values) {
    if (!std::isfinite(value))
      throw InputError("", axis.input, fmt::format("has the value {}; use finite numbers", value));
    if (!seen.insert(value).second) {
      throw InputError("", axis.input, fmt::format("has the value {} twice; list it once", value));
    }
  }
}

bool responds_to_multiplier(const InstanceData& data, const SweepAxis& axis) {
  InstanceData once = data;
  InstanceData twice = data;
  try {
    change_input(once, axis, 1);
    change_input(twice, axis, 2);
  } catch (const InputError&) {
    return true;
  }
  return once != twice;
}

void require_axes(const InstanceData& data, const std::vector<SweepAxis>& axes) {
  if (axes.empty())
    throw InputError("a sweep needs an input to vary, such as producer.capacity, and its values");
  std::set<std::string> inputs;
  double points = 1;
  for (const SweepAxis& axis : axes) {
    require_input(data, axis);
    require_values(axis);
    // Such a sweep would print the same row again and again, as if the input did not matter.
    if (axis.scale && !responds_to_multiplier(data, axis)) {
      throw InputError(
          "", axis.input,
          "is 0 or not set in the instance, so a multiplier changes nothing; give values instead");
    }
    if (!inputs.insert(axis.input).second) {
      throw InputError("", axis.input, "is varied twice; give all its values together");
    }
    points *= static_cast<double>(axis.values.size());
  }
  if (points > most_sweep_points) {
    throw InputError(fmt::format("the sweep has {} points, and the limit is {}; use fewer values", points,
                                 most_sweep_points));
  }
}

void require_settings(const SweepOptions& options) {
  if (!options.plan && options.method == Method::penalty) {
    throw InputError("", "method",
                     "is penalty, whose weights a sweep does not take; use line-search or direct");
  }
  if (options.time_limit && (!std::isfinite(*options.time_limit) || *options.time_limit < 0)) {
    throw InputError("", "time_limit", fmt::format("is {}; use 0 seconds or more", *options.time_limit));
  }
  if (options.cycles && !traits_of(options.policy).adapts) {
    throw InputError("", "cycles", "applies to a policy that is simulated; choose flexible, or leave it out");
  }
  if (options.cycles && *options.cycles < 1)
    throw InputError("", "cycles", fmt::format("is {}; use 1 or more", *options.cycles));
  if (!options.storage_cost) return;
  if (!std::isfinite(*options.storage_cost) || *options.storage_cost < 0) {
    throw InputError("", "storage_cost", fmt::format("is {}; use 0 or more", *options.storage_cost));
  }
  if (std::ranges::none_of(options.axes, varies_storage)) {
    throw InputError("", "storage_cost",
                     "needs sizes to choose from; vary producer.capacity or customers.capacity");
  }
}

PointFigures simulated_figures(const Instance& instance, const Evaluation& evaluation,
                               const SweepOptions& options) {
  const Simulation run =
      simulate(instance, evaluation,
               {.cycles = options.cycles.value_or(default_cycles(instance, options.policy)),
                .seed = options.seed,
                .threads = options.threads,
                .monitor = {.should_stop = options.monitor.should_stop},
                .policy = options.policy});
  return {.plan = evaluation.plan,
          .cost = settled_cost(run),
          .delivered = run.delivered.mean,
          .trips = static_cast<int>(std::lround(run.trips.mean)),
          .busiest_period_trips = run.busiest_period_trips,
          .service_level = run.worst_service_level(),
          .bought = run.bought.mean,
          .sold = run.sold.mean,
          .shortage_probability = run.shortage_probability.mean,
          .total_margin = run.adjusted_total.margin};
}

PointFigures figures_of(const Instance& instance, const Evaluation& evaluation, const SweepOptions& options) {
  if (traits_of(options.policy).adapts) return simulated_figures(instance, evaluation, options);
  return {
      .plan = evaluation.plan,
      .cost = evaluation.cost,
      .delivered = evaluation.delivered,
      .trips = evaluation.trips(),
      .busiest_period_trips = evaluation.busiest_period_trips(),
      .service_level = std::ranges::min_element(evaluation.customers, {}, &CustomerEvaluation::service_level)
                           ->service_level,
      .bought = evaluation.purchasing.bought,
      .sold = evaluation.purchasing.sold,
      .shortage_probability = evaluation.purchasing.shortage_probability};
}

void price_plan(const Instance& instance, const SweepOptions& options, SweepPoint& point) {
  const Evaluation evaluation = evaluate(instance, options.plan.value());
  point.figures = figures_of(instance, evaluation, options);
  if (evaluation.feasible()) return;
  point.status = PointStatus::infeasible;
  point.message = refusal_line(evaluation.violations);
}

void find_plan(const Instance& instance, const SweepOptions& options, SweepPoint& point) {
  const Solution solution = solve(instance, {.method = options.method,
                                             .time_limit = options.time_limit,
                                             .seed = options.seed,
                                             .threads = options.threads,
                                             .bound = false,
                                             .monitor = {.should_stop = options.monitor.should_stop}});
  point.figures = figures_of(instance, solution.evaluation, options);
  point.outcome = solution.outcome;
}

}  // namespace

std::vector<std::vector<double>> sweep_combinations(const Instance& instance, const SweepOptions& options) {
  require_axes(instance.data(), options.axes);
  require_settings(options);
  if (options.plan) require_well_formed(instance, *options.plan);
  std::vector<std::vector<double>> combinations = {{}};
  for (const SweepAxis& axis : options.axes) {
    std::vector<std::vector<double>> longer;
    for (const std::vector<double>& start : combinations) {
      for (const double value : axis.values) longer.emplace_back(start).push_back(value);
    }
    combinations = std::move(longer);
  }
  return combinations;
}

std::vector<std::vector<double>> pending_combinations(const Instance& instance, const SweepOptions& options) {
  std::set<std::vector<double>> finished;
  for (const SweepPoint& point : options.finished) finished.insert(point.values);
  std::vector<std::vector<double>> pending = sweep_combinations(instance, options);
  std::erase_if(pending, [&](const std::vector<double>& values) { return finished.contains(values); });
  return pending;
}

std::optional<SweepPoint> compute_point(const Instance& instance, const SweepOptions& options,
                                        const std::vector<double>& values) {
  const Deadline deadline({}, options.monitor);
  if (deadline.interrupted()) return std::nullopt;
  SweepPoint point{.values = values};
  try {
    InstanceData data = instance.data();
    for (std::size_t axis = 0; axis < values.size(); ++axis)
      change_input(data, options.axes[axis], values[axis]);
    point.storage = varied_storage(data, options.axes);
    const Instance changed(std::move(data));
    options.plan ? price_plan(changed, options, point) : find_plan(changed, options, point);
  } catch (const InputError& error) {
    point.status = PointStatus::invalid;
    point.message = refusal_line(error);
  } catch (const InfeasibleError& error) {
    point.status = PointStatus::infeasible;
    point.message = refusal_line(error);
  }
  // A search or a simulation that was cut short says nothing of the point.
  if ((!options.plan || traits_of(options.policy).adapts) && deadline.interrupted()) return std::nullopt;
  return point;
}

}  // namespace milkrun
