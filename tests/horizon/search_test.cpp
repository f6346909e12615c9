#include "horizon/search.hpp"

#include <gtest/gtest.h>

#include <array>
#include <map>

#include "delivery/tour.hpp"
#include "fixtures/features.hpp"
#include "fixtures/random_case.hpp"

namespace milkrun::horizon {
namespace {

constexpr int sites = 3;
using Amounts = std::array<int, sites>;

/// Three sites and three days, in whole units, with a random choice of limits.
struct TinyCase {
  static InstanceData roads_and_vehicles(int seed) {
    Random random(seed, 1);
    InstanceData data = fixtures::random_case(seed, sites, 1);
    data.vehicles = {{"truck", 4.0 + random.below(3), 10, 2}, {"van", 3, 4, 1.5}};
    if (seed % 2 == 0) fixtures::add_roads(data, random);
    if (seed % 4 == 1) fixtures::add_windows(data, random);
    return data;
  }

  explicit TinyCase(int seed)
      : instance(roads_and_vehicles(seed)),
        network(instance, {std::vector<routing::Client>(sites)}, 1),
        problem{&network} {
    Random random(seed);
    for (int day = 0; day < 3; ++day)
      problem.days.push_back(
          {{-0.3, {{3.0 + 4 * day, 0, 6}}}, {random.chance(0.85) ? 1 : 0, random.below(2)}});
    for (int index = 0; index < sites; ++index) {
      Site& site = problem.sites.emplace_back(
          Site{.vehicles = random.chance(0.2) ? 1U : 3U, .several_loads = random.chance(0.5)});
      const int use = 1 + random.below(3);
      const int tank = 2 * use + random.below(2);
      const int opening = random.below(tank);
      const double holding = random.uniform(0, 1);
      for (int day = 0; day < 3; ++day)
        site.days.push_back({{holding, {{use * (day + 1.0) - opening, 60}}},
                             1.0 * tank - opening + use * day,
                             random.chance(0.85)});
      site.days.back().cost.slope -= random.uniform(0, 4);
    }
  }

  /// Of a tour in its best order that the vehicle can drive.
  [[nodiscard]] double tour_cost(int vehicle, unsigned set) const {
    std::vector<int> stops;
    for (int site = 0; site < sites; ++site) {
      if ((set >> site & 1U) != 0) stops.push_back(site);
    }
    double least = stops.empty() ? 0 : no_road;
    do {
      const Tour tour = measure_tour(instance, stops);
      if (!stops.empty() && can_drive(instance->vehicles[vehicle], tour))
        least = std::min(least, trip_cost(instance->vehicles[vehicle], tour.distance));
    } while (std::ranges::next_permutation(stops).found);
    return least;
  }

  /// What one vehicle can do on a day: the sites that it calls at, their amounts, and the cost.
  struct Outing {
    unsigned set;
    Amounts amounts;
    double cost;
  };
  [[nodiscard]] std::vector<Outing> outings(int day, int vehicle) const {
    std::vector<Outing> all{{0, {}, 0}};
    for (unsigned set = 1; set < 1U << sites && problem.days[day].trips[vehicle] > 0; ++set) {
      const double cost = tour_cost(vehicle, set);
      for (int code = 0; code < 7 * 7 * 7 && cost < no_road; ++code) {
        const Amounts amounts{code % 7, code / 7 % 7, code / 49};
        bool allowed = amounts[0] + amounts[1] + amounts[2] <= instance->vehicles[vehicle].capacity;
        for (int site = 0; site < sites; ++site)
          allowed = allowed && ((set >> site & 1U) != 0 ? problem.sites[site].days[day].open &&
                                                              problem.sites[site].admits(vehicle)
                                                        : amounts[site] == 0);
        if (allowed) all.push_back({set, amounts, cost});
      }
    }
    return all;
  }

  [[nodiscard]] std::map<Amounts, double> days_deliveries(int day) const {
    unsigned once = 0;
    for (int site = 0; site < sites; ++site) once |= problem.sites[site].several_loads ? 0 : 1U << site;
    std::map<Amounts, double> cheapest;
    const std::vector<Outing> vans = outings(day, 1);
    for (const Outing& truck : outings(day, 0)) {
      for (const Outing& van : vans) {
        if ((truck.set & van.set & once) != 0) continue;
        double& known =
            cheapest
                .try_emplace({truck.amounts[0] + van.amounts[0], truck.amounts[1] + van.amounts[1],
                              truck.amounts[2] + van.amounts[2]},
                             no_road)
                .first->second;
        known = std::min(known, truck.cost + van.cost);
      }
    }
    return cheapest;
  }

