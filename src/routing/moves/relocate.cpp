#include <algorithm>

#include "routing/moves.hpp"

namespace milkrun::routing {

bool relocate(Router& router, double /*cost_limit*/) {
  const Solution& solution = router.solution();
  const int customer = router.random_customer();
  const std::span<const int> near = router.network().neighbours(customer);
  const int companion = near[router.random().below(
      std::min<std::size_t>(near.size(), router.network().tuning().relocate_neighbours))];
  remove_string(router, customer, 1);
  router.insert_into(solution.route_of(companion), customer);
  router.insert_removed();
  return true;
}

}  // namespace milkrun::routing
