#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "input/history/common_factor.hpp"

namespace milkrun::input {

/// A supply or demand that was estimated from a history.
struct SiteFit {
  std::string site;
  bool is_supply;
  Fit fit;
  std::filesystem::path file = {};
  HistoryOptions options = {};
};

/// Those that could be a customer's: not the plant's, and without regimes.
std::vector<const Fit*> demand_fits(const std::vector<SiteFit>& fits);

/// Fits how the demands move together, and gives each customer that has a history its loading.
CommonFactor set_correlation(const std::vector<SiteFit>& fits, InstanceData& data);

}  // namespace milkrun::input
