#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <algorithm>

#include "delivery/load_estimate.hpp"
#include "delivery/schedule.hpp"
#include "delivery/within.hpp"
#include "milkrun/instance.hpp"
#include "model/random_sum.hpp"
#include "model/seasons.hpp"
#include "model/surge.hpp"

namespace milkrun {

/// The level that lasts through a window of periods, with the demand and the holding cost over it.
/// Every field adds up over customers.
struct BaseStock {
  double level = 0;             ///< The order-up-to level at the start of the window.
  double mean = 0;              ///< Of demand over the window,
  double variance = 0;          ///< its variance,
  Skew skew = {};               ///< and how it differs from a normal one.
  double holding = 0;           ///< Holding cost over the window.
  double exposure = 0;          ///< The deviation that the factor which all customers share causes,
  double exposure_squares = 0;  ///< and its square, customer by customer.

  /// `variance` adds up the customers' own. This has their covariances too.
  [[nodiscard]] double joint_variance() const {
    return variance + std::max(exposure * exposure - exposure_squares, 0.0);
  }
  /// For a demand that is multiplied by `factor`.
  [[nodiscard]] BaseStock times(double factor) const;

  BaseStock& operator+=(const BaseStock& other) {
    level += other.level;
    mean += other.mean;
    variance += other.variance;
    skew += other.skew;
    holding += other.holding;
    exposure += other.exposure;
    exposure_squares += other.exposure_squares;
    return *this;
  }
};

/// The demand of a customer over `length` periods from `start`, round the cycle.
RandomSum demand_over(const Instance& instance, int customer, int start, int length);

/// The base stock of one window, from the real distribution of its demand.
BaseStock compute_base_stock(const Instance& instance, int customer, int start, int length);

/// α, the customer's own or the instance's.
double service_level(const Instance& instance, int customer);

/// Each customer's base stocks for the windows that its tank allows, and its other rules, worked out once.
class StockTable {
 public:
  explicit StockTable(const Instance& instance, int threads = 1);

  /// What is tabulated. Routes stay the same all year and must keep every limit, so where demand has seasons,
  /// each customer is in its busiest month. The prices of holding and emergencies are then lowered to about
  /// the year's mean.
  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Instance& given() const { return given_; }
  /// A table for each month, if demand has seasons.
  [[nodiscard]] std::span<const StockTable> months() const { return months_; }
  /// The year's mean demand, over the one that is tabulated.
  [[nodiscard]] double mean_over_peak() const { return mean_over_peak_; }
  [[nodiscard]] int periods() const { return periods_; }
  /// Whether demand is the same in every period, so that only a window's length matters.
  [[nodiscard]] bool steady_demand() const { return starts_ == 1; }
  /// Whether rotating a schedule keeps its cost and feasibility: steady demand and nothing closed.
  [[nodiscard]] bool routes_rotate() const { return routes_rotate_; }
  /// Whether rotating a whole plan keeps its total cost: supply and prices are steady too.
  [[nodiscard]] bool plans_rotate() const { return plans_rotate_; }

  /// The standard normal quantile of γ.
  [[nodiscard]] double vehicle_score() const { return vehicle_score_; }
  [[nodiscard]] const LoadEstimate& load_estimate() const { return load_estimate_; }
  [[nodiscard]] const Surge& surge() const { return surge_; }

  /// No load has its γ quantile fewer deviations above its mean than this, which is negative (Cantelli).
  [[nodiscard]] double lowest_vehicle_score() const;

  /// Where a window stands in a customer's base stocks. Shorter windows come first.
  [[nodiscard]] int window(int start, int length) const {
    return (length - 1) * starts_ + (starts_ == 1 ? 0 : start);
  }
  /// The base stocks of all windows up to `longest_gap(customer)` periods long.
  [[nodiscard]] std::span<const BaseStock> base_stocks(int customer) const {
    return customers_[customer].base_stocks;
  }
  /// The base stock of any window, also of one that does not fit the tank.
  [[nodiscard]] BaseStock base_stock(int customer, int start, int length) const;
  /// The γ quantile of demand over a window that fits the tank. Only for demand that is not normal.
  [[nodiscard]] double load_quantile(int customer, int start, int length) const {
    return customers_[customer].load_quantiles[window(start, length)];
  }
  /// No window longer than this fits the tank; 0 if none does.
  [[nodiscard]] int longest_gap(int customer) const { return customers_[customer].longest_gap; }
  /// The starts from which a window of `length` periods, at most `longest_gap`, fits the tank.
  [[nodiscard]] Schedule fitting_starts(int customer, int length) const {
    return customers_[customer].fitting_starts[length - 1];
  }
  /// The periods in which both the customer and the plant are open.
  [[nodiscard]] Schedule open_periods(int customer) const { return customers_[customer].open; }
  /// Bit v is set if vehicle type v may call.
  [[nodiscard]] std::uint32_t allowed_vehicles(int customer) const { return customers_[customer].vehicles; }
  [[nodiscard]] bool has_normal_demand(int customer) const { return customers_[customer].normal; }
  [[nodiscard]] bool all_demand_is_normal() const;
  /// Vehicle space that the customer takes per cycle, on any route and schedule.
  [[nodiscard]] double least_load(int customer) const;
  /// Whether the customer gets several loads in a period, when alone on its route: even with a delivery
  /// in every open period, no vehicle that can serve it carries enough.
  [[nodiscard]] bool needs_several_loads(int customer) const { return customers_[customer].several_loads; }

 private:
  struct Entry {
    std::vector<BaseStock> base_stocks;
    std::vector<double> load_quantiles;
    std::vector<Schedule> fitting_starts;
    int longest_gap = 0;
    Schedule open = 0;
    std::uint32_t vehicles = 0;
    bool normal = true;
    bool several_loads = false;
  };

  void scale_to_month(int month);
  void tabulate_base_stocks(int customer);
  void tabulate_rules(int customer);
  [[nodiscard]] bool exceeds_one_load(int customer) const;

  Instance given_;
  Instance instance_;
  int periods_;
  int starts_;
  bool routes_rotate_;
  bool plans_rotate_;
  Surge surge_;
  double vehicle_score_;
  LoadEstimate load_estimate_;
  std::vector<Entry> customers_;
  double mean_over_peak_;
  std::vector<StockTable> months_;
};

}  // namespace milkrun
