#include "simulation/world.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace milkrun::simulation {
namespace {

constexpr int cycles_to_fill_tanks = 3;
constexpr double tank_rounding = 1e-9;  // As a share of a level.

/// A leg without a road costs nothing here; the evaluation reports it as a violation.
[[gnu::noinline]] double cost_of_trip(const Instance& instance, const Vehicle& vehicle, const Run& run) {
  double distance = 0;
  int site = 0;
  const auto drive_to = [&](int next) {
    if (const double leg = instance.distance(site, next); leg != no_road) distance += leg;
    site = next;
  };
  for (const Drop& drop : run.drops) {
    if (drop.call != Call::skip) drive_to(drop.customer + 1);
  }
  drive_to(0);
  return vehicle.fixed_cost + vehicle.cost_per_distance * distance;
}

}  // namespace

Setting::Setting(const Instance& given, const Evaluation& evaluated, bool allow_negatives)
    : instance(given),
      evaluation(evaluated),
      year(given.data()),
      idealised(allow_negatives),
      plant_rounding(stock_rounding * evaluated.purchasing.stock_step),
      samplers(given),
      planned(planned_orders(given, evaluated.plan, evaluated.routes)),
      tour_costs(evaluated.routes.size()) {
  for (const Orders& orders : planned) {
    for (const Run& run : orders.runs) {
      tour_costs[run.route] = cost_of_trip(instance, instance->vehicles[run.vehicle], run);
    }
  }
  for (std::size_t route = 0; route < tour_costs.size(); ++route) {
    for (const Delivery& delivery : evaluation.routes[route].deliveries) {
      planned_transport += delivery.trips * tour_costs[route];
    }
  }
  for (const MonthEvaluation& month : evaluation.months) {
    if (!month.routes.empty()) by_month.push_back(planned_orders(given, evaluation.plan, month.routes));
  }
}

const PlantPeriod& Setting::plant_before(int period, Season season) const {
  const std::vector<PlantPeriod>& days =
      year.seasonal() ? evaluation.purchasing.year : evaluation.purchasing.periods;
  return days[(season.cycle * instance->periods + period + year.days() - 1) % year.days()];
}

World::World(const Instance& instance, std::vector<double> tanks, double plant_stock, double plant_rounding)
    : instance_(instance),
      tanks_(std::move(tanks)),
      dry_at_(tanks_.size()),
      used_(tanks_.size()),
      served_on_(tanks_.size()),
      plant_stock_(plant_stock),
      plant_rounding_(plant_rounding) {}

World::World(const Setting& setting, int period, Season season, double plant_stock, Dice& dice)
    : World(setting.instance, std::vector<double>(setting.instance->customers.size()), plant_stock,
            setting.plant_rounding) {
  idealised_ = setting.idealised;
  tour_costs_ = setting.tour_costs;
  Day day{.demands = used_};
  for (int count = 0; count < cycles_to_fill_tanks * instance_->periods + period; ++count) {
    dice.draw(count % instance_->periods, season, day);
    for (const Run& run : setting.planned_in(season.month)[day.period].runs) {
      for (const Drop& drop : run.drops) {
        tanks_[drop.customer] += physical(drop.level - tanks_[drop.customer]);
        dry_at_[drop.customer] = std::min(dry_at_[drop.customer], -tank_rounding * std::abs(drop.level));
      }
    }
    for (std::size_t customer = 0; customer < tanks_.size(); ++customer) {
      tanks_[customer] -= physical(day.demands[customer]);
    }
  }
}

double World::physical(double quantity) const { return idealised_ ? quantity : positive(quantity); }

void World::record(Ledger& ledger, std::int64_t days) {
  ledger = {plant_stock_, tanks_};
  ledger_ = &ledger;
  days_to_record_ = days;
}

/// A day of a small network takes some 50 ns, in which calls count. So all but the rare steps are inlined.
[[gnu::flatten]] void World::run_day(DayQueue& days, Tally& tally, double weight) {
  const Day& day = days.next();
  const Morning morning{day.period,       day.regime, physical(day.supply), plant_stock_, tanks_,
                        days.forecasts(), day.season};
  carry_out(day, policy_->decide(morning), tally, weight, morning.forecasts);
  policy_->observe(day.period, day.season.month, morning.supply, used_);
}

