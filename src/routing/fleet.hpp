#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace milkrun::routing {

/// A set of days, in each of which a vehicle type can make only so many trips.
using Days = std::uint64_t;

/// Without a call into the runtime, which `std::popcount` makes unless the build is for newer processors
/// only.
inline int count_of(Days days) {
  int count = 0;
  for (; days != 0; days &= days - 1) ++count;
  return count;
}

/// The trips of one route.
struct Duty {
  static constexpr int bits = 4;  ///< Of `uneven`, for each day.
  static constexpr std::uint64_t most_uneven = (1U << bits) - 1;

  int vehicle = 0;
  int trips = 0;
  Days days = 0;
  /// For each of its first days in turn, the trips that it has more than the one with fewest. The other
  /// trips are spread evenly.
  std::uint64_t uneven = 0;

  /// From the trips of each day that has any.
  static std::uint64_t unevenness(std::span<const int> trips);

  /// Calls `body(day, trips)` for each.
  template <class Body>
  void for_each_day(Body body) const {
    int even = trips;
    for (std::uint64_t left = uneven; left != 0; left >>= bits) even -= static_cast<int>(left & most_uneven);
    const int count = count_of(days);
    const int each = even == count ? 1 : even / count;
    std::uint64_t more = uneven;
    for (Days left = days; left != 0; left &= left - 1, more >>= bits)
      body(std::countr_zero(left), each + static_cast<int>(more & most_uneven));
  }
};

/// The trips that are left in each day, by vehicle type. They may be negative.
class Fleet {
 public:
  /// `trips` are by vehicle type and then by day. Empty stands for a fleet without limits.
  explicit Fleet(std::vector<int> trips = {}, int days = 1);

  [[nodiscard]] bool limited() const { return !spare_.empty(); }
  [[nodiscard]] const std::vector<int>& spare() const { return spare_; }
  /// The trips beyond the limits, in all.
  [[nodiscard]] int excess() const { return excess_; }

  /// One of `count` shares of what is left, which add up to it. Chains that work at once each take one.
  [[nodiscard]] Fleet share(int index, int count) const;

  void take(const Duty& duty) { add(duty, -1); }
  void give_back(const Duty& duty) { add(duty, 1); }

  /// The days in which a type would have no trip left if a route gave back its duty.
  [[nodiscard]] Days busy(int vehicle, const Duty& given_back) const {
    const Days own = given_back.vehicle == vehicle ? given_back.days : 0;
    return (full_[vehicle] & ~own) | (over_[vehicle] & own);
  }
  /// In how many of its days a duty is part of an excess.
  [[nodiscard]] int clashes(const Duty& duty) const { return count_of(over_[duty.vehicle] & duty.days); }
  /// How the excess would change if a route took another duty.
  [[nodiscard]] int excess_change(const Duty& given_back, const Duty& taken);

 private:
  void add(const Duty& duty, int sign);

  int days_;
  std::vector<int> spare_;
  std::vector<Days> full_;  ///< By type: where nothing is left,
  std::vector<Days> over_;  ///< and where less than nothing is.
  int excess_ = 0;
};

}  // namespace milkrun::routing
