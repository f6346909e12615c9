#include "input/history/series.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/history/amounts.hpp"
#include "input/history/bad_readings.hpp"
#include "input/history/meaning.hpp"
#include "input/history/spans.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

using Kind = Caveat::Kind;

/// A counter or a level with a date alone was read when that day began, or when it ended.
void time_the_readings(Timeline& timeline, const HistoryOptions& options, Series& series) {
  const bool at_close = options.layout.stamps ? timeline.marks_ends : is_read_at_close(series.source.label);
  for (Observation& row : timeline.rows) {
    if (timeline.marks_ends) row.day += one_day;  // It was moved to the day before, as an amount would be.
    row.time.second = at_close ? seconds_a_day : 0;
  }
  timeline.marks_ends = at_close;
  if (options.layout.stamps) return;
  series.notes.push_back(fmt::format("each reading was taken to be from the {} of its day; {} overrides that",
                                     at_close ? "end" : "start", series.source.spelling("stamps")));
}

void add_up(Timeline timeline, const HistoryOptions& options, Series& series, DayBook& book) {
  if (series.readings == ReadingKind::amount)
    return add_up_amounts(std::move(timeline), options, series, book);
  if (series.readings == ReadingKind::rate)
    return add_up_spans(spans_of_rate(timeline, options.sum_rows, series.rate_seconds), timeline, series,
                        book);
  leave_out_glitches(timeline, series);
  if (!series.source.timed) time_the_readings(timeline, options, series);
  add_up_spans(
      series.readings == ReadingKind::counter ? spans_of_counter(timeline, series) : spans_of_level(timeline),
      timeline, series, book);
}

/// No later reading can show the last to be a sensor that dropped out, but a plunge to 0 or below suggests
/// it.
bool is_plausible_level(const std::vector<Observation>& rows) {
  constexpr double plunge = 3;  // Times the largest fall before it.
  std::vector<double> levels;
  for (const Observation& row : rows) {
    if (row.value) levels.push_back(*row.value);
  }
  if (!rows.back().value || levels.size() < 4 || levels.back() > 0) return true;
  std::vector<double> falls;
  for (std::size_t index = 1; index + 1 < levels.size(); ++index)
    falls.push_back(levels[index - 1] - levels[index]);
  return levels[levels.size() - 2] - levels.back() <= plunge * sample_quantile(std::move(falls), 0.99);
}

void doubt_spacing(Series& series) {
  const auto close = [](const auto& one, const auto& next) {
    return next.first - one.first < std::chrono::days(7);
  };
  if (series.readings != ReadingKind::amount || series.days.size() <= 2 ||
      std::ranges::adjacent_find(series.days, close) != series.days.end())
    return;
  series.caveats.push_back({Kind::spacing,
                            "the dates are a week or more apart, yet each value was taken as one period's; "
                            "if they are weekly or monthly totals, set " +
                                series.source.spelling("factor")});
}

void scale(Series& series, const HistoryOptions& options) {
  double factor = options.factor.value_or(1);
  if (options.scale_to_mean) {
    double total = 0;
    for (const auto& [day, value] : series.days) total += value;
    if (total == 0)
      throw InputError({series.source.place.problem("is 0 on every day, so it cannot be scaled; remove " +
                                                    series.source.spelling("scale_to_mean"))});
    factor = *options.scale_to_mean * static_cast<double>(series.days.size()) / total;
  }
  series.scaled_by = factor;
  for (auto& [day, value] : series.days) {
    value *= factor;
    if (value <= limits::magnitude) continue;
    throw InputError({series.source.place.problem(
        fmt::format("comes to {} on {}; the limit is {:g}, so mend the value or the factor", value,
                    iso_date(day), limits::magnitude))});
  }
}

}  // namespace

std::int64_t Series::missing_days() const {
  std::int64_t count = 0;
  for (const auto& [why, list] : left_out) count += list.count();
  return count;
}

