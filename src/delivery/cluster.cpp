#include "delivery/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "delivery/load.hpp"
#include "model/limits.hpp"
#include "model/normal.hpp"

namespace milkrun {
namespace {

double skewness(const Cover& cover) {
  return cover.variance > 0 ? cover.third / (cover.variance * std::sqrt(cover.variance)) : 0;
}

struct Expansion {
  double deviations;  ///< Of the quantile above the mean.
  double doubt;       ///< The size of the terms that were left out, with room to spare.
};

/// A quantile from four cumulants, for the standard normal's quantile `score`.
Expansion cornish_fisher(const Cover& cover, double score) {
  const double skew = skewness(cover);
  const double kurtosis = cover.variance > 0 ? cover.fourth / (cover.variance * cover.variance) : 0;
  const double square = score * score;
  const double next_order = std::pow(skew * skew + std::abs(kurtosis), 1.5);
  return {score + (square - 1) * skew / 6 + score * (square - 3) * kurtosis / 24 -
              score * (2 * square - 5) * skew * skew / 36,
          std::min(0.5, 0.001 + 0.02 * (1 + square) * next_order)};
}

}  // namespace

Cluster::Cluster(const StockTable& table, std::span<const int> customers, Precision precision)
    : table_(&table), precision_(precision) {
  assign(customers);
}

void Cluster::assign(std::span<const int> customers) {
  customers_.clear();
  longest_gap_ = table_->periods();
  open_ = every_period(table_->periods());
  vehicles_ = ~0U;
  normal_ = true;
  for (const int customer : customers) longest_gap_ = std::min(longest_gap_, table_->longest_gap(customer));
  covers_.assign(table_->window(0, longest_gap_ + 1), Cover{});
  fitting_starts_.assign(longest_gap_, open_);
  for (const int customer : customers) add(customer);
}

void Cluster::add(int customer) {
  customers_.push_back(customer);
  longest_gap_ = std::min(longest_gap_, table_->longest_gap(customer));
  covers_.resize(table_->window(0, longest_gap_ + 1));
  const std::span<const Cover> added = table_->covers(customer);
  for (std::size_t window = 0; window < covers_.size(); ++window) covers_[window] += added[window];
  for (int length = 1; length <= longest_gap_; ++length) {
    fitting_starts_[length - 1] &= table_->fitting_starts(customer, length);
  }
  open_ &= table_->open_periods(customer);
  vehicles_ &= table_->allowed_vehicles(customer);
  normal_ = normal_ && table_->has_normal_demand(customer);
  laws_.clear();
}

bool Cluster::takes_several_loads() const {
  return customers_.size() == 1 && table_->needs_several_loads(customers_.front());
}

int Cluster::longest_gap(int vehicle) const {
  if (takes_several_loads()) return longest_gap_;
  const InstanceData& data = table_->instance().data();
  const double score = normal_ ? table_->vehicle_score() : table_->lowest_vehicle_score();
  const bool paper = data.service.vehicle_test == VehicleTest::paper;
  const int starts = table_->steady_demand() ? 1 : table_->periods();
  // A schedule's longest gap follows one that is no longer, so take the most favourable of those.
  double least_refill = std::numeric_limits<double>::infinity();
  int longest = 0;
  for (int length = 1; length <= longest_gap_; ++length) {
    double least_level = std::numeric_limits<double>::infinity();
    for (int start = 0; start < starts; ++start) {
      if (!runs_in(fitting_starts_[length - 1], start)) continue;
      const Cover& cover = covers_[table_->window(start, length)];
      const double demand = cover.mean + score * std::sqrt(cover.variance);
      least_refill = std::min(least_refill, demand - cover.level);
      least_level = std::min(least_level, paper ? demand : cover.level);
    }
    if (within(least_level + (paper ? 0 : least_refill), data.vehicles[vehicle].capacity)) longest = length;
  }
  return longest;
}

std::optional<DeliveryPrice> Cluster::price(int vehicle, Visit visit) const {
  const int last = previous_period(visit, table_->periods());
  if (std::max(visit.ahead, visit.behind) > longest_gap_ ||
      !runs_in(open_ & fitting_starts_[visit.ahead - 1], visit.period) ||
      !runs_in(fitting_starts_[visit.behind - 1], last)) {
    return {};
  }
  const InstanceData& data = table_->instance().data();
  const Vehicle& type = data.vehicles[vehicle];
  const Cover& coming = covers_[table_->window(visit.period, visit.ahead)];
  const Cover& past = covers_[table_->window(last, visit.behind)];
  // The load replaces what was used, and moves the tanks from the last level to the new one.
  const double change = coming.level - past.level;
  const double required = data.service.vehicle_test == VehicleTest::paper
                              ? demand_quantile(visit.period, visit.ahead, type.capacity)
                              : change + demand_quantile(last, visit.behind, type.capacity - change);
  int trips = 1;
  if (!within(required, type.capacity)) {
    if (!takes_several_loads()) return {};
    trips = trips_for(required, type);
    if (trips > limits::trips_per_delivery) return {};
  }
  const double overflow = demand_excess(last, visit.behind, trips * type.capacity - change);
  return DeliveryPrice{trips, change + past.mean, past.variance, coming.holding,
                       data.costs.emergency * overflow};
}

const Law& Cluster::demand_law(int start, int length) const {
  laws_.resize(covers_.size());
  std::optional<Law>& law = laws_[table_->window(start, length)];
  return law ? *law : law.emplace(joint_demand(table_->instance(), customers_, start, length));
}

double Cluster::demand_quantile(int start, int length, double limit) const {
  const Cover& cover = covers_[table_->window(start, length)];
  const double sd = std::sqrt(cover.variance);
  const double score = table_->vehicle_score();
  if (normal_) return cover.mean + score * sd;
  if (customers_.size() == 1) return table_->load_quantile(customers_.front(), start, length);
  if (const double lowest = cover.mean + table_->lowest_vehicle_score() * sd; !within(lowest, limit))
    return lowest;
  if (precision_ == Precision::quick) {
    const auto [deviations, doubt] = cornish_fisher(cover, score);
    const double estimate = cover.mean + deviations * sd;
    if (std::abs(estimate - limit) > doubt * sd) return estimate;
    // A sum of many terms is the dearest to convolve and the best to expand. Lean towards a load that fits.
    constexpr double small_doubt = 0.1;
    if (doubt < small_doubt) return estimate + doubt / 4 * sd;
  }
  return demand_law(start, length).quantile(table_->instance()->service.vehicle);
}

double Cluster::demand_excess(int start, int length, double limit) const {
  if (!normal_ && precision_ == Precision::exact) return demand_law(start, length).expected_excess(limit);
  const Cover& cover = covers_[table_->window(start, length)];
  const double sd = std::sqrt(cover.variance);
  const double excess = expected_positive_part(cover.mean - limit, sd);
  if (normal_ || sd == 0) return excess;
  const double score = (limit - cover.mean) / sd;
  return std::max(0.0, excess + sd * skewness(cover) / 6 * score * normal_density(score));  // Gram-Charlier
}

}  // namespace milkrun
