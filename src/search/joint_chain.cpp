#include "search/joint_chain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "search/cooling.hpp"

namespace milkrun {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

double average(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

JointChain::JointChain(const Network& network, std::optional<PurchasingEstimator> estimator,
                       Precision precision, Random random)
    : network_(&network),
      estimator_(std::move(estimator)),
      router_(network, precision, random),
      timetable_(network, router_.draft(), precision),
      known_(network.customers() <= 5 ? 1 << 12 : 1 << 15),
      least_purchasing_(unlimited) {}

void JointChain::load(const Plan& plan) {
  Tours tours;
  for (const Route& route : plan.routes) tours.push_back(route.stops);
  router_.heed_fleet(true);
  router_.load(tours);
  timetable_.clear();
  const Draft& draft = router_.draft();
  for (const Route& route : plan.routes) {
    const int slot = draft.route_of(route.stops.front());
    if (draft.routes()[slot].stops == route.stops)
      timetable_.impose(slot, route.vehicle, to_schedule(route.periods));
  }
  for (int slot = 0; slot < std::ssize(draft.routes()); ++slot) {
    if (draft.routes()[slot].stops.empty() || timetable_.scheduled(slot)) continue;
    timetable_.choose_blindly(slot, 1e-6 * draft.routes()[slot].quote.cost, router_.random());
    timetable_.choose(slot, network_->limited_fleet() ? unlimited : 0, 0, router_.random());
  }
  adopt();
}

void JointChain::adopt() {
  const double tactical = timetable_.cost();
  accept(tactical, purchasing(unlimited));
  record(tactical, purchasing_);
}

double JointChain::fit_model(bool level, double negligible) {
  if (!estimator_) return 0;
  const Instance& instance = network_->table().instance();
  LoadProfile centre = timetable_.loads();
  if (level) {
    std::ranges::fill(centre.mean, average(centre.mean));
    std::ranges::fill(centre.variance, average(centre.variance));
  }
  // As far as one delivery moves a period's load, but far enough to stand out from the noise of supply.
  int trips = 0;
  for (int truck = 0; truck < std::ssize(network_->trucks()); ++truck) trips += router_.draft().trips(truck);
  const double delivery = average(centre.mean) * instance->periods / trips;
  const double reach = 0.25 * std::max(delivery, instance->producer.supply.sd(0));
  timetable_.set_model(LoadModel::quadratic(*estimator_, centre, reach));
  if (level) {  // Go where the model leads, since that is where its error counts.
    open_.clear();
    for (std::size_t pass = 0; pass <= router_.draft().routes().size() / 8; ++pass)
      settle(0.1 * timetable_.cost() / trips);
    adopt();
  }
  double error = trial_error(timetable_.model());
  if (error > negligible) {
    LoadModel separable = LoadModel::separable(*estimator_, centre);
    if (const double other_error = trial_error(separable); other_error < error) {
      timetable_.set_model(std::move(separable));
      error = other_error;
    }
  }
  modelled_ = timetable_.model().value(timetable_.loads());
  model_error_ = std::min(model_error_, error);
  return error;
}

double JointChain::trial_error(const LoadModel& model) {
  constexpr int trials = 12;
  Random random(timetable_.signature());  // The same changes for each model.
  const double offset = purchasing_ - model.value(timetable_.loads());
  double error = 0;
  for (int trial = 0; trial < trials; ++trial) {
    for (int change = 0; change < 2; ++change) {
      const int route = random_flexible_route(random);
      if (route != Draft::nowhere)
        timetable_.choose_blindly(route, 0.2 * router_.draft().routes()[route].quote.cost, random);
    }
    error += std::abs(purchasing(unlimited) - offset - model.value(timetable_.loads())) / trials;
    timetable_.roll_back();
  }
  return error;
}

void JointChain::step(double temperature, double routing_share) {
  Random& random = router_.random();
  const double limit = cost_ + tolerated_rise(temperature, random);
  const double margin = 2 * model_error_;
  // A few changes ignore the model and all that was seen so far, in case both mislead.
  const bool blind = random.chance(0.04);
  const double tactical_limit = blind ? unlimited : limit - least_purchasing_ + margin;
  open_.clear();
  bool promising = !random.chance(routing_share) || change_routes(tactical_limit, blind);
  if (promising) {
    change_schedules(std::max(0.0, tactical_limit - router_.draft().cost()) + 1e-7 * std::abs(cost_), blind);
    const double tactical = timetable_.cost();
    const double change = timetable_.model().value(timetable_.loads()) - modelled_;
    promising = blind || tactical + purchasing_ + change - margin - 0.2 * std::abs(change) <= limit;
    if (promising && tactical - cost_ < network_->penalty() / 2) {
      const double cutoff = limit - tactical + margin;
      const double found = purchasing(cutoff);
      if (found <= cutoff) {
        least_purchasing_ = std::min(least_purchasing_, found);
        if (found != purchasing_)
          model_error_ += 0.02 * (std::abs(found - purchasing_ - change) - model_error_);
        record(tactical, found);
      }
      if (tactical + found <= limit) return accept(tactical, found);
    }
  }
  router_.draft().roll_back();
  timetable_.roll_back();
}

bool JointChain::change_routes(double limit, bool blind) {
  Random& random = router_.random();
  // Quotes count the trips of the cheapest schedules, which the timetable may undercut.
  router_.heed_fleet(random.chance(0.5));
  if (random.chance(blind ? 0.7 : 0.2)) {
    router_.move_blindly();
  } else if (!router_.ruin_and_recreate(random.uniform(1.5, 7), limit)) {
    return false;
  }
  const Draft& draft = router_.draft();
  if (draft.cost() > limit) return false;
  for (std::size_t change = 0; change < draft.changed().size(); ++change) {
    const int route = draft.changed()[change];
    if (draft.routes()[route].size.key == draft.before(change).size.key) continue;
    timetable_.release(route);
    if (!draft.routes()[route].stops.empty()) open_.push_back(route);
  }
  return true;
}

void JointChain::change_schedules(double allowance, bool blind) {
  Random& random = router_.random();
  const bool new_routes = !open_.empty();
  for (int more = new_routes ? random.below(2) : 1 + random.below(3); more > 0; --more) {
    const int route = random_flexible_route(random);
    if (route != Draft::nowhere && std::ranges::count(open_, route) == 0) open_.push_back(route);
  }
  random.shuffle(open_);
  for (std::size_t index = 0; index < open_.size(); ++index) {
    if (blind || (index == 0 && !new_routes && random.chance(0.6))) {
      timetable_.choose_blindly(open_[index], allowance, random);
    } else {
      timetable_.choose(open_[index], allowance, random.chance(0.5) ? 0.5 : 0, random);
    }
  }
  if (random.chance(blind ? 0.2 : 0.7)) settle(allowance);
}

void JointChain::settle(double allowance) {
  // The routes that were not just changed get to answer first.
  constexpr int most_choices = 16;
  Random& random = router_.random();
  const auto routes = static_cast<int>(router_.draft().routes().size());
  int route = random.below(routes);
  for (int visited = 0, unchanged = 0, choices = 0; unchanged < routes && choices < most_choices; ++visited) {
    route = (route + 1) % routes;
    ++unchanged;
    if (!timetable_.flexible(route)) continue;
    if (visited < routes && !open_.empty() && route == open_.front()) continue;
    ++choices;
    if (timetable_.choose(route, allowance, 0, random)) unchanged = 1;
  }
}

int JointChain::random_flexible_route(Random& random) const {
  const auto routes = static_cast<int>(router_.draft().routes().size());
  for (int attempt = 0; attempt < 12; ++attempt) {
    if (const int route = random.below(routes); timetable_.flexible(route)) return route;
  }
  return Draft::nowhere;
}

double JointChain::purchasing(double cutoff) {
  if (!estimator_) return 0;
  Known& known = known_[timetable_.signature() & (known_.size() - 1)];
  if (known.signature != timetable_.signature() || (!known.exact && known.purchasing <= cutoff)) {
    const double cost = estimator_->cost(timetable_.loads().mean, timetable_.loads().variance, cutoff);
    known = {timetable_.signature(), cost, cost <= cutoff};
  }
  return known.purchasing;
}

void JointChain::accept(double tactical, double purchasing) {
  router_.draft().commit();
  timetable_.commit();
  cost_ = tactical + purchasing;
  purchasing_ = purchasing;
  least_purchasing_ = std::min(least_purchasing_, purchasing);
  modelled_ = timetable_.model().value(timetable_.loads());
}

void JointChain::record(double tactical, double purchasing) {
  // Sums over periods do not change under rotation, unless the periods themselves differ.
  const std::vector<double>& mean = timetable_.loads().mean;
  double shape = 0;
  for (std::size_t period = 0; period < mean.size(); ++period) {
    const double weight = network_->table().plans_rotate() ? 1 : std::sqrt(2.0 + static_cast<double>(period));
    shape += weight * mean[period] * mean[period] * (mean[period] + 0.7 * mean[(period + 1) % mean.size()]);
  }
  const double fingerprint = tactical + std::cbrt(shape);
  if (shortlist_.admits(tactical + purchasing, fingerprint)) {
    shortlist_.add({tactical + purchasing, fingerprint, timetable_.plan()});
  }
}

}  // namespace milkrun
