#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "mip/bound/duals.hpp"

namespace milkrun {

/// At most one route of a plan serves two of three customers. The LP would serve each pair with half a route.
/// These are the subset-row cuts of Jepsen and others (2008), with the limited memory of Pecin and others
/// (2017).
struct SubsetRow {
  std::array<int, 3> customers;
  /// By customer. Two calls count as a pair only if all stops between them are among these, so that few paths
  /// differ by the calls that they have yet to pair.
  std::vector<bool> remembered;

  /// The pairs of calls.
  [[nodiscard]] int count(const BoundColumn& column) const;
};

/// Up to `most` rows that the solution breaks most.
std::vector<SubsetRow> broken_subset_rows(int customers, std::span<const UsedColumn> solution,
                                          std::size_t most);

/// What a path pays for its pairs of calls.
class PairPenalties {
 public:
  /// A bit for each row with a penalty, which is set while the path has a call that is not yet paired.
  using Unpaired = std::uint64_t;
  static constexpr std::size_t most_rows = 64;

  PairPenalties(std::span<const SubsetRow> rows, const Duals& duals);

  /// Of pairing the calls of these rows.
  [[nodiscard]] double cost(Unpaired rows) const {
    double cost = 0;
    for (; rows != 0; rows &= rows - 1) cost += penalties_[std::countr_zero(rows)];
    return cost;
  }
  [[nodiscard]] double cost_of_call(Unpaired before, int customer) const {
    return cost(before & member_[customer]);
  }
  [[nodiscard]] Unpaired after_call(Unpaired before, int customer) const {
    return (before & remembered_[customer]) ^ member_[customer];
  }

 private:
  std::vector<double> penalties_;
  std::vector<Unpaired> member_;  ///< By customer.
  std::vector<Unpaired> remembered_;
};

}  // namespace milkrun
