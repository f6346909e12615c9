#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "milkrun/plan.hpp"
#include "search/tuning.hpp"

namespace milkrun {

/// The few best plans by estimated cost. Estimates are coarse, so the fine grid has the last word.
class EliteSet {
 public:
  struct Entry {
    double cost;
    double fingerprint;  ///< Equal for plans that cost the same for a reason, such as rotations.
    Plan plan;
  };

  /// Cheapest first.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] bool admits(double cost, double fingerprint) const {
    return (entries_.size() < length || cost < entries_.back().cost) &&
           std::ranges::none_of(entries_, [&](const Entry& entry) {
             return std::abs(entry.fingerprint - fingerprint) <= rounding * std::abs(fingerprint);
           });
  }
  void add(Entry entry) {
    if (!admits(entry.cost, entry.fingerprint)) return;
    entries_.insert(std::ranges::upper_bound(entries_, entry.cost, {}, &Entry::cost), std::move(entry));
    if (entries_.size() > length) entries_.pop_back();
  }

 private:
  static constexpr std::size_t length = search_tuning.finalists.kept;
  static constexpr double rounding = 1e-11;
  std::vector<Entry> entries_;
};

}  // namespace milkrun
