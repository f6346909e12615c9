#include "report/cost_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/cost_parts.hpp"
#include "output/wording.hpp"
#include "report/page_numbers.hpp"

namespace milkrun {
namespace {

Html row_heading(const std::string& name, const std::string& remark) {
  return element("th", Html(name + " ") + element("small", remark), {{"scope", "row"}});
}

Html column_heading(const std::string& name, const std::string& kind = "") {
  return element("th", name, {{"scope", "col"}, {"class", kind}});
}

/// Bars share an axis that also reaches any income, to the left of 0.
Html cost_bar(double amount, const Cost& cost) {
  const double low = std::min(0.0, cost.purchasing);
  double span = 0;
  for (const CostPart& part : all_cost_parts) span = std::max(span, cost.*part.amount - low);
  if (span <= 0) return {};
  const std::string style =
      fmt::format("left:{:.2f}%;width:{:.2f}%", 100 * (std::min(amount, 0.0) - low) / span,
                  100 * std::abs(amount) / span);
  return element("span", element("i", {}, {{"style", style}, {"class", amount < 0 ? "income" : ""}}));
}

/// The columns of the breakdown that make sense for one plan.
class Breakdown {
 public:
  explicit Breakdown(const Solution& solution)
      : cost_(solution.evaluation.cost),
        delivered_(solution.evaluation.delivered),
        compared_(solution.routes_first.has_value()),
        shares_(cost_.purchasing >= 0 && cost_.total() > 0),
        largest_(cost_.tactical() + std::abs(cost_.purchasing)) {}

  [[nodiscard]] Html headings(const InstanceData& data) const {
    Html cells = column_heading(data.units.currency) + column_heading("", "bars");
    if (shares_) cells += column_heading("Share", "share");
    cells += column_heading(fmt::format("Per {}", cycle_noun(data)));
    if (delivered_ > 0) cells += column_heading("Per " + unit_noun(data));
    if (compared_) cells += column_heading("Routes first");
    return element("tr", cells);
  }

  [[nodiscard]] Html cells(double amount, double routes_first, const std::string& id, const Html& bar) const {
    Html cells = element("td", bar, {{"class", "bars"}});
    if (shares_) cells += element("td", percent(amount / cost_.total(), 0), {{"class", "share"}});
    cells += element("td", exact_figure(amount, largest_, "cost-" + id));
    if (delivered_ > 0) cells += element("td", exact_figure(amount / delivered_, largest_ / delivered_));
    if (compared_) {
      cells +=
          element("td", exact_figure(routes_first, largest_, "routes-first-" + id), {{"class", "muted"}});
    }
    return cells;
  }

 private:
  Cost cost_;
  double delivered_;
  bool compared_;
  bool shares_;  // Of a total that income has reduced they would mislead.
  double largest_;
};

}  // namespace

Html breakdown_table(const InstanceData& data, const Solution& solution) {
  const Cost& cost = solution.evaluation.cost;
  const Cost other = solution.routes_first.value_or(Cost{});
  const Breakdown breakdown(solution);
  Html rows;
  for (const CostPart& part : cost_parts(data)) {
    const double amount = cost.*part.amount;
    rows += element("tr", row_heading(part.heading, part.meaning) +
                              breakdown.cells(amount, other.*part.amount, part.key, cost_bar(amount, cost)));
  }
  rows += element("tr", row_heading("Total", "") + breakdown.cells(cost.total(), other.total(), "total", {}),
                  {{"class", "total"}});
  return element("table", element("thead", breakdown.headings(data)) + element("tbody", rows),
                 {{"class", "breakdown"}});
}

Html market_table(const InstanceData& data, const Purchasing& purchasing) {
  const double largest = std::max({std::abs(purchasing.cost), std::abs(purchasing.purchase_cost),
                                   std::abs(purchasing.sales_revenue), purchasing.order_cost});
  const auto row = [&](const std::string& name, const std::string& remark, double amount,
                       const char* kind = "") {
    return element("tr", row_heading(name, remark) + element("td", exact_figure(amount, largest)),
                   {{"class", kind}});
  };
  const std::string& unit = data.units.quantity;
  const double volume = std::max(purchasing.bought, purchasing.sold);
  const auto traded = [&](double amount) {
    return typeset(figure(amount, volume)) + " " + (unit.empty() ? "units" : unit);
  };

  Html rows = row("Bought", traded(purchasing.bought), purchasing.purchase_cost);
  rows += row("Order fees", fmt::format("{:.2f} orders", purchasing.orders), purchasing.order_cost);
  rows +=
      row("Shortages", fmt::format("{} of {}s", percent(purchasing.shortage_probability), period_noun(data)),
          purchasing.shortage_cost);
  if (data.producer.holding_cost > 0) rows += row("Holding", "stock in the store", purchasing.holding_cost);
  rows += row("Sold", traded(purchasing.sold), -purchasing.sales_revenue);
  rows += row("Purchasing", "", purchasing.cost, "total");
  const Html headings =
      column_heading(data.units.currency) + column_heading(fmt::format("Per {}", cycle_noun(data)));
  return element("table", element("thead", element("tr", headings)) + element("tbody", rows),
                 {{"class", "market"}});
}

}  // namespace milkrun
