#include "policy/flexible/pool.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "delivery/load.hpp"
#include "model/normal.hpp"
#include "model/sum_distribution.hpp"
#include "policy/flexible/cover.hpp"
#include "policy/flexible/tuning.hpp"

namespace milkrun::policy {
namespace {

using simulation::Run;
using simulation::Setting;

class PoolBuilder {
 public:
  PoolBuilder(const Setting& setting, const std::vector<Tank>& tanks, std::span<const int> routes)
      : setting_(setting), tanks_(tanks), member_(setting.tour_costs.size()), excess_(tanks.size()) {
    double cost = 0;
    double capacity = 0;
    for (const int route : routes) {
      member_[route] = true;
      const std::vector<int>& stops = setting.evaluation.plan.routes[route].stops;
      customers_.insert(customers_.end(), stops.begin(), stops.end());
      for (const Delivery& delivery : setting.evaluation.routes[route].deliveries) {
        cost += delivery.trips * setting.tour_costs[route];
        capacity += delivery.trips * capacity_of(route);
        longest_gap_ = std::max(longest_gap_, delivery.periods_until_next);
      }
    }
    cost_per_capacity_ = cost / capacity;
    for (const int customer : customers_) rate_ += tanks[customer].rate;
    lone_route_ = routes.size() == 1;
  }

  [[nodiscard]] double rate() const { return rate_; }

  [[nodiscard]] Axis axis(int cells) const {
    double room = 0;
    double variance = 0;
    for (const int customer : customers_) {
      const Tank& tank = tanks_[customer];
      if (tank.rate > 0) room += std::ranges::max(tank.course, {}, &TankCourse::room).room;
      variance += std::ranges::max(tank.course, {}, &TankCourse::variance).variance;
    }
    const double scale = rate_ > 0 ? rate_ : 1;
    const double tail = std::max(tuning::tail_deviations * std::sqrt(variance * longest_gap_), 1e-3 * scale);
    const double step = tuning::finest_step * scale;
    const int tail_cells = std::clamp(static_cast<int>(std::ceil(tail / step)), 2, cells / 5);
    Axis axis{{-tail}};
    axis.extend(0, tail_cells, tail, step);
    axis.extend(std::min(room, tuning::longest_cover * scale) + tail, cells - tail_cells, step, room + tail);
    return axis;
  }

  [[nodiscard]] std::vector<NodeChances> use(const Axis& axis, int period) const {
    const RandomSum demand = joint_demand(setting_.instance, customers_, period, 1);
    const SumDistribution distribution(demand);
    std::vector<NodeChances> chances;
    for (const double excess : axis.nodes) {
      chances.emplace_back(
          axis, [&](double node) { return distribution.expected_slack(excess + demand.mean() - node); });
    }
    return chances;
  }

  Shipments shipments(const Axis& axis, int period, double excess) {
    share_out(excess, (period + setting_.instance->periods - 1) % setting_.instance->periods);
    Shipments result{.unserved = excess, .steps = {{}}};
    std::vector<Shipments::Step> optional_trips;
    for (const Run& run : setting_.planned[period].runs) {
      if (member_[run.route]) add_run(run, period, result, optional_trips);
    }
    std::ranges::stable_sort(optional_trips, {}, [](const auto& trip) { return trip.cost / trip.load; });
    for (const auto& [load, cost] : optional_trips) {
      result.steps.push_back({result.steps.back().load + load, result.steps.back().cost + cost});
    }
    add_options(axis, result);
    return result;
  }

 private:
  [[nodiscard]] double capacity_of(int route) const {
    return setting_.instance->vehicles[setting_.evaluation.plan.routes[route].vehicle].capacity;
  }

  /// What lies outside the tanks' room is chance, and is shared by rate.
  void share_out(double excess, int last_period) {
    std::vector<Share> shares;
    for (const int customer : customers_) {
      shares.push_back({.rate = tanks_[customer].rate, .most = tanks_[customer].course[last_period].room});
    }
    share_by_cover(shares, excess);
    for (const Share& share : shares) excess -= share.quantity;
    for (std::size_t index = 0; index < shares.size(); ++index) {
      excess_[customers_[index]] =
          shares[index].quantity + (rate_ > 0 ? excess * shares[index].rate / rate_ : 0);
    }
  }

  /// Every trip is priced at the pool's mean rate. At its own, the pool would seem able to fill all its tanks
  /// by the cheapest route.
  void add_run(const Run& run, int period, Shipments& result,
               std::vector<Shipments::Step>& optional_trips) const {
    double need = 0;
    double room = 0;
    for (const simulation::Drop& drop : run.drops) {
      const TankCourse& course = tanks_[drop.customer].course[period];
      const double lacking = course.planned - excess_[drop.customer];
      need += std::max(lacking, 0.0);
      room += std::max(lacking + (tanks_[drop.customer].rate > 0 ? course.room : 0), 0.0);
      result.unserved -= course.planned;
    }
    if (need < 1e-9 * rate_) need = 0;
    if (lone_route_ && need == 0) result.all_last = chance_that_all_last(run, period);
    const double capacity = capacity_of(run.route);
    const double trip = cost_per_capacity_ * capacity;
    const int forced = static_cast<int>(std::min<double>(std::ceil(need / capacity), run.trips));
    result.least += need;
    result.steps[0].load += std::max(need, std::min(room, forced * capacity));
    result.steps[0].cost +=
        forced * trip + setting_.instance->costs.emergency * simulation::overflow(need, run.trips * capacity);
    for (int trips = forced; trips < run.trips && room > trips * capacity; ++trips) {
      optional_trips.push_back({std::min(room - trips * capacity, capacity), trip});
    }
  }

