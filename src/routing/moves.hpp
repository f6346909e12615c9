#pragma once

#include "routing/router.hpp"

namespace milkrun::routing {

/// Makes one open change to the router's solution. It may return false as soon as the cost is sure to pass
/// the limit; the solution must then be rolled back. Each move has a file in moves/, and a line in the list
/// in moves.cpp.
using Move = bool (*)(Router& router, double cost_limit);

/// Removes strings of neighbouring stops from several routes, and recreates (Christiaens and Vanden Berghe,
/// 2020).
bool remove_strings(Router& router, double cost_limit);
/// Sends one customer to a neighbour's route, whatever that costs.
bool relocate(Router& router, double cost_limit);
/// Reverses a stretch of one route, or exchanges the tails of two.
bool exchange_legs(Router& router, double cost_limit);
/// Swaps two stops of different routes, each to its best position there (the SWAP* of Vidal, 2022).
bool swap_stops(Router& router, double cost_limit);

/// A step of both: removes `length` stops of a string that runs through the customer, and reprices its route.
void remove_string(Router& router, int customer, int length);

/// What a search wants of its next move.
enum class Aim {
  route_cost,  ///< The routes' cost is all that counts.
  total_cost,  ///< Another cost counts too, for which the cheapest routes need not be best.
  diversify,   ///< Something that greed would not try.
};

/// Draws a move from the list by its chance under that aim, and makes it.
bool make_move(Router& router, Aim aim, double cost_limit);

}  // namespace milkrun::routing
