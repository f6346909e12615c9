#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "input/history/dates.hpp"
#include "input/history/stamps.hpp"
#include "input/history/time_columns.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

struct DatedRow {
  int row;
  DateText date;
};

unsigned day_of_month(Day day) { return static_cast<unsigned>(std::chrono::year_month_day(day).day()); }

class DateColumn {
 public:
  DateColumn(const Records& records, const DateLayout& layout, Findings& findings)
      : records_(records), table_(records.table()), columns_(layout.columns), findings_(findings) {
    for (const int row : records.rows()) add(row);
  }

  Moments moments(std::optional<DateOrder> given) {
    refuse_half_converted();
    const DateOrder order = given ? *given : evident_order();
    Moments moments{.columns = columns_};
    for (const DatedRow& entry : dates_) {
      if (const auto day = entry.date.under(order)) {
        moments.rows.push_back({entry.row, *day, entry.date.time.value_or(TimeOfDay{})});
        moments.timed = moments.timed || entry.date.time;
      } else {
        fail(entry.row,
             fmt::format("which is no date in the order that {} sets; mend the cell or the setting",
                         findings_.spelling()("date_order")));
      }
    }
    const auto open =
        std::ranges::find_if(dates_, [](const DatedRow& entry) { return !entry.date.is_certain(); });
    if (const auto day = open == dates_.end() ? std::nullopt : open->date.under(order)) {
      findings_.note(table_.place(), fmt::format("dates were read so that {} is {}",
                                                 in_quotes(text(open->row)), iso_date(*day)));
    }
    return moments;
  }

 private:
  [[nodiscard]] std::string text(int row) const {
    std::string joined;
    for (const int column : columns_)
      joined += fmt::format("{}{}", joined.empty() ? "" : "-", table_.text(row, column));
    return joined;
  }

  [[nodiscard]] Problem problem(int row, std::string_view message) const {
    return records_.place(row, columns_.front())
        .problem(fmt::format("is {}, {}", in_quotes(text(row)), message));
  }

  void fail(int row, std::string_view message) {
    findings_.error(records_.place(row, columns_.front()), problem(row, message).message);
  }

  [[nodiscard]] bool holds_numbers(int row) const {
    for (int column = 0; column < table_.width(row); ++column) {
      if (parse_number(table_.text(row, column)).is_number()) return true;
    }
    return false;
  }

  void add(int row) {
    const std::string cell = text(row);
    DateText date = parse_date(columns_.size() == 2 ? fmt::format("{}-{:0>3}", table_.text(row, columns_[0]),
                                                                  table_.text(row, columns_[1]))
                                                    : cell);
    if (const auto number = parse_plain_number(cell); number && !date.is_date())
      date = parse_date_number(*number);
    // Columns that are named for the parts leave no doubt of their order, even with a year of two digits.
    if (const std::optional<Day> day = date.under(DateOrder::ymd); columns_.size() == 3)
      date = {{day, day, day}};
    if (date.is_date()) {
      dates_.push_back({row, date});
    } else if (rank_among(keyword(cell), total_words)) {
      findings_.note(table_.place(row), fmt::format("{} was skipped", in_quotes(cell)));
    } else if (holds_numbers(row)) {  // Without any, it is a row of units or a footnote.
      fail(row, "which is not a date; write it as 2024-03-31");
    }
  }

  [[nodiscard]] const DatedRow* first_against(DateOrder order) const {
    const auto found =
        std::ranges::find_if(dates_, [&](const DatedRow& entry) { return !entry.date.under(order); });
    return found == dates_.end() ? nullptr : &*found;
  }

  [[nodiscard]] std::chrono::days span(DateOrder order) const {
    const auto day = [&](const DatedRow& entry) { return entry.date.under(order).value_or(Day()); };
    const auto [first, last] = std::ranges::minmax_element(dates_, {}, day);
    return day(*last) - day(*first);
  }

  [[nodiscard]] DateOrder evident_order() const {
    using enum DateOrder;
    if (dates_.empty()) return dmy;
    const DatedRow* against_dmy = first_against(dmy);
    const DatedRow* against_mdy = first_against(mdy);
    const DateOrder year_last = against_dmy == nullptr ? dmy : mdy;
    const bool year_last_fits = against_dmy == nullptr || against_mdy == nullptr;
    // With two-digit years, mistaking the day for the year spreads the dates over decades.
    if (first_against(ymd) == nullptr && span(ymd) < std::chrono::years(28) &&
        (!year_last_fits || 2 * span(ymd) < span(year_last)))
      return ymd;
    if (!year_last_fits) {
      throw InputError({problem(
          against_dmy->row, fmt::format("which cannot have the day first, but {} in row {} cannot have the "
                                        "month first; write all dates one way",
                                        in_quotes(text(against_mdy->row)), table_.line(against_mdy->row)))});
    }
    if (against_dmy == nullptr && against_mdy == nullptr) refuse_open_order();
    return year_last;
  }