  /// The tanks were last evened out about one full load ago.
  [[nodiscard]] double chance_that_all_last(const Run& run, int period) const {
    const double since = std::clamp(capacity_of(run.route) / rate_, 1.0, tuning::longest_drift);
    const auto variance_of = [&](int customer) {
      double sum = 0;
      for (const TankCourse& course : tanks_[customer].course) sum += course.variance;
      return since * sum / setting_.instance->periods;
    };
    double total = 0;
    for (const int customer : customers_) total += variance_of(customer);
    double chance = 1;
    for (const int customer : customers_) {
      const double own = variance_of(customer);
      const double apart = own > 0 ? own * (1 - own / total) : 0;  // Given the sum of all.
      const double spare = excess_[customer] - tanks_[customer].course[period].planned;
      if (apart > 0) chance *= normal_cdf(spare / std::sqrt(apart));
    }
    return chance;
  }

  /// The best load fills its last trip or leaves the excess on a node, since costs are linear in between.
  static void add_options(const Axis& axis, Shipments& result) {
    std::vector<double> loads{result.least, result.steps.back().load};
    const auto add_some = [&](const std::vector<double>& all, std::size_t most) {
      const std::size_t stride = all.size() / (most + 1) + 1;
      for (std::size_t index = 0; index < all.size(); index += stride) loads.push_back(all[index]);
    };
    std::vector<double> full;
    for (const Shipments::Step& step : result.steps) full.push_back(step.load);
    std::vector<double> on_nodes;
    for (const double node : axis.nodes) {
      const double load = node - result.unserved;
      if (load > result.least && load < full.back()) on_nodes.push_back(load);
    }
    add_some(full, tuning::most_full_loads);
    add_some(on_nodes, tuning::most_part_loads);
    std::ranges::sort(loads);
    loads.erase(std::unique(loads.begin(), loads.end()), loads.end());
    for (const double load : loads) {
      result.options.push_back({load, result.cost_of(load), axis.locate(result.unserved + load)});
    }
  }

  const Setting& setting_;
  const std::vector<Tank>& tanks_;
  std::vector<bool> member_;    ///< By route.
  std::vector<double> excess_;  ///< By customer.
  std::vector<int> customers_;
  double rate_ = 0;
  double cost_per_capacity_ = 0;
  int longest_gap_ = 1;
  bool lone_route_ = false;
};

}  // namespace

double Shipments::cost_of(double load) const {
  return std::ranges::lower_bound(steps.begin(), steps.end() - 1, load, {}, &Step::load)->cost;
}

Pool::Pool(const Setting& setting, const std::vector<Tank>& tanks, std::span<const int> routes, int cells)
    : holding(setting.instance->costs.holding), shipments(setting.instance->periods) {
  PoolBuilder builder(setting, tanks, routes);
  excess = builder.axis(cells);
  rate = builder.rate();
  for (int period = 0; period < setting.instance->periods; ++period) {
    use.push_back(builder.use(excess, period));
    for (const double node : excess.nodes)
      shipments[period].push_back(builder.shipments(excess, period, node));
  }
}

RunningCosts::RunningCosts(const Pool& pool)
    : excess(pool.excess), after(pool.use.size(), std::vector<double>(excess.size())), skip_gain(after) {
  constexpr double never = std::numeric_limits<double>::infinity();
  const int periods = static_cast<int>(after.size());
  std::vector<double> before(excess.size());
  for (int cycle = 0; cycle < tuning::cycles_ahead(periods); ++cycle) {
    for (int period = periods - 1; period >= 0; --period) {
      for (int node = 0; node < excess.size(); ++node) {
        after[period][node] =
            pool.holding * excess.nodes[node] + pool.use[period][node].expectation(before.data());
      }
      for (int node = 0; node < excess.size(); ++node) {
        const Shipments& shipments = pool.shipments[period][node];
        double skipping = never;
        double serving = never;
        for (const Shipments::Option& option : shipments.options) {
          double& best = option.load > 0 ? serving : skipping;
          best = std::min(best, option.cost + option.after.of(after[period].data()));
        }
        if (skipping < never && shipments.steps.size() > 1) {
          serving = std::min(serving, skipping + shipments.steps[1].cost);  // A trip for next to nothing.
        }
        skip_gain[period][node] = serving < never ? std::max(serving - skipping, 0.0) : 0;
        before[node] = serving < never ? serving - shipments.all_last * skip_gain[period][node] : skipping;
      }
    }
    const double offset = before.front();
    for (double& value : before) value -= offset;
  }
}

}  // namespace milkrun::policy
