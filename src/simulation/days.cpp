#include "simulation/days.hpp"

#include "model/supply_record.hpp"

namespace milkrun::simulation {

DayQueue::DayQueue(const Instance& instance, std::function<void(Day&)> fetch)
    : fetch_(std::move(fetch)),
      today_(forecast_days(instance->producer.supply)),
      forecasts_(forecast_days(instance->producer.supply)) {
  ring_.assign(forecasts_.size() + 1,
               {.demands = std::vector<double>(instance->customers.size()), .forecasts = forecasts_});
  for (std::size_t ahead = 0; ahead < forecasts_.size(); ++ahead) fetch_(ring_[ahead]);
}

const Day& DayQueue::next() {
  fetch_(ring_[today_]);
  if (++today_ == ring_.size()) today_ = 0;
  for (std::size_t lead = 0; lead < forecasts_.size(); ++lead) {
    forecasts_[lead] = ring_[(today_ + lead + 1) % ring_.size()].forecasts[lead];
  }
  return ring_[today_];
}

}  // namespace milkrun::simulation
