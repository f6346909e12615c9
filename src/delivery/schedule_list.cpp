#include "delivery/schedule_list.hpp"

#include <algorithm>

namespace milkrun {

ScheduleList::ScheduleList(int periods, bool up_to_rotation) : entries_(periods + 1) {
  for (Schedule schedule = 1; schedule <= every_period(periods); ++schedule) {
    bool first = true;
    for (int shift = 1; up_to_rotation && first && shift < periods; ++shift)
      first = rotated(schedule, shift, periods) >= schedule;
    if (!first) continue;
    const std::size_t start = visits_.size();
    for_each_visit(schedule, periods, [&](Visit visit) { visits_.push_back(visit); });
    const auto own = std::span(visits_).subspan(start);
    std::ranges::sort(
        own, {}, [](const Visit& visit) { return std::tuple(-visit.ahead, visit.behind, visit.period); });
    entries_[own.size()].push_back({schedule, own.front().ahead, static_cast<std::uint32_t>(start)});
  }
  for (std::vector<Entry>& entries : entries_) std::ranges::stable_sort(entries, {}, &Entry::longest_gap);
}

}  // namespace milkrun
