#include "input/history/history_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "input/table/open.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view site_names =
    "site siteid customer customerid station stationid sitename customername stationname name location "
    "client "
    "klant kunde standort plant meter meterid id";
constexpr std::string_view quantity_names =
    "quantity qty demand output supply production consumption amount volume value sales kg menge hoeveelheid";
constexpr std::string_view counter_names = "index id row nr no unnamed0 year month week weekday dayofweek";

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
            ? "has no column of dates; give each row a date such as 2024-03-31, under the heading \"date\""
            : fmt::format("has no column {}; mend {}", in_quotes(layout.date_column),
                          findings.spelling()("date_column")))});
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
      moments_(read_moments(records_, dates_, layout.date_order, findings)) {
  const std::optional<int> time_column = find_time_column(records_, dates_);
  std::vector<int> others;
  for (int column = 0; column < records_.column_count(); ++column) {
    if (column != time_column && std::ranges::find(dates_.columns, column) == dates_.columns.end())
      others.push_back(column);
  }
  site_column_ =
      layout.site_column.empty() ? find_site_column(others) : records_.column_named(layout.site_column);
  for (const int column : others) {
    const std::string& heading = records_.heading(column);
    const bool counts_rows =
        dates_.header >= 0 && (heading.empty() || rank_among(heading_keyword(heading), counter_names));
    if (column != site_column_ && !counts_rows && !is_money(heading) && is_numeric(column))
      quantity_columns_.push_back(column);
  }
  numbers_.emplace(records_, quantity_columns_, layout.table.decimal, findings);
  find_readings_in_a_row();
  index_sites();
  if (moments_.empty()) return;
  const auto [first, last] = std::ranges::minmax_element(moments_, {}, &Moment::day);
  span_ = {first->day, last->day};
}

/// One number is enough, so that a column with bad cells is refused for them and not overlooked.
bool HistoryFile::is_numeric(int column) const {
  return std::ranges::any_of(moments_, [&](const Moment& moment) {
    return parse_number(records_.table().text(moment.row, column)).is_number();
  });
}

std::optional<int> HistoryFile::find_site_column(const std::vector<int>& columns) const {
  std::vector<std::pair<Day, TimeOfDay>> times;
  for (const Moment& moment : moments_) times.emplace_back(moment.day, moment.time);
  std::ranges::sort(times);
  const auto repeats = static_cast<std::size_t>(times.end() - std::unique(times.begin(), times.end()));
  const auto distinct = [&](int column) {
    std::set<std::string_view> values;
    for (const Moment& moment : moments_) values.insert(records_.table().text(moment.row, column));
    return values.size();
  };
  const std::vector<int> named = records_.columns_called(site_names);
  if (!named.empty() && columns.size() > 1) {
    // A wide table may well have a site called "Plant", and an "id" may only count the rows.
    const int column = named.front();
    if (!is_numeric(column) || 2 * distinct(column) <= moments_.size() * (repeats > 0 ? 1 : 0) ||
        distinct(column) == 1)
      return column;
  }
  if (4 * repeats < moments_.size()) return {};
  for (const int column : columns) {
    const bool per_date =
        rank_among(heading_keyword(records_.heading(column)), "weekday day dayofweek month").has_value();
    if (!per_date && !is_numeric(column) && distinct(column) > 1) return column;
  }
  return {};
}

/// As energy suppliers write it: a row for each day, and a column for each time of day.
void HistoryFile::find_readings_in_a_row() {
  std::vector<std::pair<int, TimeOfDay>> times;
  for (const int column : quantity_columns_) {
    const std::string& heading = records_.heading(column);
    if (const auto time = parse_time(heading)) {
      times.emplace_back(column, *time);
    } else if (!rank_among(heading_keyword(heading), total_words)) {
      return;
    }
  }
  if (times.size() < 2) return;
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
  for (const Moment& moment : moments_) {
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
  std::erase_if(likely, [&](int column) {
    return !rank_among(heading_keyword(records_.heading(column)), quantity_names);
  });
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
  if (!site_column_) {
    // Going through the headings also refuses one that is there twice.
    if (!options.column.empty() || index)
      return {records_.column_named(options.column.empty() ? sites_.names()[*index] : options.column), {}};
  }
  const bool any_will_do = or_only && options.site.empty();
  if (!index && any_will_do && sites_.names().size() == 1) index = 0;
  if (const std::vector<int> outputs = without_forecasts(quantity_columns_);
      !index && any_will_do && !site_column_ && outputs.size() == 1)
    return {outputs.front(), {}};
  if (index)
    return site_column_ ? Choice{long_column(options), index} : Choice{quantity_columns_[*index], {}};
  if (sites_.names().empty())
    refuse("has no numbers beside its dates; write the quantities in digits alone, without a unit");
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

Series HistoryFile::read(const Choice& choice, const HistoryOptions& options) {
  const std::size_t refused_before = numbers_->refusals();
  std::vector<Observation> observations;
  for (const Moment& moment : choice.site ? site_moments_[*choice.site] : moments_) {
    const auto observe = [&](int column, TimeOfDay time) {
      const auto value = options.keeps(moment.day) ? numbers_->read(moment.row, column) : std::nullopt;
      observations.push_back({moment.day, time, value, records_.table().line(moment.row)});
    };
    if (times_in_a_row_.empty() || !options.column.empty()) {
      observe(choice.column, moment.time);
    } else {
      for (const auto& [column, time] : times_in_a_row_) observe(column, time);
    }
  }
  std::string name = choice.site ? sites_.names()[*choice.site] : column_name(choice.column);
  if (!choice.site && options.column.empty() && !times_in_a_row_.empty()) name += " and on";
  Place place = records_.table().place();
  place.path += fmt::format("{}{} {}", place.path.empty() ? "" : ", ", choice.site ? "site" : "column",
                            in_quotes(name));
  // Refused cells look like blanks from here on, which would only mislead.
  if (numbers_->refusals() > refused_before) throw InputError(findings_.errors());
  return daily_series(std::move(observations), options,
                      {std::move(place), name, records_.heading(choice.column), findings_.spelling(), span_});
}

}  // namespace milkrun::input
