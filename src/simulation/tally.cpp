#include "simulation/tally.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <functional>

#include "support/text.hpp"

namespace milkrun::simulation {
namespace {

constexpr std::size_t fewest_batches = 4;  // For an interval.

/// Estimates the ratio of two sums from their values in each batch.
class RatioEstimator {
 public:
  using Part = std::function<double(const Tally&)>;

  explicit RatioEstimator(const std::vector<Tally>& batches) : batches_(batches) {
    if (batches.size() < fewest_batches) return;
    const auto count = static_cast<double>(batches.size());
    factor_ = quantile(boost::math::students_t(count - 1), 0.975) * std::sqrt(count / (count - 1));
  }

  /// `otherwise` is the mean when the denominator is 0.
  [[nodiscard]] Estimate ratio(const Part& numerator, const Part& denominator, double otherwise = 0) const {
    double above = 0;
    double below = 0;
    for (const Tally& batch : batches_) {
      above += numerator(batch);
      below += denominator(batch);
    }
    if (below <= 0) return {otherwise};
    Estimate estimate{above / below};
    double squares = 0;
    for (const Tally& batch : batches_)
      squares += std::pow(numerator(batch) - estimate.mean * denominator(batch), 2);
    if (factor_) estimate.margin = *factor_ * std::sqrt(squares) / below;
    return estimate;
  }

 private:
  const std::vector<Tally>& batches_;
  std::optional<double> factor_;
};

SimulatedCustomer summarise_customer(const RatioEstimator& estimator, int customer) {
  const auto part = [customer](double CustomerTally::*field) {
    return [=](const Tally& batch) { return batch.customers[customer].*field; };
  };
  return {estimator.ratio(part(&CustomerTally::covered_gaps), part(&CustomerTally::gaps)),
          estimator.ratio(part(&CustomerTally::met), part(&CustomerTally::demanded), 1)};
}

/// A run that fills or drains a large store has not paid for what it used, or been paid for what it kept.
void warn_of_unsettled_store(const Instance& instance, double gained_per_cycle, Simulation& simulation) {
  const double worth = std::abs(gained_per_cycle * instance->market.buy_price[0]);
  if (worth <= 2 * simulation.purchasing.margin.value_or(0) ||
      worth <= 0.01 * std::abs(simulation.total.mean))
    return;
  simulation.warnings.push_back(fmt::format(
      "the plant's stock {} by {} per cycle over the run, and purchasing does not count that; a longer run "
      "makes it smaller",
      gained_per_cycle > 0 ? "rose" : "fell", readable(std::abs(gained_per_cycle))));
}

}  // namespace

Simulation summarise(const Instance& instance, double transport_per_cycle, std::vector<Tally> batches) {
  std::erase_if(batches, [](const Tally& batch) { return batch.days == 0; });
  const RatioEstimator estimator(batches);
  const auto cycles = [&](const Tally& batch) { return batch.days / instance->periods; };
  const auto per_cycle = [&](const RatioEstimator::Part& part) { return estimator.ratio(part, cycles); };

  Simulation simulation{.holding = per_cycle(&Tally::holding),
                        .emergency = per_cycle(&Tally::emergency),
                        .purchasing = per_cycle(&Tally::purchasing),
                        .total = per_cycle([](const Tally& batch) {
                          return batch.holding + batch.emergency + batch.purchasing;
                        }),
                        .bought = per_cycle(&Tally::bought),
                        .sold = per_cycle(&Tally::sold),
                        .shortage_probability = estimator.ratio(&Tally::shortages, &Tally::days)};
  simulation.transport = {transport_per_cycle, 0.0};  // Every planned trip runs.
  simulation.total.mean += transport_per_cycle;
  for (const Tally& batch : batches) simulation.cycles += cycles(batch);
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    simulation.customers.push_back(summarise_customer(estimator, customer));
  }
  warn_of_unsettled_store(instance, per_cycle(&Tally::stock_gained).mean, simulation);
  return simulation;
}

}  // namespace milkrun::simulation
