#pragma once

#include <span>
#include <vector>

#include "delivery/segment.hpp"
#include "milkrun/instance.hpp"

namespace milkrun {

/// The legs between the plant and some customers, laid out for inner loops. Read-only, and shared by all
/// threads. Its nodes are those customers in the order given, and then the plant.
class Roads {
 public:
  Roads(const Instance& instance, std::span<const int> customers, int threads = 1);

  [[nodiscard]] int customers() const { return depot_; }
  [[nodiscard]] int depot() const { return depot_; }

  /// Only a tour with a missing road is longer than this. Such a leg has a finite length, so that a search
  /// can count how many it drives.
  [[nodiscard]] double longest_tour() const { return longest_tour_; }
  [[nodiscard]] double distance(int from, int to) const { return distances_from(from)[to]; }
  [[nodiscard]] const double* distances_from(int node) const { return &distances_[row(node)]; }
  [[nodiscard]] const double* distances_to(int node) const {
    return &(symmetric() ? distances_ : transposed_)[row(node)];
  }
  [[nodiscard]] bool symmetric() const { return transposed_.empty(); }

  /// Whether time is limited at all. If not, legs take none.
  [[nodiscard]] bool timed() const { return !stops_.empty(); }
  [[nodiscard]] bool has_windows() const { return windows_; }
  /// Whether a longer order of the same stops may be in time where a shorter one is not.
  [[nodiscard]] bool has_quicker_ways() const { return windows_ || !driving_.empty(); }
  /// The time at a node, with its window. Only if `timed()`.
  [[nodiscard]] const Segment& stop(int node) const { return stops_[node]; }
  /// The way of a known `distance`, with the stop that ends it. Only if `timed()`.
  [[nodiscard]] Segment leg(int from, int to, double distance) const {
    const double driving = driving_.empty() ? minutes_per_distance_ * distance : driving_[row(from) + to];
    const Segment& end = stops_[to];
    return {distance, driving + end.duration, 0, end.earliest - driving, end.latest - driving};
  }

 private:
  [[nodiscard]] std::size_t row(int node) const { return static_cast<std::size_t>(node) * (depot_ + 1); }

  int depot_;
  std::vector<double> distances_;
  std::vector<double> transposed_;
  std::vector<double> driving_;  ///< Minutes. Empty where they follow from the distance.
  double minutes_per_distance_ = 0;
  std::vector<Segment> stops_;
  bool windows_;
  double longest_tour_ = 0;
};

}  // namespace milkrun
