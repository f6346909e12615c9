#include "horizon/pattern_inserter.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun::horizon {

void PatternInserter::insert_pattern(int customer, const Bias& bias) {
  const Site& site = timetable_->problem().sites[customer];
  timetable_->remove_visits(customer);
  lay_out_stages(customer);
  const Label start;
  std::span<const Label> labels(&start, 1);
  for (int day = 0; day < timetable_->days(); ++day) {
    Stage& stage = stages_[day];
    const double most = site.days[day].most;
    const double wanted = most - labels.back().delivered;
    stage.places.clear();
    if (site.days[day].open) list_places(customer, day, site.several_loads ? wanted : 0, bias, stage.places);
    if (site.days[day].open) list_ways_round(customer, day, bias, stage.places);
    keep_undominated(stage.places, wanted, site.several_loads);
    extend(labels, day, most);
    keep_undominated(stage);
    labels = stage.labels;
  }
  auto index = static_cast<int>(std::ranges::min_element(labels, {}, &Label::cost) - labels.begin());
  for (int day = timetable_->days() - 1; day >= 0; --day) {
    const Label& label = stages_[day].labels[index];
    index = label.parent;
    const double before = day > 0 ? stages_[day - 1].labels[index].delivered : 0;
    if (label.place != nowhere)
      take(customer, day, stages_[day].places[label.place], label.delivered - before);
  }
}

bool PatternInserter::insert_visit(int customer, int day, double quantity, const Bias& bias) {
  places_.clear();
  list_places(customer, day, 0, bias, places_);
  if (places_.empty()) return false;
  take(customer, day,
       std::ranges::min(places_, {}, [&](const Place& place) { return place.cost_of(quantity); }), quantity);
  return true;
}

void PatternInserter::lay_out_stages(int customer) {
  const Problem& problem = timetable_->problem();
  const std::vector<SiteDay>& days = problem.sites[customer].days;
  stages_.resize(days.size());
  double others = 0;
  for (int day = 0; day < std::ssize(days); ++day) {
    Curve& cost = stages_[day].cost = days[day].cost;
    others += timetable_->load_on(day);
    cost.slope += problem.days[day].cost.slope;
    for (Hinge hinge : problem.days[day].cost.hinges) {
      hinge.at -= others;
      if (hinge.at > 0 && hinge.at < days[day].most) {
        cost.hinges.push_back(hinge);
      } else {
        cost.slope += hinge.at <= 0 ? hinge.above : -hinge.below;
      }
    }
  }
  double steepest = 0;
  for (int day = static_cast<int>(days.size()) - 1; day >= 0; --day) {
    stages_[day].steepest = steepest;
    steepest = std::max(steepest - stages_[day].cost.fall(days[day].most).price, 0.0);
  }
}

/// New trips come in as many loads as it takes to bring `in_loads`, and in one at least.
void PatternInserter::list_places(int customer, int day, double in_loads, const Bias& bias,
                                  std::vector<Place>& places) {
  const routing::Network& network = timetable_->network();
  used_.assign(network.vehicles().size(), 0);
  list_joins(customer, day, bias, places);
  const Segment round_trip = no_trip_.with(customer, no_trip_.opening_at(0, customer));
  for (int vehicle = 0; vehicle < std::ssize(used_); ++vehicle) {
    const int left = timetable_->problem().days[day].trips[vehicle] - used_[vehicle];
    const double cost = timetable_->cost_of(vehicle, round_trip);
    if (!timetable_->problem().sites[customer].admits(vehicle) || cost >= network.penalty()) continue;
    const double capacity = network.vehicles()[vehicle].capacity;
    const int free_loads = bias.new_trip && day == bias.day ? 1 : 0;
    for (int loads = 1; loads <= left && (loads == 1 || (loads - 1) * capacity < in_loads); ++loads)
      places.push_back(
          {(loads - free_loads) * cost, loads * capacity, bias.overload_price, nowhere, 0, vehicle, loads});
  }
  if (day != bias.day) return;
  for (Place& place : places) place.cost += bias.on_day;
}

void PatternInserter::list_ways_round(int customer, int day, const Bias& bias,
                                      std::vector<Place>& places) const {
  const Problem& problem = timetable_->problem();
  for (const std::vector<int>& tour : problem.sites[customer].ways_round) {
    const Segment length = Path(*problem.network, tour).whole();
    for (int vehicle = 0; vehicle < std::ssize(used_); ++vehicle) {
      const auto lets_pass = [&](int stop) {
        const Site& site = problem.sites[stop];
        return site.days[day].open && site.admits(vehicle) &&
               (site.several_loads || timetable_->visit_on_day(stop, day) == nowhere);
      };
      const double cost = timetable_->cost_of(vehicle, length);
      if (used_[vehicle] < problem.days[day].trips[vehicle] && cost < problem.network->penalty() &&
          std::ranges::all_of(tour, lets_pass))
        places.push_back({cost, problem.network->vehicles()[vehicle].capacity, bias.overload_price, nowhere,
                          0, vehicle, 1, &tour});
    }
  }
}

