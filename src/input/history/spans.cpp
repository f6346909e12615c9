#include "input/history/spans.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <cmath>

#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr int slots_a_day = 96;
constexpr int slot_seconds = seconds_a_day / slots_a_day;
using Slots = std::bitset<slots_a_day>;

/// The part of a day between two spans, or beyond the first or the last.
struct Hole {
  std::int64_t start;
  std::int64_t end;
  std::size_t next;  ///< The span that follows it.
};

/// What the spans say of one day.
struct DayShare {
  Day day;
  std::int64_t start;
  std::int64_t end;
  double quantity = 0;
  Slots covered = {};
  std::vector<Hole> holes = {};

  [[nodiscard]] Slots slots(std::int64_t from, std::int64_t to) const {
    Slots found;
    for (std::int64_t slot = (from - start) / slot_seconds; slot <= (to - 1 - start) / slot_seconds; ++slot)
      found.set(static_cast<std::size_t>(std::min<std::int64_t>(slot, slots_a_day - 1)));
    return found;
  }
};

class SpanSummer {
 public:
  SpanSummer(const std::vector<Span>& spans, const Timeline& timeline) : spans_(spans), timeline_(timeline) {
    const std::vector<Observations> days = timeline.by_day();
    std::optional<Day> last;
    for (const Observations rows : days) {
      // A counter's span may reach over days that have no row.
      for (Day day = last.value_or(rows.front().day) + one_day; day < rows.front().day; day += one_day) {
        DayShare share = share_of(day);
        if (!share.holes.empty()) break;
        shares_.push_back(std::move(share));
      }
      last = rows.front().day;
      shares_.push_back(share_of(*last));
    }
  }

  void run(Series& series, DayBook& book) {
    // A sensor's noise can put a quiet day below 0. The next day has the other side of that error.
    const bool carries = series.readings != ReadingKind::rate;
    double owed = 0;
    for (std::size_t index = 0; index < shares_.size(); ++index) {
      DayShare& share = shares_[index];

      const auto open =
          std::ranges::find_if(share.holes, [&](const Hole& hole) { return !fill(index, hole); });
      if (open != share.holes.end()) {
        // A meter's first reading and its last only open or close a day.
        const bool at_an_end = open->next == 0 || open->next == spans_.size();
        if (!carries || !at_an_end) book.leave_out(share.day, reason_for(share, *open));
        continue;
      }
      book.keep(share.day, share.quantity + owed);
      owed = carries ? std::min(share.quantity + owed, 0.0) : 0;
    }
    if (has_nights_)
      series.notes.emplace_back("the hours that have no readings on most days were taken as 0");
    if (bridged_ > 0)
      series.notes.emplace_back("where readings are lost for a few hours, those around them stand in");
  }

 private:
  [[nodiscard]] DayShare share_of(Day day) const {
    DayShare share{day, timeline_.start_of(day), timeline_.start_of(day + one_day)};
    auto span = std::ranges::upper_bound(spans_, share.start, {}, &Span::end);
    std::int64_t reached = share.start;
    const auto add_hole = [&](std::int64_t end) {
      if (end > reached)
        share.holes.push_back({reached, end, static_cast<std::size_t>(span - spans_.begin())});
    };
    for (; span != spans_.end() && span->start < share.end; ++span) {
      const std::int64_t from = std::max(span->start, share.start);
      const std::int64_t to = std::min(span->end, share.end);
      if (to <= from) continue;
      add_hole(from);
      share.quantity +=
          span->quantity * static_cast<double>(to - from) / static_cast<double>(span->end - span->start);
      share.covered |= share.slots(from, to);
      reached = to;
    }
    add_hole(share.end);
    return share;
  }

  /// The times of day that have no readings on most days around one. A week either way follows the sun
  /// closely.
  [[nodiscard]] Slots idle_around(std::size_t index) const {
    constexpr std::size_t reach = 7;
    const std::size_t first = index - std::min(index, reach);
    const std::size_t end = std::min(index + reach + 1, shares_.size());
    Slots idle;
    for (std::size_t slot = 0; slot < slots_a_day; ++slot) {
      std::size_t without = 0;
      for (std::size_t other = first; other < end; ++other)
        without += shares_[other].covered.any() && !shares_[other].covered[slot] ? 1 : 0;
      idle[slot] = without > 1 && 3 * without > 2 * (end - first);
    }
    return idle;
  }

  [[nodiscard]] double rate_around(std::size_t next) const {
    // Spans on either side, so that one noisy reading counts for little. A level's noise needs hours to
    // cancel.
    const Span& near = spans_[std::min(next, spans_.size() - 1)];
    const std::size_t reach = std::max(3, near.after_refill ? longest_bridge / near.step : 0);
    double quantity = 0;
    std::int64_t seconds = 0;
    for (std::size_t index = next - std::min(next, reach); index < std::min(next + reach, spans_.size());
         ++index) {
      quantity += spans_[index].quantity;
      seconds += spans_[index].end - spans_[index].start;
    }
    return seconds == 0 ? 0 : quantity / static_cast<double>(seconds);
  }

