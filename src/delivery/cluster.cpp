#include "delivery/cluster.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "delivery/load.hpp"
#include "delivery/vehicle_test.hpp"
#include "model/limits.hpp"
#include "model/normal.hpp"

namespace milkrun {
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
  base_stocks_.assign(table_->window(0, longest_gap_ + 1), BaseStock{});
  fitting_starts_.assign(longest_gap_, open_);
  for (const int customer : customers) add(customer);
}

void Cluster::add(int customer) {
  customers_.push_back(customer);
  longest_gap_ = std::min(longest_gap_, table_->longest_gap(customer));
  base_stocks_.resize(table_->window(0, longest_gap_ + 1));
  const std::span<const BaseStock> added = table_->base_stocks(customer);
  for (std::size_t window = 0; window < base_stocks_.size(); ++window) base_stocks_[window] += added[window];
  for (int length = 1; length <= longest_gap_; ++length) {
    fitting_starts_[length - 1] &= table_->fitting_starts(customer, length);
  }
  open_ &= table_->open_periods(customer);
  vehicles_ &= table_->allowed_vehicles(customer);
  normal_ = normal_ && table_->has_normal_demand(customer);
  distributions_.clear();
}

bool Cluster::takes_several_loads() const {
  return customers_.size() == 1 && table_->needs_several_loads(customers_.front());
}

int Cluster::longest_gap(int vehicle) const {
  if (takes_several_loads()) return longest_gap_;
  const InstanceData& data = table_->instance().data();
  const double score = normal_ ? table_->vehicle_score() : table_->lowest_vehicle_score();
  const VehicleTest test = data.service.vehicle_test;
  const int starts = table_->steady_demand() ? 1 : table_->periods();
  // A schedule's longest gap follows one that is no longer, so take the most favourable of those.
  double least_behind = std::numeric_limits<double>::infinity();
  int longest = 0;
  for (int length = 1; length <= longest_gap_; ++length) {
    double least_ahead = std::numeric_limits<double>::infinity();
    for (int start = 0; start < starts; ++start) {
      if (!runs_in(fitting_starts_[length - 1], start)) continue;
      const BaseStock& base_stock = base_stocks_[table_->window(start, length)];
      const auto demand = [&] { return base_stock.mean + score * std::sqrt(base_stock.joint_variance()); };
      least_behind = std::min(least_behind, load_behind(test, base_stock.level, demand));
      least_ahead = std::min(least_ahead, load_ahead(test, base_stock.level, demand));
    }
    if (within(least_ahead + least_behind, data.vehicles[vehicle].capacity)) longest = length;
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
  const BaseStock& coming = base_stocks_[table_->window(visit.period, visit.ahead)];
  const BaseStock& past = base_stocks_[table_->window(last, visit.behind)];
  // The load replaces what was used, and moves the tanks from the last level to the new one.
  const double change = coming.level - past.level;
  const VehicleTest test = data.service.vehicle_test;
  const double required =
      load_ahead(test, change, [&] { return demand_quantile(visit.period, visit.ahead, type.capacity); }) +
      load_behind(test, 0, [&] { return demand_quantile(last, visit.behind, type.capacity - change); });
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

const SumDistribution& Cluster::demand_distribution(int start, int length) const {
  distributions_.resize(base_stocks_.size());
  std::optional<SumDistribution>& distribution = distributions_[table_->window(start, length)];
  return distribution ? *distribution
                      : distribution.emplace(joint_demand(table_->instance(), customers_, start, length));
}

double Cluster::demand_quantile(int start, int length, double limit) const {
  const BaseStock& base_stock = base_stocks_[table_->window(start, length)];
  const double sd = std::sqrt(base_stock.joint_variance());
  const double score = table_->vehicle_score();
  if (normal_) return base_stock.mean + score * sd;
  if (customers_.size() == 1) return table_->load_quantile(customers_.front(), start, length);
  if (precision_ == Precision::quick)
    return base_stock.mean + table_->load_estimate().above_mean(sd, base_stock.skew);
  if (const double lowest = base_stock.mean + table_->lowest_vehicle_score() * sd; !within(lowest, limit))
    return lowest;
  return demand_distribution(start, length).cover(table_->instance()->service.vehicle);
}

double Cluster::demand_excess(int start, int length, double limit) const {
  if (!normal_ && precision_ == Precision::exact)
    return demand_distribution(start, length).expected_excess(limit);
  const BaseStock& base_stock = base_stocks_[table_->window(start, length)];
  const double sd = std::sqrt(base_stock.joint_variance());
  if (precision_ == Precision::quick)
    return estimated_excess(limit - base_stock.mean, sd, base_stock.skew.third, table_->surge());
  return table_->surge().mean_of(
      [&](double multiplier) { return expected_positive_part(base_stock.mean - limit, multiplier * sd); });
}

}  // namespace milkrun