void PatternInserter::list_joins(int customer, int day, const Bias& bias, std::vector<Place>& places) {
  const routing::Network& network = timetable_->network();
  const Site& site = timetable_->problem().sites[customer];
  for (const int slot : timetable_->slots(day)) {
    const Trip& trip = timetable_->trips()[slot];
    if (trip.path.empty()) continue;
    ++used_[trip.vehicle];
    if (!site.admits(trip.vehicle) || random_->chance(bias.blink) ||
        (site.several_loads && timetable_->visit_on_trip(customer, slot) != nowhere))
      continue;
    Opening opening = trip.path.shortest_opening(customer);
    if (const double most = network.vehicles()[trip.vehicle].max_duration;
        network.has_quicker_ways() && !within(trip.path.with(customer, opening).duration, most))
      opening = trip.path.shortest_opening_within(customer, most);
    if (opening.detour == no_limit) continue;
    const double cost = timetable_->cost_of(trip.vehicle, trip.path.with(customer, opening));
    if (cost >= network.penalty() && cost >= trip.cost) continue;
    places.push_back({cost - trip.cost, std::max(timetable_->room(trip), 0.0),
                      std::max(bias.overload_price, flow_->room_price(slot)), slot, opening.position});
  }
}

/// Keeps the cheapest, and each dearer one that has more room, until one has all the room that is `wanted`.
void PatternInserter::keep_undominated(std::vector<Place>& places, double wanted, bool all) const {
  std::size_t kept = 0;
  for (double room = -1; room < wanted; room = places[kept++].room) {
    std::size_t best = places.size();
    for (std::size_t index = kept; index < places.size(); ++index) {
      if (places[index].room > room && (best == places.size() || places[index].cost < places[best].cost))
        best = index;
    }
    if (best == places.size()) break;
    if (kept == tuning_->most_places && !all) --kept;  // The one with most room must stay.
    std::swap(places[kept], places[best]);
  }
  places.resize(kept);
}

/// `labels` have the largest deliveries first.
void PatternInserter::extend(std::span<const Label> labels, int day, double most) {
  Stage& stage = stages_[day];
  stage.labels.clear();
  const auto count = static_cast<int>(labels.size());
  const auto places = static_cast<int>(stage.places.size());
  for (int parent = 0; parent < count; ++parent) {
    const Label& label = labels[parent];
    // A stop that gets nothing may still shorten a tour.
    const bool passes = places > 0 && stage.places[0].cost < 0;
    stage.labels.push_back(
        {label.delivered, label.cost + (passes ? stage.places[0].cost : 0), parent, passes ? 0 : nowhere});
    for (int place = 0; place < places; ++place) {
      const double room = stage.places[place].room;
      if (room > least_quantity && label.delivered + room < most)
        stage.labels.push_back(
            {label.delivered + room, label.cost + stage.places[place].cost, parent, place});
    }
  }
  const auto aim_at = [&](double target) {
    Label best{target, no_limit};
    for (int parent = count - 1; parent >= 0 && labels[parent].delivered < target; --parent) {
      for (int place = 0; place < places; ++place) {
        const double cost =
            labels[parent].cost + stage.places[place].cost_of(target - labels[parent].delivered);
        if (cost < best.cost) best = {target, cost, parent, place};
      }
    }
    if (best.place != nowhere) stage.labels.push_back(best);
  };
  if (places == 0) return;
  aim_at(most);
  for (const Stage& later : std::span(stages_).subspan(day)) {
    for (const Hinge& hinge : later.cost.hinges) {
      if (hinge.aim && hinge.at < most) aim_at(hinge.at);
    }
  }
}

/// One that has delivered more can follow any plan of another, by delivering less until they meet.
void PatternInserter::keep_undominated(Stage& stage) const {
  std::vector<Label>& labels = stage.labels;
  for (Label& label : labels) label.cost += stage.cost.at(label.delivered);
  std::ranges::sort(labels, [](const Label& one, const Label& other) {
    return one.delivered != other.delivered ? one.delivered > other.delivered : one.cost < other.cost;
  });
  std::size_t kept = 0;
  double least = no_limit;
  for (const Label& label : labels) {
    const double at_worst = label.cost + stage.steepest * label.delivered;
    if (at_worst >= least) continue;
    least = at_worst;
    labels[kept++] = label;
  }
  labels.resize(kept);
  while (labels.size() > tuning_->most_labels) {  // The one that adds least to the next smaller goes.
    std::size_t closest = 1;
    for (std::size_t index = 2; index + 1 < labels.size(); ++index) {
      if (labels[index].delivered - labels[index + 1].delivered <
          labels[closest].delivered - labels[closest + 1].delivered)
        closest = index;
    }
    labels.erase(labels.begin() + static_cast<std::ptrdiff_t>(
                                      closest + (labels[closest].cost < labels[closest + 1].cost ? 1 : 0)));
  }
}

void PatternInserter::take(int customer, int day, const Place& place, double quantity) {
  if (place.trip != nowhere) return timetable_->add_visit(customer, place.trip, place.position, quantity);
  if (place.way_round != nullptr) {
    const int trip = timetable_->open_trip(day, place.vehicle);
    for (int position = 0; const int stop : *place.way_round)
      timetable_->add_visit(stop, trip, position++, stop == customer ? quantity : 0);
    return;
  }
  for (int left = place.loads; left > 0; --left) {
    const double load = left == 1 ? quantity : std::min(quantity, place.room / place.loads);
    timetable_->add_visit(customer, timetable_->open_trip(day, place.vehicle), 0, load);
    quantity -= load;
  }
}

}  // namespace milkrun::horizon
