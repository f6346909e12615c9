#include "mip/columns/plan_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>

#include "mip/linear/program.hpp"

namespace milkrun {
namespace {

using CustomerBits = std::uint64_t;

constexpr int most_customers = 64;
constexpr std::size_t most_remembered = 2'000'000;
constexpr std::int64_t steps_between_polls = 4096;

class PlanTree {
 public:
  PlanTree(const Objective& objective, const GroupBounds& bounds, const TreeOptions& options,
           const Deadline& deadline, const PlanVisitor& visit)
      : objective_(objective),
        catalogue_(objective.catalogue()),
        bounds_(bounds),
        options_(options),
        deadline_(deadline),
        visit_(visit),
        cutoff_(options.cutoff),
        empty_(objective),
        totals_(objective) {}

  bool run() {
    const int customers = catalogue_.table().instance().customer_count();
    if (customers > most_customers) return false;
    list_branches(customers);
    split(~CustomerBits{0} >> (most_customers - customers), bounds_.base);
    return !stopped_;
  }

 private:
  struct Branch {
    CustomerBits customers;
    double reduced_cost;
    int group;
  };

  /// Customers with few groups get the low bits, and are branched on first.
  void list_branches(int customers) {
    const std::span<const int> useful = bounds_.groups_below(cutoff_);
    std::vector<int> choices(customers);
    for (const int group : useful) {
      for (const int customer : catalogue_.groups()[group].customers) ++choices[customer];
    }
    std::vector<int> order(customers);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int customer) { return choices[customer]; });
    std::vector<CustomerBits> bits(customers);
    for (int rank = 0; rank < customers; ++rank) bits[order[rank]] = CustomerBits{1} << rank;
    branches_.resize(customers);
    for (const int group : useful) {
      CustomerBits members = 0;
      for (const int customer : catalogue_.groups()[group].customers) members |= bits[customer];
      branches_[std::countr_zero(members)].push_back({members, bounds_.reduced[group], group});
    }
  }

  void spend(std::int64_t steps) {
    steps_ += steps;
    if (steps_ < next_poll_) return;
    next_poll_ = steps_ + steps_between_polls;
    stopped_ = stopped_ || steps_ > options_.steps || deadline_.reached();
  }

  /// Tries each split of the waiting customers, given a bound on the plan so far. Returns a bound on the
  /// reduced cost of any such split, which is remembered: other branches leave the same customers waiting.
  double split(CustomerBits waiting, double bound) {
    if (waiting == 0) {
      schedule_groups(bound);
      return 0;
    }
    spend(8);
    const auto known = least_rest_.find(waiting);
    if (known != least_rest_.end() && bound + known->second >= cutoff_) return known->second;
    double least = unbounded;
    std::int64_t scanned = 0;
    for (const Branch& branch : branches_[std::countr_zero(waiting)]) {
      ++scanned;
      if ((branch.customers & ~waiting) != 0) continue;
      if (stopped_ || bound + branch.reduced_cost >= cutoff_) {
        least = std::min(least, branch.reduced_cost);
        break;
      }
      groups_.push_back(branch.group);
      const double rest = split(waiting & ~branch.customers, bound + branch.reduced_cost);
      groups_.pop_back();
      least = std::min(least, branch.reduced_cost + rest);
    }
    spend(scanned / 8);
    if (least_rest_.size() < most_remembered) least_rest_[waiting] = least;
    return least;
  }

  /// The least that a group adds to each moment, whatever its schedule.
  const std::vector<double>& floor_of(int group) {
    const auto [entry, fresh] = floors_.try_emplace(group, objective_.levels().size(), unbounded);
    std::vector<double>& floor = entry->second;
    if (!fresh || floor.empty()) return floor;
    const Group& choices = catalogue_.groups()[group];
    for (int column = choices.first_column; column < choices.end_column(); ++column) {
      std::ranges::transform(floor, catalogue_.moments(column), floor.begin(), std::ranges::min);
    }
    return floor;
  }

  void schedule_groups(double bound) {
    spend(4 * std::ssize(groups_));
    order_ = groups_;
    std::ranges::sort(order_, {},
                      [&](int group) { return std::pair(catalogue_.groups()[group].column_count, group); });
    totals_ = empty_;
    for (const int group : order_) totals_.add_moments(floor_of(group), 1);
    if (bound + totals_.penalty() < cutoff_) schedule(bound, options_.skip_rotations);
  }

  /// Tries each column of the next group. `bound` counts the groups that wait at their cheapest, and the
  /// totals holds their floors. While `symmetric`, the chosen routes look the same under any rotation.
  void schedule(double bound, bool symmetric) {
    if (selection_.size() == order_.size()) {
      cutoff_ = visit_(selection_, totals_.cost() + totals_.penalty());
      return;
    }
    const int periods = catalogue_.table().periods();
    const int group = order_[selection_.size()];
    const std::vector<double>& floor = floor_of(group);
    const double least_penalty = totals_.penalty();
    totals_.add_moments(floor, -1);
    const Group& choices = catalogue_.groups()[group];
    for (int index = choices.first_column; index < choices.end_column(); ++index) {
      const Column& column = catalogue_.columns()[index];
      const double cost = bound + column.cost - catalogue_.cheapest(group);
      spend(1);
      if (stopped_ || cost + least_penalty >= cutoff_) break;
      if (!options_.every_schedule && !objective_.uses(index)) continue;
      if (cost + totals_.penalty_with(index) >= cutoff_ || !totals_.fits(index)) continue;
      const bool listed_in_full = options_.every_schedule || objective_.has_rotations_of(index);
      if (symmetric && listed_in_full && !is_first_rotation(column.schedule, periods)) continue;
      spend(4);
      totals_.add(index);
      selection_.push_back(index);
      schedule(cost, symmetric && (!listed_in_full || column.schedule == every_period(periods)));
      selection_.pop_back();
      totals_.remove(index);
    }
    totals_.add_moments(floor, 1);
  }

  const Objective& objective_;
  const Catalogue& catalogue_;
  const GroupBounds& bounds_;
  const TreeOptions& options_;
  const Deadline& deadline_;
  const PlanVisitor& visit_;

  std::vector<std::vector<Branch>> branches_;  ///< By their lowest bit, in ascending reduced cost.
  std::unordered_map<CustomerBits, double> least_rest_;
  std::unordered_map<int, std::vector<double>> floors_;
  double cutoff_;
  std::int64_t steps_ = 0;
  std::int64_t next_poll_ = 0;
  bool stopped_ = false;

  std::vector<int> groups_;
  std::vector<int> order_;  ///< The groups, those with fewest schedules first.
  Selection selection_;
  const SelectionTotals empty_;
  SelectionTotals totals_;
};

}  // namespace

bool visit_plans_below(const Objective& objective, const GroupBounds& bounds, const TreeOptions& options,
                       const Deadline& deadline, const PlanVisitor& visit) {
  return PlanTree(objective, bounds, options, deadline, visit).run();
}

bool is_first_rotation(Schedule schedule, int periods) {
  for (int shift = 1; shift < periods; ++shift) {
    if (rotated(schedule, shift, periods) < schedule) return false;
  }
  return true;
}

}  // namespace milkrun
