#include "policy/flexible.hpp"

#include "policy/flexible/level_dispatcher.hpp"
#include "policy/rehearsal.hpp"

namespace milkrun::policy {

// The tables are approximate. Where there is little to gain, the plan's own levels may do better, so a
// rehearsal decides between the two.
std::unique_ptr<simulation::Policy> flexible_policy(const simulation::Setting& setting, int threads,
                                                    const Deadline& deadline) {
  deadline.report({"pricing the stock"});
  const auto tables = std::make_shared<const FlexibleTables>(setting, threads, deadline);
  auto storing = storing_dispatcher(tables);
  auto by_levels = level_dispatcher(tables);
  const double price = tables->values(0).prices.front().reference;
  return std::move(wins_rehearsal(setting, *storing, *by_levels, price, threads, deadline) ? storing
                                                                                           : by_levels);
}

}  // namespace milkrun::policy
