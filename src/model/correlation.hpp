#pragma once

#include "milkrun/instance.hpp"
#include "model/random_sum.hpp"

// How demands move together: one factor that all customers share, and a memory from period to period. The
// correlation of customer i on one day with j on another is the product of the two effects.
namespace milkrun {

/// The correlation of a customer's demand with the shared factor.
double factor_loading(const InstanceData& data, int customer);
/// The correlation of a demand with itself so many periods later.
double memory_after(const DemandCorrelation& correlation, int periods);
/// The variance of a sum over so many periods, over what independent ones would give.
double persistence_over(const DemandCorrelation& correlation, int periods);

/// Whether any two demands, of one customer or of two, are correlated.
bool has_correlated_demand(const InstanceData& data);

/// Of all customers' demand in one period, if they were independent and as it is.
struct TotalVariance {
  double independent = 0;
  double correlated = 0;
};
TotalVariance total_variance(const InstanceData& data, int period);

/// One customer's demand over ever more periods. What correlation adds to its variance is a normal term.
class DemandWindow {
 public:
  /// The data must outlive the sum.
  DemandWindow(const InstanceData& data, int customer, int start)
      : data_(&data), customer_(customer), period_(start) {
    sum_.set_surge(data.demand_correlation.surge);
  }

  /// Adds the next period, and returns its demand.
  const Distribution& extend();
  [[nodiscard]] const RandomSum& sum() const { return sum_; }

 private:
  const InstanceData* data_;
  int customer_;
  int period_;
  RandomSum sum_;
  double remembered_ = 0;  ///< The deviations of the periods so far, each as far as it has not faded.
};

}  // namespace milkrun
