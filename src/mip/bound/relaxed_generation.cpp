#include "mip/bound/relaxed_generation.hpp"

#include <algorithm>
#include <numeric>

#include "mip/bound/master.hpp"
#include "mip/bound/relaxed_paths.hpp"
#include "mip/bound/schedule_classes.hpp"
#include "support/parallel.hpp"

namespace milkrun {
namespace {

constexpr int quick_legs = 24;       // From each stop, in a quick search. Half as many miss much.
constexpr int remembered_stops = 5;  // At first. Each circle that the LP uses adds more.
constexpr int size_units = 300;      // Of a vehicle. Rounding each stop down then loses one or two percent.
// In a customer's usual value: how far a dual may move at once, the undercut for which the box stays where it
// is, and one that no longer matters.
constexpr double box_width = 0.1;
constexpr double worth_staying = 0.05;
constexpr double converged = 0.003;
constexpr std::size_t subset_rows_per_round = 20;  // Few, as each round makes some of them needless.
// Subset rows slow the search. They wait until this share of the LP is proven, so a slow search still has a
// bound.
constexpr double proven_before_rows = 0.995;
constexpr double converging_share = 0.6;  // Of the budget. The rest is kept for a proof.

class RelaxedGeneration {
 public:
  RelaxedGeneration(const StockTable& table, const Duals& guess, std::vector<BoundColumn> known,
                    double enough, int threads, const Deadline& lp_deadline)
      : table_(table),
        instance_(table.instance()),
        enough_(enough),
        threads_(threads),
        usual_value_(guess.bound(instance_) / instance_.customer_count()),
        classes_(schedule_classes(table, size_units, !table.steady_demand())),
        neighbourhoods_(instance_, remembered_stops),
        quick_networks_(classes_.size()),
        active_(classes_.size(), true),
        centre_(guess),
        master_(instance_, guess.values, box_width * usual_value_, lp_deadline) {
    for (BoundColumn& route : known) route.route_class = class_of(route);
    master_.add(known);
    for (CapacityCut& limit : period_limits(instance_, classes_)) master_.add(std::move(limit));
  }

  /// The box of the duals moves on whenever quick searches find little more within it. Thorough ones follow
  /// when it no longer holds the duals back.
  void converge(Budget& budget) {
    const double close_enough = converged * usual_value_;
    while (const std::optional<Duals> duals = done(budget) ? std::nullopt : master_.solve(budget)) {
      const bool all_active = std::ranges::count(active_, false) == 0;
      const double least = search(*duals, false, budget).least;
      if (least < -worth_staying * usual_value_ || budget.exhausted()) continue;
      const bool held_back =
          master_.touches_box(*duals) && duals->bound(instance_) > centre_.bound(instance_) + close_enough;
      centre_ = *duals;
      master_.move_box(centre_.values);
      if (least < -close_enough && !held_back) continue;
      if (!all_active) {
        active_.assign(classes_.size(), true);
      } else if (!held_back && !tighten(budget)) {
        active_.assign(classes_.size(), true);
        const Round round = search(centre_, true, budget);
        if (!round.exhaustive || (round.least >= -close_enough && !tighten(budget))) return;
      }
    }
  }

  /// Lowers the values of the customers whose routes undercut until none does. If that takes too long it
  /// lowers all, for which the completion bounds cut off more.
  void prove(Budget& budget) {
    constexpr double worth_more = 1e-3;
    constexpr double slight_shrinking =
        0.9985;  // Mostly ends the last small undercuts, which would cost the bound far more.
    Duals duals = centre_;
    for (int quick = 0; quick < 4 && !done(budget); ++quick) {
      active_.assign(classes_.size(), true);
      if (!(bound_ >= (1 - worth_more) * duals.bound(instance_)))
        lower(duals, search(duals, false, budget).undercutting);
    }
    constexpr double least_shrinking = 0.5;  // A bound so low would tell nothing.
    for (double shrinking = 0.99; shrinking > least_shrinking && !done(budget) &&
                                  !(bound_ >= (1 - worth_more) * duals.bound(instance_));) {
      active_.assign(classes_.size(), true);
      Budget attempt = budget.part(0.6);
      const Round round = search(duals, true, attempt);
      lower(duals, round.undercutting);
      duals.scale(round.exhaustive ? slight_shrinking : shrinking);
      if (!round.exhaustive) shrinking = std::pow(shrinking, 3);
    }
  }

  [[nodiscard]] std::optional<double> bound() const { return bound_; }

 private:
  using Round = RelaxedPaths;

  [[nodiscard]] bool done(Budget& budget) const { return budget.exhausted() || bound_ >= enough_; }

  /// That which has just the vehicle and schedule of a plan's route, or -1. Without it, the route would pass
  /// the limits of its periods for free.
  [[nodiscard]] int class_of(const BoundColumn& route) const {
    const auto own = std::ranges::find_if(classes_, [&](const RouteClass& routes) {
      return routes.vehicle == route.vehicle && routes.visits == route.trips &&
             routes.certain_periods == route.schedule;
    });
    return own == classes_.end() ? -1 : static_cast<int>(own - classes_.begin());
  }

  /// For the columns that were found at these duals.
  static void lower(Duals& duals, const std::vector<BoundColumn>& columns) {
    const std::vector<double> found_at = duals.values;
    for (const BoundColumn& column : columns) {
      double undercut = column.undercut;
      for (const int customer : column.customers) undercut -= found_at[customer] - duals.values[customer];
      for (const int customer : column.customers)
        duals.values[customer] -= std::max(undercut, 0.0) / static_cast<double>(column.customers.size());
    }
  }

