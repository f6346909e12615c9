#include "input/history/history_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "input/history/meaning.hpp"
#include "input/history/site_column.hpp"
#include "input/table/open.hpp"
#include "input/text/number.hpp"
#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view quantity_names =
    "quantity qty demand output supply production consumption amount volume value sales kg menge hoeveelheid";
constexpr std::string_view counter_names =
    "index id row nr no unnamed0 year month week weekday dayofweek day doy dayofyear dstflag stn";

/// A price or a turnover often stands beside the quantity, and must not be taken for it.
bool is_money(std::string_view heading) {
  const std::string text = folded(heading);
  const std::vector<std::string_view> words = split(text, " _/()[],");
  const auto is_currency = [](std::string_view word) {
    return rank_among(word, "eur usd gbp chf € $ £").has_value();
  };
  return std::ranges::any_of(words, is_currency) ||
         (!words.empty() &&
          rank_among(words.back(), "price cost costs revenue turnover euro euros prijs preis umsatz"));
}

/// How many days earlier the forecasts of a column were made, if it holds forecasts.
std::optional<int> forecast_lead(std::string_view heading) {
  constexpr std::string_view stem = "forecast";
  const std::string keyword = heading_keyword(heading);
  return keyword.starts_with(stem) ? parse_plain_number<int>(keyword.substr(stem.size())) : std::nullopt;
}

/// The time of day that heads a column of one day's readings: "13:45", or an hour from 1, as "HE14".
std::optional<TimeOfDay> time_of_column(std::string_view heading) {
  if (const auto time = parse_time(heading)) return time;
  const std::string word = keyword(heading);
  const std::size_t digits = std::min(word.find_first_of("0123456789"), word.size());
  const std::optional<int> hour = parse_plain_number<int>(word.substr(digits));
  if (!hour || *hour > 24 ||
      !(rank_among(word.substr(0, digits), "he hr hour") || (word.size() == 3 && word.front() == 'h')))
    return {};
  return TimeOfDay{*hour * seconds_an_hour};
}

Records open_history(std::string bytes, const std::string& file, const HistoryLayout& layout,
                     DateLayout& dates, Findings& findings) {
  const auto has_dates = [&](const Table& table) {
    return find_dates(table, layout.date_column).has_value();
  };
  Table table = open_table(std::move(bytes), file, layout.table, has_dates, findings);
  const std::optional<DateLayout> found = find_dates(table, layout.date_column);
  if (!found) {
    throw InputError({table.place().problem(
        layout.date_column.empty()
            ? fmt::format(
                  R"(has no column of dates among {}; give each row a date such as 2024-03-31, under the heading "date")",
                  likely_headings(table))
            : fmt::format("has no column {} among {}; mend {}", in_quotes(layout.date_column),
                          likely_headings(table), findings.spelling()("date_column")))});
  }
  dates = *found;
  if (dates.header >= 0 && table.width(dates.header) <= dates.columns.front()) {
    throw InputError(
        {table.place(dates.header)
             .problem("is too short to be the header; give each column a heading, or start the row with #")});
  }
  return {std::move(table), dates.header, findings};
}

}  // namespace

HistoryFile::HistoryFile(std::string bytes, const std::string& file, const HistoryLayout& layout,
                         Findings& findings)
    : findings_(findings),
      records_(open_history(std::move(bytes), file, layout, dates_, findings)),
      moments_(read_moments(records_, dates_, layout, findings)) {
  std::vector<int> others;
  for (int column = 0; column < records_.column_count(); ++column) {
    if (std::ranges::find(moments_.columns, column) != moments_.columns.end()) continue;
    if (rank_among(heading_keyword(records_.heading(column)), "unit units uom einheit eenheid unite") &&
        !holds_numbers(records_, moments_.rows, column))
      unit_column_ = column;
    others.push_back(column);
  }
  site_column_ = layout.site_column.empty() ? find_site_column(records_, moments_.rows, others, findings)
                                            : records_.column_named(layout.site_column);
  std::erase(others, site_column_);
  for (const int column : others) {
    const std::string& heading = records_.heading(column);
    const bool counts_rows =
        dates_.header >= 0 && (heading.empty() || rank_among(heading_keyword(heading), counter_names));
    if (counts_rows || is_money(heading)) continue;
    (holds_numbers(records_, moments_.rows, column) ? quantity_columns_ : label_columns_).push_back(column);
  }
  numbers_.emplace(records_, quantity_columns_, layout.table.decimal, findings);
  find_readings_in_a_row();
  index_sites();
  if (moments_.rows.empty()) return;
  const auto [first, last] = std::ranges::minmax_element(moments_.rows, {}, &Moment::day);
  span_ = {first->day, last->day};
}

