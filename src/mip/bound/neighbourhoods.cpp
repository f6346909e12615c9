#include "mip/bound/neighbourhoods.hpp"

#include <algorithm>
#include <bit>

namespace milkrun {

Neighbourhoods::Neighbourhoods(const Instance& instance, int size)
    : near_(instance.customer_count()), bits_(near_.size() * near_.size()) {
  std::vector<std::pair<double, int>> others(near_.size());
  for (int at = 0; at < std::ssize(near_); ++at) {
    for (int other = 0; other < std::ssize(near_); ++other)
      others[other] = {other == at ? -1 : instance.distance(at + 1, other + 1), other};
    const int count = std::min(size, instance.customer_count());
    std::partial_sort(others.begin(), others.begin() + count, others.end());
    for (int rank = 0; rank < count; ++rank)
      bits_[at * near_.size() + near_[at].emplace_back(others[rank].second)] = Memory{1} << rank;
  }
}

Neighbourhoods::Memory Neighbourhoods::after_leg(int from, Memory memory, int to) const {
  Memory kept = last_stop;
  for (; memory != 0; memory &= memory - 1) kept |= bit(to, near_[from][std::countr_zero(memory)]);
  return kept;
}

bool Neighbourhoods::allows(std::span<const int> stops) const {
  Memory memory = last_stop;
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    if (remembers(stops[stop - 1], memory, stops[stop])) return false;
    memory = after_leg(stops[stop - 1], memory, stops[stop]);
  }
  return true;
}

bool Neighbourhoods::forbid_circles(std::span<const int> stops) {
  constexpr std::size_t most_remembered = 14;  // More would slow the search too much.
  bool grown = false;
  for (auto first = stops.begin(); first != stops.end(); ++first) {
    const auto again = std::find(first + 1, stops.end(), *first);
    if (again == stops.end() || std::any_of(first + 1, again, [&](int at) {
          return bit(at, *first) == 0 && near_[at].size() >= most_remembered;
        }))
      continue;
    for (const int at : std::span(first + 1, again)) {
      if (bit(at, *first) != 0) continue;
      bits_[at * near_.size() + *first] = Memory{1} << near_[at].size();
      near_[at].push_back(*first);
      grown = true;
    }
  }
  return grown;
}

}  // namespace milkrun
