#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "delivery/roads.hpp"

namespace milkrun {

/// A place for one more stop, and the distance that it adds.
struct Opening {
  int position = 0;
  double detour = 0;
};

/// A tour from the plant and back that is being changed. It tells in constant time what one more stop would
/// make of it. Stops are nodes of its roads, and a position counts the stops that come before it.
class Path {
 public:
  /// The roads must outlive it.
  explicit Path(const Roads& roads, std::span<const int> stops = {}) : roads_(&roads) { assign(stops); }

  [[nodiscard]] const std::vector<int>& stops() const { return stops_; }
  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  [[nodiscard]] bool empty() const { return stops_.empty(); }
  [[nodiscard]] const Segment& whole() const { return whole_; }
  [[nodiscard]] int position_of(int stop) const {
    return static_cast<int>(std::ranges::find(stops_, stop) - stops_.begin());
  }
  /// The nodes at the two ends of the leg at a position, and its distance.
  [[nodiscard]] int before(int position) const {
    return position == 0 ? roads_->depot() : stops_[position - 1];
  }
  [[nodiscard]] int after(int position) const {
    return position == size() ? roads_->depot() : stops_[position];
  }
  [[nodiscard]] double leg(int position) const { return legs_[position]; }

  [[nodiscard]] Opening opening_at(int position, int stop) const {
    return {position, roads_->distances_to(stop)[before(position)] + roads_->distance(stop, after(position)) -
                          legs_[position]};
  }
  /// The shortest that meets every window. Its detour is endless if there is none.
  [[nodiscard]] Opening shortest_opening(int stop) const {
    return roads_->has_windows() ? shortest_opening_within(stop, no_limit) : shortest_of_all(stop);
  }
  /// The same among those with which the whole takes no longer than that. Only on timed roads.
  [[nodiscard]] Opening shortest_opening_within(int stop, double most_minutes) const;

  /// The whole with one more stop.
  [[nodiscard]] Segment with(int stop, Opening opening) const {
    return roads_->timed() ? timed_with(stop, opening) : Segment{whole_.distance + opening.detour};
  }
  /// The whole without `count` stops.
  [[nodiscard]] Segment without(int position, int count) const;

  void assign(std::span<const int> stops);
  void insert(int position, int stop);
  void erase(int position, int count = 1);

 private:
  /// What comes before a leg, and after it.
  struct Sides {
    Segment head;
    Segment tail;
  };

  [[nodiscard]] Opening shortest_of_all(int stop) const;
  [[nodiscard]] Segment timed_with(int stop, Opening opening) const;
  [[nodiscard]] Segment timed_leg(int position) const {
    return roads_->leg(before(position), after(position), legs_[position]);
  }
  /// Brings the whole, and with windows the sides, in line with the legs, of which those from `first` to
  /// `last` are new.
  void sum_up(int first, int last);

  const Roads* roads_;
  std::vector<int> stops_;
  std::vector<double> legs_;
  std::vector<Sides> sides_;  ///< By leg. Without windows times add up, and this stays empty.
  Segment whole_;
};

inline Opening Path::shortest_of_all(int stop) const {
  const double* to_stop = roads_->distances_to(stop);
  const double* from_stop = roads_->distances_from(stop);
  const int count = size();
  Opening best{0, no_limit};
  double way_in = to_stop[roads_->depot()];
  for (int position = 0; position < count; ++position) {  // Without a branch, as none could be predicted.
    const int next = stops_[position];
    const double detour = way_in + from_stop[next] - legs_[position];
    best.position = detour < best.detour ? position : best.position;
    best.detour = std::min(detour, best.detour);
    way_in = to_stop[next];
  }
  const double last = way_in + from_stop[roads_->depot()] - legs_[count];
  return last < best.detour ? Opening{count, last} : best;
}

}  // namespace milkrun