  /// Returns whether that can be done.
  bool fill(std::size_t index, const Hole& hole) {
    constexpr int longest_dusk = 2 * seconds_an_hour;  // By which a night may be longer than its neighbours.
    DayShare& share = shares_[index];
    if (share.covered.none()) return false;
    const bool inner = hole.next > 0 && hole.next < spans_.size();
    const std::int64_t length =
        inner ? spans_[hole.next].start - spans_[hole.next - 1].end : hole.end - hole.start;
    const int step = spans_[std::min(hole.next, spans_.size() - 1)].step;
    const bool one_reading = 2 * length <= 3LL * step && 2 * (hole.end - hole.start) <= seconds_a_day;
    if (!one_reading) {
      const Slots slots = share.slots(hole.start, hole.end);
      const Slots idle = idle_around(index);
      if ((slots & idle).any() && static_cast<int>((slots & ~idle).count()) * slot_seconds <= longest_dusk) {
        has_nights_ = true;
        return true;
      }
      // The little that reaches into this day of a longer hole is as easily filled.
      if (hole.end - hole.start > longest_bridge) return false;
    }
    share.quantity += rate_around(hole.next) * static_cast<double>(hole.end - hole.start);
    bridged_ += inner && !spans_[hole.next].after_refill ? 1 : 0;
    return true;
  }

  [[nodiscard]] Omission reason_for(const DayShare& share, const Hole& hole) const {
    const auto first = std::ranges::lower_bound(timeline_.rows, share.day, {}, &Observation::day);
    const auto end = std::ranges::upper_bound(timeline_.rows, share.day, {}, &Observation::day);
    for (const Observation& row : Observations(first, end)) {
      if (!row.value &&
          (row.step >= seconds_a_day || (row.instant() >= hole.start && row.instant() <= hole.end)))
        return row.lack;
    }
    return hole.next < spans_.size() && spans_[hole.next].after_refill ? Omission::refill : Omission::partial;
  }

  const std::vector<Span>& spans_;
  const Timeline& timeline_;
  std::vector<DayShare> shares_;
  bool has_nights_ = false;
  int bridged_ = 0;
};

/// A logger that keeps to no clock may write a row only when the rate changes. A silence far beyond its usual
/// ones is a night or an outage all the same.
std::int64_t longest_uneven_gap(const std::vector<Observation>& rows) {
  constexpr double far_beyond = 6;
  std::vector<double> gaps;
  for (std::size_t index = 1; index < rows.size(); ++index)
    gaps.push_back(static_cast<double>(rows[index].instant() - rows[index - 1].instant()));
  return std::llround(std::min<double>(far_beyond * sample_quantile(std::move(gaps), 0.9), seconds_a_day));
}

}  // namespace

void add_up_spans(const std::vector<Span>& spans, const Timeline& timeline, Series& series, DayBook& book) {
  SpanSummer(spans, timeline).run(series, book);
  if (std::ranges::any_of(
          spans, [](const Span& span) { return 2 * (span.end - span.start) > 3LL * seconds_a_day; })) {
    series.caveats.push_back({Caveat::Kind::spacing,
                              "some days were not read, and share the change between two readings "
                              "evenly, so the days vary less than they did"});
  }
  book.close(fmt::format("over {} without a reading", counted(longest_bridge / seconds_an_hour, "hour")), "");
}

std::vector<Span> spans_of_rate(const Timeline& timeline, bool absent_is_zero, int per_seconds) {
  const std::vector<Observation>& rows = timeline.rows;
  std::vector<Span> spans;
  const std::int64_t longest_uneven = timeline.regular ? 0 : longest_uneven_gap(rows);
  const auto add = [&](std::int64_t start, std::int64_t end, double rate, int step) {
    if (!spans.empty()) start = std::max(start, spans.back().end);
    if (end > start)
      spans.push_back({start, end, rate * static_cast<double>(end - start) / per_seconds, step});
  };
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Observation& row = rows[index];
    if (!row.value) continue;
    const std::int64_t day_start = timeline.start_of(row.day);
    const std::int64_t day_end = timeline.start_of(row.day + one_day);
    const bool starts_day = index == 0 || rows[index - 1].day != row.day;
    const bool ends_day = index + 1 == rows.size() || rows[index + 1].day != row.day;
    if (row.step >= seconds_a_day && starts_day && ends_day) {  // The mean of its day.
      add(day_start, day_end, *row.value, row.step);
      continue;
    }
    // A reading holds until the next.
    const std::size_t other = timeline.marks_ends ? index - 1 : index + 1;
    const std::int64_t gap = other < rows.size() ? std::abs(rows[other].instant() - row.instant()) : row.step;
    const std::int64_t longest = std::max<std::int64_t>(3LL * row.step / 2, longest_uneven);
    const std::int64_t holds = gap <= longest ? gap : std::min(row.step, seconds_a_day);
    const std::int64_t start = row.instant() - (timeline.marks_ends ? holds : 0);
    if (absent_is_zero && (starts_day || rows[index - 1].value)) add(day_start, start, 0, row.step);
    add(start, start + holds, *row.value, row.step);
    if (absent_is_zero && ends_day) add(start + holds, day_end, 0, row.step);
  }
  return spans;
}

}  // namespace milkrun::input
