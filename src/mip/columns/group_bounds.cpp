#include "mip/columns/group_bounds.hpp"

#include <algorithm>
#include <numeric>

#include "mip/linear/coin.hpp"

namespace milkrun {

GroupBounds::GroupBounds(const Catalogue& catalogue, const Deadline& deadline)
    : ranking(catalogue.groups().size()) {
  const int customers = catalogue.table().instance().customer_count();
  LinearProgram program(std::vector<LinearProgram::Row>(customers, {.limit = 1}));
  for (int group = 0; group < std::ssize(ranking); ++group) {
    program.add_column(LinearProgram::Kind::binary, catalogue.cheapest(group),
                       ones_in(catalogue.groups()[group].customers));
  }
  std::vector<double> duals(customers);  // No cost is negative, so zeros will do if time runs out.
  if (ranking.empty()) {
    base = unbounded;
  } else if (!deadline.reached()) {
    Relaxation relaxation(program, deadline);
    const Relaxation::Status status = relaxation.solve();
    if (status == Relaxation::Status::optimal) duals = relaxation.duals();
    base = status == Relaxation::Status::infeasible ? unbounded : std::reduce(duals.begin(), duals.end());
  }
  for (int group = 0; group < program.columns(); ++group)
    reduced.push_back(program.reduced_cost(group, duals));
  std::iota(ranking.begin(), ranking.end(), 0);
  std::ranges::sort(ranking, {}, [&](int group) { return std::pair(reduced[group], group); });
}

std::span<const int> GroupBounds::groups_below(double cost) const {
  const auto promising = [&](int group) { return base + reduced[group] < cost; };
  return {ranking.begin(), std::partition_point(ranking.begin(), ranking.end(), promising)};
}

}  // namespace milkrun
