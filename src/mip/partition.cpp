#include "mip/partition.hpp"

#include <algorithm>

#include "mip/linear/integer_solver.hpp"

namespace milkrun {

std::vector<int> cheapest_partition(int customer_count, std::span<const Candidate> candidates,
                                    std::span<const int> incumbent, int node_limit,
                                    const Deadline& deadline) {
  LinearProgram program(std::vector<LinearProgram::Row>(customer_count, {.limit = 1}));
  for (const Candidate& candidate : candidates) {
    program.add_column(LinearProgram::Kind::binary, candidate.cost, ones_in(candidate.customers));
  }
  double cutoff = incumbent.empty() ? unbounded : 0;
  for (const int index : incumbent) cutoff += candidates[index].cost;

  // With more columns than this, nodes cost more than the extra choice is worth.
  const int column_limit = 5000 + 10 * customer_count;
  std::vector<int> chosen = solve_integer(program, cutoff, {node_limit, column_limit}, deadline).chosen;
  if (chosen.empty()) chosen.assign(incumbent.begin(), incumbent.end());
  std::sort(chosen.begin(), chosen.end());
  return chosen;
}

}  // namespace milkrun
