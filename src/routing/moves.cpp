#include "routing/moves.hpp"

#include <array>

#include "routing/odds.hpp"

namespace milkrun::routing {
namespace {

struct ListedMove {
  Move move;
  std::array<double, 3> weights;  ///< Under each `Aim`, in its order.
};

// A relocation is seldom cheaper than what a recreate finds, so it serves only where the routes are not all.
// Exchanges and swaps are screened by distance, which says too little where the loads count too.
constexpr std::array moves{ListedMove{relocate, {0, 0.2, 0.7}}, ListedMove{exchange_legs, {0.35, 0, 0}},
                           ListedMove{swap_stops, {0.35, 0, 0}}, ListedMove{remove_strings, {1, 0.8, 0.3}}};

}  // namespace

bool make_move(Router& router, Aim aim, double cost_limit) {
  const auto weight = [&](const ListedMove& listed) { return listed.weights[static_cast<int>(aim)]; };
  return draw_by_odds(moves, weight, router.random()).move(router, cost_limit);
}

}  // namespace milkrun::routing
