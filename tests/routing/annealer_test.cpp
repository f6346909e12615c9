#include "routing/annealer.hpp"

#include <bit>

#include "routing/cases.hpp"
#include "routing/route_chain.hpp"

namespace milkrun::routing {
namespace {

/// Costs 0 or 1, and always proposes the other.
struct TwoStates {
  [[nodiscard]] double cost() const { return high ? 1 : 0; }
  Random& random() { return draws; }
  void try_change(double limit) {
    if (1 - cost() <= limit) high = !high;
    steps_high += cost();
  }

  Random draws{1};
  bool high = false;
  double steps_high = 0;
};

/// Nothing like a cycle's: at most three stops, and a toll on a route that mixes odd and even customers.
std::optional<RouteService> tolled(std::span<const int> stops) {
  const auto odd = std::ranges::count_if(stops, [](int stop) { return stop % 2 == 1; });
  if (stops.size() > 3) return {};
  return RouteService{1, odd > 0 && odd < std::ssize(stops) ? 15.0 : 0.0};
}

struct TollPricer final : RoutePricer {
  std::optional<RouteService> price(int /*vehicle*/, const RouteTotals& /*totals*/, double /*distance*/,
                                    std::span<const int> stops, int extra, Days /*busy*/) override {
    std::vector<int> all(stops.begin(), stops.end());
    if (extra != nowhere) all.push_back(extra);
    return tolled(all);
  }
};

double cheapest_split(const Instance& instance) {
  std::vector<double> least(1U << instance.customer_count(), no_road);
  for (unsigned set = 1; set < least.size(); ++set) {
    std::vector<int> stops;
    for (unsigned rest = set; rest != 0; rest &= rest - 1) stops.push_back(std::countr_zero(rest));
    if (const auto service = tolled(stops))
      least[set] =
          trip_cost(instance->vehicles[0], shortest_tour(instance, stops).distance) + service->other_cost;
    for (unsigned part = (set - 1) & set; part != 0; part = (part - 1) & set)
      least[set] = std::min(least[set], least[part] + least[set ^ part]);
  }
  return least.back();
}

}  // namespace

TEST(Annealer, VisitsStatesByBoltzmannsLaw) {
  TwoStates state;
  anneal_at(state, 0.5, 100'000);
  EXPECT_NEAR(state.steps_high / 100'000, 1 / (1 + std::exp(2)), 0.005);
}

TEST(Annealer, CoolsGeometricallyAndStopsAtItsDeadline) {
  std::vector<double> temperatures;
  const auto note = [&](const CoolingStage& stage) { temperatures.push_back(std::round(stage.temperature)); };
  Cooling(16, 1, 40, Deadline()).for_each_stage(10, note);
  Cooling(16, 1, 40, Deadline(0.0)).for_each_stage(10, note);
  EXPECT_EQ(temperatures, (std::vector<double>{16, 8, 4, 2}));
}

TEST(RouteChain, FindsTheOptimumUnderAPricerOfItsCallersOwn) {
  for (int seed = 0; seed < 5; ++seed) {
    const Instance instance(fixtures::random_case(seed, 11, 1));
    const Network network = fixtures::routing_network(instance);
    RouteChain chain(fixtures::loaded_router(network, std::make_unique<TollPricer>()));
    chain.load(chain.router().solution().routing().routes, network.fleet());
    anneal(chain, Cooling(10, 0.5, 3000, Deadline()), 30,
           [](const CoolingStage& stage) { return stage.temperature; });
    EXPECT_NEAR(chain.best().cost, cheapest_split(instance), 1e-6) << seed;
  }
}

}  // namespace milkrun::routing