  void refuse_open_order() const {
    for (const auto& [row, date] : dates_) {
      const std::optional<Day> day_first = date.under(DateOrder::dmy);
      const std::optional<Day> month_first = date.under(DateOrder::mdy);
      // Nobody puts the month first between points.
      if (day_first == month_first || std::ranges::count(text(row), '.') >= 2) continue;
      throw InputError({problem(
          row, fmt::format("which is ambiguous: {} with the day first or {} with the month first, and no "
                           R"(other date tells which; set {} to "dmy" or "mdy", or write the year first)",
                           iso_date(day_first.value_or(Day())), iso_date(month_first.value_or(Day())),
                           findings_.spelling()("date_order")))});
    }
  }

  /// A spreadsheet set to the other order converts the dates up to the 12th, swapped, and leaves the rest as
  /// text.
  void refuse_half_converted() const {
    const DatedRow* left_as_text = nullptr;
    int converted = 0;
    for (const DatedRow& entry : dates_) {
      const std::optional<Day> day_first = entry.date.under(DateOrder::dmy);
      const std::optional<Day> month_first = entry.date.under(DateOrder::mdy);
      const Day day = day_first.value_or(month_first.value_or(Day()));
      if (entry.date.is_certain() != (day_of_month(day) <= 12)) return;
      // 01/01/01 is certain too, without having been converted.
      converted += entry.date.is_certain() && text(entry.row).starts_with(iso_date(day)) ? 1 : 0;
      if (!entry.date.is_certain() && left_as_text == nullptr) left_as_text = &entry;
    }
    if (converted < 2 || left_as_text == nullptr) return;
    throw InputError(
        {problem(left_as_text->row,
                 "but the dates up to the 12th are written another way, so a spreadsheet may have "
                 "swapped their day and month; export the history again with the year first")});
  }

  const Records& records_;
  const Table& table_;
  std::vector<int> columns_;
  Findings& findings_;
  std::vector<DatedRow> dates_;
};

/// Whether the lines above the table, or a column in it, give UTC as the zone.
bool says_utc(const Records& records, const DateLayout& dates) {
  const Table& table = records.table();
  const auto says = [&](int row) {
    for (int column = 0; column < table.width(row); ++column) {
      const std::string text = folded(table.text(row, column).substr(0, 300));
      if (rank_among(text, "utc gmt etc/utc") || text.ends_with(": utc") ||
          text.find(" in utc") != std::string::npos)
        return true;
    }
    return false;
  };
  for (int row = 0; row < dates.header; ++row) {
    if (says(row)) return true;
  }
  // Britain's clocks show GMT in winter only.
  return !records.rows().empty() && std::ranges::all_of(records.rows(), says);
}

/// Whether the dates have times of their own, beyond a midnight that summer time moves.
bool tell_the_time(const std::vector<Moment>& moments) {
  std::set<int> times;
  return std::ranges::any_of(moments, [&](const Moment& moment) {
    times.insert(moment.time.second);
    return times.size() > 2;
  });
}

}  // namespace

Moments read_moments(const Records& records, const DateLayout& dates, const HistoryLayout& layout,
                     Findings& findings) {
  Moments moments = DateColumn(records, dates, findings).moments(layout.date_order);
  std::string heading = records.label(dates.columns.front());
  const TimeColumns times(records, dates.columns);
  const std::vector<int> time_columns = times.columns();
  moments.columns.insert(moments.columns.end(), time_columns.begin(), time_columns.end());
  if (!time_columns.empty() && !tell_the_time(moments.rows)) {
    times.apply(moments.rows, findings);
    moments.timed = true;
    moments.numbered = times.are_numbered();
    heading = offset_in_heading(heading) ? heading + " " + times.clock_heading() : times.clock_heading();
  }
  if (!offset_in_heading(heading) && folded(heading).find("local") == std::string::npos &&
      says_utc(records, dates))
    heading += " (UTC)";
  place_in_local_days(moments, heading, layout, records.table().place(), findings);
  return moments;
}

}  // namespace milkrun::input
