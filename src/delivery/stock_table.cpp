#include "delivery/stock_table.hpp"

#include <algorithm>
#include <cmath>

#include "delivery/load.hpp"
#include "delivery/tour.hpp"
#include "model/correlation.hpp"
#include "model/normal.hpp"
#include "model/sum_distribution.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

/// The base stocks of ever longer windows from one start, which share the distributions of their first
/// periods.
class GrowingWindow {
 public:
  GrowingWindow(const Instance& instance, int customer, int start)
      : instance_(&instance), customer_(customer), window_(instance.data(), customer, start) {}

  void extend() {
    const Distribution& next = window_.extend();
    third_ += third_moment(next);
    fourth_ += fourth_cumulant(next);
    distributions_.emplace_back(window_.sum());
  }

  [[nodiscard]] BaseStock base_stock() const {
    const double level = distributions_.back().cover(service_level(*instance_, customer_));
    // Each period holds the average of its opening and closing stock.
    double stock = (std::max(level, 0.0) - distributions_.back().expected_slack(level)) / 2;
    for (const SumDistribution& so_far : distributions_) stock += so_far.expected_slack(level);
    const RandomSum& demand = window_.sum();
    const double exposure = factor_loading(instance_->data(), customer_) * demand.sd();
    return {level,    demand.mean(),      demand.variance(), {}, (*instance_)->costs.holding * stock,
            exposure, exposure * exposure};
  }

  [[nodiscard]] double load_quantile() const {
    return distributions_.back().cover((*instance_)->service.vehicle);
  }

  [[nodiscard]] Skew skew(const LoadEstimate& estimate, double quantile) const {
    return estimate.skew_of(window_.sum().variance(), third_, fourth_, quantile - window_.sum().mean());
  }

 private:
  const Instance* instance_;
  int customer_;
  DemandWindow window_;
  double third_ = 0;
  double fourth_ = 0;
  std::vector<SumDistribution> distributions_;
};

bool demand_varies(const InstanceData& data) {
  return std::ranges::any_of(data.customers,
                             [](const Customer& customer) { return customer.demand.varies(); });
}

bool anything_closed(const InstanceData& data) {
  return !data.producer.closed.empty() || std::ranges::any_of(data.customers, [](const Customer& customer) {
    return !customer.closed.empty();
  });
}

bool plant_varies(const InstanceData& data) {
  const Market& market = data.market;
  return market.buy_price.varies() || market.sell_price.varies() || market.order_cost.varies() ||
         market.shortage_cost.varies() ||
         std::ranges::any_of(data.producer.supply.regimes,
                             [](const Regime& regime) { return regime.output.varies(); });
}

double peak_factor(const Customer& customer) { return std::ranges::max(month_factors(customer.seasons)); }

/// The mean over customers, by their demand, and over months of a power of the month's share of the peak.
double mean_share_of_peak(const InstanceData& data, double power) {
  double sum = 0;
  double peaks = 0;
  for (const Customer& customer : data.customers) {
    double demand = 0;
    for (int period = 0; period < data.periods; ++period) demand += customer.demand[period].mean;
    const double peak = peak_factor(customer);
    peaks += peak * demand;
    for (const double factor : month_factors(customer.seasons))
      sum += peak * demand * std::pow(factor / peak, power) / months_a_year;
  }
  return peaks > 0 ? sum / peaks : 1;
}

Instance at_peak(const Instance& given) {
  constexpr double overflow_power = 8;  // A tenth less demand about halves the overflow of a full vehicle.
  if (!has_seasonal_demand(given.data())) return given;
  InstanceData data = given.data();
  data.costs.holding *= mean_share_of_peak(data, 1);
  data.costs.emergency *= mean_share_of_peak(data, overflow_power);
  for (Customer& customer : data.customers) customer.demand = scaled(customer.demand, peak_factor(customer));
  return Instance(std::move(data));
}

}  // namespace

RandomSum demand_over(const Instance& instance, int customer, int start, int length) {
  DemandWindow window(instance.data(), customer, start);
  for (int offset = 0; offset < length; ++offset) window.extend();
  return window.sum();
}

BaseStock BaseStock::times(double factor) const {
  const double square = factor * factor;
  return {factor * level,
          factor * mean,
          square * variance,
          {factor * square * skew.third, square * square * skew.tail, square * skew.doubt},
          factor * holding,
          factor * exposure,
          square * exposure_squares};
}

BaseStock compute_base_stock(const Instance& instance, int customer, int start, int length) {
  GrowingWindow window(instance, customer, start);
  for (int offset = 0; offset < length; ++offset) window.extend();
  return window.base_stock();
}

double service_level(const Instance& instance, int customer) {
  return instance->customers[customer].service_level.value_or(instance->service.customer);
}

StockTable::StockTable(const Instance& instance, int threads)
    : given_(instance),
      instance_(at_peak(instance)),
      periods_(instance_->periods),
      starts_(demand_varies(instance_.data()) ? periods_ : 1),
      routes_rotate_(starts_ == 1 && !anything_closed(instance_.data())),
      plans_rotate_(routes_rotate_ && !plant_varies(instance_.data())),
      surge_(instance_->demand_correlation.surge),
      vehicle_score_(
          SumDistribution(RandomSum().add_normal(0, 1).set_surge(instance_->demand_correlation.surge))
              .cover(instance_->service.vehicle)),
      load_estimate_(vehicle_score_),
      customers_(instance_->customers.size()),
      mean_over_peak_(has_seasonal_demand(instance.data()) ? mean_share_of_peak(instance.data(), 1) : 1) {
  parallel_for(instance_.customer_count(), threads, [&](int customer) {
    tabulate_base_stocks(customer);
    tabulate_rules(customer);
  });
  if (!has_seasonal_demand(instance.data())) return;
  std::vector<StockTable> months(months_a_year, *this);
  for (int month = 0; month < months_a_year; ++month) months[month].scale_to_month(month);
  months_ = std::move(months);
}

