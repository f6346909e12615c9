#include "input/history/site_column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "input/text/number.hpp"
#include "input/text/unit.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view site_names =
    "site siteid customer customerid station stationid sitename customername stationname name location "
    "client "
    "klant kunde standort plant meter meterid id";
/// As one word of several, as in "Delivery Location", or in short.
constexpr std::string_view site_words = "site customer station stations location client stn tank turbine";

std::size_t distinct_values(const Records& records, const std::vector<Moment>& moments, int column) {
  std::set<std::string_view> values;
  for (const Moment& moment : moments) values.insert(records.table().text(moment.row, column));
  return values.size();
}

std::size_t repeated_moments(const std::vector<Moment>& moments) {
  std::vector<std::pair<Day, TimeOfDay>> times;
  times.reserve(moments.size());
  for (const Moment& moment : moments) times.emplace_back(moment.day, moment.time);
  std::ranges::sort(times);
  return static_cast<std::size_t>(times.end() - std::unique(times.begin(), times.end()));
}

/// The columns that may name the sites of a table whose moments repeat, the likeliest first.
std::vector<int> candidates(const Records& records, const std::vector<Moment>& moments,
                            const std::vector<int>& columns, bool repeats) {
  constexpr std::size_t fewest_rows_of_a_site = 4;
  std::vector<int> headed;
  std::vector<int> others;
  for (const int column : columns) {
    const std::string& heading = records.heading(column);
    const bool is_headed = has_word(heading_words(heading), site_words) &&
                           unit_of_heading(records.label(column)).kind == StatedUnit::Kind::none;
    const bool numeric = holds_numbers(records, moments, column);
    if ((!repeats && (numeric || !is_headed)) || (numeric && !is_headed) ||
        rank_among(heading_keyword(heading), "weekday day dayofweek month"))
      continue;
    const std::size_t count = distinct_values(records, moments, column);
    if (count > 1 && (!numeric || fewest_rows_of_a_site * count <= moments.size()))
      (is_headed ? headed : others).push_back(column);
  }
  headed.insert(headed.end(), others.begin(), others.end());
  return headed;
}

}  // namespace

bool takes_few_values(const Records& records, const std::vector<Moment>& moments, int column) {
  constexpr std::size_t recurrences = 10;
  return recurrences * distinct_values(records, moments, column) <= moments.size();
}

bool holds_numbers(const Records& records, const std::vector<Moment>& moments, int column) {
  return std::ranges::any_of(moments, [&](const Moment& moment) {
    return parse_number(records.table().text(moment.row, column)).is_number() ||
           records.table().kind(moment.row, column) == CellKind::uncalculated;
  });
}

std::optional<int> find_site_column(const Records& records, const std::vector<Moment>& moments,
                                    const std::vector<int>& columns, Findings& findings) {
  if (columns.size() < 2) return {};
  const std::size_t repeats = repeated_moments(moments);
  const auto taken = [&](int column) {
    const std::string& heading = records.heading(column);
    return fmt::format("the column {} was taken as the site",
                       in_quotes(heading.empty() ? column_letters(column) : heading));
  };
  const std::string setting = findings.spelling()("site_column");
  const auto note = [&](int column) {
    findings.note(records.table().place(), fmt::format("{}; {} chooses another", taken(column), setting));
    return column;
  };
  if (const std::vector<int> named = records.columns_called(site_names); !named.empty()) {
    // A wide table may well have a site called "Plant", and an "id" may only count the rows.
    const std::size_t count = distinct_values(records, moments, named.front());
    if (!holds_numbers(records, moments, named.front()) || count == 1 ||
        (repeats > 0 && 2 * count <= moments.size()))
      return note(named.front());
  }
  const std::vector<int> found =
      candidates(records, moments, columns, repeats > 0 && 4 * repeats >= moments.size());
  if (found.empty()) return {};
  if (found.size() == 1) return note(found.front());
  findings.warn(records.table().place(),
                fmt::format("{}, though {} could be too; set {} to confirm that or choose another",
                            taken(found[0]), in_quotes(records.heading(found[1])), setting));
  return found.front();
}

}  // namespace milkrun::input
