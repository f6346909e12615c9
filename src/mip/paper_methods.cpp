#include "mip/paper_methods.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "mip/columns/no_plan.hpp"
#include "mip/columns/profile.hpp"
#include "mip/paper/model.hpp"
#include "mip/paper/model_solver.hpp"

namespace milkrun {
namespace {

// The paper's points. Its ε only breaks ties, in favour of level loads.
constexpr double epsilon = 1e-4;
constexpr std::array<double, 2> eta_steps = {1, 0.5};
constexpr int steps_per_axis = 8;
constexpr int grid_values = steps_per_axis + 2;
// A line search seldom has more points ahead than this, so time is shared as if it had no more.
constexpr int usual_points_ahead = 6;

Catalogue::Schedules schedules_for(const SolveOptions& options) {
  if (options.method == Method::penalty) return milkrun::schedules_for(options.eta1, options.eta2);
  return options.method == Method::step_by_step ? Catalogue::Schedules::essential : Catalogue::Schedules::all;
}

/// Solves the model at one point after another, and keeps what the points can share.
class PenaltySearch {
 public:
  PenaltySearch(const StockTable& table, const SolveOptions& options, const Deadline& deadline)
      : table_(table),
        options_(options),
        deadline_(deadline),
        schedules_(schedules_for(options)),
        catalogue_(table, schedules_, options.threads, deadline.share(0.6)),
        bounds_(catalogue_, deadline.share(0.4)),
        random_(options.seed),
        out_of_time_(catalogue_.cut_short()) {
    if (options.start && find_violations(table, *options.start).empty()) {
      best_ = {*options.start, price(*options.start).total()};
      start_ = catalogue_.selection(*options.start);
    }
  }

  /// Plans the routes first. Every method begins so, since that plan warms up the others.
  void start(double time_share) {
    const Point& point = solve(0, 0, time_share);
    if (catalogue_.complete() && options_.bound && point.state.bound > 0) {
      solution_.tactical_bound = std::min(point.state.bound, point.state.objective);
    }
    if (options_.bound) solution_.why_no_bound = catalogue_.why_incomplete();
    if (point.state.selection.empty()) return;
    solution_.routes_first = point.visited.cost;
  }

  /// Returns the true total cost of the point's plan, or nothing if there was no time for it.
  std::optional<double> visit(double eta1, double eta2, int points_ahead) {
    const bool known = eta1 == 0 && eta2 == 0;
    if (!known && time_left() <= 0) {
      out_of_time_ = true;
      return {};
    }
    const Point& point = known ? points_.front() : solve(eta1, eta2, 1.0 / points_ahead);
    if (point.state.selection.empty()) return {};
    const double total = point.visited.cost.total();
    solution_.visited.push_back(point.visited);
    if (!best_ || total < best_->total) best_ = {catalogue_.plan(point.state.selection), total};
    return total;
  }

  Solution finish() && {
    if (solution_.visited.empty()) visit(0, 0, 1);
    if (!best_) report_no_plan(catalogue_, false);
    solution_.evaluation = evaluate(table_, best_->plan);
    if (out_of_time_) solution_.outcome = Outcome::time_limit;
    if (deadline_.interrupted()) solution_.outcome = Outcome::interrupted;
    return std::move(solution_);
  }

 private:
  struct Point {
    ModelState state;
    VisitedPoint visited;
  };
  struct Best {
    Plan plan;
    double total;
  };

  /// Keeps back enough to price one more plan and to evaluate the best.
  [[nodiscard]] double time_left() const {
    return deadline_.interrupted() ? 0 : deadline_.remaining() - 4 * pricing_seconds_;
  }

  /// Any earlier plan is a start, and a bound at lower penalties holds at these too.
  [[nodiscard]] ModelState known_state(const Objective& objective, double eta1, double eta2) const {
    ModelState state;
    for (const Point& point : points_) {
      state.offer(objective, point.state.selection);
      if (point.visited.eta1 <= eta1 && point.visited.eta2 <= eta2) {
        state.bound = std::max(state.bound, point.state.bound);
      }
    }
    state.offer(objective, start_);
    return state;
  }

