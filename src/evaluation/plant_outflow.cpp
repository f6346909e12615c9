#include "evaluation/plant_outflow.hpp"

#include <algorithm>
#include <cmath>

#include "model/correlation.hpp"
#include "model/plant.hpp"

namespace milkrun {
namespace {

/// The variance that the shared factor causes, given how much of each earlier period's a load takes in.
double factor_variance(const DemandCorrelation& correlation, const std::vector<double>& exposures) {
  double variance = 0;
  double remembered = 0;
  for (const double exposure : exposures) {
    variance += exposure * (exposure + 2 * correlation.memory * remembered);
    remembered = correlation.retention * remembered + exposure;
  }
  return variance;
}

}  // namespace

void add_covariance(const Instance& instance, Evaluation& evaluation, std::vector<RandomSum>& loads) {
  const InstanceData& data = instance.data();
  const int periods = data.periods;
  Matrix exposures(periods, std::vector<double>(periods));  // [period of the load][periods before it]
  std::vector<double> between_routes(periods);
  double mean_gap = 0;
  for (std::size_t route = 0; route < evaluation.routes.size(); ++route) {
    for (const Delivery& delivery : evaluation.routes[route].deliveries) {
      std::vector<double> own(delivery.periods_since_last);
      for (int back = 0; back < std::ssize(own); ++back) {
        for (const int stop : evaluation.plan.routes[route].stops) {
          own[back] += factor_loading(data, stop) *
                       data.customers[stop].demand[(delivery.period + periods - 1 - back) % periods].sd;
        }
        exposures[delivery.period][back] += own[back];
      }
      between_routes[delivery.period] -= factor_variance(data.demand_correlation, own);
      mean_gap += delivery.periods_since_last * std::max(delivery.load_mean, 0.0);
    }
  }
  mean_gap = evaluation.delivered > 0 ? std::max(mean_gap / evaluation.delivered, 1.0) : 1;
  double real = 0;
  for (int period = 0; period < periods; ++period) {
    loads[period].add_normal(
        0,
        std::max(between_routes[period] + factor_variance(data.demand_correlation, exposures[period]), 0.0));
    evaluation.periods[period].load_sd = loads[period].sd();
    real += loads[period].variance();
  }
  // One day's demand is spread over the loads of about one gap, so a store that lasts less sees less of its
  // sum.
  const int horizon = buffer_periods(data);
  double lasting = 0;
  for (int period = 0; period < periods; ++period) lasting += total_variance(data, period).correlated;
  lasting *= persistence_over(data.demand_correlation, horizon);
  const double missing = std::max(lasting - real, 0.0) * (1 - std::exp(-(horizon - 1) / mean_gap));
  for (RandomSum& load : loads) load.add_normal(0, real > 0 ? missing * load.variance() / real : 0);
}

}  // namespace milkrun
