#include "simulation/decisions.hpp"

#include <fmt/core.h>

#include "model/validation.hpp"
#include "support/text.hpp"

namespace milkrun::simulation {
namespace {

constexpr double rounding_error = 1e-6;  // In steps. A position this close to a grid point is on it.

double target_from(const BuyingRule& rule, double step, double position) {
  const double slack = rounding_error * step;
  if (position < (rule.simple ? rule.reorder_below : 0) - slack) return rule.order_up_to;
  if (position > rule.sell_above + slack) return rule.sell_above;
  for (const Trade& trade : rule.trades) {
    const bool buys = trade.target > trade.to;
    const double from = buys ? trade.from - slack : trade.from - step + slack;
    const double to = buys ? trade.to + step - slack : trade.to + slack;
    if (position >= from && position <= to) return trade.target;
  }
  return position;
}

}  // namespace

TradeDecision decide_trade(const BuyingRule& rule, double step, double position) {
  const double target = target_from(rule, step, position);
  return {.shortage = position < -rounding_error * step,
          .bought = std::max(target - position, 0.0),
          .sold = std::max(position - target, 0.0),
          .closing_stock = std::max(target, 0.0)};
}

void require_same_instance(const Instance& instance, const Evaluation& evaluation) {
  const auto periods = static_cast<std::size_t>(instance->periods);
  const Purchasing& purchasing = evaluation.purchasing;
  if (evaluation.customers.size() != instance->customers.size() || purchasing.periods.size() != periods ||
      purchasing.policy.size() != periods * instance->producer.supply.regimes.size() ||
      evaluation.routes.size() != evaluation.plan.routes.size()) {
    throw InputError("the evaluation was made for another instance; evaluate the plan on this one first");
  }
  require_well_formed(instance, evaluation.plan);
}

int customer_index(const Instance& instance, const std::string& id, const std::string& place) {
  const auto found = std::ranges::find(instance->customers, id, &Customer::id);
  if (found != instance->customers.end()) return static_cast<int>(found - instance->customers.begin());
  std::vector<std::string> ids;
  for (const Customer& customer : instance->customers) ids.push_back(customer.id);
  const std::optional<std::string> near = nearest_match(id, ids);
  throw InputError(
      "", place,
      fmt::format("\"{}\" is not a customer; {}", id,
                  near ? fmt::format("did you mean \"{}\"?", *near) : "use an id from the instance"));
}

}  // namespace milkrun::simulation
