#include "search/schedule_assignment.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace milkrun {

ScheduleAssignment::ScheduleAssignment(const CyclicProblem& problem, const routing::Solution& solution,
                                       Precision precision)
    : network_(&problem.network()),
      fleet_penalty_(network_->penalty()),
      solution_(&solution),
      periods_(problem.table().periods()),
      cache_(problem, precision),
      model_(periods_),
      slopes_(periods_) {
  clear();
}

void ScheduleAssignment::clear() {
  choices_.clear();
  const std::vector<double> zeros(periods_);
  totals_ = {{zeros, zeros}, network_->fleet()};
  commit();
}

void ScheduleAssignment::pass_choices_on(routing::Solution& solution) const {
  for (const auto& [route, earlier] : replaced_) {
    if (scheduled(route)) solution.set_price(route, {choices_[route].cost, choices_[route].duty()});
  }
}

bool ScheduleAssignment::has_choice(int route) const {
  return scheduled(route) && (choices_[route].list->options().size() > 1 || network_->vehicles().size() > 1);
}

Plan ScheduleAssignment::plan() const {
  Plan plan;
  for (int route = 0; route < std::ssize(choices_); ++route) {
    if (!scheduled(route)) continue;
    plan.routes.push_back({solution_->routes()[route].stops(), to_periods(schedule_of(route)),
                           choices_[route].list->vehicle()});
  }
  return plan;
}

void ScheduleAssignment::reprice(int route) {
  if (scheduled(route)) set(route, choices_[route]);
}

void ScheduleAssignment::release(int route) {
  if (scheduled(route)) set(route, {});
}

bool ScheduleAssignment::choose(int route, double allowance, double blink, Random& random) {
  const Choice present = scheduled(route) ? choices_[route] : Choice{};
  others_ = totals_.loads.mean;
  if (present.list)
    std::ranges::transform(others_, present.list->mean(present.option), others_.begin(), std::minus());
  model_.slopes(others_, slopes_);
  const routing::Duty given_back = present.duty();
  const double relief = network_->limited_fleet() ? fleet_penalty_ * std::min(given_back.trips, excess()) : 0;
  const double most_cost = solution_->routes()[route].price.cost + allowance;
  Choice best;
  double best_score = std::numeric_limits<double>::infinity();
  for (int vehicle = 0; vehicle < std::ssize(network_->vehicles()); ++vehicle) {
    const std::shared_ptr<ScheduleOptions>& list = options_for(route, vehicle, present);
    const TourCost tour = tour_cost_of(route, vehicle);
    const std::span<const ScheduleOptions::Option> options =
        list->options_up_to(most_cost - tour.length_penalty, tour.trip_cost, model_);
    const double* mean = options.empty() ? nullptr : list->mean(0).data();
    std::optional<std::size_t> best_here;
    for (std::size_t index = 0; index < options.size(); ++index, mean += list->stride()) {
      double score =
          tour.of(options[index]) + options[index].own_term + model_.joint_term(others_, slopes_, mean);
      if (score - relief >= best_score) continue;
      if (network_->limited_fleet())
        score += fleet_penalty_ * totals_.fleet.excess_change(given_back, options[index].duty);
      if (score >= best_score || (blink > 0 && (best_here || best.list) && random.chance(blink))) continue;
      best_score = score;
      best_here = index;
    }
    if (best_here) best = {list, *best_here};
  }
  const bool changed =
      !present.list || best.list->vehicle() != present.list->vehicle() || best.duty().days != given_back.days;
  if (changed) set(route, std::move(best));
  return changed;
}

void ScheduleAssignment::choose_at_random(int route, double allowance, Random& random) {
  const Choice present = scheduled(route) ? choices_[route] : Choice{};
  const routing::RoutePrice& price = solution_->routes()[route].price;
  std::shared_ptr<ScheduleOptions> list =
      options_for(route, random.below(static_cast<int>(network_->vehicles().size())), present);
  if (list->options().empty()) list = options_for(route, price.duty.vehicle, present);
  const TourCost tour = tour_cost_of(route, list->vehicle());
  const std::size_t options =
      list->options_up_to(price.cost + allowance - tour.length_penalty, tour.trip_cost, model_).size();
  // Two draws lean towards the cheaper options.
  set(route, {std::move(list), random.below(1 + random.below(options) / 2 + options / 2)});
}

bool ScheduleAssignment::impose(int route, int vehicle, Schedule schedule) {
  const std::shared_ptr<ScheduleOptions>& list = cache_.of(solution_->routes()[route], vehicle, schedule);
  const auto option = std::ranges::find(list->options(), schedule,
                                        [](const ScheduleOptions::Option& one) { return one.duty.days; });
  if (option == list->options().end()) return false;
  set(route, {list, static_cast<std::size_t>(option - list->options().begin())});
  return true;
}

void ScheduleAssignment::commit() {
  totals_.cost = 0;  // Added up afresh, or the rounding of each change would pile up.
  for (const Choice& choice : choices_) totals_.cost += choice.cost;
  committed_ = totals_;
  replaced_.clear();
}

void ScheduleAssignment::roll_back() {
  for (; !replaced_.empty(); replaced_.pop_back()) {
    choices_[replaced_.back().first] = std::move(replaced_.back().second);
  }
  totals_ = committed_;
}

Schedule ScheduleAssignment::schedule_of(int route) const {
  return scheduled(route) ? choices_[route].duty().days : 0;
}

ScheduleAssignment::TourCost ScheduleAssignment::tour_cost_of(int route, int vehicle) const {
  const Segment& trip = solution_->routes()[route].path.whole();
  return {network_->trip_cost(vehicle, trip.distance), network_->length_penalty(vehicle, trip)};
}

const std::shared_ptr<ScheduleOptions>& ScheduleAssignment::options_for(int route, int vehicle,
                                                                        const Choice& present) {
  if (present.list && present.list->complete() && present.list->vehicle() == vehicle) return present.list;
  return cache_.of(solution_->routes()[route], vehicle, schedule_of(route));
}

void ScheduleAssignment::set(int route, Choice choice) {
  if (route >= std::ssize(choices_)) choices_.resize(route + 1);
  if (choices_[route].list) count(choices_[route], -1);
  if (choice.list) {
    choice.cost = tour_cost_of(route, choice.list->vehicle()).of(choice.list->options()[choice.option]);
    count(choice, 1);
  }
  replaced_.emplace_back(route, std::exchange(choices_[route], std::move(choice)));
}

void ScheduleAssignment::count(const Choice& choice, double sign) {
  ScheduleOptions& list = *choice.list;
  const std::span<const double> mean = list.mean(choice.option);
  const std::span<const double> variance = list.variance(choice.option);

  for (int period = 0; period < periods_; ++period) {
    totals_.loads.mean[period] += sign * mean[period];
    totals_.loads.variance[period] = std::max(0.0, totals_.loads.variance[period] + sign * variance[period]);
  }
  sign > 0 ? totals_.fleet.take(choice.duty()) : totals_.fleet.give_back(choice.duty());
  totals_.cost += sign * choice.cost;
  totals_.signature ^= list.signature(choice.option);
}

}  // namespace milkrun
