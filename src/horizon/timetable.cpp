#include "horizon/timetable.hpp"

#include <algorithm>

namespace milkrun::horizon {

Timetable::Timetable(const Problem& problem, const Itinerary& start)
    : problem_(&problem), slots_(problem.days.size()), loads_(problem.days.size()) {
  for (int customer = 0; customer < std::ssize(problem.sites); ++customer)
    patterns_.change(patterns_.append({}));
  std::vector<double> delivered(problem.sites.size());
  for (int day = 0; day < std::min<int>(days(), std::ssize(start)); ++day) {
    for (const LedgerTrip& given : start[day]) {
      if (trips_left(day, given.vehicle) <= 0) continue;
      const int trip = open_trip(day, given.vehicle);
      for (const auto& [customer, quantity] : given.stops) {
        const Site& site = problem.sites[customer];
        const int earlier = site.several_loads ? visit_on_trip(customer, trip) : visit_on_day(customer, day);
        if (!site.days[day].open || !site.admits(given.vehicle) || earlier != nowhere) continue;
        const double fitting = std::max(std::min(quantity, site.days[day].most - delivered[customer]), 0.0);
        delivered[customer] += fitting;
        add_visit(customer, trip, trips_[trip].path.size(), fitting);
      }
      while (trips_[trip].cost >= network().penalty()) {
        const int last = trips_[trip].path.stops().back();
        remove_visit(last, visit_on_trip(last, trip));
      }
    }
  }
  commit();
}

int Timetable::trips_left(int day, int vehicle) const {
  int left = problem_->days[day].trips[vehicle];
  for (const int slot : slots_[day])
    left -= !trips_[slot].path.empty() && trips_[slot].vehicle == vehicle ? 1 : 0;
  return left;
}

int Timetable::visit_on_day(int customer, int day) const {
  const std::vector<Visit>& visits = patterns_[customer].visits;
  const auto found = std::ranges::find(visits, day, &Visit::day);
  return found == visits.end() ? nowhere : static_cast<int>(found - visits.begin());
}

Timetable::Totals Timetable::totals() {
  Totals sums = committed_;
  for (const int customer : patterns_.changed()) {
    refresh(customer);
    sums.cost += patterns_[customer].cost - patterns_.before(customer).cost;
  }
  for (const int slot : trips_.changed()) {
    const Trip& trip = trips_[slot];
    const Trip& earlier = trips_.before(slot);
    sums.cost += trip.cost - earlier.cost;
    sums.overload += overload(trip) - overload(earlier);
    sums.broken += (trip.cost >= network().penalty() ? 1 : 0) - (earlier.cost >= network().penalty() ? 1 : 0);
  }
  if (sums.overload < least_quantity / 2) sums.overload = 0;
  sums.cost += plant_cost();
  return sums;
}

double Timetable::plant_cost() const {
  double cost = 0;
  double loaded = 0;
  for (int day = 0; day < days(); ++day) cost += problem_->days[day].cost.at(loaded += loads_[day]);
  return cost;
}

Itinerary Timetable::itinerary() const {
  Itinerary itinerary(days());
  for (int slot = 0; slot < trips_.size(); ++slot) {
    if (trips_[slot].path.empty()) continue;
    LedgerTrip& trip = itinerary[trips_[slot].day].emplace_back(LedgerTrip{trips_[slot].vehicle});
    for (const int stop : trips_[slot].path.stops()) {
      const double quantity = patterns_[stop].visits[visit_on_trip(stop, slot)].quantity;
      trip.stops.push_back({stop, quantity > least_quantity ? quantity : 0});
    }
  }
  return itinerary;
}

int Timetable::open_trip(int day, int vehicle) {
  const auto free = std::ranges::find_if(slots_[day], [&](int slot) { return trips_[slot].path.empty(); });
  const int slot =
      free != slots_[day].end() ? *free : slots_[day].emplace_back(trips_.append({Path(network()), day}));
  trips_.change(slot).vehicle = vehicle;
  return slot;
}

void Timetable::add_visit(int customer, int trip, int position, double quantity) {
  Trip& changed = trips_.change(trip);
  changed.path.insert(position, customer);
  changed.load += quantity;
  loads_[changed.day] += quantity;
  price(changed);
  std::vector<Visit>& visits = change(customer).visits;
  visits.insert(std::ranges::upper_bound(visits, changed.day, {}, &Visit::day),
                {trip, changed.day, quantity});
}

void Timetable::remove_visit(int customer, int visit) {
  std::vector<Visit>& visits = change(customer).visits;
  Trip& changed = trips_.change(visits[visit].trip);
  changed.path.erase(changed.path.position_of(customer));
  changed.load -= visits[visit].quantity;
  loads_[changed.day] -= visits[visit].quantity;
  price(changed);
  visits.erase(visits.begin() + visit);
}

void Timetable::remove_visits(int customer) {
  while (!patterns_[customer].visits.empty())
    remove_visit(customer, static_cast<int>(patterns_[customer].visits.size()) - 1);
}

void Timetable::add_quantity(int customer, int visit, double quantity) {
  Visit& changed = change(customer).visits[visit];
  changed.quantity += quantity;
  trips_.change(changed.trip).load += quantity;
  loads_[changed.day] += quantity;
}

void Timetable::set_stops(int trip, std::span<const int> stops) {
  Trip& changed = trips_.change(trip);
  changed.path.assign(stops);
  price(changed);
}

void Timetable::move_visit(int customer, int from, int to) {
  Visit& visit = patterns_.change(customer).visits[visit_on_trip(customer, from)];
  visit.trip = to;
  trips_.change(from).load -= visit.quantity;
  trips_.change(to).load += visit.quantity;
}

void Timetable::set_vehicle(int trip, int vehicle) {
  Trip& changed = trips_.change(trip);
  changed.vehicle = vehicle;
  price(changed);
}

void Timetable::refresh(int customer) {
  if (!patterns_[customer].stale) return;
  Pattern& pattern = patterns_.change(customer);
  pattern.cost = 0;
  pattern.stale = false;
  double delivered = 0;
  Visit* latest = nullptr;
  auto next = pattern.visits.begin();
  for (int day = 0; const SiteDay& terms : problem_->sites[customer].days) {
    for (; next != pattern.visits.end() && next->day == day; ++next) {
      latest = &*next;
      latest->rise = latest->fall = {};
      delivered += latest->quantity;
    }
    ++day;
    pattern.cost += terms.cost.at(delivered);
    if (latest == nullptr) continue;
    (latest->rise += terms.cost.rise(delivered)) += {0, terms.most - delivered};
    latest->fall += terms.cost.fall(delivered);
  }
}

void Timetable::commit() {
  committed_ = totals();
  committed_.cost -= plant_cost();
  committed_loads_ = loads_;
  trips_.commit();
  patterns_.commit();
}

void Timetable::roll_back() {
  loads_ = committed_loads_;
  trips_.roll_back();
  patterns_.roll_back();
}

void Timetable::price(Trip& trip) const {
  if (trip.path.empty()) {  // Rounding errors end here.
    trip.load = trip.cost = 0;
  } else {
    trip.cost = cost_of(trip.vehicle, trip.path.whole());
  }
}

Pattern& Timetable::change(int customer) {
  Pattern& pattern = patterns_.change(customer);
  pattern.stale = true;
  return pattern;
}

}  // namespace milkrun::horizon
