#include "simulation/system.hpp"

#include <algorithm>
#include <cmath>

#include "simulation/decisions.hpp"

namespace milkrun::simulation {
namespace {

constexpr int cycles_to_fill_tanks = 3;

/// A leg without a road costs nothing here; the evaluation reports it as a violation.
double cost_of_trip(const Instance& instance, const Route& route) {
  double distance = 0;
  int site = 0;
  const auto drive_to = [&](int next) {
    if (instance.distance(site, next) != no_road) distance += instance.distance(site, next);
    site = next;
  };
  for (const int stop : route.stops) drive_to(stop + 1);
  drive_to(0);
  const Vehicle& vehicle = instance->vehicles[route.vehicle];
  return vehicle.fixed_cost + vehicle.cost_per_distance * distance;
}

}  // namespace

Timetable::Timetable(const Instance& instance, const Evaluation& evaluation) : runs(instance->periods) {
  for (std::size_t index = 0; index < evaluation.routes.size(); ++index) {
    const Route& route = evaluation.plan.routes[index];
    const double trip = cost_of_trip(instance, route);
    for (const Delivery& delivery : evaluation.routes[index].deliveries) {
      Run run{room_of(instance, route, delivery), {}};
      for (std::size_t stop = 0; stop < route.stops.size(); ++stop) {
        run.stops.push_back({route.stops[stop], delivery.levels.at(stop)});
      }
      runs.at(delivery.period).push_back(std::move(run));
      transport_per_cycle += delivery.trips * trip;
    }
  }
}

System::System(const Instance& instance, const Timetable& timetable, const Purchasing& purchasing,
               bool idealised)
    : instance_(instance),
      timetable_(timetable),
      purchasing_(purchasing),
      idealised_(idealised),
      tanks_(instance->customers.size()) {}

void System::run_day(const Day& day, Tally& tally, double weight) {
  tally.days += weight;
  trade(day, deliver(day.period, tally, weight), tally, weight);
  consume(day.demands, tally, weight);
}

void System::run_days(std::int64_t days, Dice& dice, Tally& tally) {
  Day day{.demands = std::vector<double>(tanks_.size())};
  for (; days > 0; --days) {
    day.draw(dice);
    run_day(day, tally);
    if (++day.period == instance_->periods) day.period = 0;
  }
}

void System::prepare(int period, double plant_stock, Dice& dice) {
  Tally ignored(instance_.customer_count());
  run_days(cycles_to_fill_tanks * instance_->periods + period, dice, ignored);
  plant_stock_ = plant_stock;
}

/// Returns the load of all routes. An emergency shipment arrives on the same day.
double System::deliver(int period, Tally& tally, double weight) {
  double total = 0;
  for (const Timetable::Run& run : timetable_.runs[period]) {
    double load = 0;
    for (const auto& [customer, level] : run.stops) {
      double& tank = tanks_[customer];
      tally.customers[customer].gaps += 1;
      tally.customers[customer].covered_gaps += tank >= -1e-9 * std::abs(level) ? 1 : 0;
      const double order = idealised_ ? level - tank : order_for(level, tank);
      tank += order;
      load += order;
    }
    tally.emergency += weight * instance_->costs.emergency * overflow(load, run.room);
    total += load;
  }
  return total;
}

void System::trade(const Day& day, double load, Tally& tally, double weight) {
  const double supply = idealised_ ? day.supply : std::max(day.supply, 0.0);
  const BuyingRule& rule = rule_for(instance_, purchasing_, day.period, day.regime);
  const TradeDecision decision = decide_trade(rule, purchasing_.stock_step, plant_stock_ + supply - load);

  const Market& market = instance_->market;
  double cost = instance_->producer.holding_cost * decision.closing_stock -
                market.sell_price[day.period] * decision.sold;
  if (decision.bought > 0)
    cost += market.order_cost[day.period] + market.buy_price[day.period] * decision.bought;
  if (decision.shortage) {
    cost += market.shortage_cost[day.period];
    tally.shortages += weight;
  }
  tally.purchasing += weight * cost;
  tally.bought += weight * decision.bought;
  tally.sold += weight * decision.sold;
  tally.stock_gained += weight * (decision.closing_stock - plant_stock_);
  plant_stock_ = decision.closing_stock;
}

void System::consume(std::span<const double> demands, Tally& tally, double weight) {
  // Written without branches, which the data would make unpredictable.
  const auto positive = [](double value) { return (value + std::abs(value)) / 2; };
  double held = 0;
  for (std::size_t customer = 0; customer < tanks_.size(); ++customer) {
    const double demand = idealised_ ? demands[customer] : positive(demands[customer]);
    const double opening = positive(tanks_[customer]);
    tanks_[customer] -= demand;
    const double closing = positive(tanks_[customer]);
    held += (opening + closing) / 2;
    tally.customers[customer].demanded += demand;
    tally.customers[customer].met += opening - closing;
  }
  tally.holding += weight * instance_->costs.holding * held;
}

}  // namespace milkrun::simulation
