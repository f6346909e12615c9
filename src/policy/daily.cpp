#include "policy/daily.hpp"

#include <algorithm>

#include "horizon/search.hpp"
#include "policy/daily/days_ahead.hpp"
#include "policy/daily/market_curve.hpp"
#include "policy/daily/tuning.hpp"
#include "policy/flexible/dispatcher.hpp"

namespace milkrun::policy {
namespace {

/// The plan's routes, free to run whenever their stops are open. That is near enough to free routes to tell
/// what stock is worth.
Evaluation running_when_open(const simulation::Setting& setting, const UsualMonth& usual) {
  Evaluation evaluation{.plan = setting.evaluation.plan, .routes = setting.evaluation.routes};
  for (std::size_t route = 0; route < evaluation.routes.size(); ++route) {
    std::vector<Delivery>& deliveries = evaluation.routes[route].deliveries;
    const int trips = std::ranges::max(deliveries, {}, &Delivery::trips).trips;
    deliveries = deliveries_when_open(usual.instance(), evaluation.plan.routes[route].stops);
    for (Delivery& delivery : deliveries) delivery.trips = trips;
  }
  return evaluation;
}

int days_to_plan(const Instance& instance, int period) {
  int days = 0;
  for (int open = 0; open < daily_tuning::open_days_ahead && days < daily_tuning::most_days_ahead; ++days)
    open += std::ranges::count(instance->producer.closed, (period + days) % instance->periods) == 0 ? 1 : 0;
  return days;
}

double first_steps(const horizon::Problem& problem) {
  const auto visits = static_cast<double>(problem.sites.size() * problem.days.size());
  return std::max(daily_tuning::first_steps, daily_tuning::fewest_first_steps / visits);
}

double revising_steps(int customers) {
  return std::clamp(daily_tuning::revising_steps * customers / daily_tuning::fully_revised_customers,
                    daily_tuning::fewest_revising_steps, daily_tuning::revising_steps);
}

struct DailyTables {
  DailyTables(const simulation::Setting& given, int thread_limit, const Deadline& watched)
      : setting(given),
        threads(thread_limit),
        deadline(watched),
        usual(given.instance),
        terms(usual, given.evaluation.plan, threads),
        open_plan(running_when_open(given, usual)),
        open_setting(given.instance, open_plan, false),
        stock(std::make_shared<const FlexibleTables>(open_setting, threads, deadline)) {}

  const simulation::Setting& setting;
  int threads;
  Deadline deadline;
  UsualMonth usual;
  DailyTerms terms;
  Evaluation open_plan;
  simulation::Setting open_setting;
  std::shared_ptr<const FlexibleTables> stock;
};

class DailyPolicy final : public simulation::Policy {
 public:
  explicit DailyPolicy(std::shared_ptr<const DailyTables> tables)
      : tables_(std::move(tables)), watch_(*tables_->stock) {}

  [[nodiscard]] std::unique_ptr<Policy> fresh() const override {
    return std::make_unique<DailyPolicy>(tables_);
  }

  void warm_up(std::int64_t days) override {
    stand_in_ = storing_dispatcher(tables_->stock);
    stand_in_days_ = days - daily_tuning::settling_days;
  }

  void observe(int period, int month, double supply, std::span<const double> used) override {
    watch_.observe(period, month, supply, used);
    if (stand_in_days_ > 0) stand_in_->observe(period, month, supply, used);
  }

  const simulation::Orders& decide(const simulation::Morning& morning) override {
    if (stand_in_days_-- > 0) return stand_in_->decide(morning);
    tables_->deadline.report({"planning each day"});
    // A month's end changes too little within a week to plan for.
    const std::vector<int> months(days_to_plan(tables_->setting.instance, morning.period),
                                  morning.season.month);
    DaysAhead days(tables_->terms, morning, watch_.recent, months);
    watch_.open_market(morning);
    price_load(morning, days);
    search(days);
    write_orders(morning, days);
    watch_.trade(orders_);
    return orders_;
  }

