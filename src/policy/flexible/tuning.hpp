#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

// The sizes of the flexible policy's tables and searches. They trade preparation time against accuracy; none
// depends on the prices or the weather.
namespace milkrun::policy::tuning {

/// Cells of the plant's store, of all tanks' excess, and of one route's. Twice as many change the cost of the
/// case studies by less than its noise.
inline constexpr int store_cells = 32;
inline constexpr int network_cells = 40;
inline constexpr int route_cells = 64;
/// A store of many periods' use gets more cells, or the tanks would seem to be needed to round its stock.
inline constexpr int store_cells_per_period = 2;
inline constexpr int most_store_cells = 96;
/// The cells next to a limit, as a share of a period's use: a decision to skip turns on less than a day.
inline constexpr double finest_step = 0.1;
/// How far the excess is tabulated below 0 and above the tanks' room, in deviations of use.
inline constexpr double tail_deviations = 3.5;
/// In periods of use. The tables end here, and no tank is filled beyond what lasts this long.
inline constexpr double longest_cover = 365;
/// In periods: a route's tanks drift apart for at most this long before the estimate stops growing.
inline constexpr double longest_drift = 14;
/// What uneven tanks cost, as a share of the holding cost. Their sum is paid for already; but an even excess
/// can be drawn on sooner. A quarter or all of it changes the totals by under half a percent.
inline constexpr double unevenness = 0.5;
/// Loads that the tables choose from in one state.
inline constexpr std::size_t most_full_loads = 8;
inline constexpr std::size_t most_part_loads = 16;

/// The surpluses that the network's stock is priced for, as shares of its mean use. Beyond the last, the
/// plant is hardly ever short.
inline constexpr std::array surplus_shares{0.0, 0.1, 0.2, 0.4, 0.8};

/// With seasons, tables are kept for this many stretches of the year, which bounds their memory.
inline constexpr int stages_a_year = 18;

/// How far the tables look ahead. What happens after two years has no bearing on today's load.
inline int cycles_ahead(int periods) { return std::max(730 / periods, 2); }

}  // namespace milkrun::policy::tuning
