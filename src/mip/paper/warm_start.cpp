#include "mip/paper/warm_start.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "mip/linear/program.hpp"
#include "routing/annealer.hpp"

namespace milkrun {
namespace {

constexpr int no_column = -1;
constexpr int moves_between_polls = 250;
// The first temperature is this share of a route's cost, which lets a route take other days freely.
constexpr double first_heat = 0.05;
constexpr double last_heat = 0.03;     // Of the first.
constexpr double descent_from = 0.95;  // The run ends in a plain descent, to reach the bottom of its valley.
// The three kinds of move are about equally likely.
constexpr double reschedule_chance = 0.3;
constexpr double promising_chance = 0.35;
constexpr double exchange_chance = 0.6;  // Full routes can trade a customer, but not gain one.
// That the first new route takes random days. The best answer to the other routes is mostly no change.
constexpr double gamble_chance = 0.6;

/// The group's column that adds least to the objective and keeps the trip limits.
int best_column(const Objective& objective, const SelectionTotals& totals, int group) {
  const Catalogue& catalogue = objective.catalogue();
  const double least_penalty = totals.penalty();
  int best = no_column;
  double best_value = unbounded;
  const Group& choices = catalogue.groups()[group];
  for (int column = choices.first_column; column < choices.end_column(); ++column) {
    const double cost = catalogue.columns()[column].cost;
    if (cost + least_penalty >= best_value) break;
    const double value = cost + totals.penalty_with(column);
    if (value >= best_value || !objective.uses(column) || !totals.fits(column)) continue;
    best = column;
    best_value = value;
  }
  return best;
}

/// A move takes out some routes and puts in groups that cover the same customers.
class SelectionChain {
 public:
  SelectionChain(const Objective& objective, const GroupBounds& bounds, const Selection& start,
                 Random& random)
      : objective_(objective),
        catalogue_(objective.catalogue()),
        bounds_(bounds),
        random_(random),
        column_of_(catalogue_.table().instance().customer_count()),
        totals_(objective),
        trial_(objective),
        best_(start) {
    for (const int column : start) {
      totals_.add(column);
      assign(column);
    }
    promising_ = static_cast<double>(bounds.groups_below(cost()).size());
    best_cost_ = cost();
  }

  [[nodiscard]] double cost() const { return totals_.cost() + totals_.penalty(); }
  [[nodiscard]] Random& random() { return random_; }
  [[nodiscard]] const Selection& best() const { return best_; }

  void try_change(double limit) {
    removed_.clear();
    groups_.clear();
    const double kind = random_.uniform();
    const bool proposed =
        kind < reschedule_chance
            ? reschedule()
            : insert(kind < reschedule_chance + promising_chance ? promising_group() : changed_group());
    constexpr double rounding = 1e-10;
    if (!proposed || !apply(limit) || cost() >= best_cost_ * (1 - rounding)) return;
    best_cost_ = cost();
    best_ = column_of_;
    std::ranges::sort(best_);
    best_.erase(std::unique(best_.begin(), best_.end()), best_.end());
  }

 private:
  [[nodiscard]] int group_of(int column) const { return catalogue_.columns()[column].group; }
  [[nodiscard]] const std::vector<int>& customers_of(int column) const {
    return catalogue_.groups()[group_of(column)].customers;
  }
  int random_customer() { return random_.below(static_cast<int>(column_of_.size())); }

  void assign(int column) {
    for (const int customer : customers_of(column)) column_of_[customer] = column;
  }

  /// Returns the route's place among those taken out, and whether it is new there.
  std::pair<std::size_t, bool> take_out(int column) {
    const auto place = static_cast<std::size_t>(std::ranges::find(removed_, column) - removed_.begin());
    const bool fresh = place == removed_.size();
    if (fresh) removed_.push_back(column);
    return {place, fresh};
  }

  bool reschedule() {
    for (int count = 2 + random_.below(3); count > 0; --count) {
      const int column = column_of_[random_customer()];
      if (take_out(column).second) groups_.push_back(group_of(column));
    }
    return true;
  }

  /// Each tenfold of the ranking is equally likely.
  std::optional<int> promising_group() {
    if (promising_ < 1) return {};
    return bounds_.ranking[static_cast<std::size_t>(std::pow(promising_ + 1, random_.uniform())) - 1];
  }

  /// A current group with one customer more or fewer, or one exchanged.
  std::optional<int> changed_group() {
    const int member = random_customer();
    const int other = random_customer();
    std::uint64_t key = set_key(customers_of(column_of_[member])) ^ customer_key(other);
    if (other != member && random_.chance(exchange_chance)) key ^= customer_key(member);
    return catalogue_.find_group(key);
  }