Series daily_series(std::vector<Observation> observations, const HistoryOptions& options, SeriesSource source,
                    Undecided undecided, const RowContrast& contrast) {
  Series series{std::move(source)};
  const std::size_t left_out =
      std::erase_if(observations, [&](const Observation& row) { return !options.keeps(row.day); });
  Timeline timeline =
      timeline_of(std::move(observations), series.source.stamps_mark_ends, options.layout.zone());
  if (!timeline.rows.empty()) {
    DayBook book(series, options, contrast);
    leave_out_bad_readings(timeline, series);
    book.merge_duplicates(timeline, false);
    find_meaning(timeline, options, undecided, series);
    add_up(std::move(timeline), options, series, book);
    name_bad_readings(series);
  }
  if (series.days.empty()) {
    const Spelling& spelt = series.source.spelling;
    std::string why = left_out > 0
                          ? fmt::format("widen {}, {} or {}", spelt("from"), spelt("to"), spelt("months"))
                          : "give it some quantities";
    if (series.readings >= ReadingKind::counter) why = "a counter or a level needs readings that span a day";
    const auto cause = std::ranges::min_element(series.caveats, {}, &Caveat::kind);
    if (cause != series.caveats.end()) why = cause->text;
    throw InputError({series.source.place.problem("has no usable day; " + why)});
  }
  doubt_spacing(series);
  scale(series, options);
  return series;
}

std::optional<Observation> latest_level(std::vector<Observation> observations, HistoryOptions options,
                                        SeriesSource source, Findings& findings) {
  Series series{std::move(source)};
  std::erase_if(observations, [&](const Observation& row) { return !options.keeps(row.day); });
  Timeline timeline =
      timeline_of(std::move(observations), series.source.stamps_mark_ends, options.layout.zone());
  if (timeline.rows.empty()) return {};
  const Observation newest = timeline.rows.back();
  const bool plausible = is_plausible_level(timeline.rows);
  leave_out_bad_readings(timeline, series);
  if (options.readings != ReadingKind::level && !may_be_levels(timeline, series.source.label)) {
    throw InputError({series.source.place.problem(
        fmt::format(R"(does not look like a tank's levels; give those, or set {} to "level" if it is)",
                    series.source.spelling("readings")))});
  }
  options.readings = series.readings = ReadingKind::level;
  options.scale_to_mean.reset();
  const RowContrast none = [](int, int) { return std::string(); };
  DayBook(series, options, none).merge_duplicates(timeline, false);
  find_meaning(timeline, options, Undecided::refuse, series);
  Observation& last = timeline.rows.back();
  if (last.lack == Omission::negative) last = newest;  // Back-orders.
  if (!plausible) last.value.reset();
  if (newest.value && !last.value) {
    findings.warn(
        series.source.place,
        fmt::format("its latest reading, {} in row {}, is in doubt, so an earlier one was used; if it is "
                    "right, give it as a reading of its own",
                    *newest.value, newest.line));
  }
  std::erase_if(timeline.rows, [](const Observation& row) { return !row.value; });
  if (timeline.rows.empty()) return {};
  Observation latest = timeline.rows.back();
  latest.value = latest.value.value_or(0) * options.factor.value_or(1);
  return latest;
}

void report_caveats(const std::vector<const Series*>& all, Findings& findings) {
  constexpr std::size_t most_in_full = 3;
  std::map<Kind, std::vector<std::pair<const Series*, const Caveat*>>> by_kind;
  for (const Series* series : all) {
    for (const Caveat& caveat : series->caveats) by_kind[caveat.kind].emplace_back(series, &caveat);
  }
  for (const auto& [kind, cases] : by_kind) {
    if (cases.size() <= most_in_full) {
      for (const auto& [series, caveat] : cases) findings.warn(series->source.place, caveat->text);
    } else {
      findings.warn(cases.front().first->source.place,
                    fmt::format("{}; likewise in {} more histories, which `milkrun fit --full` lists",
                                cases.front().second->text, cases.size() - 1));
    }
  }
}

std::vector<Problem> notes_of(const std::vector<const Series*>& all) {
  std::vector<Problem> notes;
  std::map<std::pair<std::string, std::string>, std::pair<std::size_t, int>>
      said;  // Where, and how often again.
  for (const Series* series : all) {
    for (const std::string& note : series->notes) {
      const auto [entry, added] = said.try_emplace({series->source.place.file, note}, notes.size(), 0);
      if (added) notes.push_back(series->source.place.problem(note));
      entry->second.second += added ? 0 : 1;
    }
  }
  for (const auto& [note, seen] : said) {
    const auto [index, more] = seen;
    if (more > 0) notes[index].place += fmt::format(" and {} more", more);
  }
  return notes;
}

}  // namespace milkrun::input
