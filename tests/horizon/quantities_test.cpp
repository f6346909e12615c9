#include "horizon/quantities.hpp"

#include <gtest/gtest.h>

#include "fixtures/random_case.hpp"

namespace milkrun::horizon {
namespace {

constexpr int site_count = 12;
constexpr int day_count = 4;
constexpr int truck_size = 15;

Problem whole_problem(const routing::Network& network, Random& random) {
  Problem problem{&network};
  for (int day = 0; day < day_count; ++day)
    problem.days.push_back({{-0.2, {{25.0 * (day + 1), 0.5, 3}}}, {site_count}});
  for (int index = 0; index < site_count; ++index) {
    Site& site = problem.sites.emplace_back();
    const double use = 1 + random.below(4);
    for (int day = 0; day < day_count; ++day)
      site.days.push_back(
          {{random.uniform(), {{use * day, 20}, {use * (day + 1), 2, 0.3}}}, use * (day + 3)});
    site.days.back().cost.slope -= random.uniform(0, 4);
  }
  return problem;
}

/// Whether shifting one unit round some cycle pays, by Floyd and Warshall on a graph with a node for every
/// site and day. With whole numbers, the quantities are the best if none does.
bool can_be_improved(const Timetable& timetable, double overload_price) {
  const Problem& problem = timetable.problem();
  const int end = day_count;
  const auto tank = [&](int site, int day) { return day == end ? end : end + 1 + site * day_count + day; };
  const int first_trip = tank(site_count, 0);
  const int nodes = first_trip + timetable.trips().size();
  Matrix price(nodes, std::vector<double>(nodes, no_limit));
  const auto join = [&](int from, int to, double flow, double most, const Curve& cost) {
    EXPECT_NEAR(flow, std::clamp(std::round(flow), 0.0, most), 1e-9);
    if (flow < most - 0.5) price[from][to] = cost.at(flow + 1) - cost.at(flow);
    if (flow > 0.5) price[to][from] = cost.at(flow - 1) - cost.at(flow);
  };
  std::vector<double> delivered(site_count);
  double sent = 0;
  for (int day = 0, node = first_trip; const std::vector<LedgerTrip>&trips : timetable.itinerary()) {
    for (const LedgerTrip& trip : trips) {
      double load = 0;
      for (const auto& [site, quantity] : trip.stops) {
        join(node, tank(site, day), quantity, no_limit, {});
        delivered[site] += quantity;
        load += quantity;
      }
      join(day, node++, load, no_limit, {0, {{truck_size, 0, overload_price}}});
      sent += load;
    }
    join(day + 1, day, sent, no_limit, problem.days[day].cost);
    for (int site = 0; site < site_count; ++site) {
      const SiteDay& terms = problem.sites[site].days[day];
      join(tank(site, day), tank(site, day + 1), delivered[site], terms.most, terms.cost);
    }
    ++day;
  }
  for (int via = 0; via < nodes; ++via) {
    for (int from = 0; from < nodes; ++from) {
      for (int to = 0; to < nodes; ++to)
        price[from][to] = std::min(price[from][to], price[from][via] + price[via][to] + 1e-9);
      if (price[from][from] < -1e-6) return true;
    }
  }
  return false;
}

/// Adds or drops three visits.
void change_visits(Timetable& timetable, Random random) {
  for (int change = 0; change < 3; ++change) {
    const int site = random.below(site_count);
    const int day = random.below(day_count);
    const int companion = random.below(site_count);
    if (const int visit = timetable.visit_on_day(site, day); visit != nowhere) {
      timetable.remove_visit(site, visit);
      continue;
    }
    const int shared = timetable.visit_on_day(companion, day);
    const int trip =
        shared == nowhere ? timetable.open_trip(day, 0) : timetable.patterns()[companion].visits[shared].trip;
    timetable.add_visit(site, trip, 0, 0);
  }
}

TEST(QuantityFlow, StaysTheBestThroughChangesAndGivesUpOnlyAboveTheLimit) {
  for (int seed = 1; seed <= 4; ++seed) {
    InstanceData data = fixtures::random_case(seed, site_count, 1);
    data.vehicles = {{"truck", truck_size, 10, 2}};
    const Instance instance(data);
    const routing::Network network(instance, {std::vector<routing::Client>(site_count)}, 1);
    Random random(seed);
    const Problem problem = whole_problem(network, random);
    Timetable timetable(problem, {});
    QuantityFlow flow(timetable, 500);
    const auto finish = [&](bool keep) {
      if (keep) {
        timetable.commit();
        flow.commit();
      } else {
        flow.roll_back();
        timetable.roll_back();
      }
    };
    for (int step = 0; step < 50; ++step) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
      if (step % 5 == 0) flow.set_overload_price(random.uniform(0.1, 30));
      finish(true);
      const Random change(seed, step + 1);
      change_visits(timetable, change);
      ASSERT_TRUE(flow.mend());
      ASSERT_FALSE(can_be_improved(timetable, flow.overload_price()));
      const double least = timetable.totals().cost + flow.overload_price() * timetable.totals().overload;
      for (const double slack : {-1e-3, 1e-3}) {
        finish(false);
        change_visits(timetable, change);
        ASSERT_EQ(flow.mend(least + slack), slack > 0);
      }
      finish(random.chance(0.7));
    }
  }
}

}  // namespace
}  // namespace milkrun::horizon
