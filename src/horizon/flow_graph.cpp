#include "horizon/flow_graph.hpp"

#include <numeric>

namespace milkrun::horizon {

FlowGraph::FlowGraph(const Timetable& timetable)
    : timetable_(&timetable),
      end_node_(timetable.days()),
      from_trips_(timetable.trips().size()),
      from_end_(timetable.patterns().size()),
      forgotten_(from_end_.size()) {
  std::iota(forgotten_.begin(), forgotten_.end(), 0);
}

Arc FlowGraph::to_later(int customer, int visit) const {
  const std::vector<Visit>& visits = timetable_->patterns()[customer].visits;
  Arc arc{node_of(visits[visit].trip), end_node(), visits[visit].rise, customer};
  for (++visit; visit < std::ssize(visits) && visits[visit].quantity <= least_quantity; ++visit)
    arc.margin += visits[visit].rise;
  if (visit == std::ssize(visits)) return arc;
  arc.to = node_of(visits[visit].trip);
  arc.margin += {0, visits[visit].quantity};
  return arc;
}

Arc FlowGraph::to_earlier(int customer, int visit) const {
  const std::vector<Visit>& visits = timetable_->patterns()[customer].visits;
  Arc arc{visit == std::ssize(visits) ? end_node() : node_of(visits[visit].trip), end_node(), {}, customer};
  for (--visit; visit >= 0 && visits[visit].quantity <= least_quantity; --visit)
    arc.margin += visits[visit].fall;
  if (visit < 0) return {arc.from, arc.from, {0, 0}};
  arc.to = node_of(visits[visit].trip);
  (arc.margin += visits[visit].fall) += {0, visits[visit].quantity};
  return arc;
}

std::span<const Arc> FlowGraph::from_trip(int trip) {
  std::vector<Arc>& arcs = from_trips_[trip];
  if (!arcs.empty()) return arcs;
  for (const int customer : timetable_->trips()[trip].path.stops()) {
    const int visit = timetable_->visit_on_trip(customer, trip);
    for (const Arc& arc : {to_later(customer, visit), to_earlier(customer, visit)}) {
      if (arc.margin.room > least_quantity) arcs.push_back(arc);
    }
  }
  return arcs;
}

std::span<const Arc> FlowGraph::from_end() {
  for (const int customer : forgotten_)
    from_end_[customer] =
        to_earlier(customer, static_cast<int>(timetable_->patterns()[customer].visits.size()));
  forgotten_.clear();
  return from_end_;
}

void FlowGraph::forget(int customer) {
  for (const Visit& visit : timetable_->patterns()[customer].visits) from_trips_[visit.trip].clear();
  if (from_end_[customer].from != nowhere) forgotten_.push_back(customer);
  from_end_[customer].from = nowhere;
}

void FlowGraph::forget_changes() {
  from_trips_.resize(timetable_->trips().size());
  for (const int trip : timetable_->trips().changed()) from_trips_[trip].clear();
  for (const int customer : timetable_->patterns().changed()) forget(customer);
}

}  // namespace milkrun::horizon
