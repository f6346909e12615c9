#include "search/cyclic_problem.hpp"

#include <algorithm>
#include <cmath>

#include "search/cycle_pricer.hpp"

namespace milkrun {
namespace {

/// More than the difference in purchasing that any two plans could plausibly make.
double largest_purchasing_difference(const InstanceData& data) {
  double stake = data.producer.holding_cost * data.producer.capacity * data.periods;
  for (int period = 0; period < data.periods; ++period) {
    double demand = 0;
    for (const Customer& customer : data.customers)
      demand += customer.demand[period].mean + customer.demand[period].sd;
    const Market& market = data.market;
    stake += market.order_cost[period] + market.shortage_cost[period] +
             demand * (std::abs(market.buy_price[period]) + std::abs(market.sell_price[period]) +
                       data.costs.emergency + data.costs.holding * data.periods);
  }
  return stake;
}

/// With steady demand, the delivery before the longest gap carries at least that gap's share of the cycle's.
std::vector<double> loads_by_trips(const StockTable& table) {
  const InstanceData& data = table.instance().data();
  const int periods = data.periods;
  bool even = table.steady_demand() && table.all_demand_is_normal();
  for (int customer = 0; customer < std::ssize(data.customers); ++customer)
    even = even && service_level(table.instance(), customer) >= 0.5;
  const Schedule open = every_period(periods) & ~to_schedule(data.producer.closed);
  int closed_gap = 1;
  if (open != 0)
    for_each_visit(open, periods, [&](Visit visit) { closed_gap = std::max(closed_gap, visit.ahead); });
  std::vector<double> loads;
  for (int trips = 1; trips <= std::max(std::popcount(open), 1); ++trips)
    loads.push_back(even ? 1.0 * periods / std::max((periods + trips - 1) / trips, closed_gap) : trips);
  return loads;
}

/// Its least cost is its holding: with a delivery in every period, and with so many.
routing::Client client_of(const StockTable& table, int customer) {
  const int periods = table.periods();
  const auto holding = [&](int start, int length) {
    return table.base_stocks(customer)[table.window(start, length)].holding;
  };
  routing::Client client{table.least_load(customer)};
  for (int period = 0; period < periods; ++period) client.least_cost += holding(period, 1);
  std::vector<double> by_gap(periods + 2, no_limit);
  for (int gap = 1; gap <= table.longest_gap(customer); ++gap) {
    for (const int start : to_periods(table.fitting_starts(customer, gap)))
      by_gap[gap] = std::min(by_gap[gap], holding(start, gap));
  }
  // Holding grows faster than the gap, so even gaps hold least.
  for (int trips = 1; trips < periods; ++trips) {
    const int longer = periods % trips;
    client.least_costs.push_back(
        std::max(client.least_cost, (trips - longer) * by_gap[periods / trips] +
                                        (longer > 0 ? longer * by_gap[periods / trips + 1] : 0)));
  }
  client.fewest_trips += static_cast<int>(std::ranges::count(client.least_costs, no_limit));
  return client;
}

routing::Workload workload_of(const StockTable& table) {
  const InstanceData& data = table.instance().data();
  routing::Workload workload{.loads = loads_by_trips(table),
                             .days = data.periods,
                             .other_costs = largest_purchasing_difference(data)};
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    workload.clients.push_back(client_of(table, customer));
  }
  return workload;
}

bool is_plain_routing(const StockTable& table) {
  const InstanceData& data = table.instance().data();
  if (data.periods > 1 || data.costs.holding > 0) return false;
  for (int index = 0; index < std::ssize(data.customers); ++index) {
    const Customer& customer = data.customers[index];
    if (customer.demand[0].sd > 0 || table.needs_several_loads(index) || !customer.vehicles.empty())
      return false;
  }
  return true;
}

}  // namespace

CyclicProblem::CyclicProblem(const StockTable& table, int threads)
    : table_(&table),
      network_(table.instance(), workload_of(table), threads),
      plain_(is_plain_routing(table)) {
  if (table.periods() <= ScheduleList::most_periods) windows_.emplace(table);
}

routing::Router CyclicProblem::router(Precision precision, Random random) const {
  if (plain_) return {network_, std::make_unique<routing::CapacityPricer>(network_), random};
  return {network_, std::make_unique<CyclePricer>(scheduler(precision), network_), random};
}

}  // namespace milkrun