  [[nodiscard]] double stock_cost(int day, const std::array<double, sites>& delivered) const {
    double cost = problem.days[day].cost.at(delivered[0] + delivered[1] + delivered[2]);
    for (int site = 0; site < sites; ++site) {
      const SiteDay& terms = problem.sites[site].days[day];
      cost += delivered[site] > terms.most + 1e-6 ? no_road : terms.cost.at(delivered[site]);
    }
    return cost;
  }

  [[nodiscard]] double brute_force() const {
    std::map<std::array<double, sites>, double> reached{{{}, 0}};
    for (int day = 0; day < 3; ++day) {
      std::map<std::array<double, sites>, double> next;
      for (const auto& [amounts, trips] : days_deliveries(day)) {
        for (const auto& [before, so_far] : reached) {
          const std::array after{before[0] + amounts[0], before[1] + amounts[1], before[2] + amounts[2]};
          const double cost = so_far + trips + stock_cost(day, after);
          if (cost < no_road) next[after] = std::min(next.try_emplace(after, cost).first->second, cost);
        }
      }
      reached = std::move(next);
    }
    return std::ranges::min_element(reached, {}, [](const auto& entry) { return entry.second; })->second;
  }

  /// Fails the test on a broken limit.
  [[nodiscard]] double audited_cost(const Itinerary& itinerary) const {
    std::array<double, sites> delivered{};
    double cost = 0;
    for (int day = 0; day < 3; ++day) {
      std::vector<int> left = problem.days[day].trips;
      Amounts calls{};
      for (const LedgerTrip& trip : itinerary[day]) {
        const Vehicle& vehicle = instance->vehicles[trip.vehicle];
        std::vector<int> stops;
        double load = 0;
        for (const auto& [site, quantity] : trip.stops) {
          const Site& terms = problem.sites[stops.emplace_back(site)];
          EXPECT_TRUE(terms.days[day].open && terms.admits(trip.vehicle) && quantity >= 0 &&
                      (++calls[site] == 1 || terms.several_loads));
          delivered[site] += quantity;
          load += quantity;
        }
        const Tour tour = measure_tour(instance, stops);
        EXPECT_TRUE(--left[trip.vehicle] >= 0 && load <= vehicle.capacity + 1e-6 && can_drive(vehicle, tour));
        cost += trip_cost(vehicle, tour.distance);
      }
      cost += stock_cost(day, delivered);
    }
    return cost;
  }

  Instance instance;
  routing::Network network;
  Problem problem;
};

}  // namespace

TEST(PlanDays, MatchesBruteForceAndKeepsEveryLimit) {
  for (int seed = 0; seed < 60; ++seed) {
    const TinyCase tiny(seed);
    const Planned planned = plan_days(tiny.problem, {}, {1000}, Deadline());
    EXPECT_NEAR(tiny.audited_cost(planned.itinerary), planned.cost, 1e-6) << seed;
    EXPECT_NEAR(planned.cost, tiny.brute_force(), 1e-6) << seed;
  }
}

TEST(PlanDays, AStartThatBreaksTheLimitsIsMended) {
  for (int seed = 0; seed < 20; ++seed) {
    const TinyCase tiny(seed);
    const LedgerTrip everyone{seed % 2, {{0, 9}, {1, 9}, {2, 9}}};
    const Planned planned = revise_days(tiny.problem, Itinerary(5, {everyone, everyone}), {});
    EXPECT_NEAR(tiny.audited_cost(planned.itinerary), planned.cost, 1e-6) << seed;
  }
}

TEST(PlanDays, TheThreadsDoNotChangeTheResult) {
  const TinyCase tiny(3);
  EXPECT_EQ(plan_days(tiny.problem, {}, {20, 5, 1}, Deadline()).cost,
            plan_days(tiny.problem, {}, {20, 5, 2}, Deadline()).cost);
}

}  // namespace milkrun::horizon