/// Every quantile of a demand grows with it, so nothing needs to be worked out again.
void StockTable::scale_to_month(int month) {
  InstanceData data = given_.data();
  data.producer.supply = in_month(data.producer.supply, month);
  for (std::size_t index = 0; index < customers_.size(); ++index) {
    Customer& customer = data.customers[index];
    const double factor = month_factors(customer.seasons).at(month);
    const double share = factor / peak_factor(customer);
    customer.demand = scaled(customer.demand, factor);
    customer.seasons.clear();
    for (BaseStock& base_stock : customers_[index].base_stocks) {
      base_stock = base_stock.times(share);
      base_stock.holding /= mean_over_peak_;
    }
    for (double& quantile : customers_[index].load_quantiles) quantile *= share;
  }
  given_ = instance_ = Instance(std::move(data));
  mean_over_peak_ = 1;
}

double StockTable::lowest_vehicle_score() const {
  return -std::sqrt((1 - instance_->service.vehicle) / instance_->service.vehicle);
}

BaseStock StockTable::base_stock(int customer, int start, int length) const {
  if (length <= longest_gap(customer) && runs_in(fitting_starts(customer, length), start))
    return base_stocks(customer)[window(start, length)];
  return compute_base_stock(instance_, customer, start, length);
}

bool StockTable::all_demand_is_normal() const { return std::ranges::all_of(customers_, &Entry::normal); }

double StockTable::least_load(int customer) const {
  const double score = has_normal_demand(customer) ? std::min(0.0, vehicle_score_) : lowest_vehicle_score();
  double load = 0;
  for (int period = 0; period < periods_; ++period) {
    const Distribution& demand = instance_->customers[customer].demand[period];
    load += demand.mean + score * demand.sd;
  }
  return load;
}

void StockTable::tabulate_base_stocks(int customer) {
  Entry& entry = customers_[customer];
  entry.normal = std::ranges::all_of(
      instance_->customers[customer].demand.values,
      [](const Distribution& demand) { return demand.family == Family::normal || demand.sd == 0; });
  std::vector<GrowingWindow> windows;
  windows.reserve(starts_);
  for (int start = 0; start < starts_; ++start) windows.emplace_back(instance_, customer, start);
  Schedule fitting = every_period(periods_);
  for (int length = 1; length <= periods_ && fitting != 0; ++length) {
    std::vector<BaseStock> base_stocks(starts_);
    for (int start = 0; start < starts_; ++start) {
      if (!runs_in(fitting, start)) continue;
      windows[start].extend();
      base_stocks[start] = windows[start].base_stock();
      if (within(base_stocks[start].level, instance_->customers[customer].capacity)) continue;
      fitting &= starts_ == 1 ? 0 : ~only_period(start);
    }
    if (fitting == 0) break;
    for (int start = 0; start < starts_ && !entry.normal; ++start) {
      entry.load_quantiles.push_back(runs_in(fitting, start) ? windows[start].load_quantile() : 0);
      if (runs_in(fitting, start))
        base_stocks[start].skew = windows[start].skew(load_estimate_, entry.load_quantiles.back());
    }
    entry.base_stocks.insert(entry.base_stocks.end(), base_stocks.begin(), base_stocks.end());
    entry.fitting_starts.push_back(fitting);
    entry.longest_gap = length;
  }
}

void StockTable::tabulate_rules(int customer) {
  const Customer& given = instance_->customers[customer];
  Entry& entry = customers_[customer];
  entry.open = every_period(periods_) & ~to_schedule(given.closed) & ~to_schedule(instance_->producer.closed);
  for (std::size_t index = 0; index < instance_->vehicles.size(); ++index) {
    const Vehicle& vehicle = instance_->vehicles[index];
    if (given.vehicles.empty() || std::ranges::count(given.vehicles, vehicle.id) > 0)
      entry.vehicles |= 1U << index;
  }
  entry.several_loads = instance_->service.multiple_loads && exceeds_one_load(customer);
}

bool StockTable::exceeds_one_load(int customer) const {
  const std::span<const int> alone(&customer, 1);
  const Tour direct = measure_tour(instance_, alone);
  double largest = 0;
  double largest_in_reach = 0;
  for (std::size_t index = 0; index < instance_->vehicles.size(); ++index) {
    const Vehicle& vehicle = instance_->vehicles[index];
    if ((allowed_vehicles(customer) >> index & 1U) == 0 || vehicle.max_trips_per_period == 0) continue;
    largest = std::max(largest, vehicle.capacity);
    if (can_drive(vehicle, direct)) largest_in_reach = std::max(largest_in_reach, vehicle.capacity);
  }
  if (largest == 0 || open_periods(customer) == 0) return false;
  bool exceeds = false;
  for_each_visit(open_periods(customer), periods_, [&](Visit visit) {
    if (exceeds || (routes_rotate_ && visit.period > 0)) return;
    const double change = base_stock(customer, visit.period, visit.ahead).level -
                          base_stock(customer, previous_period(visit, periods_), visit.behind).level;
    exceeds = !within(required_capacity(instance_, alone, visit, change),
                      largest_in_reach > 0 ? largest_in_reach : largest);
  });
  return exceeds;
}

}  // namespace milkrun
