#include "delivery/tour_search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "support/random.hpp"

namespace milkrun {
namespace {

/// A closed walk, with node 0 at both ends.
using Walk = std::vector<int>;

double length_of(const Walk& walk, const Matrix& lengths) {
  double length = 0;
  for (std::size_t index = 1; index < walk.size(); ++index) length += lengths[walk[index - 1]][walk[index]];
  return length;
}

/// Reverses stretches where that pays, counting their own legs in the other direction.
bool reverse_stretches(Walk& walk, const Matrix& lengths, double least_gain) {
  bool improved = false;
  for (std::size_t first = 1; first + 2 < walk.size(); ++first) {
    double inner_change = 0;
    for (std::size_t last = first + 1; last + 1 < walk.size(); ++last) {
      inner_change += lengths[walk[last]][walk[last - 1]] - lengths[walk[last - 1]][walk[last]];
      const double change = inner_change + lengths[walk[first - 1]][walk[last]] +
                            lengths[walk[first]][walk[last + 1]] - lengths[walk[first - 1]][walk[first]] -
                            lengths[walk[last]][walk[last + 1]];
      if (change >= -least_gain) continue;
      std::reverse(&walk[first], &walk[last + 1]);
      improved = true;
      break;
    }
  }
  return improved;
}

/// Moves stretches of up to three stops elsewhere, where that pays.
bool move_stretches(Walk& walk, const Matrix& lengths, double least_gain) {
  bool improved = false;
  for (std::size_t first = 1; first + 1 < walk.size(); ++first) {
    for (std::size_t last = first; last < first + 3 && last + 1 < walk.size(); ++last) {
      const double saved = lengths[walk[first - 1]][walk[first]] + lengths[walk[last]][walk[last + 1]] -
                           lengths[walk[first - 1]][walk[last + 1]];
      for (std::size_t after = 0; after + 1 < walk.size(); ++after) {
        if (after + 1 >= first && after <= last) continue;
        const double added = lengths[walk[after]][walk[first]] + lengths[walk[last]][walk[after + 1]] -
                             lengths[walk[after]][walk[after + 1]];
        if (added - saved >= -least_gain) continue;
        if (after < first) {
          std::rotate(&walk[after + 1], &walk[first], &walk[last + 1]);
        } else {
          std::rotate(&walk[first], &walk[last + 1], &walk[after + 1]);
        }
        improved = true;
        break;
      }
    }
  }
  return improved;
}

/// A way from the producer through some of the nodes.
struct Label {
  Segment way;
  int node;
  int parent;  ///< Index of the label without its last node; -1 for the empty one.
};

/// Adds a label to those with the same nodes and the same end, unless one of them is as good in every way.
void keep_if_undominated(const Label& label, std::vector<int>& rivals, std::vector<Label>& labels) {
  const auto beats = [](const Segment& one, const Segment& other) {
    return one.distance <= other.distance && one.duration <= other.duration &&
           one.earliest_end() <= other.earliest_end() && one.latest >= other.latest;
  };
  if (std::ranges::any_of(rivals, [&](int rival) { return beats(labels[rival].way, label.way); })) return;
  std::erase_if(rivals, [&](int rival) { return beats(label.way, labels[rival].way); });
  rivals.push_back(static_cast<int>(labels.size()));
  labels.push_back(label);
}

}  // namespace

std::vector<int> exact_order(const Matrix& lengths) {
  const std::size_t stops = lengths.size() - 1;
  const unsigned all = (1U << stops) - 1;
  // shortest[set × stops + last]: from the producer through the set, ending at its member `last`.
  std::vector<double> shortest((all + 1) * stops);
  const auto best_end = [&](unsigned set, int next_node) {
    std::pair<double, int> best{set == 0 ? lengths[0][next_node] : no_road, std::countr_zero(set)};
    for (unsigned rest = set; rest != 0; rest &= rest - 1) {
      const int last = std::countr_zero(rest);
      const double length = shortest[set * stops + last] + lengths[last + 1][next_node];
      if (length <= best.first) best = {length, last};
    }
    return best;
  };
  for (unsigned set = 1; set <= all; ++set) {
    for (unsigned rest = set; rest != 0; rest &= rest - 1) {
      const int last = std::countr_zero(rest);
      shortest[set * stops + last] = best_end(set ^ 1U << last, last + 1).first;
    }
  }
  std::vector<int> order;
  for (unsigned set = all; set != 0; set ^= 1U << (order.back() - 1)) {
    order.push_back(best_end(set, order.empty() ? 0 : order.back()).second + 1);
  }
  std::ranges::reverse(order);
  return order;
}

std::optional<std::vector<int>> exact_order_within(const std::vector<std::vector<Segment>>& legs,
                                                   double most_minutes) {
  const std::size_t nodes = legs.size();
  const unsigned all = (1U << (nodes - 1)) - 1;
  std::vector<Label> labels{{legs[0][0], 0, -1}};
  std::vector<std::vector<int>> ending((all + 1) * nodes);  // [set × nodes + last node]
  ending[0] = {0};
  std::vector<int> tours;
  const auto extend = [&](int index, int node, std::vector<int>& rivals) {
    const Segment way = merge(labels[index].way, legs[labels[index].node][node]);
    if (way.distance != no_road && way.on_time() && within(way.duration, most_minutes))
      keep_if_undominated({way, node, index}, rivals, labels);
  };
  for (std::size_t state = 0; state < ending.size(); ++state) {
    const auto set = static_cast<unsigned>(state / nodes);
    for (const int index : ending[state]) {
      if (set == all) extend(index, 0, tours);
      for (unsigned rest = all & ~set; rest != 0; rest &= rest - 1) {
        const int node = std::countr_zero(rest) + 1;
        extend(index, node, ending[(set | 1U << (node - 1)) * nodes + node]);
      }
    }
  }
  if (tours.empty()) return {};
  std::vector<int> order;
  const int best = std::ranges::min(tours, {}, [&](int index) { return labels[index].way.distance; });
  for (int index = labels[best].parent; index > 0; index = labels[index].parent)
    order.push_back(labels[index].node);
  std::ranges::reverse(order);
  return order;
}

std::vector<int> improved_order(const Matrix& lengths) {
  const int stops = static_cast<int>(lengths.size()) - 1;
  Walk best(stops + 2);
  std::iota(best.begin(), best.end() - 1, 0);
  double best_length = length_of(best, lengths);
  double longest_leg = 0;
  for (const std::vector<double>& row : lengths) longest_leg = std::max(longest_leg, std::ranges::max(row));
  const double least_gain = 1e-12 * longest_leg;

  Random random(1);
  const int rounds = std::clamp(400'000 / (stops * stops), 1, 10 * stops);
  for (int round = 0; round < rounds; ++round) {
    Walk walk = best;
    if (round > 0) {  // Swap two neighbouring stretches, which neither move below undoes easily.
      std::array<int, 3> cuts{};
      for (int& cut : cuts) cut = 1 + random.below(stops + 1);
      std::ranges::sort(cuts);
      std::rotate(&walk[cuts[0]], &walk[cuts[1]], &walk[cuts[2]]);
    }
    while (reverse_stretches(walk, lengths, least_gain) || move_stretches(walk, lengths, least_gain)) {
    }
    if (const double length = length_of(walk, lengths); length < best_length - least_gain) {
      best = std::move(walk);
      best_length = length;
    }
  }
  return {best.begin() + 1, best.end() - 1};
}

}  // namespace milkrun
