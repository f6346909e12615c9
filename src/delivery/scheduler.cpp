#include "delivery/scheduler.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace milkrun {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();

constexpr double clash_weight =
    1e6;  // In trips: more than any two schedules differ by, and little enough to keep their digits.

}  // namespace

void Scheduler::reset(const Cluster& cluster, int vehicle, double trip_cost) {
  cluster_ = &cluster;
  vehicle_ = vehicle;
  trip_cost_ = trip_cost;
  periods_ = cluster.table().periods();
  longest_gap_ = cluster.allows(vehicle) ? cluster.longest_gap(vehicle) : 0;
  slots_.assign(static_cast<std::size_t>(cluster.table().window(0, longest_gap_ + 1)) * longest_gap_, Slot{});
}

const DeliveryPrice* Scheduler::delivery(Visit visit) {
  if (std::max(visit.ahead, visit.behind) > longest_gap_ ||
      !runs_in(cluster_->open_periods(), visit.period)) {
    return nullptr;
  }
  Slot& slot = slots_[cluster_->table().window(visit.period, visit.ahead) * longest_gap_ + visit.behind - 1];
  if (slot.state == Slot::State::unknown) {
    const std::optional<DeliveryPrice> price = cluster_->price(vehicle_, visit);
    slot = price ? Slot{Slot::State::priced, *price} : Slot{Slot::State::infeasible, {}};
  }
  return slot.state == Slot::State::priced ? &slot.price : nullptr;
}

std::optional<PricedSchedule> Scheduler::price(Schedule schedule) {
  PricedSchedule priced{schedule};
  bool feasible = schedule != 0;
  if (!feasible) return {};
  for_each_visit(schedule, periods_, [&](Visit visit) {
    const DeliveryPrice* run = feasible ? delivery(visit) : nullptr;
    feasible = run != nullptr;
    if (!feasible) return;
    priced.cost += run->cost(trip_cost_);
    priced.trips += run->trips;
  });
  return feasible ? std::optional(priced) : std::nullopt;
}

void Scheduler::label_cycle(int start, int least_behind, int most_behind) {
  labels_.assign(static_cast<std::size_t>(periods_ + 1) * longest_gap_, {unreached, 0});
  for (int behind = least_behind; behind <= most_behind; ++behind) label(0, behind).cost = 0;
  for (int offset = 0; offset < periods_; ++offset) {
    const int period = start + offset - (start + offset < periods_ ? 0 : periods_);
    for (int behind = 1; behind <= longest_gap_; ++behind) {
      const double so_far = label(offset, behind).cost;
      if (so_far == unreached) continue;
      for (int ahead = std::min(longest_gap_, periods_ - offset); ahead > 0; --ahead) {
        const DeliveryPrice* run = delivery({period, behind, ahead});
        if (run == nullptr) continue;
        const double cost =
            so_far + run->cost(trip_cost_) + (runs_in(busy_, period) ? clash_weight * (1 + trip_cost_) : 0);
        if (Label& next = label(offset + ahead, ahead); cost < next.cost) next = {cost, behind};
      }
    }
  }
}

std::pair<Schedule, int> Scheduler::trace_cycle(int start, int behind) {
  Schedule schedule = 0;
  for (int offset = periods_; offset > 0;) {
    const int earlier_gap = label(offset, behind).earlier_gap;
    offset -= behind;
    behind = earlier_gap;
    schedule |= only_period(offset);
  }
  return {rotated(schedule, start, periods_), behind};
}

std::optional<PricedSchedule> Scheduler::cheapest(Schedule busy) {
  busy_ = busy;
  if (longest_gap_ == 1) return price(every_period(periods_));
  Schedule best = 0;
  double best_cost = unreached;
  // A path whose first delivery may assume any gap behind it bounds the cycles from below. It often
  // closes by itself; the few anchors that still look promising are then solved with that gap fixed.
  anchors_.clear();
  const bool rotates = cluster_->table().routes_rotate() && busy == 0;
  for (int start = 0; start < std::min(longest_gap_, rotates ? 1 : periods_); ++start) {
    if (!runs_in(cluster_->open_periods(), start)) continue;
    label_cycle(start, start + 1, longest_gap_);
    for (int behind = start + 1; behind <= longest_gap_; ++behind) {
      const double bound = label(periods_, behind).cost;
      if (bound >= best_cost) continue;
      if (const auto [schedule, assumed] = trace_cycle(start, behind); assumed == behind) {
        best = schedule;
        best_cost = bound;
      } else {
        anchors_.push_back({bound, start, behind});
      }
    }
  }
  std::ranges::sort(anchors_, {}, [](const Anchor& anchor) {
    return std::tuple(anchor.bound, anchor.period, anchor.behind);
  });
  for (const auto& [bound, start, behind] : anchors_) {
    if (bound >= best_cost) break;
    label_cycle(start, behind, behind);
    if (label(periods_, behind).cost >= best_cost) continue;
    best_cost = label(periods_, behind).cost;
    best = trace_cycle(start, behind).first;
  }
  std::optional<PricedSchedule> priced = price(best);
  if (priced && busy == 0) priced->cost = best_cost;
  return priced;
}

}  // namespace milkrun
