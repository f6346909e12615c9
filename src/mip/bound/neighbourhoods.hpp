#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "milkrun/instance.hpp"

namespace milkrun {

/// For each customer, the few nearest. A relaxed route remembers a stop only for as long as it stays among
/// the near ones of each later stop, and may then call there again: the ng-routes of Baldacci, Mingozzi and
/// Roberti (2011).
class Neighbourhoods {
 public:
  /// Bit k stands for the k-th nearest to the last stop, which is itself the nearest.
  using Memory = std::uint32_t;
  static constexpr Memory last_stop = 1;

  Neighbourhoods(const Instance& instance, int size);

  [[nodiscard]] bool remembers(int at, Memory memory, int customer) const {
    return (memory & bit(at, customer)) != 0;
  }
  [[nodiscard]] Memory after_leg(int from, Memory memory, int to) const;

  /// Whether a route never calls at a stop that it remembers.
  [[nodiscard]] bool allows(std::span<const int> stops) const;
  /// Makes the stops between two calls at a customer remember it, as far as they have room. Returns whether
  /// any did not yet.
  bool forbid_circles(std::span<const int> stops);

 private:
  [[nodiscard]] Memory bit(int at, int customer) const { return bits_[at * near_.size() + customer]; }

  std::vector<std::vector<int>> near_;
  std::vector<Memory> bits_;
};

}  // namespace milkrun
