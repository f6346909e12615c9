#include "mip/bound/schedule_classes.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "delivery/schedule_list.hpp"
#include "mip/bound/gamma_envelope.hpp"
#include "mip/linear/program.hpp"

// Each delivery's load must pass the vehicle test, and so must any weighted mean of them. The mean of their
// deviations is at least the deviation of a sum in which each customer has the mean of its own (Minkowski),
// so one test on two sums over the customers follows from all of them.
namespace milkrun {
namespace {

// Up to this many periods, each schedule has a class of its own.
constexpr int separate_periods = 8;

/// What one customer adds to one delivery's test.
struct Part {
  double mean;
  double sd;
};

class ScheduleLoads {
 public:
  ScheduleLoads(const StockTable& table, std::span<const Visit> visits, int vehicle, Schedule schedule)
      : visits_(visits.size()), holding_(table.instance().customer_count(), unbounded) {
    const bool paper = table.instance()->service.vehicle_test == VehicleTest::paper;
    for (int customer = 0; customer < std::ssize(holding_); ++customer) {
      const auto fits = [&](Visit visit) {
        return visit.ahead <= table.longest_gap(customer) &&
               runs_in(table.fitting_starts(customer, visit.ahead), visit.period);
      };
      if ((schedule & ~table.open_periods(customer)) != 0 ||
          (table.allowed_vehicles(customer) >> vehicle & 1U) == 0 || !std::ranges::all_of(visits, fits))
        continue;
      customers_.push_back(customer);
      holding_[customer] = 0;
      for (const Visit visit : visits) {
        const BaseStock& coming = table.base_stocks(customer)[table.window(visit.period, visit.ahead)];
        const BaseStock& past =
            table.base_stocks(customer)[table.window(previous_period(visit, table.periods()), visit.behind)];
        const BaseStock& random = paper ? coming : past;

        parts_.push_back(
            {paper ? coming.mean : coming.level - past.level + past.mean, std::sqrt(random.variance)});
        holding_[customer] += coming.holding;
      }
    }
  }

  [[nodiscard]] const std::vector<int>& customers() const { return customers_; }
  [[nodiscard]] const std::vector<double>& holding() const { return holding_; }
  [[nodiscard]] std::span<const Part> parts(std::size_t index) const {
    return std::span(parts_).subspan(index * visits_, visits_);
  }

  /// Weights for the deliveries under which no customer looks much smaller than on its own busiest one. Any
  /// would be valid.
  [[nodiscard]] std::vector<double> weights() const {
    constexpr int rounds = 60;
    std::vector<double> weights(visits_, 1 / static_cast<double>(visits_));
    for (int round = 0; round < rounds && visits_ > 1; ++round) {
      std::vector<double> pull(visits_);
      for (std::size_t index = 0; index < customers_.size(); ++index) {
        const auto size = [&](std::size_t visit) {
          return std::max(parts(index)[visit].mean + parts(index)[visit].sd / 2, 1e-9);
        };
        double mixed = 0;
        double largest = 0;
        for (std::size_t visit = 0; visit < visits_; ++visit) {
          mixed += weights[visit] * size(visit);
          largest = std::max(largest, size(visit));
        }
        for (std::size_t visit = 0; visit < visits_; ++visit)
          pull[visit] += size(visit) * std::pow(largest / mixed, 3);
      }
      const double hardest = std::ranges::max(pull);
      for (std::size_t visit = 0; visit < visits_; ++visit)
        weights[visit] *= std::pow(pull[visit] / hardest, 2);
      const double sum = std::reduce(weights.begin(), weights.end());
      for (double& weight : weights) weight /= sum;
    }
    return weights;
  }

 private:
  std::size_t visits_;
  std::vector<int> customers_;
  std::vector<double> holding_;
  std::vector<Part> parts_;
};

/// What holds of every load's distribution. Without an envelope, only Cantelli's inequality does.
GammaEnvelope load_envelope(const StockTable& table) {
  if (table.all_demand_is_normal()) return {table.vehicle_score()};
  const GammaEnvelope none{table.lowest_vehicle_score(), unbounded};
  double variation = 0;
  for (const Customer& customer : table.instance()->customers) {
    for (const Distribution& demand : customer.demand.values) {
      if (demand.family == Family::normal || demand.sd == 0) continue;
      if (demand.family != Family::gamma) return none;
      variation = std::max(variation, demand.sd / demand.mean);
    }
  }
  const GammaEnvelope envelope = gamma_envelope(variation, table.instance()->service.vehicle);
  return envelope.score >= 0 ? envelope : none;
}

RouteClass class_of(const StockTable& table, const ScheduleLoads& loads, int vehicle,
                    const std::vector<double>& weights, const GammaEnvelope& envelope) {
  const InstanceData& data = table.instance().data();
  RouteClass routes{vehicle, static_cast<int>(weights.size()), LoadScreen(table, vehicle)};
  LoadScreen& screen = routes.screen;
  const double score = envelope.score;
  screen.score = std::max(score, 0.0);
  for (std::size_t index = 0; index < loads.customers().size(); ++index) {
    double mean = 0;
    double sd = 0;
    for (std::size_t visit = 0; visit < weights.size(); ++visit) {
      mean += weights[visit] * loads.parts(index)[visit].mean;
      sd += weights[visit] * loads.parts(index)[visit].sd;
    }
    screen.add(loads.customers()[index], mean + std::min(score, 0.0) * sd, sd * sd);
  }
  // The expected excess is convex in a load's mean and deviation, so that of the weighted load is at most the
  // weighted sum of the deliveries' own.
  if (score >= 0 && data.service.vehicle_test == VehicleTest::per_delivery) {
    routes.per_overflow = data.costs.emergency / std::ranges::max(weights);
    routes.excess_slack = envelope.excess_slack;
  }
  return routes;
}

/// Gives the class the tests of those deliveries that may be the fullest, where there are several.
void add_deliveries(RouteClass& routes, const StockTable& table, const ScheduleLoads& loads,
                    const GammaEnvelope& envelope) {
  std::vector<LoadScreen> tests;
  for (int visit = 0; visit < routes.visits; ++visit) {
    std::vector<double> weights(routes.visits);
    weights[visit] = 1;
    tests.push_back(class_of(table, loads, routes.vehicle, weights, envelope).screen);
  }
  // Leaving a test out can only lower the bound.
  constexpr double slight = 1.01;
  const auto nearly_implies = [&](const LoadScreen& harder, const LoadScreen& easier) {
    return std::ranges::all_of(loads.customers(), [&](int customer) {
      return easier.weights[customer] <= slight * harder.weights[customer];
    });
  };
  for (LoadScreen& test : tests) {
    if (std::ranges::any_of(routes.deliveries,
                            [&](const LoadScreen& kept) { return nearly_implies(kept, test); }))
      continue;
    std::erase_if(routes.deliveries, [&](const LoadScreen& kept) { return nearly_implies(test, kept); });
    routes.deliveries.push_back(std::move(test));
  }
  if (routes.per_overflow > 0) routes.per_overflow = table.instance()->costs.emergency;
}

bool same_test(const RouteClass& one, const RouteClass& other) {
  const auto alike = [](double left, double right) {
    return left == right || std::abs(left - right) <= 1e-12 * std::abs(left);
  };
  return std::ranges::equal(one.screen.weights, other.screen.weights, alike) &&
         std::ranges::equal(one.screen.variances, other.screen.variances, alike);
}

/// A class, and each customer's least holding cost in it.
struct Draft {
  RouteClass routes;
  std::vector<double> holding;

