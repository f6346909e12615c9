#include "policy/buying_rule.hpp"

namespace milkrun::policy {

double follow_rule(const BuyingRule& rule, double step, double position) {
  const double slack = simulation::stock_rounding * step;  // A position this close to a grid point is on it.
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

}  // namespace milkrun::policy
