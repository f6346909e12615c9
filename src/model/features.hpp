#pragma once

#include <cstdint>
#include <initializer_list>

#include "milkrun/instance.hpp"

// Each bound and proof lists the features that its argument holds for, and declines an instance with any
// other. A new feature is in no list until someone has checked that argument, so it cannot make a proof
// silently false.
namespace milkrun {

/// A way in which an instance may go beyond the paper's model.
enum class Feature {
  regimes,
  skewed_supply,  ///< Of any family but the normal, as is skewed demand.
  supply_by_period,
  prices_by_period,
  plant_holding,
  skewed_demand,
  demand_by_period,
  own_service_levels,
  closed_periods,
  vehicle_types,  ///< Several, or a customer that names those which may call.
  trip_limits,
  tour_limits,  ///< On distance or duration.
  road_matrix,  ///< Which may be asymmetric, lack roads and break the triangle inequality.
  multiple_loads,
  per_delivery_test,
  seasonal_supply,
  seasonal_demand,
  correlated_demand,
  time_windows,
};

class FeatureSet {
 public:
  constexpr FeatureSet(std::initializer_list<Feature> features = {}) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= std::uint64_t{1} << static_cast<int>(feature); }
  /// Whether it holds every feature that the instance uses.
  [[nodiscard]] bool has(Feature feature) const { return (bits_ & FeatureSet{feature}.bits_) != 0; }
  [[nodiscard]] bool covers(const Instance& instance) const;
  bool operator==(const FeatureSet&) const = default;

 private:
  std::uint64_t bits_ = 0;
};

FeatureSet features_of(const InstanceData& data);

}  // namespace milkrun
