#include "search/joint_chain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "routing/moves.hpp"
#include "search/tuning.hpp"

namespace milkrun {
namespace {

constexpr SearchTuning::Joint joint = search_tuning.joint;
constexpr SearchTuning::LoadModelling load_model = search_tuning.load_model;
// Shares of a cost within which two options tie, whatever the rounding.
constexpr double tie_on_loading = 1e-6;
constexpr double tie = 1e-7;
// Load profiles whose purchasing is remembered. A tiny case has few, and clearing the memory would take much
// of its time.
constexpr int tiny_case = 5;
constexpr std::size_t few_profiles = 1 << 12;
constexpr std::size_t many_profiles = 1 << 15;
constexpr double unlimited = std::numeric_limits<double>::infinity();

double average(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

JointChain::JointChain(const CyclicProblem& problem, std::optional<YearEstimator> estimator,
                       Precision precision, Random random)
    : problem_(&problem),
      network_(&problem.network()),
      estimator_(std::move(estimator)),
      router_(problem.router(precision, random)),
      assignment_(problem, router_.solution(), precision),
      fleet_penalty_(network_->tuning().fleet_penalty),
      known_(problem.network().customers() <= tiny_case ? few_profiles : many_profiles),
      least_purchasing_(unlimited) {
  router_.set_ruin_size(joint.ruin_size);
}

void JointChain::load(const Plan& plan) {
  Tours tours;
  for (const Route& route : plan.routes) tours.push_back(route.stops);
  set_fleet_penalty(network_->penalty());
  router_.load(tours);
  assignment_.clear();
  const routing::Solution& solution = router_.solution();
  for (const Route& route : plan.routes) {
    const int slot = solution.route_of(route.stops.front());
    if (solution.routes()[slot].stops() == route.stops)
      assignment_.impose(slot, route.vehicle, to_schedule(route.periods));
  }
  for (int slot = 0; slot < std::ssize(solution.routes()); ++slot) {
    if (solution.routes()[slot].path.empty() || assignment_.scheduled(slot)) continue;
    assignment_.choose_at_random(slot, tie_on_loading * solution.routes()[slot].price.cost, router_.random());
    assignment_.choose(slot, network_->limited_fleet() ? unlimited : 0, 0, router_.random());
  }
  adopt();
}

void JointChain::adopt() {
  accept(purchasing(unlimited));
  record(purchasing_);
}

void JointChain::set_fleet_penalty(double penalty) {
  router_.set_fleet_penalty(penalty);
  assignment_.set_fleet_penalty(penalty);
}

void JointChain::begin_batch(double typical, bool changes_routes) {
  changes_routes_ = changes_routes;
  if (!network_->limited_fleet()) return;
  set_fleet_penalty(network_->update_fleet_penalty(fleet_penalty_, assignment_.excess() > 0, typical));
  cost_ = tactical() + purchasing_;
}

double JointChain::fit_model(bool level, double negligible) {
  if (!estimator_) return 0;
  const Instance& instance = problem_->table().instance();
  LoadProfile centre = assignment_.loads();
  if (level) {
    std::ranges::fill(centre.mean, average(centre.mean));
    std::ranges::fill(centre.variance, average(centre.variance));
  }
  // As far as one delivery moves a period's load, but far enough to stand out from the noise of supply.
  int trips = 0;
  for (const routing::PricedRoute& route : router_.solution().routes()) trips += route.price.duty.trips;
  const double delivery = average(centre.mean) * instance->periods / trips;
  const double reach = load_model.reach * std::max(delivery, instance->producer.supply.sd(0));
  assignment_.set_model(LoadModel::quadratic(*estimator_, centre, reach));
  if (level) {  // Go where the model leads, since that is where its error counts.
    open_.clear();
    for (std::size_t pass = 0; pass <= router_.solution().routes().size() / load_model.routes_per_pass;
         ++pass)
      reschedule_others(load_model.levelling_allowance * assignment_.cost() / trips);
    adopt();
  }
  double error = trial_error(assignment_.model());
  if (error > negligible) {
    LoadModel separable = LoadModel::separable(*estimator_, centre);
    if (const double other_error = trial_error(separable); other_error < error) {
      assignment_.set_model(std::move(separable));
      error = other_error;
    }
  }
  modelled_ = assignment_.model().value(assignment_.loads());
  model_error_ = std::min(model_error_, error);
  return error;
}

double JointChain::trial_error(const LoadModel& model) {
  Random random(assignment_.signature());  // The same changes for each model.
  const double offset = purchasing_ - model.value(assignment_.loads());
  double error = 0;
  for (int trial = 0; trial < load_model.trials; ++trial) {
    for (int change = 0; change < load_model.trial_routes; ++change) {
      const int route = random_route_with_choice(random);
      if (route != routing::nowhere)
        assignment_.choose_at_random(
            route, load_model.trial_allowance * router_.solution().routes()[route].price.cost, random);
    }
    error += std::abs(purchasing(unlimited) - offset - model.value(assignment_.loads())) / load_model.trials;
    assignment_.roll_back();
  }
  return error;
}

/// A change faces ever dearer tests: the cost of its routes, the load model, and the estimator.
void JointChain::try_change(double limit) {
  Random& random = router_.random();
  const bool diversifying = random.chance(joint.diversifying_chance);
  // What the routes may cost even if purchasing were as low as it has ever been.
  const double tactical_limit = diversifying ? unlimited : limit - least_purchasing_ + margin();
  const bool new_routes = random.chance(changes_routes_ ? joint.route_chance : 0);
  open_.clear();
  if (!new_routes || change_routes(tactical_limit, diversifying)) {
    const double allowance =
        std::max(0.0, tactical_limit - router_.solution().cost()) + tie * std::abs(cost_);
    change_schedules(allowance, diversifying);
    const std::optional<double> found = diversifying || may_pass(limit) ? price_within(limit) : std::nullopt;
    if (found) return accept(*found);
  }
  router_.solution().roll_back();
  assignment_.roll_back();
}

bool JointChain::may_pass(double limit) const {
  const double change = modelled_change();
  return tactical() + purchasing_ + change - margin() - load_model.relative_margin * std::abs(change) <=
         limit;
}

std::optional<double> JointChain::price_within(double limit) {
  // A change that adds a penalty breaks a limit, and is not worth a pricing.
  if (tactical() - cost_ >= network_->penalty() / 2) return {};
  const double cutoff = limit - tactical() + margin();
  const double found = purchasing(cutoff);
  if (found > cutoff) return {};
  // The price is exact, so even a change that just fails tests the model, and may be among the best plans.
  least_purchasing_ = std::min(least_purchasing_, found);
  if (found != purchasing_)
    model_error_ +=
        load_model.error_weight * (std::abs(found - purchasing_ - modelled_change()) - model_error_);
  record(found);
  return tactical() + found <= limit ? std::optional(found) : std::nullopt;
}

bool JointChain::change_routes(double limit, bool diversifying) {
  if (!make_move(router_, diversifying ? routing::Aim::diversify : routing::Aim::total_cost, limit))
    return false;
  const routing::Solution& solution = router_.solution();
  if (solution.cost() > limit) return false;
  for (const int route : solution.changed()) {
    if (solution.routes()[route].totals.key == solution.before(route).totals.key) {
      assignment_.reprice(route);
      continue;
    }
    assignment_.release(route);
    if (!solution.routes()[route].path.empty()) open_.push_back(route);
  }
  return true;
}

void JointChain::change_schedules(double allowance, bool diversifying) {
  Random& random = router_.random();
  const bool new_routes = !open_.empty();
  for (int more = new_routes ? random.below(joint.others_after_routes) : 1 + random.below(joint.others_alone);
       more > 0; --more) {
    const int route = random_route_with_choice(random);
    if (route != routing::nowhere && std::ranges::count(open_, route) == 0) open_.push_back(route);
  }
  random.shuffle(open_);
  for (std::size_t index = 0; index < open_.size(); ++index) {
    if (diversifying || (index == 0 && !new_routes && random.chance(joint.random_schedule_chance))) {
      assignment_.choose_at_random(open_[index], allowance, random);
    } else {
      assignment_.choose(open_[index], allowance, random.chance(joint.blink_chance) ? joint.blink : 0,
                         random);
    }
  }
  if (random.chance(diversifying ? joint.diversifying_reschedule_chance : joint.reschedule_chance))
    reschedule_others(allowance);
}

void JointChain::reschedule_others(double allowance) {
  // The routes that were not just changed get to answer first.
  Random& random = router_.random();
  const auto routes = static_cast<int>(router_.solution().routes().size());
  int route = random.below(routes);
  for (int visited = 0, unchanged = 0, choices = 0; unchanged < routes && choices < joint.most_rescheduled;
       ++visited) {
    route = (route + 1) % routes;
    ++unchanged;
    if (!assignment_.has_choice(route)) continue;
    if (visited < routes && !open_.empty() && route == open_.front()) continue;
    ++choices;
    if (assignment_.choose(route, allowance, 0, random)) unchanged = 1;
  }
}

int JointChain::random_route_with_choice(Random& random) const {
  const auto routes = static_cast<int>(router_.solution().routes().size());
  for (int attempt = 0; attempt < joint.route_draws; ++attempt) {
    if (const int route = random.below(routes); assignment_.has_choice(route)) return route;
  }
  return routing::nowhere;
}

double JointChain::purchasing(double cutoff) {
  if (!estimator_) return 0;
  Known& known = known_[assignment_.signature() & (known_.size() - 1)];
  if (known.signature != assignment_.signature() || (!known.exact && known.purchasing <= cutoff)) {
    const double cost = estimator_->cost(assignment_.loads().mean, assignment_.loads().variance, cutoff);
    known = {assignment_.signature(), cost, cost <= cutoff};
  }
  return known.purchasing;
}

void JointChain::accept(double purchasing) {
  // The router then knows which days are really busy.
  if (network_->limited_fleet()) assignment_.pass_choices_on(router_.solution());
  router_.solution().commit();
  assignment_.commit();
  cost_ = tactical() + purchasing;
  purchasing_ = purchasing;
  least_purchasing_ = std::min(least_purchasing_, purchasing);
  modelled_ = assignment_.model().value(assignment_.loads());
}

void JointChain::record(double purchasing) {
  const double tactical = assignment_.cost() + network_->penalty() * assignment_.excess();
  // Sums over periods do not change under rotation, unless the periods themselves differ. The weights are
  // arbitrary: they only keep different loads from giving the same sum.
  const std::vector<double>& mean = assignment_.loads().mean;
  double shape = 0;
  for (std::size_t period = 0; period < mean.size(); ++period) {
    const double weight = problem_->table().plans_rotate() ? 1 : std::sqrt(2.0 + static_cast<double>(period));
    shape += weight * mean[period] * mean[period] * (mean[period] + 0.7 * mean[(period + 1) % mean.size()]);
  }
  const double fingerprint = tactical + std::cbrt(shape);
  if (elite_.admits(tactical + purchasing, fingerprint)) {
    elite_.add({tactical + purchasing, fingerprint, assignment_.plan()});
  }
}

}  // namespace milkrun
