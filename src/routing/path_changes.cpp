#include "routing/path_changes.hpp"

namespace milkrun::routing {

Exchange::Exchange(const Path& path, int stop, const Path& other, int partner, Random& random)
    : one_(&path), other_(&other) {
  const int behind = random.below(2);
  heads_join_ = one_ == other_ || random.chance(0.5);
  cut_ = path.position_of(stop) + behind;
  other_cut_ = partner == stop && one_ == other_
                   ? behind * path.size()
                   : other.position_of(partner) + (heads_join_ ? behind : 1 - behind);
  if (one_ == other_ && cut_ > other_cut_) std::swap(cut_, other_cut_);
}

double Exchange::added_distance(const Roads& roads) const {
  const int head = other_->before(other_cut_);
  const int tail = other_->after(other_cut_);
  return roads.distance(one_->before(cut_), heads_join_ ? head : tail) +
         roads.distances_to(one_->after(cut_))[heads_join_ ? tail : head] - one_->leg(cut_) -
         other_->leg(other_cut_);
}

void Exchange::write(std::array<std::vector<int>, 2>& tours) const {
  auto& [first, second] = tours;
  const std::vector<int>& stops = one_->stops();
  if (one_ == other_) {
    first = stops;
    return std::reverse(first.begin() + cut_, first.begin() + other_cut_);
  }
  second = other_->stops();
  if (heads_join_) std::ranges::reverse(second);
  first.assign(stops.begin(), stops.begin() + cut_);
  first.insert(first.end(), second.begin() + kept(1), second.end());
  second.resize(kept(1));
  second.insert(second.end(), stops.begin() + cut_, stops.end());
}

}  // namespace milkrun::routing
