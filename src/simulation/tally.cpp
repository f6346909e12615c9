#include "simulation/tally.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <functional>
#include <numeric>

#include "model/cost_parts.hpp"
#include "model/prices.hpp"

namespace milkrun::simulation {
namespace {

constexpr std::size_t fewest_batches = 4;  // For an interval.
// Batches must be long beside a spell of weather to be nearly independent.
constexpr int shortest_batch_days = 42;
constexpr int most_batches = 20;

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
  const Estimate dry = estimator.ratio(part(&CustomerTally::dry_days), &Tally::days);
  // A tank that lasts through the whole run has no gap that ends.
  return {
      estimator.ratio(part(&CustomerTally::covered_gaps), part(&CustomerTally::gaps), dry.mean > 0 ? 0 : 1),
      estimator.ratio(part(&CustomerTally::met), part(&CustomerTally::demanded), 1), dry};
}

RatioEstimator::Part over_customers(double CustomerTally::*field) {
  return [field](const Tally& batch) {
    double sum = 0;
    for (const CustomerTally& customer : batch.customers) sum += customer.*field;
    return sum;
  };
}

/// What a unit of stock gained is worth: the cycle's mean selling price, or its buying price for a loss.
double settling_price(const Instance& instance, double gained) {
  return mean_price(gained < 0 ? instance->market.buy_price : instance->market.sell_price);
}

}  // namespace

std::int64_t batch_count(std::int64_t days, int periods) {
  return std::clamp<std::int64_t>(days / std::max(shortest_batch_days, 2 * periods), 1, most_batches);
}

Books summarise(const Instance& instance, std::vector<Tally> batches, std::optional<double> known_transport) {
  std::erase_if(batches, [](const Tally& batch) { return batch.days == 0; });
  const RatioEstimator estimator(batches);
  const auto cycles = [&](const Tally& batch) { return batch.days / instance->periods; };
  const auto per_cycle = [&](const RatioEstimator::Part& part) { return estimator.ratio(part, cycles); };
  if (known_transport) {
    for (Tally& batch : batches) batch.costs.transport = *known_transport * cycles(batch);
  }
  const Estimate change = per_cycle(&Tally::stock_gained);
  const double price = settling_price(instance, change.mean);
  const auto customer_days = [&](const Tally& batch) { return batch.days * instance.customer_count(); };

  Simulation simulation{
      .total = per_cycle([](const Tally& batch) { return batch.cost(0); }),
      .bought = per_cycle(&Tally::bought),
      .sold = per_cycle(&Tally::sold),
      .shortage_probability = estimator.ratio(&Tally::shortages, &Tally::days),
      .stock_change = change,
      .settlement = per_cycle([&](const Tally& batch) { return -price * batch.stock_gained(); }),
      .adjusted_total = per_cycle([&](const Tally& batch) { return batch.cost(price); }),
      .delivered = per_cycle(&Tally::delivered),
      .trips = per_cycle(&Tally::trips),
      .overflow_share = estimator.ratio(&Tally::overflows, &Tally::trips),
      .service_level = estimator.ratio(over_customers(&CustomerTally::covered_gaps),
                                       over_customers(&CustomerTally::gaps), 1),
      .dry_share = estimator.ratio(over_customers(&CustomerTally::dry_days), customer_days)};
  for (const CostPart& part : all_cost_parts)
    simulation.*part.simulated = per_cycle([&](const Tally& batch) { return batch.costs.*part.amount; });
  if (known_transport) simulation.transport = {*known_transport, 0.0};
  for (const Tally& batch : batches) {
    simulation.cycles += cycles(batch);
    simulation.busiest_period_trips = std::max(simulation.busiest_period_trips, batch.busiest_period_trips);
  }
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    simulation.customers.push_back(summarise_customer(estimator, customer));
  }
  const double plant_gained = per_cycle(&Tally::plant_gained).mean;
  return {std::move(simulation), std::move(batches), plant_gained};
}

Estimate saving_over(const Instance& instance, const Books& baseline, const Books& other) {
  const Estimate saving{baseline.simulation.adjusted_total.mean - other.simulation.adjusted_total.mean};
  // An interruption leaves runs of different days.
  if (baseline.simulation.interrupted || other.simulation.interrupted) return saving;
  const RatioEstimator estimator(baseline.batches);
  const auto margin_of = [&](const auto& cost) {
    const auto difference = [&](const Tally& batch) {
      return cost(baseline, batch) - cost(other, other.batches[&batch - baseline.batches.data()]);
    };
    return estimator.ratio(difference, [&](const Tally& batch) { return batch.days / instance->periods; })
        .margin;
  };
  const auto settled = [&](const Books& books, const Tally& batch) {
    return batch.cost(settling_price(instance, books.simulation.stock_change.mean));
  };
  if (!baseline.simulation.replay) return {saving.mean, margin_of(settled)};

  // In a replay each batch hands its stock to the next, where it is worth something between the two prices.
  // Only the run's end is settled, so the settlement adds the noise of one batch and not of all.
  const double worth = middle_price(instance->market);
  const std::optional<double> running =
      margin_of([&](const Books&, const Tally& batch) { return batch.cost(worth); });
  const std::optional<double> settling = margin_of(
      [&](const Books& books, const Tally& batch) { return settled(books, batch) - batch.cost(worth); });
  if (!running || !settling) return saving;
  return {saving.mean, std::hypot(*running, *settling / std::sqrt(baseline.batches.size()))};
}

}  // namespace milkrun::simulation

double milkrun::Simulation::worst_service_level() const {
  double worst = 1;
  for (const SimulatedCustomer& customer : customers) worst = std::min(worst, customer.service_level.mean);
  return worst;
}
