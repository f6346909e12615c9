#pragma once

#include <chrono>
#include <cmath>

#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"
#include "milkrun/simulate.hpp"

namespace milkrun::fixtures {

inline constexpr std::chrono::sys_days first_monday = std::chrono::year(2024) / 1 / 1;

/// Four customers on two daily routes, with large tanks and a small store.
inline InstanceData windy() {
  InstanceData data;
  data.producer = {.location = Location{0, 0}, .supply = Distribution::gamma(400, 220), .capacity = 600};
  for (const Location at : {Location{20, 25}, Location{35, 10}, Location{-30, 30}, Location{-25, 5}}) {
    data.customers.push_back(
        {"c" + std::to_string(data.customers.size() + 1), at, Distribution::normal(100, 25), 700});
  }
  data.vehicles = {{"trailer", 350, 100, 1}};
  data.costs = {.holding = 0.05, .emergency = 5};
  data.market = {7.5, 2, 750, 750};
  return data;
}

inline Plan windy_plan() { return {{{{0, 1}, {0, 1, 2, 3, 4, 5, 6}}, {{2, 3}, {0, 1, 2, 3, 4, 5, 6}}}}; }

/// Days of independent supply with the mean and deviation of `windy`, each with two forecasts. `skill` is the
/// correlation between the logarithms of a forecast and of the output.
inline std::vector<RecordedDay> forecast_days(std::uint64_t seed, int count, double skill) {
  Random random(seed);
  const auto normal = [&] {
    double sum = -6;
    for (int term = 0; term < 12; ++term) sum += random.uniform();
    return sum;
  };
  const auto output = [](double score) { return 400 * std::exp(0.514 * score - 0.132); };
  std::vector<RecordedDay> days;
  for (int day = 0; day < count; ++day) {
    const double score = normal();
    const auto forecast = [&] { return output(skill * score + std::sqrt(1 - skill * skill) * normal()); };
    days.push_back({first_monday + std::chrono::days(day), output(score), {forecast(), forecast()}});
  }
  return days;
}

inline SimulateOptions replay_of(const std::vector<RecordedDay>& days) {
  SimulateOptions options{.policy = DeliveryPolicy::flexible, .trace = true};
  options.supply_forecasts.resize(days.front().forecasts.size());
  for (const RecordedDay& day : days) {
    options.supply_history[day.date] = day.output;
    for (std::size_t lead = 0; lead < day.forecasts.size(); ++lead)
      options.supply_forecasts[lead][day.date] = day.forecasts[lead];
  }
  return options;
}

}  // namespace milkrun::fixtures
