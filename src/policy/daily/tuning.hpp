#pragma once

// What steers the daily policy; horizon/tuning.hpp has the values of its search. None depends on the prices
// or the weather.
namespace milkrun::policy::daily_tuning {

/// Each plan covers this many days on which the plant is open, up to the second number in all. Use is too
/// uncertain for a longer plan to pay, and the same work then gives a poorer first day.
inline constexpr int open_days_ahead = 5;
inline constexpr int most_days_ahead = 14;

/// Steps for each customer and day of a plan: one made from nothing, and one that revises yesterday's. A day
/// is revised on each morning before it, so its steps add up.
inline constexpr double first_steps = 150;
inline constexpr double revising_steps = 24;
/// The first gets this many in all at least. With fewer, four tanks behind one truck often share it unevenly.
inline constexpr double fewest_first_steps = 20'000;
/// A network of fewer customers needs fewer revising steps in proportion, down to the second number.
inline constexpr double fully_revised_customers = 60;
inline constexpr double fewest_revising_steps = 10;
/// Of a warm-up, only the last days need the real policy. Its trips have then found their rhythm.
inline constexpr int settling_days = 14;

/// A later day's level is raised by this many deviations of the use until then, so that a visit is seldom
/// forced before its planned day.
inline constexpr double later_margin = 0.5;
/// A tank just above that level still forces an early visit one time in three, and in a large network some
/// tank does so every day. A cushion of this many more deviations ends that risk. Each of them is worth the
/// second number of a trip of its own, as a forced visit is mostly a detour.
inline constexpr double cushion = 1.5;
inline constexpr double cushion_price = 0.02;
/// A trip of its own is worth making for a tank that lacks this many deviations of its level today, or the
/// second number on a later day, when there is still time to see.
inline constexpr double lack_today = 0.1;
inline constexpr double lack_later = 1;
/// The least deviation that those count with, as a share of a day's use.
inline constexpr double least_deviation = 0.02;
/// A tank that uses nothing, or whose trips are free, still needs a price. It counts with this share of the
/// usual use, or of the dearest trip.
inline constexpr double negligible = 1e-3;
/// A trip is also worth making for a tank that would be dry by this share of a day's use. Each day further
/// ahead counts for less by the second number, so that the most urgent come first.
inline constexpr double dry_share = 1e-4;
inline constexpr double urgency_fading = 0.7;
/// That price rises by this share where a back-order passes 1, 2, 4, ... days of use, for so many steps. It
/// outweighs any difference in distance, so the driest tank comes first.
inline constexpr double depth_surcharge = 0.1;
inline constexpr int depth_steps = 10;

/// On a later day, a unit beyond the plant's stock and mean supply costs this share of what it would today.
/// The days add up, and the supply may well turn out higher.
inline constexpr double later_shortage = 0.1;
/// A gain from sending a unit, of up to this many days of its holding cost, is taken to last until tomorrow.
/// A larger one is a reason to send it today, as when a small fleet must stock the tanks while the wind
/// blows.
inline constexpr double lasting_gain_days = 4;

/// The most that one tank gets in a day, with its back-orders.
inline constexpr double most_tankfuls = 3;

/// Straight pieces of the value of a tank's last stock, and of the market's side of today's load.
inline constexpr int end_value_pieces = 3;
inline constexpr int market_pieces = 12;

}  // namespace milkrun::policy::daily_tuning