  const Point& solve(double eta1, double eta2, double time_share) {
    Progress progress{.stage = fmt::format("Solving the MIP at eta1 = {:.5g}, eta2 = {:.5g}", eta1, eta2)};
    if (best_) progress.best_cost = best_->total;
    if (options_.method == Method::grid_search) {
      progress.fraction = static_cast<double>(points_.size()) / (grid_values * grid_values);
    }
    deadline_.report(progress);

    const Deadline share = deadline_.part(time_share * std::max(0.0, time_left()));
    const Objective objective(catalogue_, eta1, eta2);
    Point point{solve_model(objective, bounds_, known_state(objective, eta1, eta2), random_, share),
                {.eta1 = eta1, .eta2 = eta2}};
    const ModelState& state = point.state;
    point.visited.seconds = share.elapsed();
    if (!state.proven() && share.limited()) out_of_time_ = true;
    if (state.selection.empty() && state.proven() && !best_) report_no_plan(catalogue_, true);
    if (!state.selection.empty()) {
      point.visited.cost = price(state.selection);
      point.visited.optimal = state.proven() && catalogue_.complete();
      if (!state.proven() && catalogue_.complete()) point.visited.gap = 1 - state.bound / state.objective;
    }
    return points_.emplace_back(std::move(point));
  }

  Cost price(const Plan& plan) {
    const double before = deadline_.elapsed();
    const Cost cost = plan_cost(table_, plan);
    pricing_seconds_ = std::max(pricing_seconds_, deadline_.elapsed() - before);
    return cost;
  }

  /// Neighbouring points often give the same loads, whose purchasing is then priced once.
  Cost price(const Selection& selection) {
    const Plan plan = catalogue_.plan(selection);
    if (schedules_ != Catalogue::Schedules::all) return price(plan);
    const auto [known, fresh] = purchasing_.try_emplace(load_profile(catalogue_, selection));
    Cost cost = fresh ? price(plan) : price_routes(table_, plan).evaluation.cost;
    if (fresh) known->second = cost.purchasing;
    cost.purchasing = known->second;
    return cost;
  }

  const StockTable& table_;
  const SolveOptions& options_;
  const Deadline& deadline_;
  Catalogue::Schedules schedules_;
  Catalogue catalogue_;
  GroupBounds bounds_;
  Random random_;
  bool out_of_time_;
  double pricing_seconds_ = 0;
  Selection start_;
  std::vector<Point> points_;
  std::map<Profile, double> purchasing_;
  std::optional<Best> best_;
  Solution solution_;
};

/// Raises η₁ while the total does not rise, then η₂.
void line_search(PenaltySearch& search) {
  std::array<double, 2> eta = {epsilon, epsilon};
  std::optional<double> best = search.visit(eta[0], eta[1], 2 * usual_points_ahead);
  for (int axis = 0; axis < 2 && best; ++axis) {
    for (int step = 1; step <= steps_per_axis; ++step) {
      std::array<double, 2> next = eta;
      next[axis] = epsilon + step * eta_steps[axis];
      const int ahead =
          axis == 0 ? usual_points_ahead : std::min(usual_points_ahead / 2, steps_per_axis - step + 1);
      const std::optional<double> total = search.visit(next[0], next[1], ahead);
      if (!total) return;
      if (*total > *best + 1e-9 * std::abs(*best)) break;
      best = total;
      eta = next;
    }
  }
}

void grid_search(PenaltySearch& search) {
  const auto value = [](int axis, int index) {
    return index == 1 ? epsilon : std::max(0, index - 1) * eta_steps[axis];
  };
  constexpr int points = grid_values * grid_values;
  for (int point = 0; point < points; ++point) {
    if (!search.visit(value(0, point % grid_values), value(1, point / grid_values), points - point)) return;
  }
}

}  // namespace

std::optional<Plan> find_any_plan(const StockTable& table, int threads, const Deadline& deadline) {
  constexpr double brief_size = 0.1;  // Of the largest catalogue, which takes a minute to list.
  std::optional<Catalogue> catalogue;
  try {
    catalogue.emplace(table, Catalogue::Schedules::essential, threads, deadline.share(0.6), brief_size);
  } catch (const InputError&) {
    return {};  // Too large to enumerate.
  }
  const GroupBounds bounds(*catalogue, deadline.share(0.4));
  Random random(1);
  const ModelState state = solve_model(Objective(*catalogue), bounds, {}, random, deadline, Effort::brief);
  if (!state.selection.empty()) return catalogue->plan(state.selection);
  if (state.proven() && catalogue->complete()) report_no_plan(*catalogue, true);
  return {};
}

Solution solve_with_paper_method(const StockTable& table, const SolveOptions& options,
                                 const Deadline& deadline) {
  PenaltySearch search(table, options, deadline);
  // The first plan's pricing has not been timed yet, so the first MIP never gets all of the time.
  search.start(schedules_for(options) == Catalogue::Schedules::essential ? 0.9 : 0.3);
  switch (options.method) {
    case Method::line_search:
      line_search(search);
      break;
    case Method::grid_search:
      grid_search(search);
      break;
    case Method::penalty:
      search.visit(options.eta1, options.eta2, 1);
      break;
    default:
      search.visit(0, 0, 1);
  }
  return std::move(search).finish();
}

}  // namespace milkrun
