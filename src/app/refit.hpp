#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/case.hpp"
#include "milkrun/simulate.hpp"

// Fitting a case again from the days that it holds.
namespace milkrun::app {

enum class SupplyModel {
  own,      ///< As the instance has it.
  normal,   ///< The paper's: the same and independent on every day.
  regimes,  ///< Spells of weather,
  seasons,  ///< and those around an annual curve.
};
/// In that order.
std::vector<std::string> supply_model_names();

/// Throws an InputError about `place` unless the case holds the days of a history, or of its supply's.
void require_fitted_days(const Case& given, const std::string& place, bool of_supply = false);

/// With another model of its supply, and from the days before `split` alone.
Case refitted(Case given, SupplyModel model, std::optional<input::Day> split = {});

/// With an annual curve added to its supply's model.
Case with_seasons(Case given);

/// Sets the histories of `options` to the days that the case was fitted from.
void add_fitted_days(const Case& given, SimulateOptions& options);

/// Sets them to the days of the case's files from `split` on, scaled as `earlier`, its refit, scaled its own.
void add_later_days(const Case& given, const Case& earlier, input::Day split, Listener& listener,
                    SimulateOptions& options);

}  // namespace milkrun::app
