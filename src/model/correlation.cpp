#include "model/correlation.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun {

double factor_loading(const InstanceData& data, int customer) {
  return data.customers[customer].loading.value_or(std::sqrt(data.demand_correlation.between_customers));
}

double memory_after(const DemandCorrelation& correlation, int periods) {
  return periods == 0 ? 1 : correlation.memory * std::pow(correlation.retention, periods - 1);
}

double persistence_over(const DemandCorrelation& correlation, int periods) {
  double persistence = 1;
  for (int lag = 1; lag < periods && correlation.memory > 0; ++lag)
    persistence += 2 * (1 - 1.0 * lag / periods) * memory_after(correlation, lag);
  return persistence;
}

bool has_correlated_demand(const InstanceData& data) {
  return data.demand_correlation.memory > 0 || data.demand_correlation.surge > 1 ||
         data.demand_correlation.between_customers > 0 ||
         std::ranges::any_of(data.customers, [](const Customer& customer) { return customer.loading > 0; });
}

TotalVariance total_variance(const InstanceData& data, int period) {
  double own = 0;
  double shared = 0;
  double shared_squares = 0;
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    const double sd = data.customers[customer].demand[period].sd;
    const double exposure = factor_loading(data, customer) * sd;
    own += sd * sd;
    shared += exposure;
    shared_squares += exposure * exposure;
  }
  return {own, own + std::max(shared * shared - shared_squares, 0.0)};
}

const Distribution& DemandWindow::extend() {
  const DemandCorrelation& correlation = data_->demand_correlation;
  const Distribution& next = data_->customers[customer_].demand[period_];
  period_ = (period_ + 1) % data_->periods;
  sum_ += next;
  if (correlation.memory > 0) sum_.add_normal(0, 2 * correlation.memory * remembered_ * next.sd);
  remembered_ = correlation.retention * remembered_ + next.sd;
  return next;
}

}  // namespace milkrun
