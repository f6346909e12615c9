#include "purchasing/regime_chain.hpp"

#include <algorithm>
#include <numeric>

namespace milkrun::purchasing {

RegimeChain::RegimeChain(const Plant& plant)
    : transitions(plant.supply.transitions),
      shares(plant.supply.regime_shares()),
      phase_count(plant.year().days()),
      phases(shares.size(), -1) {
  for (std::vector<double>& row : transitions) {
    const double sum = std::accumulate(row.begin(), row.end(), 0.0);
    for (double& chance : row) chance /= sum;
  }
  // The chain's period divides the difference in length of any two walks between the same regimes.
  std::vector<int> reached{static_cast<int>(std::ranges::max_element(shares) - shares.begin())};
  phases[reached.front()] = 0;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const int from = reached[next];
    for (int to = 0; to < count(); ++to) {
      if (transitions[from][to] == 0) continue;
      if (phases[to] < 0) {
        phases[to] = phases[from] + 1;
        reached.push_back(to);
      }
      phase_count = std::gcd(phase_count, phases[from] + 1 - phases[to]);
    }
  }
  for (int& phase : phases) phase = std::max(phase, 0) % phase_count;
}

}  // namespace milkrun::purchasing
