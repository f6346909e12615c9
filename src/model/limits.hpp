#pragma once

namespace milkrun::limits {

// docs/formats.md states these to users.
inline constexpr int customers = 5000;
inline constexpr int periods = 62;  // A schedule is the bits of one 64-bit word.
inline constexpr int vehicle_types = 32;
inline constexpr int regimes = 20;
inline constexpr int forecast_days = 14;
inline constexpr int grid_cells = 1'000'000;    // Of the plant's store.
inline constexpr int grid_states = 10'000'000;  // Those, times periods and regimes.
inline constexpr int trips_per_delivery = 1000;
inline constexpr double magnitude = 1e15;  // Of any number, so that squares and sums stay finite.

inline constexpr double surge = 10;  ///< Beyond this, the other periods would hardly vary at all.

}  // namespace milkrun::limits
