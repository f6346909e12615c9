#pragma once

#include <cstdint>

#include "milkrun/instance.hpp"

namespace milkrun {

/// A customer's deviation as a share of its mean: the paper's L (2.5% to 5%) and H (2% to 10%).
enum class Uncertainty { low, high };

/// The defaults are the paper's base system.
struct GeneratorOptions {
  int customers = 15;
  int periods = 7;
  Uncertainty uncertainty = Uncertainty::low;
  double vehicle_capacity = 1000;
  double supply_ratio = 1;  ///< Mean supply over mean demand.
  std::uint64_t seed = 1;
};

/// A member of the paper's random benchmark family. The seed alone places the sites and draws their
/// mean demands, so that instances which differ in other options can be compared in pairs.
Instance generate_instance(const GeneratorOptions& options);

}  // namespace milkrun