/// As energy suppliers write it: a row for each day, and a column for each time of day.
void HistoryFile::find_readings_in_a_row() {
  std::vector<std::pair<int, TimeOfDay>> times;
  for (const int column : quantity_columns_) {
    const std::string& heading = records_.heading(column);
    if (const auto time = time_of_column(heading)) {
      times.emplace_back(column, *time);
    } else if (!rank_among(heading_keyword(heading), total_words)) {
      return;
    }
  }
  if (times.size() < 2) return;
  if (times.back().second.second == 0) times.back().second.second = seconds_a_day;  // The last is 24:00.
  moments_.mark_ends = times.back().second.second == seconds_a_day;
  quantity_columns_ = {times.front().first};
  times_in_a_row_ = std::move(times);
}

void HistoryFile::index_sites() {
  std::vector<std::string> names;
  if (!site_column_) {
    for (const int column : quantity_columns_) names.push_back(column_name(column));
    sites_ = NameIndex(names);
    for (std::string& name : names) name = trimmed(std::string_view(name).substr(0, name.rfind('(')));
    sites_without_unit_ = NameIndex(std::move(names));
    return;
  }
  std::unordered_map<std::string_view, std::size_t> known;
  for (const Moment& moment : moments_.rows) {
    const std::string_view name = records_.table().text(moment.row, *site_column_);
    if (name.empty())
      findings_.error(records_.place(moment.row, *site_column_), "is empty; name the site in every row");
    const auto [entry, added] = known.emplace(name, names.size());
    if (added) {
      names.emplace_back(name);
      site_moments_.emplace_back();
    }
    site_moments_[entry->second].push_back(moment);
  }
  std::unordered_map<std::string, std::string_view> spellings;
  for (const std::string& name : names) {
    if (const auto [first, added] = spellings.emplace(folded(name), name); !added) {
      findings_.warn(records_.table().place(),
                     fmt::format("{} and {} were taken as two sites; if they are one, spell them alike",
                                 in_quotes(first->second), in_quotes(name)));
    }
  }
  sites_ = NameIndex(std::move(names));
}

std::string HistoryFile::column_name(int column) const {
  return records_.heading(column).empty() ? column_letters(column) : records_.heading(column);
}

void HistoryFile::refuse(const std::string& message) const {
  throw InputError({records_.table().place().problem(message)});
}

std::vector<int> HistoryFile::without_forecasts(std::vector<int> columns) const {
  std::erase_if(columns, [&](int column) { return forecast_lead(records_.heading(column)).has_value(); });
  return columns;
}

std::vector<int> HistoryFile::forecast_columns() const {
  std::multimap<int, int> by_lead;
  for (const int column : quantity_columns_) {
    if (const auto lead = forecast_lead(records_.heading(column))) by_lead.emplace(*lead, column);
  }
  std::vector<int> columns;
  for (const auto& [lead, column] : by_lead) {
    if (lead != std::ssize(columns) + 1 || lead > limits::forecast_days) {
      refuse(
          fmt::format("has the column {} out of turn; number the forecasts from forecast_1 to at most "
                      "forecast_{}, each once and none left out",
                      in_quotes(records_.heading(column)), limits::forecast_days));
    }
    columns.push_back(column);
  }
  return columns;
}

