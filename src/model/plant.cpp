#include "model/plant.hpp"
#include <algorithm>
#include <cmath>
#include "model/correlation.hpp"

namespace milkrun {

int buffer_periods(const InstanceData& data) {
  constexpr int longest = 365;
  double demand = 0;
  double supply = 0;
  for (int period = 0; period < data.periods; ++period) {
    demand += total_variance(data, period).correlated / data.periods;
    supply += std::pow(data.producer.supply.sd(period), 2) / data.periods;
  }
  const double room = std::pow(data.producer.capacity, 2) / 2;
  int periods = 1;
  while (periods < longest &&
         periods * (supply + demand * persistence_over(data.demand_correlation, periods)) < room)
    ++periods;
  return periods;
}

Plant plant_of(const Instance& instance) {
  const InstanceData& data = instance.data();
  const double persistence = data.demand_correlation.memory > 0
                                 ? persistence_over(data.demand_correlation, buffer_periods(data))
                                 : 1;
  std::vector<double> means(data.periods);
  std::vector<double> variances(data.periods);
  std::vector<double> by_month(has_seasonal_demand(data) ? months_a_year : 0);
  for (int period = 0; period < data.periods; ++period) {
    variances[period] = persistence * total_variance(data, period).correlated;
    for (const Customer& customer : data.customers) means[period] += customer.demand[period].mean;
  }
  for (const Customer& customer : data.customers) {
    const MonthFactors factors = month_factors(customer.seasons);
    for (std::size_t month = 0; month < by_month.size(); ++month) {
      for (int period = 0; period < data.periods; ++period)
        by_month[month] += factors.at(month) * customer.demand[period].mean;
    }
  }
  const Producer& producer = instance->producer;
  return {.periods = instance->periods,
          .supply = producer.supply,
          .capacity = producer.capacity,
          .holding_cost = producer.holding_cost,
          .market = instance->market,
          .stock_step = instance->stock_step,
          .demand_mean = PerPeriod<double>(std::move(means)),
          .demand_variance = PerPeriod<double>(std::move(variances)),
          .seasonal = has_seasons(data),
          .demand_seasons = std::move(by_month)};
}

}  // namespace milkrun
