#pragma once

#include <array>
#include <vector>

#include "delivery/path.hpp"
#include "support/random.hpp"

// The changes of paths that every search draws from.
namespace milkrun::routing {

/// The first position of a random string of that many stops which runs through the given one.
inline int draw_string(const Path& path, int stop, int length, Random& random) {
  const int at = path.position_of(stop);
  const int earliest = std::max(0, at - length + 1);
  return earliest + random.below(std::min(at, path.size() - length) - earliest + 1);
}

/// Cuts a leg at each of two stops, and joins the ends so that the two follow each other. On one path that
/// reverses the stretch between them, and on two it exchanges their tails. A stop that is its own partner
/// turns to the plant.
class Exchange {
 public:
  /// The paths must stay as they are while this is in use.
  Exchange(const Path& path, int stop, const Path& other, int partner, Random& random);

  [[nodiscard]] bool changes_nothing() const { return one_ == other_ && other_cut_ - cut_ <= 1; }
  /// Leaves out what a stretch adds by being driven the other way.
  [[nodiscard]] double added_distance(const Roads& roads) const;
  /// How many stops at the start of the first new tour, or of the second, were on that path before.
  [[nodiscard]] int kept(int tour) const {
    if (tour == 0) return cut_;
    return heads_join_ ? other_->size() - other_cut_ : other_cut_;
  }
  /// The new stops of both paths, or of the one.
  void write(std::array<std::vector<int>, 2>& tours) const;

 private:
  const Path* one_;
  const Path* other_;
  int cut_;
  int other_cut_;
  bool heads_join_;  ///< Whether the two heads make one path, and the two tails the other.
};

}  // namespace milkrun::routing
