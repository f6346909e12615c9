#include "policy/flexible/usual_month.hpp"

namespace milkrun::policy {

UsualMonth::UsualMonth(const Instance& given)
    : supply_(month_factors(given->producer.supply.seasons)),
      mean_supply_(given->producer.supply.mean(0)),
      demand_(months_a_year),
      instance_(given) {
  for (const Customer& customer : given->customers) {
    const MonthFactors factors = month_factors(customer.seasons);
    double mean = 0;
    for (int period = 0; period < given->periods; ++period)
      mean += customer.demand[period].mean / given->periods;
    for (int month = 0; month < months_a_year; ++month) {
      demand_[month].push_back(factors.at(month));
      extra_use_.at(month) += (factors.at(month) - 1) * mean;
    }
  }
  if (!has_seasons(given.data())) return;
  InstanceData data = given.data();
  data.producer.supply.seasons.clear();
  for (Customer& customer : data.customers) customer.seasons.clear();
  for (RecordedDay& day : data.producer.supply.record) {
    day.output = supply(day.output, month_of(day.date));
    for (double& forecast : day.forecasts) forecast = supply(forecast, month_of(day.date));
  }
  instance_ = Instance(std::move(data));
}

}  // namespace milkrun::policy