  /// Forbids the circles that the LP's solution has and adds the cuts and rows that it breaks. Returns
  /// whether there were any.
  bool tighten(Budget& budget) {
    const std::optional<Duals> duals = classes_.empty() ? std::nullopt : master_.solve(budget);
    if (!duals) return false;
    const std::vector<UsedColumn> solution = master_.solution();
    bool grown = false;
    for (const auto& [column, value] : solution)
      grown = neighbourhoods_.forbid_circles(column->customers) || grown;
    std::vector<CapacityCut> cuts = broken_cuts(table_, classes_, solution);
    std::vector<SubsetRow> rows;
    if (cuts.empty() && bound_ >= proven_before_rows * duals->bound(instance_)) {
      const std::size_t free_rows = PairPenalties::most_rows - master_.subset_rows().size();
      rows = broken_subset_rows(instance_.customer_count(), solution,
                                std::min(subset_rows_per_round, free_rows));
    }
    budget.spend(3.0 * instance_.customer_count() * static_cast<double>(classes_.size() + solution.size()));
    for (CapacityCut& cut : cuts) master_.add(std::move(cut));
    for (SubsetRow& row : rows) master_.add(std::move(row));
    if (grown)
      master_.keep_only([&](const BoundColumn& column) { return neighbourhoods_.allows(column.customers); });
    active_.assign(classes_.size(), true);
    return grown || !cuts.empty() || !rows.empty();
  }

  /// Searches the active classes, and leaves those active that have a route that undercuts.
  Round search(const Duals& duals, bool thorough, Budget& budget) {
    std::vector<int> chosen;
    // Frequent routes are long and slow, so they start first.
    for (int index = static_cast<int>(classes_.size()) - 1; index >= 0; --index) {
      if (active_[index]) chosen.push_back(index);
    }
    const PairPenalties pairs(master_.subset_rows(), duals);
    std::vector<RelaxedPaths> found(chosen.size());
    std::vector<Budget> budgets(chosen.size(), budget.for_one_of(chosen.size()));
    parallel_for(static_cast<int>(chosen.size()), threads_, [&](int task) {
      found[task] = search_class(chosen[task], pairs, duals, thorough, budgets[task]);
    });

    // The exact price of a customer that takes several loads.
    DualRepair alone(table_, duals, 0, budget);
    alone.check_customers_alone([&](int customer) { return table_.needs_several_loads(customer); });
    Round round{.undercutting = alone.found(),
                .least = alone.duals().bound(instance_) - duals.bound(instance_),
                .exhaustive = thorough};
    std::vector<double> overvalued(instance_.customer_count());
    for (std::size_t task = 0; task < chosen.size(); ++task) {
      budget.spend(budgets[task].spent());
      active_[chosen[task]] = found[task].least < 0;
      round.least = std::min(round.least, found[task].least);
      round.exhaustive = round.exhaustive && found[task].exhaustive;
      std::ranges::move(found[task].undercutting, std::back_inserter(round.undercutting));
      for (const auto& [customer, amount] : found[task].overvalued)
        overvalued[customer] = std::max(overvalued[customer], amount);
    }
    master_.add(round.undercutting);
    if (!round.exhaustive) return round;
    const double proven = alone.duals().bound(instance_) - std::reduce(overvalued.begin(), overvalued.end());
    constexpr double rounding = 1e-9;
    bound_ = std::max(bound_.value_or(0), proven * (1 - rounding));
    return round;
  }

  RelaxedPaths search_class(int index, const PairPenalties& pairs, const Duals& duals, bool thorough,
                            Budget& budget) {
    const RouteClass& routes = classes_[index];
    if (budget.exhausted()) return {};
    if (!quick_networks_[index]) quick_networks_[index].emplace(instance_, routes, quick_legs, budget);
    const double per_distance = routes.visits * instance_->vehicles[routes.vehicle].cost_per_distance;
    const LegNetwork network =
        with_costs(thorough ? LegNetwork(instance_, routes, instance_.customer_count(), budget)
                            : *quick_networks_[index],
                   routes, index, per_distance, master_.cuts(), duals);
    RelaxedPaths paths =
        search_relaxed_paths(instance_, routes, network, neighbourhoods_, pairs, duals, thorough, budget);
    for (BoundColumn& column : paths.undercutting) {
      column.route_class = index;
      column.cost = master_.worth(column, duals) - column.undercut;
    }
    return paths;
  }

  const StockTable& table_;
  const Instance& instance_;
  double enough_;
  int threads_;
  double usual_value_;  ///< Of a customer.
  std::vector<RouteClass> classes_;
  Neighbourhoods neighbourhoods_;
  std::vector<std::optional<LegNetwork>> quick_networks_;
  std::vector<bool> active_;
  Duals centre_;
  Master master_;
  std::optional<double> bound_;
};

}  // namespace

std::optional<double> relaxed_bound(const StockTable& table, const Duals& guess,
                                    const std::vector<BoundColumn>& known, double enough, int threads,
                                    Budget& budget) {
  Budget converging = budget.part(converging_share);
  RelaxedGeneration generation(table, guess, known, enough, threads, converging.deadline());
  generation.converge(converging);
  generation.prove(budget);
  return generation.bound();
}

}  // namespace milkrun
