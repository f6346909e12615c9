#include "routing/moves.hpp"

#include <array>

namespace milkrun::routing {
namespace {

struct ListedMove {
  Move move;
  std::array<double, 3> weights;  ///< Under each `Aim`, in its order.
};

// A relocation is seldom cheaper than what a recreate finds, so it serves only where the routes are not all.
constexpr std::array moves{ListedMove{relocate, {0, 0.2, 0.7}}, ListedMove{remove_strings, {1, 0.8, 0.3}}};

}  // namespace

bool make_move(Router& router, Aim aim, double cost_limit) {
  const auto weight = [&](const ListedMove& listed) { return listed.weights[static_cast<int>(aim)]; };
  double total = 0;
  int choices = 0;
  for (const ListedMove& listed : moves) {
    total += weight(listed);
    choices += weight(listed) > 0 ? 1 : 0;
  }
  double draw = choices > 1 ? total * router.random().uniform() : 0;
  const ListedMove* drawn = moves.data();
  while (drawn != &moves.back() && draw >= weight(*drawn)) draw -= weight(*drawn++);
  return drawn->move(router, cost_limit);
}

}  // namespace milkrun::routing
