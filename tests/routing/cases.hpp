#pragma once

#include <gtest/gtest.h>

#include <numeric>

#include "delivery/tour.hpp"
#include "fixtures/random_case.hpp"
#include "routing/router.hpp"

namespace milkrun::fixtures {

/// Each customer takes its mean demand of the vehicle's 150.
inline routing::Network routing_network(const Instance& instance) {
  routing::Workload workload;
  for (const Customer& customer : instance->customers) workload.clients.push_back({customer.demand[0].mean});
  return {instance, workload, 1};
}

inline routing::Router loaded_router(const routing::Network& network,
                                     std::unique_ptr<routing::RoutePricer> pricer = {}) {
  routing::Router router(
      network, pricer ? std::move(pricer) : std::make_unique<routing::CapacityPricer>(network), Random(1));
  std::vector<int> everyone(network.customers());
  std::iota(everyone.begin(), everyone.end(), 0);
  router.load(routing::Tours(), everyone);
  return router;
}

/// What any move must leave: everyone served once, within the capacity, at the cost that the router states.
inline void expect_whole(const Instance& instance, const routing::Router& router) {
  std::vector<int> visits(instance.customer_count());
  double cost = 0;
  for (const std::vector<int>& tour : router.solution().routing().tours()) {
    double load = 0;
    for (const int stop : tour) {
      ++visits[stop];
      load += instance->customers[stop].demand[0].mean;
    }
    EXPECT_LE(load, instance->vehicles[0].capacity);
    cost += trip_cost(instance->vehicles[0], measure_tour(instance, tour).distance);
  }
  EXPECT_EQ(visits, std::vector<int>(visits.size(), 1));
  EXPECT_NEAR(router.cost(), cost, 1e-6);
}

/// Makes a move that is screened by its cost many times, without a limit on the rise and with none allowed.
inline void expect_screened_move(bool (*move)(routing::Router&, double)) {
  const Instance instance(random_case(4, 40, 1));
  const routing::Network network = routing_network(instance);
  routing::Router router = loaded_router(network);
  int losses = 0;
  int gains = 0;
  for (int step = 0; step < 600; ++step) {
    const double before = router.cost();
    const bool free = step % 100 < 30;
    if (move(router, free ? no_road : before)) {
      expect_whole(instance, router);
      EXPECT_TRUE(free || router.cost() <= before + 1e-9);
      losses += router.cost() > before + 1e-9 ? 1 : 0;
      gains += !free && router.cost() < before - 1e-9 ? 1 : 0;
      router.solution().commit();
    } else {
      router.solution().roll_back();
      EXPECT_DOUBLE_EQ(router.cost(), before);
    }
  }
  EXPECT_GT(losses, 30);
  EXPECT_GT(gains, 30);
}

}  // namespace milkrun::fixtures
