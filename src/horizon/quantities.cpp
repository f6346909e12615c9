#include "horizon/quantities.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace milkrun::horizon {
namespace {

/// So small that what is left over never adds up to an overload.
constexpr double least_excess = least_quantity / 16;

}  // namespace

QuantityFlow::QuantityFlow(Timetable& timetable, double dearest)
    : timetable_(&timetable),
      graph_(timetable),
      tolerance_(relative_tolerance * dearest),
      overload_price_(dearest),
      potentials_(graph_.node_of(timetable.trips().size())) {
  commit();
  for (int day = graph_.end_node() - 1; day >= 0; --day)
    potentials_[day] =
        potentials_[day + 1] + timetable.problem().days[day].cost.rise(committed_sent_[day]).price;
  for (int trip = 0; trip < timetable.trips().size(); ++trip)
    potentials_[graph_.node_of(trip)] = potentials_[timetable.trips()[trip].day];
  for (int customer = 0; customer < timetable.patterns().size(); ++customer) take_best_quantities(customer);
  set_overload_price(dearest);
}

double QuantityFlow::room_price(int trip) const {
  if (graph_.node_of(trip) >= std::ssize(committed_) || timetable_->trips().before(trip).path.empty())
    return 0;
  return std::clamp(committed_[graph_.node_of(trip)] - committed_[timetable_->trips()[trip].day], 0.0,
                    overload_price_);
}

void QuantityFlow::set_overload_price(double price) {
  overload_price_ = price;
  for (int slot = 0; slot < timetable_->trips().size(); ++slot) {
    const Trip& trip = timetable_->trips()[slot];
    if (trip.path.empty()) continue;
    const bool too_dear = potentials_[graph_.node_of(slot)] > potentials_[trip.day] + price;
    if (too_dear || timetable_->overload(trip) > 0) timetable_->touch(slot);
    if (!too_dear) continue;
    potentials_[graph_.node_of(slot)] = potentials_[trip.day] + price;
    for (const int customer : trip.path.stops()) take_best_quantities(customer);
  }
  mend();
}

void QuantityFlow::commit() {
  const double origin = potentials_[graph_.end_node()];
  for (double& potential : potentials_) potential -= origin;
  committed_ = potentials_;
  committed_sent_.resize(graph_.end_node());
  double sent = 0;
  for (int day = 0; day < graph_.end_node(); ++day) committed_sent_[day] = sent += timetable_->load_on(day);
}

void QuantityFlow::roll_back() {
  graph_.forget_changes();
  potentials_ = committed_;
}

bool QuantityFlow::mend(double limit) {
  graph_.forget_changes();
  const Revertible<Trip>& trips = timetable_->trips();
  const int nodes = graph_.node_of(trips.size());
  potentials_.resize(nodes);
  excess_.resize(nodes);
  parents_.resize(nodes);
  distances_.resize(nodes, no_limit);
  for (const int slot : trips.changed()) {
    if (trips[slot].path.empty() || trips.before(slot).path.empty())
      potentials_[graph_.node_of(slot)] = potentials_[trips[slot].day];
  }
  for (const int customer : timetable_->patterns().changed()) take_best_quantities(customer);
  for (double bound = set_excesses(); bound <= limit;) {
    double surplus = 0;
    double lack = 0;
    for (const int node : unbalanced_) {
      if (std::abs(excess_[node]) > least_excess)
        (excess_[node] > 0 ? surplus : lack) += std::abs(excess_[node]);
    }
    if (surplus == 0 || lack == 0) return true;
    const int deficit = nearest_deficit((limit - bound) / surplus);
    if (deficit == nowhere) break;
    bound += nearest_ * surplus;
    augment(deficit);
  }
  return false;
}

void QuantityFlow::take_best_quantities(int customer) {
  timetable_->refresh(customer);
  const auto saturate = [&](const Arc& arc) {
    const bool pays = arc.margin.room > least_quantity && reduced_price(arc) < -tolerance_;
    if (pays) push(arc, arc.margin.room);
    return pays;
  };
  const auto visits = static_cast<int>(timetable_->patterns()[customer].visits.size());
  for (int visit = 0; visit < visits;)
    visit = saturate(graph_.to_later(customer, visit)) || saturate(graph_.to_earlier(customer, visit + 1))
                ? 0
                : visit + 1;
}

double QuantityFlow::set_excesses() {
  for (const int node : unbalanced_) excess_[node] = 0;
  unbalanced_.clear();
  const Timetable::Totals totals = timetable_->totals();
  double bound = totals.cost + overload_price_ * totals.overload;
  sent_ = committed_sent_;
  double loaded = 0;
  for (int day = 0; day < graph_.end_node(); ++day) {
    const Curve& cost = timetable_->problem().days[day].cost;
    const double unused = sent_[day] - (loaded += timetable_->load_on(day));
    excess_[day] += unused;
    excess_[day + 1] -= unused;
    if (unused != 0) bound += cost.at(sent_[day]) - cost.at(loaded);
  }
  for (int node = 0; node <= graph_.end_node(); ++node) unbalanced_.push_back(node);
  for (const int slot : timetable_->trips().changed()) {
    const Trip& trip = timetable_->trips()[slot];
    const double room = timetable_->room(trip);
    const double price = potentials_[graph_.node_of(slot)] - potentials_[trip.day];
    // A trip is full while its room has a price, and overloaded only at the overload's.
    if (trip.path.empty() || (room > 0 ? price <= tolerance_ : price >= overload_price_ - tolerance_))
      continue;
    excess_[graph_.node_of(slot)] = room;
    excess_[trip.day] -= room;
    unbalanced_.push_back(graph_.node_of(slot));
    bound -= overload_price_ * timetable_->overload(trip);
  }
  for (const int node : unbalanced_) bound -= potentials_[node] * excess_[node];
  return bound;
}

