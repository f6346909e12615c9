#include "input/history/stamps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "input/text/time_zone.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

constexpr int noon = seconds_a_day / 2;

std::int64_t on_its_clock(const Moment& moment) { return midnight_of(moment.day) + moment.time.second; }

void set_clock(Moment& moment, std::int64_t clock, int offset) {
  moment.day = day_at(clock);
  moment.time = {static_cast<int>(clock - midnight_of(moment.day)), offset, moment.time.zoned};
}

/// The different stamps, in order.
std::vector<std::int64_t> stamps_of(const std::vector<Moment>& rows) {
  std::vector<std::int64_t> stamps(rows.size());
  std::ranges::transform(rows, stamps.begin(), on_its_clock);
  std::ranges::sort(stamps);
  stamps.erase(std::unique(stamps.begin(), stamps.end()), stamps.end());
  return stamps;
}

bool is_daily(const std::vector<std::int64_t>& stamps) {
  std::size_t close = 0;
  for (std::size_t index = 1; index < stamps.size(); ++index)
    close += stamps[index] - stamps[index - 1] <= noon ? 1 : 0;
  return 4 * close < stamps.size();
}

/// An export of whole days that starts one step after midnight, and stops at midnight, stamps the ends.
bool runs_to_midnight(const std::vector<std::int64_t>& stamps) {
  if (stamps.size() < 2) return false;
  const std::int64_t step = stamps[1] - stamps[0];
  return step <= noon && stamps.front() - midnight_of(day_at(stamps.front())) == step &&
         stamps.back() % seconds_a_day == 0;
}

/// Offsets count only if every row has one. "13:00-14:00" seems to have one too, but another in each row.
bool settle_offsets(std::vector<Moment>& rows, std::optional<int> stated) {
  constexpr std::size_t most_offsets = 3;
  constexpr int farthest_zone = 14 * seconds_an_hour;
  std::set<int> offsets;
  bool zoned = true;
  for (const Moment& moment : rows) {
    zoned = zoned && moment.time.zoned && std::abs(moment.time.offset) <= farthest_zone;
    if (offsets.size() <= most_offsets) offsets.insert(moment.time.offset);
  }
  if (zoned && offsets.size() <= most_offsets) return true;
  for (Moment& moment : rows) moment.time = {moment.time.second, stated.value_or(0), stated.has_value()};
  return stated.has_value();
}

/// One stamp a day, at two times an hour apart, is how a local midnight with summer time looks in UTC.
bool are_local_midnights(const std::set<int>& times) {
  if (times.size() != 2 || *times.begin() % (seconds_an_hour / 2) != 0) return false;
  const int apart = *times.rbegin() - *times.begin();
  return apart == seconds_an_hour || apart == seconds_a_day - seconds_an_hour;
}

void leave_utc(std::vector<Moment>& rows, const HistoryLayout& layout, const Place& place,
               Findings& findings) {
  std::set<int> times;
  bool in_utc = true;
  for (const Moment& moment : rows) {
    times.insert(moment.time.second);
    in_utc = in_utc && moment.time.offset == 0;
  }
  if (in_utc && times == std::set{0}) return;  // Plain dates, as many programs write them.
  if (const std::optional<TimeZone> zone = layout.zone()) {
    for (Moment& moment : rows) {
      const std::int64_t instant = on_its_clock(moment) - moment.time.offset;
      const int offset = zone->offset_at(instant);
      set_clock(moment, instant + offset, offset);
    }
    return;
  }
  if (!in_utc) return;
  const bool midnights = is_daily(stamps_of(rows)) && are_local_midnights(times);
  for (Moment& moment : rows) {
    if (midnights) set_clock(moment, midnight_of(day_at(on_its_clock(moment) + noon)), 0);
  }
  findings.warn(
      place, fmt::format("has its times in UTC, {}; set {} to the IANA name of the place, or to UTC",
                         midnights ? "which were taken to be local midnights, as they move with summer time"
                                   : "so its days begin at midnight UTC, which may shift a weekday",
                         findings.spelling()("time_zone")));
}

}  // namespace

void place_in_local_days(Moments& moments, const std::string& heading, const HistoryLayout& layout,
                         const Place& place, Findings& findings) {
  std::vector<Moment>& rows = moments.rows;
  // Some write the end of a day as 00:00 under its own date.
  for (std::size_t index = 2; index < rows.size(); ++index) {
    const Moment& before = rows[index - 1];
    if (rows[index].time.second == 0 && rows[index].day == before.day && rows[index - 2].day == before.day &&
        before.time.second > rows[index - 2].time.second &&
        2 * before.time.second - rows[index - 2].time.second == seconds_a_day && names_interval_end(heading))
      rows[index].time.second = seconds_a_day;
  }
  const bool has_24 =
      std::ranges::any_of(rows, [](const Moment& row) { return row.time.second == seconds_a_day; });
  bool evident = has_24 || names_interval_end(heading);
  if (moments.timed) {
    evident = evident || runs_to_midnight(stamps_of(rows));
    if (settle_offsets(rows, offset_in_heading(heading))) {
      leave_utc(rows, layout, place, findings);
      evident = evident || runs_to_midnight(stamps_of(rows));
    } else if (!layout.time_zone.empty()) {
      findings.note(
          place,
          R"-(its times have no zone, so they were taken as local; if they are in UTC, add "(UTC)" to their heading)-");
    }
  }
  if (moments.numbered) return;
  const std::string setting = findings.spelling()("stamps");
  if (!layout.stamps && evident && !moments.timed) {
    findings.warn(place,
                  fmt::format("each date under {} was taken as the day that its row covers; set {} to say "
                              R"(whether that is right ("start"), or the day before ("end"))",
                              in_quotes(heading), setting));
  }
  moments.mark_ends = layout.stamps ? layout.stamps == Stamps::end : evident && moments.timed;
  if (!moments.mark_ends) return;
  if (!layout.stamps)
    findings.note(place,
                  fmt::format("each time was taken as the end of its interval; {} overrides that", setting));
  // A day's reading that is taken in the morning, as at the end of a gas day, is mostly of the day before.
  const int last_of_day_before = is_daily(stamps_of(rows)) ? noon - 1 : 0;
  for (Moment& moment : rows) {
    if (moment.time.second > last_of_day_before) continue;
    moment.day -= one_day;
    moment.time.second += seconds_a_day;
  }
}

}  // namespace milkrun::input
