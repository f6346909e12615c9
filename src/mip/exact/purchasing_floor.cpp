#include "mip/exact/purchasing_floor.hpp"

#include <algorithm>
#include <cmath>

#include "mip/columns/load_screen.hpp"
#include "mip/linear/program.hpp"
#include "model/features.hpp"
#include "purchasing/optimal_policy.hpp"
#include "purchasing/stock_grid.hpp"

// Plans differ in when they load, but not in what they load over a whole cycle. Both bounds use only that.
namespace milkrun {
namespace {

/// That the net outflow must be traded in the long run holds whatever its distribution.
constexpr FeatureSet balance_covers{
    Feature::regimes,        Feature::skewed_supply,  Feature::supply_by_period, Feature::prices_by_period,
    Feature::plant_holding,  Feature::skewed_demand,  Feature::demand_by_period, Feature::own_service_levels,
    Feature::closed_periods, Feature::vehicle_types,  Feature::trip_limits,      Feature::tour_limits,
    Feature::road_matrix,    Feature::multiple_loads, Feature::per_delivery_test};
/// Trading once a cycle needs the cycles' outflows to be independent and normal.
constexpr FeatureSet once_a_cycle_covers{
    Feature::supply_by_period, Feature::prices_by_period,   Feature::plant_holding,
    Feature::demand_by_period, Feature::own_service_levels, Feature::closed_periods,
    Feature::vehicle_types,    Feature::trip_limits,        Feature::tour_limits,
    Feature::road_matrix,      Feature::multiple_loads,     Feature::per_delivery_test};

/// The best of each price over the cycle, and no charge for a shortage.
Market kindest_market(const Market& market) {
  return {std::ranges::min(market.buy_price.values), std::ranges::max(market.sell_price.values),
          std::ranges::min(market.order_cost.values), 0};
}

/// The optimum of a plant that learns the whole cycle's net outflow and then trades once. It can copy
/// the net trade of any real policy and end each cycle with the same stock, at no greater cost.
double trading_once_a_cycle(double capacity, const Market& market, const RandomSum& outflow, double step) {
  const Purchasing optimum =
      optimise_purchasing({.capacity = capacity, .market = market, .stock_step = step}, {&outflow, 1});
  return optimum.cost - optimum.unconverged_gap.value_or(0);
}

}  // namespace

double purchasing_floor(const StockTable& table) {
  const Instance& instance = table.instance();
  const Market market = kindest_market(instance->market);
  const double buy = market.buy_price[0];
  const double sell = market.sell_price[0];
  if (sell > buy || !balance_covers.covers(instance)) return -unbounded;

  const Plant plant = plant_of(instance);
  const Supply& supply = plant.supply;
  const bool normal = once_a_cycle_covers.covers(instance);
  RandomSum outflow;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    outflow += cycle_demand(instance, customer);
  }
  for (int period = 0; period < instance->periods; ++period) {
    outflow.add_normal(-supply.mean(period), std::pow(supply.sd(period), 2));
  }
  // The grid moves each outflow by up to half a step; by more where it restores the mean or convolves.
  const double step = purchasing::choose_grid(plant, plant.capacity).step;
  const double rounding = (normal && instance->stock_step ? 0.5 : 1.5) * step * (instance->periods + 1);

  // In the long run the net deficit is bought, or the net surplus sold.
  const auto least_at = [&](double price) { return price * outflow.mean() - std::abs(price) * rounding; };
  const double by_balance = std::max(least_at(buy), least_at(sell));
  if (!normal || !has_fixed_grid(plant)) return by_balance;

  outflow += -rounding;  // The relaxed plant is given what rounding could give, and sells any extra.
  const double dumping = std::max(0.0, -sell) * 2 * rounding;
  return std::max(by_balance, trading_once_a_cycle(plant.capacity, market, outflow, step) - dumping);
}

}  // namespace milkrun