  /// Makes it cover another with the same trips and the same test for the customers that both have.
  void widen(const Draft& other) {
    for (std::size_t customer = 0; customer < holding.size(); ++customer) {
      holding[customer] = std::min(holding[customer], other.holding[customer]);
      if (routes.screen.weights[customer] < unbounded) continue;
      routes.screen.weights[customer] = other.routes.screen.weights[customer];
      routes.screen.variances[customer] = other.routes.screen.variances[customer];
    }
    routes.screen.capacity = std::max(routes.screen.capacity, other.routes.screen.capacity);
    routes.screen.score = std::min(routes.screen.score, other.routes.screen.score);
    routes.per_overflow = std::min(routes.per_overflow, other.routes.per_overflow);
    routes.certain_periods &= other.routes.certain_periods;
  }
};

std::vector<Draft> drafts_of(const StockTable& table, const ScheduleList& list, int vehicle, int count,
                             const GammaEnvelope& envelope, bool by_delivery) {
  std::vector<Draft> drafts;
  std::map<std::pair<int, int>, std::size_t> by_gaps;
  // A trip limit tells schedules apart that are otherwise the same.
  const bool apart =
      by_delivery || (table.instance()->vehicles[vehicle].max_trips_per_period && !table.routes_rotate());
  for (const ScheduleList::Entry& entry : list.with_deliveries(count)) {
    const std::span<const Visit> visits = list.visits(entry, count);
    const ScheduleLoads loads(table, visits, vehicle, entry.schedule);
    if (loads.customers().empty()) continue;
    if (table.periods() <= separate_periods) {
      Draft draft{class_of(table, loads, vehicle, loads.weights(), envelope), loads.holding()};
      if (by_delivery) add_deliveries(draft.routes, table, loads, envelope);
      if (!table.routes_rotate()) draft.routes.certain_periods = entry.schedule;
      const auto twin = apart ? drafts.end() : std::ranges::find_if(drafts, [&](const Draft& known) {
        return same_test(known.routes, draft.routes);
      });
      twin == drafts.end() ? static_cast<void>(drafts.emplace_back(std::move(draft))) : twin->widen(draft);
      continue;
    }
    // Demand is steady, so the deliveries with the gaps of the first have the same test in every schedule.
    std::vector<double> weights;
    for (const Visit visit : visits)
      weights.push_back(visit.ahead == visits[0].ahead && visit.behind == visits[0].behind ? 1 : 0);
    const double alike = std::reduce(weights.begin(), weights.end());
    for (double& weight : weights) weight /= alike;
    Draft draft{class_of(table, loads, vehicle, weights, envelope), loads.holding()};
    const auto [known, fresh] = by_gaps.try_emplace({visits[0].ahead, visits[0].behind}, drafts.size());
    fresh ? static_cast<void>(drafts.emplace_back(std::move(draft))) : drafts[known->second].widen(draft);
  }
  return drafts;
}

}  // namespace

std::vector<RouteClass> schedule_classes(const StockTable& table, int resolution, bool by_delivery) {
  if (table.periods() > (table.steady_demand() ? ScheduleList::most_periods : separate_periods))
    return route_classes(table, resolution, LoneRoutes::covered);
  const ScheduleList list(table.periods(), table.routes_rotate());
  const GammaEnvelope envelope = load_envelope(table);
  std::vector<RouteClass> classes;
  for (int vehicle = 0; vehicle < std::ssize(table.instance()->vehicles); ++vehicle) {
    for (int count = 1;
         count <= table.periods() && table.instance()->vehicles[vehicle].max_trips_per_period != 0; ++count) {
      for (Draft& draft : drafts_of(table, list, vehicle, count, envelope, by_delivery)) {
        if (enrol_members(draft.routes, draft.holding, resolution))
          classes.push_back(std::move(draft.routes));
      }
    }
  }
  return classes;
}

}  // namespace milkrun
