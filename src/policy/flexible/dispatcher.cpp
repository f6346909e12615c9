#include "policy/flexible/dispatcher.hpp"

#include <algorithm>
#include <numeric>

#include "policy/flexible/loads.hpp"

#include "policy/flexible/stops.hpp"
#include "policy/flexible/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun::policy {
namespace {

using simulation::Morning;
using simulation::Orders;
using simulation::Run;

std::vector<int> every_route(const simulation::Setting& setting) {
  std::vector<int> routes(setting.tour_costs.size());
  std::iota(routes.begin(), routes.end(), 0);
  return routes;
}

class StoringDispatcher final : public simulation::Policy {
 public:
  explicit StoringDispatcher(std::shared_ptr<const FlexibleTables> tables)
      : tables_(std::move(tables)),
        setting_(tables_->setting),
        orders_(setting_.planned),
        watch_(*tables_),
        stops_(setting_, tables_->tanks) {
    for (const Orders& planned : setting_.planned) {
      states_.emplace_back();
      for (const Run& run : planned.runs) {
        const Vehicle& vehicle = setting_.instance->vehicles[run.vehicle];
        states_.back().push_back(
            {&run, &tables_->routes[run.route].value(), vehicle.capacity, setting_.tour_costs[run.route]});
      }
    }
  }

  [[nodiscard]] std::unique_ptr<Policy> fresh() const override { return storing_dispatcher(tables_); }

  void observe(int period, int month, double supply, std::span<const double> used) override {
    watch_.observe(period, month, supply, used);
  }

  const Orders& decide(const Morning& morning) override {
    Orders& orders = orders_[morning.period];
    std::vector<RunState>& states = states_[morning.period];
    for (std::size_t run = 0; run < states.size(); ++run) read_tanks(morning, orders.runs[run], states[run]);
    watch_.open_market(morning);
    loads_.choose(states, morning.period, watch_.market);
    for (std::size_t run = 0; run < states.size(); ++run)
      stops_.choose(states[run], morning.period, orders.runs[run]);

    watch_.trade(orders);
    return orders;
  }

 private:
  void read_tanks(const Morning& morning, Run& run, RunState& state) const {
    state.shares.clear();
    state.drifts.clear();
    state.excess = state.least = state.most = 0;
    double modelled_rate = 0;
    double rate = 0;
    for (simulation::Drop& drop : run.drops) {
      const Tank& tank = tables_->tanks[drop.customer];
      const double stock = morning.tanks[drop.customer];
      drop.level = std::min(watch_.level(drop.customer, morning), tank.capacity);
      state.drifts.push_back(watch_.recent.drift(drop.customer, morning.season.month));
      const TankCourse& course = tank.course[morning.period];
      drop.outgrown = state.drifts.back().growth(course.ahead, course.safety) > course.room;
      drop.rate = tank.rate * state.drifts.back().mean;
      Share share{.rate = drop.rate, .excess = stock - drop.level};
      // A rounding error is no reason for a trip.
      share.least = -share.excess > 1e-10 * std::abs(drop.level) ? -share.excess : 0;
      share.most = std::max(share.least,
                            std::min(tank.capacity, drop.level + tuning::longest_cover * share.rate) - stock);
      state.shares.push_back(share);
      state.excess += share.excess;
      state.least += share.least;
      state.most += share.most;
      modelled_rate += tank.rate;
      rate += share.rate;
    }
    state.most = std::max(state.least, std::min(state.most, state.planned->trips * state.capacity));
    state.pace = modelled_rate > 0 ? rate / modelled_rate : 1;
  }

  std::shared_ptr<const FlexibleTables> tables_;
  const simulation::Setting& setting_;
  std::vector<Orders> orders_;                 ///< By period.
  std::vector<std::vector<RunState>> states_;  ///< Parallel to their runs.
  StockWatch watch_;
  LoadChooser loads_;
  StopChooser stops_;
};

}  // namespace

FlexibleTables::FlexibleTables(const simulation::Setting& given, int threads, const Deadline& deadline)
    : setting(given),
      usual(given.instance),
      tanks(tank_courses(given.instance, given.evaluation, threads)),
      routes(given.tour_costs.size()),
      weather(given.instance->producer.supply.record.empty()
                  ? weather_of_regimes(usual.instance())
                  : weather_of_record(usual.instance(), given.year.seasonal())),
      network_(given, tanks, every_route(given), tuning::network_cells) {
  priced_[0].values.emplace(usual, given.year, network_, *weather, 0, threads, deadline);
  parallel_for(static_cast<int>(routes.size()), threads, [&](int route) {
    routes[route].emplace(Pool(given, tanks, std::span(&route, 1), tuning::route_cells));
  });
}

const StockValues& FlexibleTables::values(double surplus) const {
  const auto& shares = tuning::surplus_shares;
  const auto* nearest = std::ranges::min_element(
      shares, {}, [&](double share) { return std::abs(share * network_.rate - surplus); });
  Priced& priced = priced_[nearest - shares.begin()];
  std::call_once(priced.once, [&] {
    if (!priced.values)
      priced.values.emplace(usual, setting.year, network_, *weather, *nearest * network_.rate, 1, Deadline());
  });
  return priced.values.value();
}

StockWatch::StockWatch(const FlexibleTables& tables)
    : recent(tables.usual),
      market(*tables.weather, tables.usual),
      tables_(tables),
      surplus_(tables.usual.instance()) {}

void StockWatch::observe(int period, int month, double supply, std::span<const double> used) {
  const double usual_supply = std::isnan(supply) ? supply : tables_.usual.supply(supply, month);
  market.observe(period, usual_supply);
  recent.add(period, month, used);
  surplus_.add(period, usual_supply, recent.latest());
}

double StockWatch::level(int customer, const Morning& morning) const {
  const TankCourse& course = tables_.tanks[customer].course[morning.period];
  return course.stock() +
         std::min(recent.drift(customer, morning.season.month).growth(course.ahead, course.safety),
                  course.room);
}

void StockWatch::open_market(const Morning& morning) {
  double excess = 0;
  for (int customer = 0; customer < std::ssize(morning.tanks); ++customer) {
    // The tables have no place for stock that is never used, or that a tank cannot hold.
    const Tank& tank = tables_.tanks[customer];
    const double own = std::min(morning.tanks[customer], tank.capacity) - level(customer, morning);
    excess += tank.rate > 0 ? own : std::min(own, 0.0);
  }
  market.open(tables_.values(surplus_.surplus()), morning, excess);
}

void StockWatch::trade(Orders& orders) {
  const double load = orders.load();
  const double capacity = tables_.setting.instance->producer.capacity;
  orders.trade_to = market.trade(load);
  const double closing = orders.trade_to.value_or(market.emptying_load() - load);
  if (closing > capacity) orders.trade_to = capacity;
  orders.unit_value = market.unit_value(load, closing);
}

std::unique_ptr<simulation::Policy> storing_dispatcher(std::shared_ptr<const FlexibleTables> tables) {
  return std::make_unique<StoringDispatcher>(std::move(tables));
}

}  // namespace milkrun::policy
