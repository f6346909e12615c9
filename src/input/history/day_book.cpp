#include "input/history/day_book.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/history/meaning.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

void add_once(DayList& days, Day day) {
  if (days.count() == 0 || days.ranges().back().last < day) days.add(day);
}

}  // namespace

void DayBook::keep(Day day, double quantity) {
  if (!options_.keeps(day)) return;
  entered_.add(day);
  series_.days.emplace_hint(series_.days.end(), day, std::max(quantity, 0.0));
}

void DayBook::leave_out(Day day, Omission why) {
  if (!options_.keeps(day)) return;
  entered_.add(day);
  series_.left_out[why].add(day);
}

void DayBook::merge(Observation& kept, const Observation& other) {
  if (!kept.value || !other.value) {
    if (kept.value) kept.lack = other.lack;
    kept.value.reset();
  } else if (options_.sum_rows) {
    *kept.value += *other.value;
  } else if (kept.value == other.value) {
    add_once(repeated_, kept.day);
  } else {
    if (conflicting_.count() == 0) first_conflict_ = std::minmax(kept.line, other.line);
    add_once(conflicting_, kept.day);
    kept.value.reset();
    kept.lack = Omission::conflict;
  }
}

void DayBook::merge_duplicates(Timeline& timeline, bool by_day) {
  std::vector<Observation> merged;
  for (const Observation& row : timeline.rows) {
    const bool same_day = !merged.empty() && merged.back().day == row.day;
    if (same_day && (merged.back().instant() == row.instant() || (by_day && row.step >= seconds_a_day))) {
      merge(merged.back(), row);
    } else {
      merged.push_back(row);
    }
  }
  timeline.rows = std::move(merged);
  // Leaving out a few days does little harm, but many mean that the rows are parts of a day.
  const std::int64_t day_count = std::ssize(timeline.by_day());
  if (conflicting_.count() < 2 || 10 * conflicting_.count() <= day_count) return;
  throw InputError({series_.source.place.problem(
      fmt::format("has duplicate rows that differ on {} of {} ({}){}", conflicting_.count(),
                  counted(day_count, "day"), conflicting_.text(), conflict_remedy()))});
}

std::string DayBook::conflict_remedy() const {
  const auto [one, other] = first_conflict_;
  const Spelling& spelt = series_.source.spelling;
  const std::string rows = fmt::format("; see rows {} and {}", one, other);
  if (const std::string column = contrast_(one, other); !column.empty()) {
    return fmt::format(
        "{}, which differ in {}; if that tells series apart, name it with {}, and if they are parts "
        "of one quantity, set {} to add them up",
        rows, column, spelt("site_column"), spelt("sum_rows"));
  }
  // Adding up is no remedy for a few rows that were corrected later, nor for what is no amount.
  const bool are_parts = 10 * conflicting_.count() > std::ssize(series_.days) &&
                         series_.readings < ReadingKind::counter && !names_level(series_.source.label);
  return rows + ", and remove one" +
         (are_parts ? fmt::format(", or set {} to add them up", spelt("sum_rows")) : "");
}

void DayBook::find_gaps() {
  const std::vector<DayRange>& ranges = entered_.ranges();
  if (ranges.empty()) return;
  // A site that took nothing on the first or last days of a log has no row to show it.
  const bool whole_file = options_.gaps_are_zero && series_.readings < ReadingKind::counter;
  const DayRange span = whole_file ? series_.source.span : DayRange{ranges.front().first, ranges.back().last};
  Day next = span.first;
  for (const DayRange& range : ranges) {
    add_gap({next, range.first - one_day});
    next = range.last + one_day;
  }
  add_gap({next, span.last});
}

/// Only the chosen days of it.
void DayBook::add_gap(DayRange gap) {
  gap = {std::max(gap.first, options_.from.value_or(gap.first)),
         std::min(gap.last, options_.to.value_or(gap.last))};
  while (gap.first <= gap.last) {
    const std::chrono::year_month_day date(gap.first);
    const Day end = options_.months.empty()
                        ? gap.last
                        : std::min(gap.last, Day(date.year() / date.month() / std::chrono::last));
    if (options_.keeps(gap.first)) series_.left_out[Omission::no_row].add({gap.first, end});
    gap.first = end + one_day;
  }
}

void DayBook::fill_gaps() {
  // Without this, a few rows that lie centuries apart would fill the memory.
  constexpr std::int64_t most_for_each_day = 1000;
  const auto absent = series_.left_out.find(Omission::no_row);
  if (absent == series_.left_out.end() ||
      absent->second.count() > most_for_each_day * std::ssize(series_.days))
    return;
  for (const auto& [first, last] : absent->second.ranges()) {
    for (Day day = first; day <= last; day += one_day) series_.days.emplace(day, 0);
  }
  series_.left_out.erase(absent);
}

void DayBook::describe(Caveat::Kind kind, Omission why, std::string_view what, std::string_view remedy) {
  const auto found = series_.left_out.find(why);
  if (found == series_.left_out.end()) return;
  series_.caveats.push_back(
      {kind,
       fmt::format("{}{} with {} left out, not taken as 0 ({}){}", why == Omission::no_row ? "gaps: " : "",
                   counted(found->second.count(), "day"), what, found->second.text(), remedy)});
}

void DayBook::close(const std::string& partial, const std::string& remedy) {
  using Kind = Caveat::Kind;
  find_gaps();
  if (options_.gaps_are_zero) fill_gaps();
  const bool is_log = options_.sum_rows && series_.readings == ReadingKind::amount;
  describe(Kind::gaps, Omission::no_row, "no row",
           is_log
               ? fmt::format("; set {} if nothing was taken then", series_.source.spelling("gaps_are_zero"))
               : "");
  describe(Kind::blanks, Omission::blank, "a blank");
  describe(Kind::negatives, Omission::negative, "a negative value");
  describe(Kind::codes, Omission::error_code, "an error code");
  if (conflicting_.count() > 0) {
    if (series_.left_out.contains(Omission::conflict)) {
      describe(Kind::duplicates, Omission::conflict, "duplicate rows that differ", conflict_remedy());
    } else {
      series_.caveats.push_back(
          {Kind::duplicates, fmt::format("duplicate rows that differ were left out on {}{}",
                                         conflicting_.text(), conflict_remedy())});
    }
  }
  describe(Kind::partial_days, Omission::partial, partial, remedy);
  describe(Kind::refills, Omission::refill, "a refill that hides the use");
  if (repeated_.count() == 0) return;
  series_.caveats.push_back(
      {Kind::duplicates, fmt::format("duplicate rows with the same value were counted once on {} ({})",
                                     counted(repeated_.count(), "day"), repeated_.text())});
}

}  // namespace milkrun::input
