#include "horizon/quantities.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun::horizon {

double QuantityFlow::room_price(int trip) const {
  if (node_of(trip) >= std::ssize(committed_)) return 0;
  return std::clamp(committed_[node_of(trip)] - committed_[timetable_->trips()[trip].day], 0.0,
                    overload_price_);
}

void QuantityFlow::mend() {
  make_nodes();
  for (const int customer : timetable_->patterns().changed()) {
    timetable_->refresh(customer);
    enqueue_trips_of(customer);
  }
  for (const int trip : timetable_->trips().changed()) enqueue(node_of(trip));
  run();
}

void QuantityFlow::solve(double overload_price) {
  overload_price_ = overload_price;
  make_nodes();
  for (int trip = 0; trip < timetable_->trips().size(); ++trip) enqueue(node_of(trip));
  mend();
}

void QuantityFlow::make_nodes() {
  const int nodes = node_of(timetable_->trips().size());
  potentials_.resize(nodes);
  parents_.resize(nodes);
  queued_.resize(nodes);
  for (int node = 0; node <= end_node(); ++node) enqueue(node);
}

void QuantityFlow::enqueue(int node) {
  if (queued_[node] == 0) queue_.push_back(node);
  queued_[node] = 1;
}

void QuantityFlow::enqueue_trips_of(int customer) {
  for (const Visit& visit : timetable_->patterns()[customer].visits) enqueue(node_of(visit.trip));
}

void QuantityFlow::run() {
  // Far more than any flow has needed. Rounding could otherwise keep a cycle alive for ever.
  const std::size_t most_scans =
      100 * (potentials_.size() + timetable_->patterns().size()) * timetable_->days();
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const int node = queue_[next];
    queued_[node] = 0;
    if (next < most_scans && !(node <= end_node() ? scan_plant(node) : scan_trip(trip_of(node))))
      enqueue(node);
  }
  queue_.clear();
  for (const int node : reached_) parents_[node].from = nowhere;
  reached_.clear();
  const double origin = potentials_[end_node()];
  for (double& potential : potentials_) potential -= origin;
  // A free slot has no arcs, so nothing else keeps its potential near the others.
  for (const int trip : timetable_->trips().changed()) {
    if (timetable_->trips()[trip].stops.empty()) potentials_[node_of(trip)] = 0;
  }
}

bool QuantityFlow::scan_plant(int day) {
  const std::vector<PlantDay>& days = timetable_->problem().days;
  double loaded = 0;
  for (int earlier = 0; earlier < day; ++earlier) loaded += timetable_->load_on(earlier);
  if (day > 0 && !relax(day, day - 1, days[day - 1].cost.rise(loaded))) return false;
  if (day == end_node()) {
    for (int customer = 0; customer < timetable_->patterns().size(); ++customer) {
      const std::vector<Visit>& visits = timetable_->patterns()[customer].visits;
      Margin margin;
      auto visit = visits.rbegin();
      for (; visit != visits.rend() && visit->quantity <= least_quantity; ++visit) margin += visit->fall;
      if (visit != visits.rend() &&
          !relax(day, node_of(visit->trip), (margin += visit->fall) += {0, visit->quantity}, customer))
        return false;
    }
    return true;
  }
  if (!relax(day, day + 1, days[day].cost.fall(loaded + timetable_->load_on(day)))) return false;
  return std::ranges::all_of(timetable_->slots(day), [&](int slot) {
    const Trip& trip = timetable_->trips()[slot];
    const double room = timetable_->room(trip);
    return trip.stops.empty() ||
           relax(day, node_of(slot), room > least_quantity ? Margin{0, room} : Margin{overload_price_});
  });
}

bool QuantityFlow::scan_trip(int slot) {
  const Trip& trip = timetable_->trips()[slot];
  const int node = node_of(slot);
  const double overload = timetable_->overload(trip);
  if (!relax(node, trip.day, overload > 0 ? Margin{-overload_price_, overload} : Margin{0, trip.load}))
    return false;
  for (const int customer : trip.stops) {
    const std::vector<Visit>& visits = timetable_->patterns()[customer].visits;
    const int own = timetable_->visit_on_trip(customer, slot);
    // The nearest visits that have anything to give up. Those beyond them are reached through them.
    Margin later = visits[own].rise;
    int other = own + 1;
    for (; other < std::ssize(visits) && visits[other].quantity <= least_quantity; ++other)
      later += visits[other].rise;
    const bool last = other == std::ssize(visits);
    if (!last) later += {0, visits[other].quantity};
    if (!relax(node, last ? end_node() : node_of(visits[other].trip), later, customer)) return false;
    Margin earlier;
    for (other = own - 1; other >= 0 && visits[other].quantity <= least_quantity; --other)
      earlier += visits[other].fall;
    if (other >= 0 && !relax(node, node_of(visits[other].trip),
                             (earlier += visits[other].fall) += {0, visits[other].quantity}, customer))
      return false;
  }
  return true;
}

bool QuantityFlow::lower(int node, double price, const Arc& arc) {
  int ancestor = arc.from;
  while (ancestor != nowhere && ancestor != node) ancestor = parents_[ancestor].from;
  if (parents_[node].from == nowhere) reached_.push_back(node);
  parents_[node] = arc;
  enqueue(node);
  if (ancestor == node) {
    cancel(node);
    return false;
  }
  potentials_[node] = potentials_[arc.from] + price;
  return true;
}

void QuantityFlow::cancel(int node) {
  const auto for_each_arc = [&](auto body) {
    int to = node;
    do {
      body(parents_[to], to);
      to = parents_[to].from;
    } while (to != node);
  };
  double quantity = no_limit;
  for_each_arc([&](const Arc& arc, int /*to*/) { quantity = std::min(quantity, arc.room); });
  for_each_arc([&](const Arc& arc, int to) {
    enqueue(to);
    if (arc.customer == nowhere) return;
    for (const auto& [end, change] : {std::pair(arc.from, quantity), std::pair(to, -quantity)}) {
      if (end != end_node())
        timetable_->add_quantity(arc.customer, timetable_->visit_on_trip(arc.customer, trip_of(end)), change);
    }
    timetable_->refresh(arc.customer);
    enqueue_trips_of(arc.customer);
    enqueue(end_node());
  });
  for (const int other : reached_) parents_[other].from = nowhere;
  reached_.clear();
}

}  // namespace milkrun::horizon
