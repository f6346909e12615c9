#include "delivery/quick_scheduler.hpp"

#include <algorithm>
#include <bit>

#include "delivery/vehicle_test.hpp"
#include "model/correlation.hpp"

namespace milkrun {

WindowTable::WindowTable(const StockTable& table)
    : table_(&table),
      schedules_(table.periods(), table.steady_demand()),
      fields_(!table.all_demand_is_normal()                    ? field_count
              : has_correlated_demand(table.instance().data()) ? third
                                                               : exposure),
      length_stride_(table.steady_demand() ? 1 : (table.periods() + lanes - 1) / lanes * lanes),
      start_stride_(table.steady_demand() ? 0 : 1),
      blocks_(window(table.periods() - 1, table.periods()) / lanes + 1),
      values_(static_cast<std::size_t>(table.instance().customer_count()) * blocks_ * fields_) {
  for (int customer = 0; customer < table.instance().customer_count(); ++customer) {
    Lanes* own = &values_[static_cast<std::size_t>(customer) * blocks_ * fields_];
    for (int index = 0; index < blocks_; ++index) own[index * fields_ + level].fill(no_limit);
    least_holding_.push_back(0);
    for (int length = 1; length <= table.longest_gap(customer); ++length) {
      for (const int start : to_periods(table.fitting_starts(customer, length))) {
        const BaseStock& stock = table.base_stocks(customer)[table.window(start, length)];
        const std::array<double, field_count> figures{
            stock.level,     stock.mean,      stock.variance - stock.exposure_squares,
            stock.holding,   stock.exposure,  stock.skew.third,
            stock.skew.tail, stock.skew.doubt};
        const int at = window(start, length);
        for (int field = 0; field < fields_; ++field)
          own[at / lanes * fields_ + field][at % lanes] = figures[field];
        least_holding_.back() += length == 1 ? stock.holding : 0;
      }
    }
  }
}

void QuickScheduler::reset(std::span<const int> customers, int extra, int vehicle, double trip_cost) {
  const StockTable& table = windows_->table();
  customers_ = customers;
  extra_ = extra;
  trip_cost_ = trip_cost;
  int tank_gap = table.periods();
  open_ = every_period(table.periods());
  std::uint32_t vehicles = ~0U;
  normal_ = true;
  least_holding_ = 0;

  const auto add = [&](int customer) {
    tank_gap = std::min(tank_gap, table.longest_gap(customer));
    open_ &= table.open_periods(customer);
    vehicles &= table.allowed_vehicles(customer);
    normal_ = normal_ && table.has_normal_demand(customer);
    least_holding_ += windows_->least_holding(customer);
  };
  for (const int customer : customers) add(customer);
  if (extra >= 0) add(extra);
  // Half the rounding that `within` allows, so that whatever fits here fits there.
  capacity_ = table.instance()->vehicles[vehicle].capacity * (1 + 5e-10);
  longest_gap_ = (vehicles >> vehicle & 1U) == 0 ? 0 : prepare_windows(tank_gap);
}

MILKRUN_WIDE_VECTORS void QuickScheduler::sum_block(int index) {
  using Table = WindowTable;
  std::array<Table::Lanes, Table::field_count> sums;
  sums[Table::exposure] = sums[Table::third] = {};
  for (int field = 0; field < windows_->fields(); ++field) {
    Table::Lanes sum = extra_ >= 0 ? windows_->block(extra_, index)[field] : Table::Lanes{};
    for (const int customer : customers_) {
      const Table::Lanes& own = windows_->block(customer, index)[field];
      for (int lane = 0; lane < Table::lanes; ++lane) sum[lane] += own[lane];
    }
    sums[field] = sum;
  }
  const StockTable& table = windows_->table();
  const int first = index * Table::lanes;
  Table::Lanes sd;
  Table::Lanes demand;
  for (int lane = 0; lane < Table::lanes; ++lane) {
    sd[lane] = std::sqrt(
        std::abs(sums[Table::variance][lane] + sums[Table::exposure][lane] * sums[Table::exposure][lane]));
    demand[lane] = sums[Table::mean][lane] + table.vehicle_score() * sd[lane];
  }
  if (!normal_) {
    const LoadEstimate estimate = table.load_estimate();
    const double caution =
        customers_.size() + (extra_ >= 0 ? 1 : 0) > 1 ? 1 : -1e-9;  // A lone customer's estimate is exact.
    for (int lane = 0; lane < Table::lanes; ++lane) {
      demand[lane] =
          sums[Table::mean][lane] +
          estimate.above_mean(sd[lane],
                              {sums[Table::third][lane], sums[Table::tail][lane], sums[Table::doubt][lane]},
                              caution);
    }
  }
  const VehicleTest test = table.instance()->service.vehicle_test;
  for (int lane = 0; lane < Table::lanes; ++lane) {
    const double level = sums[Table::level][lane];
    const auto quantile = [&] { return demand[lane]; };
    ahead_[first + lane] = level == no_limit ? no_limit : load_ahead(test, level, quantile);
    behind_[first + lane] = level == no_limit ? no_limit : load_behind(test, level, quantile);
  }
  std::ranges::copy(sums[Table::level], &level_[first]);
  std::ranges::copy(sums[Table::mean], &mean_[first]);
  std::ranges::copy(sd, &sd_[first]);
  std::ranges::copy(sums[Table::third], &third_[first]);
  std::ranges::copy(sums[Table::holding], &holding_[first]);
}

int QuickScheduler::prepare_windows(int tank_gap) {
  const StockTable& table = windows_->table();
  int summed_blocks = 0;
  const int starts = table.steady_demand() ? 1 : table.periods();
  double least_behind = no_limit;
  for (int length = 1; length <= tank_gap; ++length) {
    const int first = windows_->window(0, length);
    while (summed_blocks * WindowTable::lanes < first + starts) sum_block(summed_blocks++);
    double least_ahead = no_limit;
    for (int window = first; window < first + starts; ++window) {
      least_ahead = std::min(least_ahead, ahead_[window]);
      least_behind = std::min(least_behind, behind_[window]);
    }
    if (least_ahead + least_behind > capacity_) return length - 1;
  }
  return tank_gap;
}

bool QuickScheduler::fit(std::span<const Visit> visits) const {
  return std::ranges::all_of(visits, [&](Visit visit) {
    return ahead_[windows_->window(visit.period, visit.ahead)] + behind_[window_behind(visit)] <= capacity_;
  });
}

double QuickScheduler::holding(std::span<const Visit> visits) const {
  double sum = 0;
  for (const Visit visit : visits) sum += holding_[windows_->window(visit.period, visit.ahead)];
  return sum;
}

double QuickScheduler::emergency(std::span<const Visit> visits) const {
  const StockTable& table = windows_->table();
  double sum = 0;
  for (const Visit visit : visits) {
    const int past = window_behind(visit);
    const double room =
        capacity_ - level_[windows_->window(visit.period, visit.ahead)] + level_[past] - mean_[past];
    sum += estimated_excess(room, sd_[past], third_[past], table.surge());
  }
  return sum * table.instance()->costs.emergency;
}

template <class Body>
void QuickScheduler::for_each_open(Schedule entry, Body body) const {
  const StockTable& table = windows_->table();
  Schedule schedule = entry;
  do {
    if ((schedule & ~open_) == 0 && !body(schedule)) return;
    schedule = rotated(schedule, 1, table.periods());
  } while (table.steady_demand() && schedule != entry);
}

std::optional<PricedSchedule> QuickScheduler::cheapest(Schedule busy) const {
  const int longest = longest_gap_;
  if (longest == 0) return {};
  const ScheduleList& list = windows_->schedules();
  const int periods = windows_->table().periods();
  const bool steady = windows_->table().steady_demand();
  const int idle_periods = std::popcount(open_ & ~busy);
  const int open_periods = std::popcount(open_);
  PricedSchedule best{0, no_limit};
  int best_clashes = periods + 1;
  for (int trips = (periods + longest - 1) / longest; trips <= open_periods; ++trips) {
    const double transport = trips * trip_cost_;
    if (std::pair(std::max(trips - idle_periods, 0), transport + least_holding_) >=
        std::pair(best_clashes, best.cost))
      break;
    for (const ScheduleList::Entry& entry : list.with_deliveries(trips)) {
      if (entry.longest_gap > longest) break;
      const std::span<const Visit> visits = list.visits(entry, trips);
      if ((!steady && (entry.schedule & ~open_) != 0) || !fit(visits)) continue;
      Schedule chosen = 0;
      int clashes = best_clashes + 1;
      for_each_open(entry.schedule, [&](Schedule schedule) {
        if (const int own = (schedule & busy) == 0 ? 0 : std::popcount(schedule & busy); own < clashes)
          std::tie(chosen, clashes) = std::pair(schedule, own);
        return clashes > 0;
      });
      if (chosen == 0) continue;
      double cost = transport + holding(visits);
      if (clashes == best_clashes && cost >= best.cost) continue;
      cost += emergency(visits);
      if (clashes == best_clashes && cost >= best.cost) continue;
      best = {chosen, cost, trips};
      best_clashes = clashes;
    }
  }
  return best.schedule == 0 ? std::nullopt : std::optional(best);
}

std::optional<PricedSchedule> QuickScheduler::price(Schedule schedule) const {
  if (schedule == 0 || (schedule & ~open_) != 0) return {};
  std::array<Visit, ScheduleList::most_periods> all{};
  int trips = 0;
  int longest = 0;
  for_each_visit(schedule, windows_->table().periods(), [&](Visit visit) {
    all[trips++] = visit;
    longest = std::max(longest, visit.ahead);
  });
  const std::span<const Visit> visits = std::span(all).first(trips);
  if (longest > longest_gap_ || !fit(visits)) return {};
  return PricedSchedule{schedule, trips * trip_cost_ + holding(visits) + emergency(visits), trips};
}

double QuickScheduler::room(Schedule schedule) const {
  constexpr double unsteady_factor =
      1.3;  // A newcomer may need a quarter less than usual over the fullest gap.
  const StockTable& table = windows_->table();
  double room = no_limit;
  for_each_visit(schedule, table.periods(), [&](Visit visit) {
    const double load = ahead_[windows_->window(visit.period, visit.ahead)] + behind_[window_behind(visit)];
    room = std::min(room, (capacity_ - load) / std::max(visit.ahead, visit.behind));
  });
  return room * table.periods() * (table.steady_demand() ? 1 : unsteady_factor);
}

void QuickScheduler::list(std::vector<PricedSchedule>& found) const {
  const int longest = longest_gap_;
  const ScheduleList& list = windows_->schedules();
  for (int trips = 1; trips <= std::popcount(open_); ++trips) {
    for (const ScheduleList::Entry& entry : list.with_deliveries(trips)) {
      if (entry.longest_gap > longest) break;
      const std::span<const Visit> visits = list.visits(entry, trips);
      if (!fit(visits)) continue;
      std::optional<double> cost;
      for_each_open(entry.schedule, [&](Schedule schedule) {
        if (!cost) cost = trips * trip_cost_ + holding(visits) + emergency(visits);
        found.push_back({schedule, *cost, trips});
        return true;
      });
    }
  }
}

}  // namespace milkrun