int QuantityFlow::nearest_deficit(double farthest) {
  deficit_ = nowhere;
  nearest_ = farthest;
  heap_.clear();
  for (const int node : unbalanced_) {
    if (excess_[node] <= least_excess) continue;
    distances_[node] = 0;
    parents_[node].from = nowhere;
    reached_.push_back(node);
    heap_.emplace_back(0, node);
  }
  std::ranges::make_heap(heap_, std::greater());
  // The end has an arc for each customer, so those wait until all that is as near has been tried.
  const auto from_end = static_cast<int>(potentials_.size());
  while (!heap_.empty() && (deficit_ == nowhere || heap_.front().first < nearest_)) {
    std::ranges::pop_heap(heap_, std::greater());
    const auto [distance, node] = heap_.back();
    heap_.pop_back();
    if (node == from_end) {
      relax(graph_.end_node(), graph_.from_end());
    } else if (distance == distances_[node]) {
      node <= graph_.end_node() ? scan_plant(node) : scan_trip(graph_.trip_of(node));
      if (node != graph_.end_node()) continue;
      heap_.emplace_back(distance, from_end);
      std::ranges::push_heap(heap_, std::greater());
    }
  }
  for (const int node : reached_) {
    if (deficit_ != nowhere) potentials_[node] += std::min(distances_[node] - nearest_, 0.0);
    distances_[node] = no_limit;
  }
  reached_.clear();
  return deficit_;
}

void QuantityFlow::scan_plant(int day) {
  const std::vector<PlantDay>& days = timetable_->problem().days;
  if (day > 0) relax({day, day - 1, days[day - 1].cost.rise(sent_[day - 1])});
  if (day == graph_.end_node()) return;
  relax({day, day + 1, days[day].cost.fall(sent_[day])});
  for (const int slot : timetable_->slots(day)) {
    if (timetable_->trips()[slot].path.empty()) continue;
    const double room = -beyond_capacity(slot);
    relax({day, graph_.node_of(slot), room > least_quantity ? Margin{0, room} : Margin{overload_price_}});
  }
}

void QuantityFlow::scan_trip(int slot) {
  const Trip& trip = timetable_->trips()[slot];
  const double overload = beyond_capacity(slot);
  relax({graph_.node_of(slot), trip.day,
         overload > least_quantity ? Margin{-overload_price_, overload} : Margin{}});
  relax(graph_.node_of(slot), graph_.from_trip(slot));
}

void QuantityFlow::relax(int from, std::span<const Arc> arcs) {
  const double start = distances_[from];
  const double potential = potentials_[from];
  for (const Arc& arc : arcs) {
    const double price = arc.margin.price + potential - potentials_[arc.to];
    const double distance = start + (price > tolerance_ ? price : 0);
    if (distance < distances_[arc.to] && distance <= nearest_ && arc.margin.room > least_quantity)
      reach(arc, distance);
  }
}

void QuantityFlow::reach(const Arc& arc, double distance) {
  if (distances_[arc.to] == no_limit) reached_.push_back(arc.to);
  distances_[arc.to] = distance;
  parents_[arc.to] = arc;
  if (excess_[arc.to] < -least_excess) {
    deficit_ = arc.to;
    nearest_ = distance;
  } else {
    heap_.emplace_back(distance, arc.to);
    std::ranges::push_heap(heap_, std::greater());
  }
}

void QuantityFlow::augment(int deficit) {
  double quantity = -excess_[deficit];
  int source = deficit;
  for (; parents_[source].from != nowhere; source = parents_[source].from)
    quantity = std::min(quantity, parents_[source].margin.room);
  quantity = std::min(quantity, excess_[source]);
  for (int node = deficit; node != source; node = parents_[node].from) push(parents_[node], quantity);
  excess_[source] -= quantity;
  excess_[deficit] += quantity;
}

/// What the plant gives a trip follows from its load and its excess.
void QuantityFlow::push(const Arc& arc, double quantity) {
  if (arc.customer == nowhere) {
    if (std::max(arc.from, arc.to) <= graph_.end_node())
      sent_[std::min(arc.from, arc.to)] += arc.to < arc.from ? quantity : -quantity;
    return;
  }
  for (const auto& [node, change] : {std::pair(arc.from, quantity), std::pair(arc.to, -quantity)}) {
    if (node != graph_.end_node())
      timetable_->add_quantity(arc.customer, timetable_->visit_on_trip(arc.customer, graph_.trip_of(node)),
                               change);
  }
  timetable_->refresh(arc.customer);
  graph_.forget(arc.customer);
}

}  // namespace milkrun::horizon
