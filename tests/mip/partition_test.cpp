#include "mip/partition.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <limits>
#include <numeric>
#include <thread>

#include "support/random.hpp"

namespace milkrun {
namespace {

/// Each customer alone, at the indices 0 to `customers` - 1, then random sets of neighbours.
std::vector<Candidate> random_pool(int customers, int size, std::uint64_t seed) {
  Random random(seed);
  std::vector<Candidate> pool;
  pool.reserve(size);
  for (int customer = 0; customer < customers; ++customer) pool.push_back({{customer}, 100});
  std::vector<int> offsets(std::min(customers, 20));
  std::iota(offsets.begin(), offsets.end(), 0);
  while (std::ssize(pool) < size) {
    random.shuffle(offsets);
    const int first = random.below(customers);
    const int stops = 2 + random.below(4);
    Candidate candidate{{}, 60 + stops * random.uniform(15, 25)};
    for (int stop = 0; stop < stops; ++stop)
      candidate.customers.push_back((first + offsets[stop]) % customers);
    pool.push_back(candidate);
  }
  return pool;
}

std::vector<int> each_alone(int customers) {
  std::vector<int> indices(customers);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

double partition_cost(int customers, const std::vector<Candidate>& pool, const std::vector<int>& chosen) {
  std::vector<int> served;
  double cost = 0;
  for (const int index : chosen) {
    served.insert(served.end(), pool[index].customers.begin(), pool[index].customers.end());
    cost += pool[index].cost;
  }
  std::sort(served.begin(), served.end());
  EXPECT_EQ(served, each_alone(customers));
  return cost;
}

double cheapest_by_subsets(int customers, const std::vector<Candidate>& pool) {
  std::vector<double> best(1U << customers, std::numeric_limits<double>::infinity());
  best[0] = 0;
  for (const Candidate& candidate : pool) {
    unsigned members = 0;
    for (const int customer : candidate.customers) members |= 1U << customer;
    for (unsigned set = 0; set < best.size(); ++set) {
      if ((set & members) == 0)
        best[set | members] = std::min(best[set | members], best[set] + candidate.cost);
    }
  }
  return best.back();
}

TEST(Partition, MatchesDynamicProgrammingInAnyUnitOfMoney) {
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    std::vector<Candidate> pool = random_pool(11, seed % 2 == 0 ? 60 : 600, seed);
    const double unit = seed <= 2 ? 1e-9 : seed <= 4 ? 1 : 1e9;
    for (Candidate& candidate : pool) candidate.cost *= unit;
    const std::vector<int> chosen = cheapest_partition(11, pool, each_alone(11), 100000, Deadline());
    EXPECT_NEAR(partition_cost(11, pool, chosen), cheapest_by_subsets(11, pool), 1e-6 * unit) << seed;
  }
}

TEST(Partition, IsEmptyWhenNoneExists) {
  const std::vector<Candidate> triangle = {{{0, 1}, 1}, {{1, 2}, 1}, {{0, 2}, 1}};
  EXPECT_TRUE(cheapest_partition(3, triangle, {}, 100, Deadline()).empty());
}

TEST(Partition, StaysValidWheneverItIsInterrupted) {
  const std::vector<Candidate> pool = random_pool(60, 1500, 1);
  for (const int polls : {0, 3, 100, 400, 1000, 3000}) {
    int left = polls;
    const Deadline deadline({}, {.should_stop = [&] { return left-- <= 0; }});
    EXPECT_LE(partition_cost(60, pool, cheapest_partition(60, pool, each_alone(60), 1000000, deadline)),
              6000);
  }
}

TEST(Partition, ThreadsAgreeSilentlyAndLeaveSignalsAlone) {
  const std::vector<Candidate> pool = random_pool(40, 800, 2);
  struct sigaction before {};
  sigaction(SIGINT, nullptr, &before);
  std::atomic<bool> stolen = false;
  const Deadline watching({}, {.should_stop = [&] {
                            struct sigaction now {};
                            sigaction(SIGINT, nullptr, &now);
                            if (now.sa_handler != before.sa_handler) stolen = true;
                            return false;
                          }});
  testing::internal::CaptureStdout();
  const std::vector<int> alone = cheapest_partition(40, pool, each_alone(40), 50, watching);
  std::vector<std::vector<int>> results(3);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (std::vector<int>& result : results) {
      threads.emplace_back([&] { result = cheapest_partition(40, pool, each_alone(40), 50, watching); });
    }
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_FALSE(stolen);
  EXPECT_LT(partition_cost(40, pool, alone), 4000);
  for (const std::vector<int>& result : results) EXPECT_EQ(result, alone);
}

}  // namespace
}  // namespace milkrun