void World::carry_out(const Day& day, const Orders& orders, Tally& tally, double weight,
                      std::span<const double> forecasts) {
  ++days_run_;
  int trips = 0;
  double load = 0;
  for (const Run& run : orders.runs) {
    if (run.trips > 0) load += deliver(run, tally, weight);
    trips += run.trips;
  }
  tally.days += weight;
  tally.trips += weight * trips;
  tally.busiest_period_trips = std::max(tally.busiest_period_trips, trips);
  const PlantDay plant =
      settle_plant(plant_stock_ + physical(day.supply) - load, orders.trade_to, plant_rounding_);
  trade(day.period, plant, tally, weight);
  consume(day.demands, tally, weight);
  if (days_to_record_ > 0) write_down(day, forecasts, orders, plant, weight > 0);
}

/// Returns the load. An emergency shipment arrives on the same day.
double World::deliver(const Run& run, Tally& tally, double weight) {
  const bool planned = run.route != no_route;
  const std::int64_t today = days_run_;
  bool whole_tour = planned;
  double load = 0;
  for (const Drop& drop : run.drops) {
    if (drop.call != Call::serve) {
      whole_tour = whole_tour && drop.call != Call::skip;
      continue;
    }
    double& tank = tanks_[drop.customer];
    // A second load of one day ends no gap.
    if (std::exchange(served_on_[drop.customer], today) != today || planned) {
      CustomerTally& own = tally.customers[drop.customer];
      own.gaps += 1;
      own.covered_gaps += static_cast<double>(tank >= dry_at_[drop.customer]);
    }
    tank += drop.quantity;
    load += drop.quantity;  // In the order of `Run::load`.
  }
  const Vehicle& vehicle = instance_->vehicles[run.vehicle];
  const double excess = overflow(load, run.trips * vehicle.capacity);
  tally.costs.transport +=
      weight * run.trips * (whole_tour ? tour_costs_[run.route] : cost_of_trip(instance_, vehicle, run));
  tally.costs.emergency += weight * instance_->costs.emergency * excess;
  tally.overflows += excess > 0 ? weight : 0;
  tally.delivered += weight * load;
  return load;
}

void World::trade(int period, const PlantDay& plant, Tally& tally, double weight) {
  const Market& market = instance_->market;
  double cost =
      instance_->producer.holding_cost * plant.closing_stock - market.sell_price[period] * plant.sold;
  if (plant.bought > 0) cost += market.order_cost[period] + market.buy_price[period] * plant.bought;
  if (plant.shortage) {
    cost += market.shortage_cost[period];
    tally.shortages += weight;
  }
  tally.costs.purchasing += weight * cost;
  tally.bought += weight * plant.bought;
  tally.sold += weight * plant.sold;
  tally.plant_gained += weight * (plant.closing_stock - plant_stock_);
  plant_stock_ = plant.closing_stock;
}

void World::consume(std::span<const double> demands, Tally& tally, double weight) {
  double held = 0;  // In the morning plus in the evening.
  double used = 0;
  for (std::size_t customer = 0; customer < tanks_.size(); ++customer) {
    const double use = physical(demands[customer]);
    const double left = tanks_[customer] - use;
    const double opening = positive(tanks_[customer]);
    const double closing = positive(left);
    held += opening + closing;
    used += use;
    CustomerTally& own = tally.customers[customer];
    own.demanded += use;
    own.met += opening - closing;
    own.dry_days += left < dry_at_[customer] ? weight : 0;
    tanks_[customer] = left;
    used_[customer] = use;
  }
  tally.costs.holding += weight * instance_->costs.holding * (held / 2);
  tally.used += weight * used;
}

[[gnu::noinline]] void World::write_down(const Day& day, std::span<const double> forecasts,
                                         const Orders& orders, const PlantDay& plant, bool counted) {
  --days_to_record_;
  LedgerDay entry{.period = day.period,
                  .regime = day.regime,
                  .date = day.date,
                  .counted = counted,
                  .supply = physical(day.supply),
                  .trips = ledger_trips(instance_, orders.runs),
                  .buy = plant.bought,
                  .sell = plant.sold,
                  .demand = used_,
                  .closing_stock = plant_stock_,
                  .closing_tanks = std::accumulate(tanks_.begin(), tanks_.end(), 0.0)};
  for (const double forecast : forecasts) {
    entry.forecasts.push_back(std::isnan(forecast) ? std::nullopt : std::optional(forecast));
  }
  ledger_->days.push_back(std::move(entry));
}

}  // namespace milkrun::simulation
