#include "policy/flexible/tanks.hpp"

#include <algorithm>
#include <cmath>

#include "delivery/stock_table.hpp"
#include "model/sum_distribution.hpp"
#include "support/parallel.hpp"

namespace milkrun::policy {
namespace {

// Enough to take any service level to the end of a distribution's tail.
constexpr int most_halvings = 12;

/// The levels below which a stop may not be skipped, by delivery; never below the plan's.
///
/// The plan's level takes the whole of the allowed risk, 1 − α, in one window between planned deliveries. A
/// skip joins windows, and their risks add up. That matters only if a tank can stay near its level for long:
/// when use is often next to nothing, has a heavy tail, or a short window follows a long one.
std::vector<double> safe_levels(const Instance& instance, int customer,
                                const std::vector<Delivery>& deliveries, std::size_t stop) {
  const auto count = static_cast<double>(deliveries.size());
  std::vector<SumDistribution> windows;
  std::vector<double> levels;
  double use = 0;
  double staying = 0;  // The chance that a tank at its level needs nothing at its next delivery.
  for (std::size_t index = 0; index < deliveries.size(); ++index) {
    const Delivery& delivery = deliveries[index];
    const RandomSum demand = demand_over(instance, customer, delivery.period, delivery.periods_until_next);
    windows.emplace_back(demand);
    levels.push_back(delivery.levels[stop]);
    use += demand.mean();
    staying +=
        windows.back().cdf(levels.back() - deliveries[(index + 1) % deliveries.size()].levels[stop]) / count;
  }
  const double allowed = 1 - service_level(instance, customer);
  double risk = allowed * std::max(1 - staying, std::ldexp(1.0, -most_halvings));
  for (int halving = 0; halving < most_halvings; ++halving, risk /= 2) {
    double lacking = 0;
    for (std::size_t index = 0; index < levels.size(); ++index) {
      levels[index] = std::max(levels[index], windows[index].quantile(std::min(1 - risk, 1 - 1e-12)));
      lacking += windows[index].expected_excess(levels[index]);
    }
    // By renewal theory, this ratio is the chance that a tank which starts far above its level ends up dry.
    if (lacking <= allowed * use * (1 + 1e-6)) break;
  }
  return levels;
}

}  // namespace

Tank tank_course(const Instance& instance, int index, const std::vector<Delivery>& deliveries,
                 std::size_t stop) {
  const Customer& customer = instance->customers[index];
  const int periods = instance->periods;
  Tank tank{customer.capacity, 0, std::vector<TankCourse>(periods)};
  const std::vector<double> levels = safe_levels(instance, index, deliveries, stop);
  for (std::size_t delivery = 0; delivery < deliveries.size(); ++delivery) {
    const int first = deliveries[delivery].period;
    const int length = deliveries[delivery].periods_until_next;
    const double level = std::min(levels[delivery], customer.capacity);
    double ahead = demand_over(instance, index, first, length).mean();
    const double safety = level - ahead;
    for (int step = 0; step < length; ++step) {
      const int period = (first + step) % periods;
      const Distribution& use = customer.demand[period];
      tank.course[period] = {ahead, safety, 0, customer.capacity - level, use.sd * use.sd};
      tank.rate += use.mean / periods;
      ahead -= use.mean;
    }
  }
  for (const Delivery& delivery : deliveries) {
    TankCourse& course = tank.course[delivery.period];
    course.planned = course.stock() - tank.course[(delivery.period + periods - 1) % periods].safety;
  }
  return tank;
}

bool can_be_served(const Instance& instance, int customer, int period) {
  return std::ranges::count(instance->producer.closed, period) +
             std::ranges::count(instance->customers[customer].closed, period) ==
         0;
}

std::vector<Delivery> deliveries_when_open(const Instance& instance, std::span<const int> stops) {
  const int periods = instance->periods;
  std::vector<Delivery> deliveries;
  for (int period = 0; period < periods; ++period) {
    if (std::ranges::all_of(stops, [&](int stop) { return can_be_served(instance, stop, period); }))
      deliveries.push_back({period});
  }
  if (deliveries.empty()) deliveries.emplace_back();
  for (std::size_t index = 0; index < deliveries.size(); ++index) {
    Delivery& delivery = deliveries[index];
    delivery.periods_until_next =
        (deliveries[(index + 1) % deliveries.size()].period + periods - 1 - delivery.period) % periods + 1;
    for (const int stop : stops) {
      const RandomSum demand = demand_over(instance, stop, delivery.period, delivery.periods_until_next);
      delivery.levels.push_back(SumDistribution(demand).cover(service_level(instance, stop)));
    }
  }
  return deliveries;
}

std::vector<Tank> tank_courses(const Instance& instance, const Evaluation& evaluation, int threads) {
  std::vector<Tank> tanks(instance->customers.size());
  parallel_for(static_cast<int>(evaluation.routes.size()), threads, [&](int route) {
    const std::vector<int>& stops = evaluation.plan.routes[route].stops;
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      tanks[stops[stop]] = tank_course(instance, stops[stop], evaluation.routes[route].deliveries, stop);
    }
  });
  return tanks;
}

}  // namespace milkrun::policy
