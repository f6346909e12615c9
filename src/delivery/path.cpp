#include "delivery/path.hpp"

#include <numeric>

namespace milkrun {

Opening Path::shortest_opening_within(int stop, double most_minutes) const {
  int first = 0;
  int last = size();
  if (!sides_.empty()) {
    // Times only grow along a path, so the window alone rules out all but a run of positions.
    const Segment& own = roads_->stop(stop);
    const double ready = own.earliest_end() - Segment::rounding;
    while (first <= last && sides_[first].tail.latest < ready) ++first;
    while (first <= last && sides_[last].head.earliest_end() > own.latest + Segment::rounding) --last;
  }
  Opening best{0, no_limit};
  for (int position = first; position <= last; ++position) {
    const Opening opening = opening_at(position, stop);
    if (opening.detour >= best.detour) continue;
    const Segment longer = timed_with(stop, opening);
    if (longer.on_time() && within(longer.duration, most_minutes)) best = opening;
  }
  return best;
}

Segment Path::timed_with(int stop, Opening opening) const {
  const int from = before(opening.position);
  const int to = after(opening.position);
  const Segment way_in = roads_->leg(from, stop, roads_->distances_to(stop)[from]);
  const Segment way_out = roads_->leg(stop, to, roads_->distance(stop, to));
  if (sides_.empty()) {
    return {whole_.distance + opening.detour,
            whole_.duration + way_in.duration + way_out.duration - timed_leg(opening.position).duration};
  }
  const Sides& sides = sides_[opening.position];
  return merge(merge(sides.head, way_in), merge(way_out, sides.tail));
}

Segment Path::without(int position, int count) const {
  const int from = before(position);
  const int to = after(position + count);
  Segment direct{roads_->distance(from, to)};
  if (roads_->timed()) direct = roads_->leg(from, to, direct.distance);
  if (!sides_.empty()) return merge(merge(sides_[position].head, direct), sides_[position + count].tail);
  Segment rest{whole_.distance + direct.distance, whole_.duration + direct.duration};
  for (int left_out = position; left_out <= position + count; ++left_out) {
    rest.distance -= legs_[left_out];
    rest.duration -= roads_->timed() ? timed_leg(left_out).duration : 0;
  }
  return rest;
}

void Path::assign(std::span<const int> stops) {
  stops_.assign(stops.begin(), stops.end());
  legs_.resize(stops_.size() + 1);
  for (int position = 0; position <= size(); ++position)
    legs_[position] = roads_->distance(before(position), after(position));
  sum_up();
}

void Path::insert(int position, int stop) {
  const double way_in = roads_->distances_to(stop)[before(position)];
  const double way_out = roads_->distance(stop, after(position));
  if (sides_.empty()) whole_ = with(stop, {position, way_in + way_out - legs_[position]});
  stops_.push_back(stop);
  legs_.push_back(way_out);
  for (int at = size() - 1; at > position; --at) {  // Quicker than a call to move so few.
    std::swap(stops_[at], stops_[at - 1]);
    std::swap(legs_[at + 1], legs_[at]);
  }
  legs_[position] = way_in;
  if (!sides_.empty()) sum_up();
}

void Path::erase(int position, int count) {
  stops_.erase(stops_.begin() + position, stops_.begin() + position + count);
  legs_.erase(legs_.begin() + position, legs_.begin() + position + count);
  legs_[position] = roads_->distance(before(position), after(position));
  sum_up();
}

void Path::sum_up() {
  if (!roads_->has_windows()) {
    whole_ = {std::accumulate(legs_.begin(), legs_.end(), 0.0)};
    for (int position = 0; roads_->timed() && position <= size(); ++position)
      whole_.duration += timed_leg(position).duration;
    return;
  }
  sides_.resize(legs_.size());
  whole_ = roads_->stop(roads_->depot());
  Segment tail;
  for (int position = 0; position <= size(); ++position) {  // The two sums overlap in the processor.
    sides_[position].head = whole_;
    sides_[size() - position].tail = tail;
    whole_ = merge(whole_, timed_leg(position));
    tail = merge(timed_leg(size() - position), tail);
  }
}

}  // namespace milkrun
