#include "mip/columns/customer_sets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "delivery/tour.hpp"
#include "mip/columns/load_screen.hpp"

namespace milkrun {
namespace {

struct Allowance {
  std::size_t sets;
  double work;  ///< Microseconds of pricing, by the estimate below.
};

/// What a set of customers uses of one vehicle, at the least.
struct Use {
  double weight = 0;
  double variance = 0;
  double distance = 0;
  double duration = 0;

  Use operator+(const Use& other) const {
    return {weight + other.weight, variance + other.variance, distance + other.distance,
            duration + other.duration};
  }
};

/// Whatever the tour, a site is reached by some leg. That holds without the triangle inequality.
Use cheapest_arrival(const Instance& instance, int site) {
  Use least{.distance = no_road, .duration = no_road};
  for (int from = 0; from <= instance.customer_count(); ++from) {
    if (from == site) continue;
    least.distance = std::min(least.distance, instance.distance(from, site));
    least.duration = std::min(least.duration, instance.duration(from, site));
  }
  if (site > 0) least.duration += instance->customers[site - 1].stop_duration;
  return least;
}

class SetLister {
 public:
  SetLister(const StockTable& table, Allowance allowance)
      : table_(table), instance_(table.instance()), allowance_(allowance) {
    const bool limited = std::ranges::any_of(instance_->vehicles, [](const Vehicle& vehicle) {
      return vehicle.max_distance || vehicle.max_duration;
    });
    for (int site = 0; site <= instance_.customer_count(); ++site) {
      arrivals_.push_back(limited ? cheapest_arrival(instance_, site) : Use{});
    }
    for (int vehicle = 0; vehicle < std::ssize(instance_->vehicles); ++vehicle) {
      screens_.emplace_back(table, vehicle, most_visits(table));
    }
    const double windows = table.steady_demand() ? 1 : table.periods();
    work_per_stop_ = table.all_demand_is_normal() ? 0.1 * windows : 40 * windows;
  }

  std::vector<std::vector<int>> list() && {
    grow(std::vector<Use>(screens_.size(), arrivals_[0]), every_period(table_.periods()));
    std::vector<std::vector<int>> sets;
    sets.reserve(count_);
    for (auto& of_one_size : by_size_) std::ranges::move(of_one_size, std::back_inserter(sets));
    return sets;
  }

 private:
  void grow(const std::vector<Use>& used, Schedule open) {
    std::vector<Use> grown(used.size());
    for (int next = set_.empty() ? 0 : set_.back() + 1; next < instance_.customer_count(); ++next) {
      const Schedule still_open = open & table_.open_periods(next);
      const bool possible = still_open != 0 && add(used, next, grown);
      // A customer alone may get several loads, which the screen does not know.
      if (!possible && !set_.empty()) continue;
      set_.push_back(next);
      record();
      if (possible) grow(grown, still_open);
      set_.pop_back();
    }
  }

  /// Whether any vehicle might still do.
  bool add(const std::vector<Use>& used, int customer, std::vector<Use>& grown) const {
    bool possible = false;
    for (std::size_t vehicle = 0; vehicle < used.size(); ++vehicle) {
      const LoadScreen& screen = screens_[vehicle];
      const Use use =
          used[vehicle] + arrivals_[customer + 1] + Use{screen.weights[customer], screen.variances[customer]};
      grown[vehicle] = use;
      possible = possible || (screen.admits(use.weight, use.variance) &&
                              can_drive(instance_->vehicles[vehicle], {{}, use.distance, use.duration}));
    }
    return possible;
  }

  void record() {
    const int stops = static_cast<int>(set_.size());
    const int ordered = std::min(stops, exact_tour_stops);
    work_ += work_per_stop_ * stops + 1e-3 * std::ldexp(ordered * ordered, ordered);
    by_size_.resize(std::max(by_size_.size(), set_.size()));
    by_size_[set_.size() - 1].push_back(set_);
    if (++count_ > allowance_.sets || work_ > allowance_.work) {
      refuse_enumeration(fmt::format("its {} customers can share a vehicle in more than {} ways",
                                     instance_.customer_count(), count_ - 1));
    }
  }

  const StockTable& table_;
  const Instance& instance_;
  Allowance allowance_;
  std::vector<Use> arrivals_;  ///< By site.
  std::vector<LoadScreen> screens_;
  double work_per_stop_ = 0;
  double work_ = 0;
  std::vector<int> set_;
  std::vector<std::vector<std::vector<int>>> by_size_;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<std::vector<int>> possible_customer_sets(const StockTable& table, double size) {
  return SetLister(table, {.sets = static_cast<std::size_t>(size * 500'000), .work = size * 6e7}).list();
}

bool has_few_customer_sets(const StockTable& table) {
  try {
    return !SetLister(table, {.sets = 4000, .work = 2e4}).list().empty();
  } catch (const InputError&) {
    return false;
  }
}

void refuse_enumeration(const std::string& reason) {
  throw InputError(fmt::format(
      "this case is too large to enumerate: {}. Use the method \"direct\", which lists no routes", reason));
}

}  // namespace milkrun