 private:
  void price_load(const simulation::Morning& morning, DaysAhead& days) {
    horizon::Problem& problem = days.problem();
    const std::vector<Vehicle>& vehicles = tables_->terms.instance->vehicles;
    double least = 0;
    double most = 0;
    for (int customer = 0; customer < std::ssize(problem.sites); ++customer) {
      const horizon::SiteDay& today = problem.sites[customer].days[0];
      if (!today.open) continue;
      least += std::clamp(days.level_today(customer) - morning.tanks[customer], 0.0, today.most);
      most += today.most;
    }
    double fleet = 0;
    for (std::size_t type = 0; type < vehicles.size(); ++type)
      fleet += problem.days[0].trips[type] * vehicles[type].capacity;
    const double daily_use = problem.usual_use * static_cast<double>(problem.sites.size());
    const double usual_load =
        std::min(std::ranges::max(vehicles, {}, &Vehicle::capacity).capacity, daily_use);
    horizon::Curve& today = problem.days[0].cost =
        market_curve(watch_.market, std::min(least, fleet), std::min(most, fleet), usual_load,
                     tables_->terms.instance->costs.holding);

    // Later days may not count on more than the plant will have made, or work would be put off until then.
    double made = watch_.market.emptying_load();
    const double price = daily_tuning::later_shortage * std::max(today.rise(made).price, 0.0);
    for (int day = 1; day < std::ssize(problem.days); ++day) {
      made += tables_->usual.supply_factor(morning.season.month) *
              tables_->terms.instance->producer.supply.mean(days.period_of(day));
      problem.days[day].cost.hinges.push_back({made, 0, price, false});
    }
  }

  void search(DaysAhead& days) {
    const bool first = itinerary_.empty();
    if (first) {
      const simulation::Setting& setting = tables_->setting;
      for (int day = 0; day < std::ssize(days.problem().days); ++day)
        itinerary_.push_back(ledger_trips(setting.instance, setting.planned[days.period_of(day)].runs));
    } else {
      itinerary_.erase(itinerary_.begin());
    }
    const bool thorough = first && !stand_in_;
    const double steps = tables_->deadline.interrupted() ? 0
                         : thorough                      ? first_steps(days.problem())
                                    : revising_steps(tables_->setting.instance.customer_count());
    const horizon::Effort effort{steps, ++plans_, tables_->threads};
    itinerary_ = (thorough ? horizon::plan_days(days.problem(), itinerary_, effort, Deadline())
                           : horizon::revise_days(days.problem(), itinerary_, effort))
                     .itinerary;
  }

  void write_orders(const simulation::Morning& morning, const DaysAhead& days) {
    orders_ = {.runs = simulation::runs_of(itinerary_.front()), .at_risk = days.risks(itinerary_)};
    for (simulation::Run& run : orders_.runs) {
      for (simulation::Drop& drop : run.drops) {
        drop.level = days.level_today(drop.customer);
        drop.rate = tables_->terms.tanks[drop.customer].rate *
                    watch_.recent.drift(drop.customer, morning.season.month).mean;
      }
    }
    for (int day = 1; day < std::ssize(itinerary_); ++day)
      orders_.outlook.push_back({days.period_of(day), itinerary_[day]});
  }

  std::shared_ptr<const DailyTables> tables_;
  StockWatch watch_;
  std::unique_ptr<Policy> stand_in_;
  std::int64_t stand_in_days_ = 0;
  horizon::Itinerary itinerary_;
  std::uint64_t plans_ = 0;
  simulation::Orders orders_;
};

}  // namespace

std::unique_ptr<simulation::Policy> daily_policy(const simulation::Setting& setting, int threads,
                                                 const Deadline& deadline) {
  deadline.report({"pricing the stock"});
  return std::make_unique<DailyPolicy>(std::make_shared<const DailyTables>(setting, threads, deadline));
}

}  // namespace milkrun::policy
