#include "horizon/moves.hpp"

#include "routing/odds.hpp"

namespace milkrun::horizon {
namespace {

struct ListedMove {
  Move move;
  double odds;
};

// An exchange costs little, so it is tried most. The last three are large or blind, and seldom pass.
constexpr std::array moves{ListedMove{change_patterns, 30}, ListedMove{change_day, 20},
                           ListedMove{exchange_legs, 46},   ListedMove{change_trip, 1},
                           ListedMove{change_vehicle, 1},   ListedMove{change_visits, 2}};

}  // namespace

bool make_move(Mover& mover, Bias bias) {
  return routing::draw_by_odds(moves, &ListedMove::odds, mover.random).move(mover, bias);
}

}  // namespace milkrun::horizon