int HistoryFile::long_column(const HistoryOptions& options) const {
  if (!options.column.empty()) return records_.column_named(options.column);
  if (quantity_columns_.size() == 1) return quantity_columns_.front();
  std::vector<int> likely = without_forecasts(quantity_columns_);
  if (likely.size() == 1) return likely.front();
  // Telemetry logs a pressure and a temperature beside the level.
  const auto is_level = [&](int column) { return names_level(records_.heading(column)); };
  const auto is_quantity = [&](int column) {
    return rank_among(heading_keyword(records_.heading(column)), quantity_names).has_value();
  };
  const bool of_levels = std::ranges::none_of(likely, is_quantity);
  std::erase_if(likely, [&](int column) { return of_levels ? !is_level(column) : !is_quantity(column); });
  if (likely.size() == 1) {
    findings_.warn(
        records_.header_place(),
        fmt::format(
            "has several columns of numbers, of which {} was read; set {} to confirm that or choose another",
            in_quotes(records_.heading(likely.front())), findings_.spelling()("column")));
    return likely.front();
  }
  refuse(fmt::format("does not show which column holds the quantities; set {} to one of {}",
                     findings_.spelling()("column"), records_.heading_list()));
}

std::optional<int> HistoryFile::find_site(const std::string& name) const {
  const std::optional<int> index = sites_.find(name);
  return index || name.empty() ? index : sites_without_unit_.find(name);
}

HistoryFile::Choice HistoryFile::choose(const HistoryOptions& options, const std::string& owner,
                                        bool or_only) const {
  const std::string& wanted = options.site.empty() ? owner : options.site;
  std::optional<int> index = find_site(wanted);
  // Rows that are numbered by their site may also be parts of one quantity, which the user then names and
  // adds up.
  if (site_column_ && !index && options.site.empty() && !owner.empty() && options.sum_rows &&
      !options.column.empty() && or_only && holds_numbers(records_, moments_.rows, *site_column_))
    return {records_.column_named(options.column), {}};
  if (!site_column_) {
    // Going through the headings also refuses one that is there twice.
    if (!options.column.empty() || index)
      return {records_.column_named(options.column.empty() ? sites_.names()[*index] : options.column),
              {},
              options.column.empty() && options.site.empty()};
  }
  const bool any_will_do = or_only && options.site.empty();
  if (!index && any_will_do && sites_.names().size() == 1) index = 0;
  if (const std::vector<int> outputs = without_forecasts(quantity_columns_);
      !index && any_will_do && !site_column_ && outputs.size() == 1)
    return {outputs.front(), {}};
  if (index)
    return site_column_ ? Choice{long_column(options), index} : Choice{quantity_columns_[*index], {}};
  if (moments_.rows.empty()) findings_.throw_errors();  // The dates are what could not be read.
  if (sites_.names().empty()) {
    refuse(fmt::format(
        "has no numbers beside its dates, under {}; write the quantities in digits alone, without a unit",
        records_.heading_list()));
  }
  std::vector<std::string> shown;
  for (const std::string& name : sites_.names()) shown.push_back(in_quotes(name));
  const std::string key = site_column_ ? "site" : "column";
  const std::string setting = findings_.spelling()(key);
  if (any_will_do) refuse(fmt::format("has several series; set {} to one of {}", setting, some_of(shown)));
  refuse(fmt::format("has no {} {}{}; it has {}; use the same name in both files, or set {}{}", key,
                     in_quotes(wanted), findings_.suggestion(wanted, sites_.names()), some_of(shown, 4),
                     setting, site_column_ ? " or " + findings_.spelling()("site_column") : ""));
}

std::vector<HistoryFile::Choice> HistoryFile::choose_all(const HistoryOptions& options) const {
  if (!options.site.empty() || (!site_column_ && !options.column.empty()) || sites_.names().empty())
    return {choose(options, "", true)};
  std::vector<Choice> choices;
  const int column = site_column_ ? long_column(options) : 0;
  choices.reserve(std::ssize(sites_.names()));
  for (int index = 0; index < std::ssize(sites_.names()); ++index) {
    choices.push_back(site_column_ ? Choice{column, index} : Choice{quantity_columns_[index], {}});
  }
  return choices;
}

