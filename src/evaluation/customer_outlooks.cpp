#include <algorithm>

#include "evaluation/priced_routes.hpp"
#include "model/correlation.hpp"
#include "model/sum_distribution.hpp"

namespace milkrun {
namespace {

CustomerEvaluation outlook(const Instance& instance, int customer, const RouteEvaluation& route,
                           std::size_t stop) {
  CustomerEvaluation result{.stock = std::vector<TankPeriod>(instance->periods)};
  double demanded = 0;
  double unmet = 0;
  for (const Delivery& delivery : route.deliveries) {
    const double level = delivery.levels[stop];
    DemandWindow window(instance.data(), customer, delivery.period);
    const RandomSum& demand = window.sum();
    for (int offset = 0; offset < delivery.periods_until_next; ++offset) {
      const int period = (delivery.period + offset) % instance->periods;
      const double start = level - demand.mean();
      window.extend();
      const SumDistribution distribution(demand);
      result.stock[period] = {start, level - demand.mean(), level - distribution.quantile(0.95),
                              level - distribution.quantile(0.05)};
      if (offset + 1 < delivery.periods_until_next) continue;
      result.service_level += distribution.cdf(level);
      unmet += distribution.expected_excess(std::max(level, 0.0));
      demanded += demand.mean();
    }
  }
  result.service_level /= static_cast<double>(route.deliveries.size());
  result.fill_rate = demanded > 0 ? std::max(0.0, 1 - unmet / demanded) : 1;
  return result;
}

}  // namespace

std::vector<CustomerEvaluation> customer_outlooks(const Instance& instance, const Evaluation& evaluation) {
  std::vector<CustomerEvaluation> customers(instance->customers.size());
  for (int route = 0; route < std::ssize(evaluation.routes); ++route) {
    const std::vector<int>& stops = evaluation.plan.routes[route].stops;
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      CustomerEvaluation& customer = customers[stops[stop]];
      if (customer.route) continue;
      customer = outlook(instance, stops[stop], evaluation.routes[route], stop);
      customer.route = route;
    }
  }
  return customers;
}

}  // namespace milkrun
