#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/instance/quantity.hpp"

namespace milkrun::input {

/// A customer as an object or a row of a table gives it, before the defaults fill the rest.
struct CustomerSpec {
  Place place = {};
  Given<std::string> id = {};
  std::optional<Location> location = {};
  QuantitySpec demand = {};
  std::optional<Given<std::vector<double>>> seasons = {};  ///< As typed.
  std::optional<Given<double>> loading = {};
  std::optional<Given<double>> capacity = {};
  Place capacity_place = {};  ///< Where it would stand, if it is absent.
  std::optional<Given<double>> service_level = {};
  std::optional<Given<double>> stop_duration = {};
  std::optional<Given<std::vector<int>>> closed = {};
  std::optional<Given<std::vector<std::string>>> vehicles = {};
  std::optional<Given<TimeWindow>> window = {};
};

}  // namespace milkrun::input
