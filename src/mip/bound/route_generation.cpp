#include "mip/bound/route_generation.hpp"

#include <algorithm>
#include <cmath>

#include "mip/bound/master.hpp"
#include "mip/bound/path_search.hpp"

namespace milkrun {
namespace {

constexpr int near_neighbours = 32;
constexpr std::size_t most_paths = 500'000;

class ColumnGeneration {
 public:
  ColumnGeneration(const StockTable& table, const Duals& guess, const std::vector<BoundColumn>& known,
                   const Deadline& lp_deadline)
      : table_(table),
        instance_(table.instance()),
        customers_(instance_.customer_count()),
        usual_value_(guess.bound(instance_) / customers_),
        classes_(route_classes(table, std::clamp(2 * customers_, 64, 400), LoneRoutes::left_out)),
        latest_(guess),
        master_(instance_, latest_.values, (customers_ <= 100 ? 0.1 : 0.04) * usual_value_, lp_deadline) {
    master_.add(known);
  }

  /// Generates columns until the LP is solved or the budget is spent. Quick searches come first, and a
  /// thorough one whenever they have settled.
  void converge(Budget& budget) {
    const double close_enough = (customers_ <= 100 ? 1e-7 : 1e-6 * customers_) * usual_value_ * customers_;
    bool thorough = false;
    double thorough_work = 0;
    repair(latest_, false, budget);
    while (!budget.exhausted() && !(thorough && budget.left() < thorough_work)) {
      master_.move_box(latest_.values);
      const double centre = latest_.bound(instance_);
      const std::optional<Duals> proposed = master_.solve(budget);
      if (!proposed) return;
      const double work_before = budget.left();
      const bool proven = repair(*proposed, thorough, budget);
      if (thorough) thorough_work = work_before - budget.left();
      const double aim = proposed->bound(instance_);
      const bool held_back = master_.touches_box(*proposed) && std::abs(aim - centre) > close_enough;
      const bool settled = !held_back && aim - latest_.bound(instance_) <= close_enough;
      if (proven ? settled : thorough) return;
      thorough = settled;
    }
  }

  /// Without a proof so far, proves the latest duals; if that takes too long, ever smaller ones, for which
  /// the completion bounds cut off more.
  void prove(Budget& budget) {
    const Duals latest = latest_;
    for (const double share : {1.0, 0.98, 0.94, 0.85}) {
      Duals shrunk = latest;
      for (double& value : shrunk.values) value *= value > 0 ? share : 1;
      if (budget.exhausted() || (bound_ && *bound_ >= (1 - 1e-3) * shrunk.bound(instance_))) return;
      Budget attempt = budget.part(0.6);
      if (repair(shrunk, true, attempt)) return;
    }
  }

  [[nodiscard]] std::optional<double> bound() const { return bound_; }

 private:
  /// Looks for routes that undercut the duals, among near neighbours or `thorough`ly. Returns whether
  /// the search was exhaustive, in which case the repaired duals give a bound.
  bool repair(const Duals& duals, bool thorough, Budget& budget) {
    const double tolerance = 1e-8 * usual_value_;
    DualRepair repair(table_, duals, tolerance, budget);
    repair.check_customers_alone([](int) { return true; });
    const std::size_t beam = thorough ? most_paths : 200 + 10 * customers_;
    bool exhaustive = true;
    for (std::size_t index = 0; index < classes_.size(); ++index) {
      if (budget.exhausted() || (thorough && !exhaustive)) return false;
      const RouteClass& routes = classes_[index];
      if (near_.size() == index) near_.emplace_back(instance_, routes, near_neighbours, budget);
      const bool needs_more = thorough && !near_[index].whole;
      const std::optional<LegNetwork> whole =
          needs_more ? std::optional(LegNetwork(instance_, routes, customers_, budget)) : std::nullopt;
      exhaustive =
          search_paths(instance_, routes, whole ? *whole : near_[index], beam, repair, budget) && exhaustive;
    }
    if (budget.exhausted()) return false;
    master_.add(repair.found());
    latest_ = repair.duals();
    if (exhaustive) bound_ = std::max(bound_.value_or(0), latest_.bound(instance_) - customers_ * tolerance);
    return exhaustive;
  }

  const StockTable& table_;
  const Instance& instance_;
  int customers_;
  double usual_value_;  ///< Of a customer.
  std::vector<RouteClass> classes_;
  std::vector<LegNetwork> near_;  ///< By class.
  Duals latest_;                  ///< As last repaired.
  Master master_;
  std::optional<double> bound_;
};

}  // namespace

std::optional<double> real_route_bound(const StockTable& table, const Duals& guess,
                                       const std::vector<BoundColumn>& known, Budget& budget) {
  Budget converging = budget.part(0.6);
  ColumnGeneration generation(table, guess, known, converging.deadline());
  generation.converge(converging);
  generation.prove(budget);
  return generation.bound();
}

}  // namespace milkrun
