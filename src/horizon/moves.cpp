#include "horizon/moves.hpp"

#include <algorithm>
#include <numeric>

namespace milkrun::horizon {
namespace {

bool holds(const std::vector<int>& items, int item) { return std::ranges::find(items, item) != items.end(); }

int position_on(const Trip& trip, int customer) {
  return static_cast<int>(std::ranges::find(trip.stops, customer) - trip.stops.begin());
}

}  // namespace

bool Moves::any(double overload_price) {
  const Bias bias{overload_price, tuning_.blink};
  double draw = random_.uniform() * std::reduce(tuning_.odds.begin(), tuning_.odds.end());
  if ((draw -= tuning_.odds[0]) < 0) return change_patterns(bias);
  if ((draw -= tuning_.odds[1]) < 0) return change_day(bias);
  if ((draw -= tuning_.odds[2]) < 0) return exchange();
  if ((draw -= tuning_.odds[3]) < 0) return change_trip(bias);
  return draw < tuning_.odds[4] ? change_vehicle() : change_visits();
}

void Moves::reinsert(int customer, double overload_price) {
  inserter_.insert_pattern(customer, {overload_price});
}

bool Moves::change_patterns(Bias bias) {
  const auto [seed, visit] = random_visit();
  const int count = 1 + random_.below(1 + random_.below(tuning_.most_patterns));
  if (visit.trip == nowhere || random_.chance(tuning_.nearest_chance)) {
    const std::span<const int> near = timetable_.network().neighbours(seed);
    chosen_.assign(near.begin(), near.begin() + std::min<std::ptrdiff_t>(count, std::ssize(near)));
  } else {
    choose_strings(seed, visit.day, count);
  }
  for (const int customer : chosen_) timetable_.remove_visits(customer);
  order_chosen();
  const double draw = random_.uniform();
  const double push = random_.uniform(0, tuning_.strongest_push * way_);
  if (draw < tuning_.shunning_chance) {
    bias.day = visit.day;
    bias.on_day = 2 * push;
  } else if (draw < tuning_.shunning_chance + tuning_.favouring_chance) {
    bias.day = random_.below(timetable_.days());
    bias.new_trip = random_.chance(0.5);
    bias.on_day = -push;
  }
  for (const int customer : chosen_) {
    inserter_.insert_pattern(customer, bias);
    if (bias.on_day < 0) bias.day = nowhere;  // The others follow the first if it pays.
  }
  return true;
}

bool Moves::change_day(const Bias& bias) {
  const auto [seed, visit] = random_visit();
  if (visit.trip == nowhere) return false;
  choose_strings(seed, visit.day, 1 + random_.below(tuning_.most_visits));
  order_chosen();
  removed_.clear();
  for (const int customer : chosen_) {
    const int index = timetable_.visit_on_day(customer, visit.day);
    removed_.push_back({customer, timetable_.patterns()[customer].visits[index].quantity});
    timetable_.remove_visit(customer, index);
  }
  return std::ranges::all_of(removed_, [&, day = visit.day](const LedgerStop& stop) {
    return inserter_.insert_visit(stop.customer, day, stop.quantity, bias);
  });
}

/// Makes two near stops follow each other: by a reversal if they share a trip, and otherwise by an exchange
/// of tails.
bool Moves::exchange() {
  const auto [seed, visit] = random_visit();
  const std::span<const int> near = timetable_.network().neighbours(seed);
  const int partner = near[random_.below(std::min<int>(tuning_.exchange_neighbours, std::ssize(near)))];
  const int index = visit.trip == nowhere ? nowhere : timetable_.visit_on_day(partner, visit.day);
  if (index == nowhere) return false;
  const int other = timetable_.patterns()[partner].visits[index].trip;
  const int after = random_.below(2);
  const int cut = position_on(timetable_.trips()[visit.trip], seed) + after;
  int other_cut = position_on(timetable_.trips()[other], partner);
  if (other != visit.trip) {
    const bool reversed = random_.chance(0.5);
    return exchange_tails(visit.trip, cut, other, other_cut + (reversed ? after : 1 - after), reversed);
  }
  std::vector<int>& tour = tours_[0] = timetable_.trips()[other].stops;
  // A stop that draws itself turns to the plant.
  other_cut = partner == seed ? after * static_cast<int>(tour.size()) : other_cut + after;
  std::reverse(tour.begin() + std::min(cut, other_cut), tour.begin() + std::max(cut, other_cut));
  timetable_.set_stops(other, tour);
  return std::abs(cut - other_cut) > 1;
}

/// With `reversed`, the two heads make one trip and the two tails the other.
bool Moves::exchange_tails(int one, int cut, int other, int other_cut, bool reversed) {
  const std::vector<int>& first = timetable_.trips()[one].stops;
  std::vector<int>& second = tours_[1] = timetable_.trips()[other].stops;
  if (reversed) {
    std::ranges::reverse(second);
    other_cut = static_cast<int>(second.size()) - other_cut;
  }
  tours_[0].assign(first.begin(), first.begin() + cut);
  tours_[0].insert(tours_[0].end(), second.begin() + other_cut, second.end());
  second.resize(other_cut);
  second.insert(second.end(), first.begin() + cut, first.end());
  const auto move_tail = [&](const std::vector<int>& tour, int start, int from, int to) {
    return std::all_of(tour.begin() + start, tour.end(), [&](int customer) {
      const Site& site = timetable_.problem().sites[customer];
      if (!site.admits(timetable_.trips()[to].vehicle) || timetable_.visit_on_trip(customer, to) != nowhere)
        return false;
      timetable_.move_visit(customer, from, to);
      return true;
    });
  };
  if (!move_tail(tours_[0], cut, other, one) || !move_tail(second, other_cut, one, other)) return false;
  timetable_.set_stops(one, tours_[0]);
  timetable_.set_stops(other, second);
  return true;
}

/// Gives a trip up, or moves or copies it to another day. Its customers then choose their patterns afresh.
bool Moves::change_trip(Bias bias) {
  const Visit visit = random_visit().second;
  if (visit.trip == nowhere) return false;
  chosen_ = timetable_.trips()[visit.trip].stops;
  const int vehicle = timetable_.trips()[visit.trip].vehicle;
  const int day = visit.day + random_.below(2 * tuning_.longest_shift + 1) - tuning_.longest_shift;
  const bool copies =
      day != visit.day && day >= 0 && day < timetable_.days() && timetable_.trips_left(day, vehicle) > 0;
  const int copy = copies ? timetable_.open_trip(day, vehicle) : nowhere;
  const bool stays = copies && random_.chance(tuning_.copying_chance);
  for (const int customer : chosen_) {
    if (!stays) timetable_.remove_visit(customer, timetable_.visit_on_trip(customer, visit.trip));
    if (!copies || !timetable_.problem().sites[customer].days[day].open) continue;
    if (const int known = timetable_.visit_on_day(customer, day); known != nowhere)
      timetable_.remove_visit(customer, known);
    timetable_.add_visit(customer, copy, static_cast<int>(timetable_.trips()[copy].stops.size()), 0);
  }
  if (!copies && random_.chance(0.5)) {
    bias.day = visit.day;
    bias.on_day = random_.uniform(0, 2 * tuning_.strongest_push * way_);
  }
  order_chosen();
  for (const int customer : chosen_) inserter_.insert_pattern(customer, bias);
  return true;
}

/// Takes another type if one is free, and otherwise swaps with a trip that has it.
bool Moves::change_vehicle() {
  const Visit visit = random_visit().second;
  const int vehicle = random_.below(static_cast<int>(timetable_.network().vehicles().size()));
  if (visit.trip == nowhere || vehicle == timetable_.trips()[visit.trip].vehicle) return false;
  const auto give = [&](int trip, int type) {
    timetable_.set_vehicle(trip, type);
    return std::ranges::all_of(timetable_.trips()[trip].stops, [&](int customer) {
      return timetable_.problem().sites[customer].admits(type);
    });
  };
  if (timetable_.trips_left(visit.day, vehicle) <= 0) {
    const std::span<const int> slots = timetable_.slots(visit.day);
    const int other = slots[random_.below(slots.size())];
    const Trip& trip = timetable_.trips()[other];
    if (trip.stops.empty() || trip.vehicle != vehicle || !give(other, timetable_.trips()[visit.trip].vehicle))
      return false;
  }
  return give(visit.trip, vehicle);
}

/// Drops a visit, adds a few on one trip, or both, and leaves the quantities to the flow. This reaches what
/// no single pattern can: two kinds of load on one day, or stops that have a road only through each other.
bool Moves::change_visits() {
  const auto [seed, visit] = random_visit();
  const bool drops = visit.trip != nowhere && random_.chance(0.5);
  if (drops) timetable_.remove_visit(seed, timetable_.visit_on_trip(seed, visit.trip));
  const int day = random_.below(timetable_.days());
  const std::span<const int> slots = timetable_.slots(day);
  int trip = slots.empty() || random_.chance(0.5) ? nowhere : slots[random_.below(slots.size())];
  if (trip == nowhere || timetable_.trips()[trip].stops.empty()) {
    const int vehicle = random_.below(static_cast<int>(timetable_.network().vehicles().size()));
    if (timetable_.trips_left(day, vehicle) <= 0) return drops;
    trip = timetable_.open_trip(day, vehicle);
  }
  constexpr std::size_t most_added = 3;
  const std::span<const int> near = timetable_.network().neighbours(seed);
  for (const int customer : near.first(1 + random_.below(std::min(most_added, near.size())))) {
    const Site& site = timetable_.problem().sites[customer];
    if (!site.days[day].open || !site.admits(timetable_.trips()[trip].vehicle) ||
        timetable_.visit_on_trip(customer, trip) != nowhere)
      continue;
    if (const int known = timetable_.visit_on_day(customer, day);
        known != nowhere && (!site.several_loads || random_.chance(0.5)))
      timetable_.remove_visit(customer, known);
    timetable_.add_visit(customer, trip,
                         random_.below(static_cast<int>(timetable_.trips()[trip].stops.size()) + 1), 0);
  }
  return true;
}

std::pair<int, Visit> Moves::random_visit() {
  const int customer = random_.below(timetable_.patterns().size());
  const std::vector<Visit>& visits = timetable_.patterns()[customer].visits;
  return {customer, visits.empty() ? Visit{nowhere} : visits[random_.below(visits.size())]};
}

void Moves::choose_strings(int seed, int day, int count) {
  chosen_.clear();
  ruined_.clear();
  for (const int customer : timetable_.network().neighbours(seed)) {
    const int visit = timetable_.visit_on_day(customer, day);
    if (visit == nowhere || holds(chosen_, customer)) continue;
    const int slot = timetable_.patterns()[customer].visits[visit].trip;
    if (holds(ruined_, slot) && random_.chance(tuning_.one_string_chance)) continue;
    ruined_.push_back(slot);
    const std::vector<int>& stops = timetable_.trips()[slot].stops;
    const auto size = static_cast<int>(stops.size());
    const int length =
        1 + random_.below(std::min({tuning_.longest_string, size, count - static_cast<int>(chosen_.size())}));
    const int first =
        std::clamp(position_on(timetable_.trips()[slot], customer) - random_.below(length), 0, size - length);
    for (const int stop : std::span(stops).subspan(first, length)) {
      if (!holds(chosen_, stop)) chosen_.push_back(stop);
    }
    if (std::ssize(chosen_) >= count) return;
  }
}

void Moves::order_chosen() {
  if (random_.chance(tuning_.shuffling_chance)) return random_.shuffle(chosen_);
  const double* from_plant = timetable_.network().distances_from(timetable_.network().depot());
  std::ranges::sort(chosen_, {}, [&](int customer) { return std::pair(-from_plant[customer], customer); });
}

}  // namespace milkrun::horizon
