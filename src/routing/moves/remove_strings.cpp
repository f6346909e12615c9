#include <algorithm>

#include "routing/moves.hpp"
#include "routing/path_changes.hpp"

namespace milkrun::routing {

void remove_string(Router& router, int customer, int length) {
  const Tuning& tuning = router.network().tuning();
  Random& random = router.random();
  const int route = router.solution().route_of(customer);
  const Path& path = router.solution().routes()[route].path;
  const int size = path.size();
  length = std::min(length, size);
  int spared = 0;
  if (length > 1 && length < size && random.chance(tuning.split_chance)) {
    for (spared = 1; length + spared < size && random.chance(tuning.split_growth);) ++spared;
  }
  const int first = draw_string(path, customer, length + spared, random);
  const int head = spared == 0 ? length : 1 + random.below(length - 1);
  if (head < length) router.remove(route, first + head + spared, length - head);
  router.remove(route, first, head);
  router.reprice(route);
}

bool remove_strings(Router& router, double cost_limit) {
  const Tuning& tuning = router.network().tuning();
  const Solution& solution = router.solution();
  Random& random = router.random();
  const double size = router.draw_ruin_size();
  const double stops_per_route =
      static_cast<double>(solution.customers().size()) / static_cast<double>(solution.routes().size());
  const double longest = std::min({tuning.longest_string, stops_per_route + 1, size + 1});
  // Both the number of strings and their lengths are uniform, so their means multiply to about `size`.
  const double most_strings = std::max(tuning.fewest_strings, 4 * size / (1 + longest) - 1);
  auto strings = static_cast<std::size_t>(random.uniform(1, most_strings + 1));
  const int seed = router.random_customer();
  const double skip =
      random.chance(tuning.scatter_chance) ? random.uniform(tuning.scatter[0], tuning.scatter[1]) : 0;
  for (const int customer : router.network().neighbours(seed)) {
    if (customer != seed && random.chance(skip)) continue;
    const int route = solution.route_of(customer);
    if (route == nowhere || solution.is_changed(route)) continue;
    const auto stops = static_cast<double>(solution.routes()[route].path.size());
    remove_string(router, customer, static_cast<int>(random.uniform(1, std::min(stops, longest) + 1)));
    if (--strings == 0) break;
  }
  return router.recreate(cost_limit);
}

}  // namespace milkrun::routing
