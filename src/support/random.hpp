#pragma once

#include <bit>
#include <cstdint>
#include <iterator>
#include <utility>

namespace milkrun {

/// The SplitMix64 finaliser: spreads any change of `value` over all 64 bits.
constexpr std::uint64_t mix_bits(std::uint64_t value) {
  value += 0x9e3779b97f4a7c15;
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

/// xoroshiro128++. The standard library's distributions differ between implementations, and a seed
/// must mean the same everywhere.
class Random {
 public:
  using result_type = std::uint64_t;

  /// Each `stream` of a seed is an independent sequence.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : first_(mix_bits(mix_bits(seed) + stream)), second_(mix_bits(first_)) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }

  result_type operator()() {
    const std::uint64_t result = std::rotl(first_ + second_, 17) + first_;
    second_ ^= first_;
    first_ = std::rotl(first_, 49) ^ second_ ^ (second_ << 21);
    second_ = std::rotl(second_, 28);
    return result;
  }

  /// In [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// In [0, count).
  template <class Integer>
  Integer below(Integer count) {
    return static_cast<Integer>((((*this)() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }
  bool chance(double probability) { return uniform() < probability; }

  template <class Range>
  void shuffle(Range& items) {
    for (auto count = std::size(items); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
  }

 private:
  std::uint64_t first_;
  std::uint64_t second_;
};

}  // namespace milkrun
