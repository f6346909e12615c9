#include "search/timetable.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace milkrun {

Timetable::Timetable(const Network& network, const Draft& draft, Precision precision)
    : network_(&network),
      draft_(&draft),
      periods_(network.table().periods()),
      menus_(network, precision),
      model_(periods_),
      slopes_(periods_) {
  clear();
}

void Timetable::clear() {
  choices_.clear();
  const std::vector<double> zeros(periods_);
  totals_ = {{zeros, zeros}, std::vector<double>(network_->trucks().size() * periods_)};
  commit();
}

double Timetable::cost() const {
  double cost = 0;
  for (int route = 0; route < std::ssize(choices_); ++route) {
    const auto& [menu, option] = choices_[route];
    if (menu) cost += tariff_of(route, menu->truck()).of(menu->options()[option]);
  }
  for (std::size_t cell = 0; network_->limited_fleet() && cell < totals_.trips.size(); ++cell) {
    const int limit = network_->trucks()[cell / periods_].trips_per_period;
    cost += network_->penalty() * std::max(0.0, totals_.trips[cell] - limit);
  }
  return cost;
}

bool Timetable::flexible(int route) const {
  return scheduled(route) && (choices_[route].menu->options().size() > 1 || network_->trucks().size() > 1);
}

Plan Timetable::plan() const {
  Plan plan;
  for (int route = 0; route < std::ssize(choices_); ++route) {
    if (!scheduled(route)) continue;
    plan.routes.push_back(
        {draft_->routes()[route].stops, to_periods(schedule_of(route)), choices_[route].menu->truck()});
  }
  return plan;
}

void Timetable::release(int route) {
  if (scheduled(route)) set(route, {});
}

bool Timetable::choose(int route, double allowance, double blink, Random& random) {
  const Choice present = scheduled(route) ? choices_[route] : Choice{};
  others_ = totals_.loads.mean;
  if (present.menu)
    std::ranges::transform(others_, present.menu->mean(present.option), others_.begin(), std::minus());
  model_.slopes(others_, slopes_);
  const double most_cost = draft_->routes()[route].quote.cost + allowance;
  Choice best;
  double best_score = std::numeric_limits<double>::infinity();
  for (int truck = 0; truck < std::ssize(network_->trucks()); ++truck) {
    const std::shared_ptr<Menu>& menu = menu_for(route, truck, present);
    const Tariff tariff = tariff_of(route, truck);
    const std::span<const Menu::Option> options =
        menu->options_up_to(most_cost - tariff.overrun, tariff.trip_cost, model_);
    const double* mean = options.empty() ? nullptr : menu->mean(0).data();
    std::optional<std::size_t> best_here;
    for (std::size_t index = 0; index < options.size(); ++index, mean += menu->stride()) {
      double score =
          tariff.of(options[index]) + options[index].own_term + model_.joint_term(others_, slopes_, mean);
      if (score >= best_score) continue;
      if (network_->limited_fleet()) score += fleet_penalty_of({menu, index}, present);
      if (score >= best_score || (blink > 0 && (best_here || best.menu) && random.chance(blink))) continue;
      best_score = score;
      best_here = index;
    }
    if (best_here) best = {menu, *best_here};
  }
  const bool changed = !present.menu || best.menu->truck() != present.menu->truck() ||
                       best.menu->options()[best.option].schedule != schedule_of(route);
  if (changed) set(route, std::move(best));
  return changed;
}

void Timetable::choose_blindly(int route, double allowance, Random& random) {
  const Choice present = scheduled(route) ? choices_[route] : Choice{};
  const Quote& quote = draft_->routes()[route].quote;
  std::shared_ptr<Menu> menu =
      menu_for(route, random.below(static_cast<int>(network_->trucks().size())), present);
  if (menu->options().empty()) menu = menu_for(route, quote.truck, present);
  const Tariff tariff = tariff_of(route, menu->truck());
  const std::size_t options =
      menu->options_up_to(quote.cost + allowance - tariff.overrun, tariff.trip_cost, model_).size();
  // Two draws lean towards the cheaper options.
  set(route, {std::move(menu), random.below(1 + random.below(options) / 2 + options / 2)});
}

bool Timetable::impose(int route, int truck, Schedule schedule) {
  const std::shared_ptr<Menu>& menu = menus_.of(draft_->routes()[route], truck, schedule);
  const auto option = std::ranges::find(menu->options(), schedule, &Menu::Option::schedule);
  if (option == menu->options().end()) return false;
  set(route, {menu, static_cast<std::size_t>(option - menu->options().begin())});
  return true;
}

void Timetable::commit() {
  committed_ = totals_;
  replaced_.clear();
}

void Timetable::roll_back() {
  for (; !replaced_.empty(); replaced_.pop_back()) {
    choices_[replaced_.back().first] = std::move(replaced_.back().second);
  }
  totals_ = committed_;
}

Schedule Timetable::schedule_of(int route) const {
  return scheduled(route) ? choices_[route].menu->options()[choices_[route].option].schedule : 0;
}

Timetable::Tariff Timetable::tariff_of(int route, int truck) const {
  const RouteSize& size = draft_->routes()[route].size;
  return {network_->trip_cost(truck, size.distance), network_->overrun(truck, size.distance, size.duration)};
}

double Timetable::fleet_penalty_of(const Choice& choice, const Choice& replaced) const {
  const int truck = choice.menu->truck();
  const std::span<const double> trips = choice.menu->trips(choice.option);
  const bool frees_trips = replaced.menu && replaced.menu->truck() == truck;
  double excess = 0;
  for (int period = 0; period < periods_; ++period) {
    const double freed = frees_trips ? replaced.menu->trips(replaced.option)[period] : 0;
    const double total = totals_.trips[truck * periods_ + period] - freed + trips[period];
    excess += std::clamp(total - network_->trucks()[truck].trips_per_period, 0.0, trips[period]);
  }
  return network_->penalty() * excess;
}

const std::shared_ptr<Menu>& Timetable::menu_for(int route, int truck, const Choice& present) {
  if (present.menu && present.menu->complete() && present.menu->truck() == truck) return present.menu;
  return menus_.of(draft_->routes()[route], truck, schedule_of(route));
}

void Timetable::set(int route, Choice choice) {
  if (route >= std::ssize(choices_)) choices_.resize(route + 1);
  if (choices_[route].menu) count(choices_[route], -1);
  if (choice.menu) count(choice, 1);
  replaced_.emplace_back(route, std::exchange(choices_[route], std::move(choice)));
}

void Timetable::count(const Choice& choice, double sign) {
  Menu& menu = *choice.menu;
  const std::span<const double> mean = menu.mean(choice.option);
  const std::span<const double> variance = menu.variance(choice.option);
  const std::span<const double> trips = menu.trips(choice.option);
  for (int period = 0; period < periods_; ++period) {
    totals_.loads.mean[period] += sign * mean[period];
    totals_.loads.variance[period] = std::max(0.0, totals_.loads.variance[period] + sign * variance[period]);
    totals_.trips[menu.truck() * periods_ + period] += sign * trips[period];
  }
  totals_.signature ^= menu.signature(choice.option);
}

}  // namespace milkrun