std::string HistoryFile::label_of(const Choice& choice) const {
  std::string label = records_.label(choice.column);
  if (choice.named_after_site) label.erase(0, label.find_first_of("(["));
  const std::vector<Moment>& moments = choice.site ? site_moments_[*choice.site] : moments_.rows;
  if (unit_column_ && !moments.empty() && unit_of_heading(label).kind == StatedUnit::Kind::none) {
    const std::string_view unit = records_.table().text(moments.front().row, *unit_column_);
    for (const Moment& moment : moments) {
      const std::string_view other = records_.table().text(moment.row, *unit_column_);
      if (other == unit || other.empty() || unit.empty() || folded(other) == folded(unit)) continue;
      throw InputError(
          {records_.place(moment.row, *unit_column_)
               .problem(fmt::format("is {}, but an earlier row of the series has {}; use one unit "
                                    "throughout",
                                    in_quotes(other), in_quotes(unit)))});
    }
    label += fmt::format(" ({})", unit);
  }
  // A table with a column for each time of day has its unit in its title. Without one it is of billing, which
  // deals in amounts.
  if (times_in_a_row_.empty()) return label;
  for (int row = 0; row < dates_.header && unit_of_heading(label).kind == StatedUnit::Kind::none; ++row) {
    for (int column = 0; column < records_.table().width(row); ++column) {
      const std::string_view title = records_.table().text(row, column);
      if (unit_of_heading(title).kind != StatedUnit::Kind::none) label = title;
    }
  }
  return "amount " + label;
}

std::string HistoryFile::contrast(int line, int other_line) const {
  const Table& table = records_.table();
  const auto row_at = [&](int wanted) {
    return *std::ranges::find(records_.rows(), wanted, [&](int row) { return table.line(row); });
  };
  const int row = row_at(line);
  const int other = row_at(other_line);
  const auto differs = [&](int column) { return table.text(row, column) != table.text(other, column); };
  if (const auto found = std::ranges::find_if(label_columns_, differs); found != label_columns_.end())
    return in_quotes(column_name(*found));
  // A number is a label too if it takes few values, as that of a turbine does.
  for (const int column : quantity_columns_) {
    if (quantity_columns_.size() > 1 && differs(column) && takes_few_values(records_, moments_.rows, column))
      return in_quotes(column_name(column));
  }
  return "";
}

std::pair<std::vector<Observation>, SeriesSource> HistoryFile::observe(const Choice& choice,
                                                                       const HistoryOptions& options) {
  const std::size_t refused_before = numbers_->refusals();
  const bool in_a_row = !times_in_a_row_.empty() && options.column.empty();
  std::vector<Observation> observations;
  for (const Moment& moment : choice.site ? site_moments_[*choice.site] : moments_.rows) {
    const auto add = [&](int column, TimeOfDay time) {
      const auto value = options.keeps(moment.day) ? numbers_->read(moment.row, column) : std::nullopt;
      observations.push_back({moment.day, time, value, records_.table().line(moment.row)});
    };
    if (!in_a_row) add(choice.column, moment.time);
    int latest = -1;
    for (const auto& [column, time] :
         std::span(times_in_a_row_).first(in_a_row ? times_in_a_row_.size() : 0)) {
      // The columns of the hour that comes twice are empty on every day but one.
      if (time.second > latest || !records_.table().text(moment.row, column).empty()) add(column, time);
      latest = std::max(latest, time.second);
    }
  }
  // Refused cells look like blanks from here on, which would only mislead.
  if (numbers_->refusals() > refused_before) throw InputError(findings_.errors());
  std::string name = choice.site ? sites_.names()[*choice.site] : column_name(choice.column);
  if (!choice.site && in_a_row) name += " and on";
  Place place = records_.table().place();
  place.path += fmt::format("{}{} {}", place.path.empty() ? "" : ", ", choice.site ? "site" : "column",
                            in_quotes(name));
  SeriesSource source{place,
                      name,
                      label_of(choice),
                      findings_.spelling(),
                      span_,
                      moments_.mark_ends,
                      moments_.timed || in_a_row};
  return {std::move(observations), std::move(source)};
}

Series HistoryFile::read(const Choice& choice, const HistoryOptions& options, Undecided undecided) {
  auto [observations, source] = observe(choice, options);
  return daily_series(std::move(observations), options, std::move(source), undecided,
                      [&](int line, int other_line) { return contrast(line, other_line); });
}

std::optional<Observation> HistoryFile::latest_level(const Choice& choice, const HistoryOptions& options) {
  auto [observations, source] = observe(choice, options);
  return input::latest_level(std::move(observations), options, std::move(source), findings_);
}

}  // namespace milkrun::input
