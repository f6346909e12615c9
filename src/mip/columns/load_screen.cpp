#include "mip/columns/load_screen.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "delivery/vehicle_test.hpp"

namespace milkrun {
namespace {

constexpr double excluded = std::numeric_limits<double>::infinity();

/// The least that a customer with steady demand adds to the load before a route's longest gap, which is
/// at least `gap` and follows one that is no longer.
double least_before_longest_gap(const StockTable& table, int customer, int gap, double discount) {
  const VehicleTest test = table.instance()->service.vehicle_test;
  double least_behind = excluded;
  double least = excluded;
  for (int length = 1; const BaseStock& base_stock : table.base_stocks(customer)) {
    const auto demand = [&] { return base_stock.mean; };
    least_behind = std::min(least_behind, load_behind(test, base_stock.level, demand));
    const double mean = load_ahead(test, base_stock.level, demand) + least_behind;
    if (length++ >= gap) least = std::min(least, mean - discount * std::sqrt(base_stock.variance));
  }
  return least;
}

}  // namespace

LoadScreen::LoadScreen(const StockTable& table, int vehicle)
    : weights(table.instance().customer_count(), excluded),
      variances(weights.size()),
      capacity(table.instance()->vehicles[vehicle].capacity * (1 + 1e-8) + 1e-11) {}

void LoadScreen::add(int customer, double weight, double variance) {
  weights[customer] = std::max(weight, 0.0);
  variances[customer] = variance;
  capacity += weights[customer] - weight;
}

LoadScreen::LoadScreen(const StockTable& table, int vehicle, int visits) : LoadScreen(table, vehicle) {
  const Instance& instance = table.instance();
  const double least_score =
      table.all_demand_is_normal() ? table.vehicle_score() : table.lowest_vehicle_score();
  score = std::max(least_score, 0.0);
  // A negative score is charged to each customer alone, as the deviation of a sum is at most their sum.
  const double discount = score - least_score;

  const int gap = (table.periods() + visits - 1) / visits;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    if (table.longest_gap(customer) < gap || (table.allowed_vehicles(customer) >> vehicle & 1U) == 0)
      continue;
    if (table.steady_demand()) {
      add(customer, least_before_longest_gap(table, customer, gap, discount),
          table.base_stocks(customer).front().variance);
    } else {  // The average delivery must fit.
      const RandomSum demand = cycle_demand(instance, customer);
      add(customer, demand.mean() / visits - discount * std::sqrt(demand.variance() / visits),
          demand.variance() / (visits * visits));
    }
  }
}

int most_visits(const StockTable& table) {
  int most = 1;
  for (int customer = 0; customer < table.instance().customer_count(); ++customer) {
    most = std::max(most, std::popcount(table.open_periods(customer)));
  }
  return most;
}

RandomSum cycle_demand(const Instance& instance, int customer) {
  return demand_over(instance, customer, 0, instance->periods);
}

}  // namespace milkrun
