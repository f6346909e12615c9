#pragma once

#include <array>
#include <cstddef>

#include "routing/adaptive_penalty.hpp"

namespace milkrun::routing {

/// Every value that steers ruin and recreate. None changes what is feasible or what a route costs.
/// "SISR" marks those of the slack induction by string removals of Christiaens and Vanden Berghe (2020).
struct Tuning {
  /// Kept for each customer. A ruin seldom reaches further, and the lists grow with this times the customers.
  int neighbours = 150;

  // Ruin.
  /// SISR's. A longer string mostly goes back as it was.
  double longest_string = 10;
  /// The number of strings is drawn from 1 to one more than this at least, so that routes can trade stops.
  double fewest_strings = 1.5;
  /// That a string leaves some stops in its middle in place. That does best a little above SISR's half.
  double split_chance = 0.65;
  /// That the part left in place grows by one more stop. Mostly the string's two ends then lie far apart.
  double split_growth = 0.9;
  /// That a ruin passes over some neighbours. Where vehicles are full, a stop of the right size some way off
  /// is a better partner than the next one.
  double scatter_chance = 0.2;
  /// The share that it then passes over lies between these, so that it reaches up to ten times as many.
  std::array<double, 2> scatter = {0.3, 0.9};
  /// A ruin for cheaper routes takes this many stops, and this share of a route's on top, since long routes
  /// trade long strings. SISR's 10 is too many for short routes, where smaller steps gain more in the same
  /// time.
  double least_ruin = 5;
  double ruined_share = 0.38;
  /// A larger one hardly ever passes.
  double largest_ruin = 13;
  /// A relocated customer joins the route of one of this many nearest, so that the detour stays plausible.
  int relocate_neighbours = 12;

  // Exchanges and swaps.
  /// A stop's partner is one of this many nearest. A leg to any other is seldom part of a good route.
  int partners = 25;
  /// Nearly all fail on distance or load, at a hundredth of a ruin's work, so a step draws up to this many.
  int screened_draws = 40;

  // Recreate.
  /// SISR's odds that removed customers go back at random, largest first, farthest first or nearest first.
  std::array<int, 4> order_odds = {4, 4, 2, 1};
  /// About once in this many routes, an insertion tries a random position in place of the best. Such *blinks*
  /// keep it from rebuilding what was just ruined.
  int routes_per_blink = 80;
  /// Among clearly more than this many routes, a customer tries only so many, so that a step's work does not
  /// grow.
  std::size_t near_routes = 12;
  /// That a customer opens a new route, which greed alone never does where sharing is always cheaper at
  /// first.
  double new_route_chance = 0.005;
  /// That a recreate favours routes of more trips, and of fewer. More trips are the harder to reach by greed,
  /// since the first stop that needs one pays for all of it. Such steps seldom pass, so few are taken.
  double more_trips_chance = 0.1;
  double fewer_trips_chance = 0.05;
  /// That the favoured number is that of a ruined route, which is known to be workable, and not a random one.
  double same_trips_chance = 0.8;
  /// A trip beyond the favoured number counts as this many more: enough to outweigh what sharing it saves.
  int extra_trip_weight = 3;

  // Crossover.
  /// A graft takes up to this many routes, and the annealing that mends it may change this many untouched
  /// ones too.
  int most_grafted_routes = 5;
  int routes_around_a_graft = 1;

  // Limits and the pool.
  /// A broken limit costs this many times the most that any solution could save, so that it never pays.
  double penalty_factor = 4;
  /// A trip beyond the fleet costs this many temperatures at first, which is about what a short trip does.
  double first_fleet_penalty = 4;
  /// Its factors for a batch of steps that begins over the limits, and within them. They balance where about
  /// half do.
  AdaptivePenalty fleet_penalty = {.rise = 1.02, .fall = 0.98};
  /// An overload of a mean client's load costs this many temperatures at first, so that few pass,
  double first_overload_price = 20;
  /// and its factors balance where two batches in five begin overloaded.
  AdaptivePenalty overload_price = {.rise = 1.03, .fall = 0.98};
  /// In temperatures. A rejected change that misses by less still has routes that another mix may use.
  double pool_margin = 4;
};

}  // namespace milkrun::routing
