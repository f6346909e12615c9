#include "delivery/path.hpp"

#include <numeric>

namespace milkrun {

Opening Path::shortest_opening_within(int stop, double most_minutes) const {
  const Segment& own = roads_->stop(stop);
  int first = 0;
  int end = size() + 1;
  if (!sides_.empty() && whole_.on_time()) {
    // Times only grow along such a path, so the stop's window alone rules out all but a run of positions.
    const auto count_while = [&](auto holds) {
      return static_cast<int>(std::ranges::partition_point(sides_, holds) - sides_.begin());
    };
    first =
        count_while([&](const Sides& at) { return at.tail.latest + Segment::rounding < own.earliest_end(); });
    end = count_while(
        [&](const Sides& at) { return at.head.earliest_end() <= own.latest + Segment::rounding; });
  }
  Opening best{0, no_limit};
  for (int position = first; position < end; ++position) {
    const Opening opening = opening_at(position, stop);
    if (opening.detour >= best.detour) continue;
    if (!sides_.empty()) {  // Most fail for want of time for the two legs, which is quick to see.
      const double least =
          roads_->leg(before(position), stop, roads_->distances_to(stop)[before(position)]).duration +
          roads_->leg(stop, after(position), roads_->distance(stop, after(position))).duration;
      if (sides_[position].head.earliest_end() + least > sides_[position].tail.latest + Segment::rounding)
        continue;
    }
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
  sides_.resize(roads_->has_windows() ? legs_.size() : 0);
  sum_up(0, size());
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
  if (sides_.empty()) return;
  sides_.insert(sides_.begin() + position, Sides(sides_[position]));
  sum_up(position, position + 1);
}

void Path::erase(int position, int count) {
  stops_.erase(stops_.begin() + position, stops_.begin() + position + count);
  legs_.erase(legs_.begin() + position, legs_.begin() + position + count);
  legs_[position] = roads_->distance(before(position), after(position));
  if (!sides_.empty()) {
    sides_[position].tail = sides_[position + count].tail;
    sides_.erase(sides_.begin() + position + 1, sides_.begin() + position + count + 1);
  }
  sum_up(position, position);
}

void Path::sum_up(int first, int last) {
  if (sides_.empty()) {
    whole_ = {std::accumulate(legs_.begin(), legs_.end(), 0.0)};
    for (int position = 0; roads_->timed() && position <= size(); ++position)
      whole_.duration += timed_leg(position).duration;
    return;
  }
  sides_.front().head = roads_->stop(roads_->depot());
  sides_.back().tail = {};
  whole_ = sides_[first].head;
  for (int position = first; position <= size(); ++position) {
    sides_[position].head = whole_;
    whole_ = merge(whole_, timed_leg(position));
  }
  Segment tail = sides_[last].tail;
  for (int position = last; position > 0; --position)
    sides_[position - 1].tail = tail = merge(timed_leg(position), tail);
}

}  // namespace milkrun
