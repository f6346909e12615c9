#include "search/schedule_options.hpp"

#include <algorithm>
#include <utility>

#include "search/tuning.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

/// Rotations; one delivery more or fewer; one moved by a period; and a run of them moved by a period.
std::vector<Schedule> schedules_near(Schedule schedule, Schedule cheapest, int periods) {
  std::vector<Schedule> found{cheapest};
  for (int period = 0; period < periods; ++period) {
    found.push_back(rotated(schedule, period, periods));
    found.push_back(schedule ^ only_period(period));
    if (!runs_in(schedule, period)) continue;
    for (const int length : {1, periods / 4, periods / 2}) {
      const Schedule moving = schedule & rotated(every_period(length), period, periods);
      for (const int rotation : {1, periods - 1})
        found.push_back((schedule ^ moving) | rotated(moving, rotation, periods));
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace

ScheduleOptions::ScheduleOptions(const StockTable& table, std::vector<int> customers, int vehicle,
                                 std::vector<Option> options, bool complete)
    : table_(&table),
      customers_(std::move(customers)),
      vehicle_(vehicle),
      periods_(table.periods()),
      complete_(complete),
      options_(std::move(options)) {}

std::span<const ScheduleOptions::Option> ScheduleOptions::options_up_to(double cost, double trip_cost,
                                                                        const LoadModel& model) {
  if (options_.empty()) return {};
  // The order is that of the trip cost that the list was built for, which is close enough.
  std::size_t count = 1;
  while (count < options_.size() && options_[count].cost(trip_cost) <= cost) ++count;
  if (rows_.size() < count * stride()) add_rows(count);
  if (std::exchange(model_, model.identity()) != model.identity()) modelled_ = 0;
  for (; modelled_ < count; ++modelled_)
    options_[modelled_].own_term = model.own_term(mean(modelled_), variance(modelled_));
  return std::span(options_).first(count);
}

std::uint64_t ScheduleOptions::signature(std::size_t option) const {
  const std::uint64_t schedule = mix_bits(options_[option].duty.days);
  std::uint64_t signature = 0;
  for (const int customer : customers_) signature ^= mix_bits(schedule + customer);
  return signature;
}

ScheduleOptions::Window ScheduleOptions::window(int start, int length) {
  const std::size_t index = table_->window(start, length);
  if (windows_.size() <= index) windows_.resize(table_->window(0, length + 1));
  if (windows_[index].level != no_limit) return windows_[index];
  Window sum{0};
  for (const int customer : customers_) {
    const BaseStock& own = table_->base_stocks(customer)[index];
    sum = {sum.level + own.level, sum.mean + own.mean, sum.variance + own.variance};
  }
  return windows_[index] = sum;
}

void ScheduleOptions::add_rows(std::size_t count) {
  const auto periods = static_cast<int>(periods_);
  std::size_t option = rows_.size() / stride();
  for (rows_.resize(count * stride()); option < count; ++option) {
    for_each_visit(options_[option].duty.days, periods, [&](Visit visit) {
      const Window past = window(previous_period(visit, periods), visit.behind);
      rows_[option * stride() + visit.period] =
          window(visit.period, visit.ahead).level - past.level + past.mean;
      rows_[option * stride() + periods_ + visit.period] = past.variance;
    });
  }
}

std::shared_ptr<ScheduleOptions> ScheduleCache::list(const routing::PricedRoute& route, int vehicle,
                                                     Schedule around) {
  const int periods = scheduler_.table().periods();
  scheduler_.reset(route.stops(), routing::nowhere, vehicle, route.distance());
  const bool complete = periods <= search_tuning.listed_periods ||
                        count_schedules(periods, scheduler_.longest_gap()) <= search_tuning.listed_schedules;
  priced_.clear();
  if (complete) {
    scheduler_.list(priced_);
  } else if (const std::optional<PricedSchedule> cheapest = scheduler_.cheapest()) {
    for (const Schedule schedule : schedules_near(scheduler_.price(around) ? around : cheapest->schedule,
                                                  cheapest->schedule, periods)) {
      if (const std::optional<PricedSchedule> priced = scheduler_.price(schedule)) priced_.push_back(*priced);
    }
  }
  std::ranges::sort(priced_, {},
                    [](const PricedSchedule& priced) { return std::pair(priced.cost, priced.schedule); });
  std::vector<ScheduleOptions::Option> options;
  options.reserve(priced_.size());
  for (const PricedSchedule& priced : priced_)
    options.push_back({scheduler_.duty_of(priced), priced.cost - priced.trips * scheduler_.trip_cost()});
  return std::make_shared<ScheduleOptions>(scheduler_.table(), route.stops(), vehicle, std::move(options),
                                           complete);
}

const std::shared_ptr<ScheduleOptions>& ScheduleCache::of(const routing::PricedRoute& route, int vehicle,
                                                          Schedule around) {
  const std::uint64_t key = mix_bits(route.totals.key + vehicle);
  const std::uint64_t local_key = mix_bits(key + around);
  for (const std::uint64_t candidate : {key, local_key}) {
    if (const auto known = known_.find(candidate); known != known_.end()) return known->second;
  }
  constexpr std::size_t most_footprint = 500'000;  // 4 MB for each chain.
  if (footprint_ > most_footprint) {
    known_.clear();
    footprint_ = 0;
  }
  std::shared_ptr<ScheduleOptions> fresh = list(route, vehicle, around);
  footprint_ += fresh->footprint();
  return known_[fresh->complete() ? key : local_key] = std::move(fresh);
}

}  // namespace milkrun
