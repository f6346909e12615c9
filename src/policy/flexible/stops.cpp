#include "policy/flexible/stops.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "delivery/tour.hpp"
#include "policy/flexible/tuning.hpp"

namespace milkrun::policy {
namespace {

using simulation::Call;

// Stops in one town share their detour, so several in a row may be worth leaving out when none is alone.
constexpr int longest_shortcut = 5;
// Deliveries ahead whose skip is weighed. Use is too uncertain for more to matter.
constexpr int most_chances = 4;
// A stop takes time even where it adds no distance. This share of a trip's cost keeps trifles undelivered.
constexpr double stop_share = 0.002;

/// Within 0.01 of the normal distribution function, and several times as fast.
double logistic(double score) { return score > 4 ? 1 : 1 / (1 + std::exp(-1.702 * score)); }

}  // namespace

StopChooser::StopChooser(const simulation::Setting& setting, const std::vector<Tank>& tanks)
    : setting_(setting), tanks_(tanks), unevenness_(tuning::unevenness * setting.instance->costs.holding) {
  for (const Route& route : setting.evaluation.plan.routes)
    roads_.emplace_back(setting.instance, route.stops);
  for (const Roads& roads : roads_) paths_.emplace_back(roads);
}

const Vehicle& StopChooser::vehicle() const {
  return setting_.instance->vehicles[setting_.evaluation.plan.routes[state_->planned->route].vehicle];
}

/// Follows the route's mean excess through its next deliveries, for as long as it would skip them.
void StopChooser::look_ahead(int period) {
  const RunState& state = *state_;
  const std::vector<simulation::Drop>& drops = state.planned->drops;
  const std::vector<Delivery>& deliveries = setting_.evaluation.routes[state.planned->route].deliveries;
  auto delivery = std::ranges::find(deliveries, period, &Delivery::period);
  double excess = state.excess + state.load;
  chances_.resize(most_chances);
  for (chance_count_ = 0; chance_count_ < most_chances; ++chance_count_) {
    const Delivery& last = *delivery;
    if (++delivery == deliveries.end()) delivery = deliveries.begin();
    Chance& chance = chances_[chance_count_];
    chance.gain = state.running->excess.at(state.running->skip_gain[delivery->period], excess / state.pace);
    if (chance.gain <= 0) return;
    chance.planned.assign(drops.size(), 0);
    chance.variance.assign(drops.size(), 0);
    if (chance_count_ > 0) {
      chance.planned = chances_[chance_count_ - 1].planned;
      chance.variance = chances_[chance_count_ - 1].variance;
    }
    for (std::size_t stop = 0; stop < drops.size(); ++stop) {
      const std::vector<TankCourse>& course = tanks_[drops[stop].customer].course;
      const Drift& drift = state.drifts[stop];
      chance.planned[stop] += drift.mean * course[delivery->period].planned;
      excess -= drift.mean * course[delivery->period].planned;
      for (int step = 0; step < last.periods_until_next; ++step) {
        chance.variance[stop] +=
            drift.spread * drift.spread * course[(last.period + step) % course.size()].variance;
      }
    }
  }
}

double StopChooser::cost_of(const std::vector<Share>& shares) const {
  double cost = 0;
  for (const Share& share : shares) {
    if (share.rate > 0) cost += unevenness_ * std::pow(share.excess + share.quantity, 2) / (2 * share.rate);
  }
  double lasted = 1;
  for (const Chance& chance : std::span(chances_).first(chance_count_)) {
    double lasts = 1;
    for (std::size_t stop = 0; stop < shares.size(); ++stop) {
      const double spare = shares[stop].excess + shares[stop].quantity - chance.planned[stop];
      lasts *= chance.variance[stop] > 0 ? logistic(spare / std::sqrt(chance.variance[stop]))
                                         : static_cast<double>(spare >= -1e-9 * chance.planned[stop]);
    }
    cost += chance.gain * std::max(lasted - lasts, 0.0);
    lasted = std::min(lasted, lasts);
  }
  return cost;
}

void StopChooser::list_shortcuts() {
  const Roads& roads = roads_[state_->planned->route];
  const std::vector<int>& stops = visited_->stops();
  const int count = visited_->size();
  double all_rate = 0;
  for (const int stop : stops) all_rate += shares_[stop].rate;
  shortcuts_.clear();
  for (int first = 0; first < count; ++first) {
    double moved = 0;
    double rate = 0;
    double squares = 0;
    for (int last = first; last < std::min(count, first + longest_shortcut); ++last) {
      const Share& share = shares_[stops[last]];
      if (share.least > 0 || last - first + 1 == count) break;
      moved += share.quantity;
      rate += share.rate;
      if (share.quantity > 0) squares += share.quantity * share.quantity / share.rate;
      // Roads from a matrix need not be shorter or quicker for being direct, nor be there at all.
      const Segment rest = visited_->without(first, last - first + 1);
      const double detour = visited_->whole().distance - rest.distance;
      if (-detour > roads.longest_tour() ||
          !can_drive(vehicle(), {{}, rest.distance, rest.duration, rest.on_time()}))
        continue;
      const double saving =
          vehicle().cost_per_distance * detour + stop_share * state_->trip_cost * (last - first + 1);
      // What the unevenness costs if no tank meets a limit.
      const double uneven = moved > 0 ? unevenness_ * (squares + moved * moved / (all_rate - rate)) / 2 : 0;
      if (saving >= uneven) shortcuts_.push_back({first, last, saving, saving - uneven});
    }
  }
  std::ranges::sort(shortcuts_, {},
                    [](const Shortcut& cut) { return std::tuple(-cut.promise, cut.first, cut.last); });
}

bool StopChooser::take(const Shortcut& shortcut) {
  const auto left_out =
      std::span(visited_->stops()).subspan(shortcut.first, shortcut.last - shortcut.first + 1);
  trial_ = shares_;
  bool moves = false;
  for (const int stop : left_out) {
    moves = moves || trial_[stop].quantity > 0;
    trial_[stop].most = 0;
  }
  double cost = cost_;
  if (moves) {
    double room = 0;
    for (const Share& share : trial_) room += share.most;
    if (room < state_->load) return false;
    share_by_cover(trial_, state_->load);
    cost = cost_of(trial_);
  }
  if (cost - cost_ > shortcut.saving) return false;
  std::swap(shares_, trial_);
  cost_ = cost;
  visited_->erase(shortcut.first, shortcut.last - shortcut.first + 1);
  return true;
}

void StopChooser::choose(const RunState& state, int period, simulation::Run& run) {
  state_ = &state;
  run.trips = state.trips_for(state.load);
  for (simulation::Drop& drop : run.drops) {
    drop.quantity = 0;
    drop.call = Call::skip;
  }
  if (run.trips == 0) return;
  shares_ = state.shares;
  share_by_cover(shares_, state.load);
  visited_ = &paths_[state.planned->route];
  for (int stop = 0; stop < std::ssize(shares_); ++stop) {  // Puts back those that the last run left out.
    if (stop == visited_->size() || visited_->stops()[stop] != stop) visited_->insert(stop, stop);
  }
  list_shortcuts();
  if (!shortcuts_.empty()) {
    look_ahead(period);
    cost_ = cost_of(shares_);
  }
  while (std::ranges::any_of(shortcuts_, [&](const Shortcut& shortcut) { return take(shortcut); }))
    list_shortcuts();
  for (const int stop : visited_->stops()) {
    run.drops[stop].quantity = shares_[stop].quantity;
    run.drops[stop].call = shares_[stop].quantity > 0 ? Call::serve : Call::pass;
  }
}

}  // namespace milkrun::policy
