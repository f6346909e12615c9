#include "search/schedule_options.hpp"

#include <algorithm>
#include <utility>

#include "search/tuning.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

void extend(Schedule schedule, int last, int periods, int longest_gap, std::vector<Schedule>& found) {
  if (std::countr_zero(schedule) + periods - last <= longest_gap) found.push_back(schedule);
  for (int next = last + 1; next <= std::min(last + longest_gap, periods - 1); ++next) {
    extend(schedule | only_period(next), next, periods, longest_gap, found);
  }
}

std::vector<Schedule> all_schedules(int periods, int longest_gap) {
  std::vector<Schedule> found;
  for (int first = 0; first < longest_gap; ++first)
    extend(only_period(first), first, periods, longest_gap, found);
  return found;
}

/// Rotations; one delivery more or fewer; one moved by a period; and a run of them moved by a period.
std::vector<Schedule> schedules_near(Schedule schedule, Schedule cheapest, int periods) {
  std::vector<Schedule> found{cheapest};
  for (int period = 0; period < periods; ++period) {
    found.push_back(rotated(schedule, period, periods));
    found.push_back(schedule ^ only_period(period));
    if (!runs_in(schedule, period)) continue;
    for (const int length : {1, periods / 4, periods / 2}) {
      const Schedule moving = schedule & rotated(every_period(length), period, periods);
      for (const int shift : {1, periods - 1})
        found.push_back((schedule ^ moving) | rotated(moving, shift, periods));
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace

ScheduleOptions::ScheduleOptions(Cluster cluster, int vehicle, double trip_cost, Schedule around)
    : cluster_(std::move(cluster)), vehicle_(vehicle), periods_(cluster_.table().periods()) {
  const int periods = cluster_.table().periods();
  scheduler_.reset(cluster_, vehicle, trip_cost);
  complete_ = periods <= search_tuning.listed_periods ||
              count_schedules(periods, scheduler_.longest_gap()) <= search_tuning.listed_schedules;
  std::vector<Schedule> schedules;
  if (complete_) {
    schedules = all_schedules(periods, scheduler_.longest_gap());
  } else if (const std::optional<PricedSchedule> cheapest = scheduler_.cheapest()) {
    schedules =
        schedules_near(scheduler_.price(around) ? around : cheapest->schedule, cheapest->schedule, periods);
  }
  options_.reserve(schedules.size());
  for (const Schedule schedule : schedules) {
    if (const std::optional<PricedSchedule> priced = scheduler_.price(schedule)) {
      options_.push_back({schedule, priced->cost - priced->trips * trip_cost, priced->trips});
    }
  }
  std::ranges::sort(options_, {},
                    [&](const Option& option) { return std::pair(option.cost(trip_cost), option.schedule); });
}

std::span<const ScheduleOptions::Option> ScheduleOptions::options_up_to(double cost, double trip_cost,
                                                                        const LoadModel& model) {
  if (options_.empty()) return {};
  // The order is that of the trip cost that the list was built for, which is close enough.
  std::size_t count = 1;
  while (count < options_.size() && options_[count].cost(trip_cost) <= cost) ++count;
  if (std::exchange(model_, model.identity()) != model.identity()) modelled_ = 0;
  for (; modelled_ < count; ++modelled_)
    options_[modelled_].own_term = model.own_term(mean(modelled_), variance(modelled_));
  return std::span(options_).first(count);
}

std::uint64_t ScheduleOptions::signature(std::size_t option) const {
  const std::uint64_t schedule = mix_bits(options_[option].schedule);
  std::uint64_t signature = 0;
  for (const int customer : cluster_.customers()) signature ^= mix_bits(schedule + customer);
  return signature;
}

void ScheduleOptions::add_rows() {
  const std::size_t start = rows_.size();
  rows_.resize(start + stride());
  const Schedule schedule = options_[start / stride()].schedule;
  for_each_visit(schedule, static_cast<int>(periods_), [&](Visit visit) {
    const DeliveryPrice& delivery = *scheduler_.delivery(visit);
    rows_[start + visit.period] = delivery.load_mean;
    rows_[start + periods_ + visit.period] = delivery.load_variance;
    rows_[start + 2 * periods_ + visit.period] = delivery.trips;
  });
}

const std::shared_ptr<ScheduleOptions>& ScheduleCache::of(const routing::PricedRoute& route, int vehicle,
                                                          Schedule around) {
  const std::uint64_t key = mix_bits(route.totals.key + vehicle);
  const std::uint64_t local_key = mix_bits(key + around);
  for (const std::uint64_t candidate : {key, local_key}) {
    if (const auto known = known_.find(candidate); known != known_.end()) return known->second;
  }
  constexpr std::size_t most_footprint = 2'000'000;  // 16 MB for each chain.
  if (footprint_ > most_footprint) {
    known_.clear();
    footprint_ = 0;
  }
  const double distance =
      std::min(route.totals.distance, problem_->network().vehicles()[vehicle].max_distance);
  auto list = std::make_shared<ScheduleOptions>(Cluster(problem_->table(), route.stops, precision_), vehicle,
                                                problem_->network().trip_cost(vehicle, distance), around);
  footprint_ += list->footprint();
  return known_[list->complete() ? key : local_key] = std::move(list);
}

}  // namespace milkrun