  /// Puts a group in. What is left of the routes that it breaks up is joined where that is cheaper.
  bool insert(std::optional<int> group) {
    if (!group) return false;
    remnants_.clear();
    for (const int customer : catalogue_.groups()[*group].customers) {
      const auto [place, fresh] = take_out(column_of_[customer]);
      if (fresh) remnants_.push_back(set_key(customers_of(column_of_[customer])));
      remnants_[place] ^= customer_key(customer);
    }
    std::erase(remnants_, 0);
    random_.shuffle(remnants_);
    while (!remnants_.empty()) {
      std::uint64_t key = remnants_.back();
      remnants_.pop_back();
      for (std::uint64_t& other : remnants_) {
        const double joined = cost_of(key ^ other);
        if (joined < unbounded && joined < cost_of(key) + cost_of(other)) key ^= std::exchange(other, 0);
      }
      std::erase(remnants_, 0);
      const std::optional<int> remnant = catalogue_.find_group(key);
      if (!remnant) return false;
      groups_.push_back(*remnant);
    }
    groups_.push_back(*group);
    return true;
  }

  [[nodiscard]] double cost_of(std::uint64_t key) const {
    const std::optional<int> group = catalogue_.find_group(key);
    return group ? catalogue_.cheapest(*group) : unbounded;
  }

  /// Gives the new groups their schedules, one after another, and keeps the result if it is below the limit.
  bool apply(double limit) {
    double waiting = 0;
    for (const int group : groups_) waiting += catalogue_.cheapest(group);
    double kept = totals_.cost();
    for (const int column : removed_) kept -= catalogue_.columns()[column].cost;
    if (kept + waiting >= limit) return false;

    trial_ = totals_;
    for (const int column : removed_) trial_.remove(column);
    random_.shuffle(groups_);
    added_.clear();
    bool may_gamble = groups_.size() > 1;
    for (const int group : groups_) {
      if (trial_.cost() + waiting + trial_.penalty() >= limit) return false;
      const bool has_choice = catalogue_.groups()[group].column_count > 1;
      const bool gamble = has_choice && std::exchange(may_gamble, false) && random_.chance(gamble_chance);
      const int column = gamble ? random_column(group) : best_column(objective_, trial_, group);
      if (column == no_column) return false;
      trial_.add(column);
      added_.push_back(column);
      waiting -= catalogue_.cheapest(group);
    }
    if (trial_.cost() + trial_.penalty() >= limit) return false;
    std::swap(totals_, trial_);
    for (const int column : added_) assign(column);
    return true;
  }

  /// Cheap ones more often.
  int random_column(int group) {
    const Group& choices = catalogue_.groups()[group];
    const double share = random_.uniform();
    const int column = choices.first_column + static_cast<int>(share * share * choices.column_count);
    return objective_.uses(column) && trial_.fits(column) ? column : no_column;
  }

  const Objective& objective_;
  const Catalogue& catalogue_;
  const GroupBounds& bounds_;
  Random& random_;
  double promising_ = 0;        ///< How many of the ranked groups could be part of a better plan.
  std::vector<int> column_of_;  ///< By customer.
  SelectionTotals totals_;
  SelectionTotals trial_;
  Selection best_;
  double best_cost_ = 0;
  std::vector<int> removed_;
  std::vector<int> groups_;
  std::vector<int> added_;
  std::vector<std::uint64_t> remnants_;
};

}  // namespace

Selection greedy_selection(const Objective& objective) {
  const Catalogue& catalogue = objective.catalogue();
  std::vector<std::pair<double, int>> ranking;
  for (int group = 0; group < std::ssize(catalogue.groups()); ++group) {
    const auto size = static_cast<double>(catalogue.groups()[group].customers.size());
    ranking.emplace_back(catalogue.cheapest(group) / size, group);
  }
  std::ranges::sort(ranking);
  std::vector<bool> served(catalogue.table().instance().customer_count());
  SelectionTotals totals(objective);
  Selection selection;
  for (const auto& [cost, group] : ranking) {
    const std::vector<int>& customers = catalogue.groups()[group].customers;
    if (std::ranges::any_of(customers, [&](int customer) { return served[customer]; })) continue;
    const int column = best_column(objective, totals, group);
    if (column == no_column) continue;
    totals.add(column);
    selection.push_back(column);
    for (const int customer : customers) served[customer] = true;
  }
  return std::find(served.begin(), served.end(), false) == served.end() ? selection : Selection{};
}

Selection anneal_selection(const Objective& objective, const GroupBounds& bounds, const Selection& start,
                           std::int64_t moves, Random& random, const Deadline& deadline) {
  SelectionChain chain(objective, bounds, start, random);
  const double hot = first_heat * chain.cost() / static_cast<double>(start.size());
  routing::anneal(chain, routing::Cooling(hot, hot * last_heat, moves, deadline), moves_between_polls,
                  [](const routing::CoolingStage& stage) {
                    return stage.progress < descent_from ? stage.temperature : 0;
                  });
  return objective.value(chain.best()) < objective.value(start) ? chain.best() : start;
}

}  // namespace milkrun
