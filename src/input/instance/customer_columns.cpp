#include "input/instance/customer_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

struct Role {
  std::string_view name;
  std::string_view headings;  ///< As keywords, the most telling first.
};

constexpr std::array<Role, 14> roles{{
    {"id", id_headings},
    {"lat", "lat latitude breitengrad breedtegraad latitud"},
    {"lon", "lon longitude lng long langengrad lengtegraad longitud"},
    {"x", "x xcoord xcoordinate coordx easting"},
    {"y", "y ycoord ycoordinate coordy northing"},
    {"mean",
     "mean demandmean meandemand meandailydemand dailymean averagedemand avgdemand demandavg "
     "averagedailydemand avgdailydemand dailydemand demand average avg mu consumption usage"},
    {"sd",
     "sd demandsd sddemand stddev stdev std standarddeviation stddeviation standarddev demandstddev "
     "demandstdev demandstd stddemand stddevdemand demandstandarddeviation deviation sigma"},
    {"cv", "cv demandcv coefficientofvariation"},
    {"distribution", "distribution demanddistribution"},
    {"capacity", "capacity tankcapacity tanksize tank storagecapacity tankvolume storage cap"},
    {"closed", "closed closedperiods closeddays closedon"},
    {"service_level", "servicelevel"},
    {"stop_duration", "stopduration stoptime servicetime serviceduration unloadingtime"},
    {"vehicles", "vehicles vehicletypes allowedvehicles vehicle vehicletype"},
}};

/// The period that follows one of `names` in a keyword, as in "mean3", or the weekday, as in "meanmon".
std::vector<int> periods_in(std::string_view word, std::string_view names, const InstanceData& data) {
  for (const std::string_view name : split(names, " ")) {
    if (!word.starts_with(name)) continue;
    const std::string_view rest = word.substr(name.size());
    const std::optional<Weekday> weekday =
        rest.size() >= 3 && follows_weekdays(data) ? parse_weekday(rest) : std::nullopt;
    std::vector<int> periods;
    for (int period = 0; period < data.periods; ++period) {
      if (weekday == weekday_of(data, period) || rest == std::to_string(period + 1))
        periods.push_back(period);
    }
    if (!periods.empty()) return periods;
  }
  return {};
}

/// Whether a heading that was not recognised may have been meant as one of `names`.
bool resembles(const std::string& word, std::string_view names) {
  Keys telling;
  for (const std::string_view name : split(names, " ")) {
    if (name.size() < 4) continue;
    if (word.find(name) != std::string::npos) return true;
    telling.emplace_back(name);
  }
  return word.size() >= 4 && nearest_match(word, telling);
}

void add_measure(std::string_view word, std::set<std::string>& measures) {
  if (rank_among(word, "kg t l m3 nm3 kwh mwh lb gal")) measures.emplace(word);
  if (rank_among(word, "tonne tonnes ton tons litre litres liter liters"))
    measures.emplace(word.substr(0, 1));
}

}  // namespace

Keys column_roles() {
  Keys names;
  for (const Role& role : roles) names.emplace_back(role.name);
  return names;
}

std::string column_setting(std::string_view role, std::string_view heading) {
  return fmt::format(R"("customers": {{"file": ..., "columns": {{"{}": {}}}}})", role, heading);
}

std::optional<int> find_customer_header(const Table& table, const Headings& chosen) {
  std::set<std::string> own;
  for (const auto& [role, heading] : chosen) own.insert(heading_keyword(heading));
  std::optional<int> best;
  std::size_t most = 0;
  for (const int row : header_candidates(table)) {
    std::set<std::string> known;
    for (int column = 0; column < table.width(row); ++column) {
      const std::string word = heading_keyword(table.text(row, column));
      const auto fits = [&](const Role& role) { return rank_among(word, role.headings).has_value(); };
      if (!word.empty() && (own.contains(word) || std::ranges::any_of(roles, fits))) known.insert(word);
    }
    if (known.size() <= most || (table.is_comment(row) && most >= 2)) continue;
    most = known.size();
    best = row;
  }
  return best;
}

CustomerColumns::CustomerColumns(const Records& records, const Headings& chosen, const InstanceData& data,
                                 Findings& findings)
    : records_(records) {
  for (const auto& [role, heading] : chosen) columns_[role] = records.column_named(heading);
  for (const Role& role : roles) {
    const std::string name(role.name);
    if (chosen.contains(name)) continue;
    if (name == "mean" || name == "sd") match_by_period(name, role.headings, data);
    std::vector<int> found = records.columns_called(role.headings);
    std::erase_if(found, [&](int column) { return is_used(column); });
    if (found.empty() || has(name)) continue;
    if (found.size() > 1) {
      throw InputError({records.header_place().problem(fmt::format(
          R"(has the {} twice, as {} in column {} and {} in column {}; rename one, or choose with "columns")",
          name, in_quotes(records.heading(found[0])), column_letters(found[0]),
          in_quotes(records.heading(found[1])), column_letters(found[1])))});
    }
    columns_[name] = found.front();
  }
  choose_coordinates(chosen, data);
  report(chosen, findings);
  doubt_units(data.units.quantity, findings);
}

void CustomerColumns::match_by_period(const std::string& role, std::string_view names,
                                      const InstanceData& data) {
  std::vector<int> columns(data.periods, -1);
  for (int column = 0; column < records_.column_count(); ++column) {
    for (const int period : periods_in(heading_keyword(records_.heading(column)), names, data)) {
      if (columns[period] >= 0) {
        throw InputError({records_.header_place().problem(fmt::format(
            "has the {} of {} twice, in columns {} and {}; remove one", role, period_name(data, period),
            column_letters(columns[period]), column_letters(column)))});
      }
      columns[period] = column;
    }
  }
  if (std::ranges::max(columns) < 0) return;
  if (const auto missing = std::ranges::find(columns, -1); missing != columns.end()) {
    throw InputError({records_.header_place().problem(
        fmt::format("has the {} of some periods, such as {}, but not of {}; give a column for each period",
                    role, in_quotes(records_.heading(std::ranges::max(columns))),
                    period_name(data, static_cast<int>(missing - columns.begin()))))});
  }
  by_period_[role] = std::move(columns);
}

/// A table may have both kinds. The user's choice decides, and then the producer's kind.
void CustomerColumns::choose_coordinates(const Headings& chosen, const InstanceData& data) {
  const bool both = has("x") && has("y") && has("lat") && has("lon");
  const bool planar =
      both ? chosen.contains("x") || (!chosen.contains("lat") && data.producer.location && !data.geographic)
           : has("x") && has("y");
  if (!planar && !(has("lat") && has("lon"))) return;
  columns_.erase(planar ? "lat" : "x");
  columns_.erase(planar ? "lon" : "y");
}

std::optional<int> CustomerColumns::operator[](const std::string& role) const {
  const auto found = columns_.find(role);
  return found == columns_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<int> CustomerColumns::by_period(const std::string& role) const {
  const auto found = by_period_.find(role);
  return found == by_period_.end() ? std::vector<int>() : found->second;
}

std::vector<int> CustomerColumns::quantities() const {
  std::vector<int> found;
  for (const char* role : {"mean", "sd", "cv", "capacity", "service_level", "stop_duration"}) {
    if (const auto column = (*this)[role]) found.push_back(*column);
    for (const int column : by_period(role)) found.push_back(column);
  }
  return found;
}

bool CustomerColumns::is_used(int column) const {
  return std::ranges::any_of(columns_, [&](const auto& entry) { return entry.second == column; }) ||
         std::ranges::any_of(by_period_,
                             [&](const auto& entry) { return std::ranges::count(entry.second, column) > 0; });
}

void CustomerColumns::report(const Headings& chosen, Findings& findings) const {
  Keys used;
  for (const std::string& role : column_roles()) {
    if (const auto column = (*this)[role])
      used.push_back(fmt::format("{} from {}", role, in_quotes(records_.heading(*column))));
    if (by_period_.contains(role)) used.push_back(role + " by period");
  }
  Keys ignored;
  for (int column = 0; column < records_.column_count(); ++column) {
    if (is_used(column) || records_.heading(column).empty()) continue;
    ignored.push_back(in_quotes(records_.heading(column)));
    const std::string word = heading_keyword(records_.heading(column));
    for (const Role& role : std::span(roles).subspan(5)) {  // A missing id or coordinate is an error anyway.
      const std::string name(role.name);
      const bool rival = columns_.contains(name) && !chosen.contains(name) && rank_among(word, role.headings);
      if (!rival && (has(name) || !resembles(word, role.headings))) continue;
      findings.warn(records_.header_place(),
                    fmt::format("the column {} was ignored; if it holds the {}, set {}", ignored.back(), name,
                                column_setting(name, ignored.back())));
      break;
    }
  }
  findings.note(records_.table().place(),
                fmt::format("{}, with {}{}", counted(records_.rows().size(), "row"), listed(used),
                            ignored.empty() ? "" : "; ignored: " + some_of(ignored)));
}

/// Nothing is converted by a heading, so one that states an unexpected unit must not pass unseen.
void CustomerColumns::doubt_units(const std::string& stated, Findings& findings) const {
  std::set<std::string> measures;
  add_measure(folded(stated), measures);
  for (const std::string role : {"mean", "sd", "capacity", "stop_duration"}) {
    const std::optional<int> column = (*this)[role];
    if (!column) continue;
    const std::string heading = folded(records_.heading(*column));
    for (const std::string_view word : split(heading, " _/()[],.")) {
      add_measure(word, measures);
      const bool odd =
          role == "stop_duration"
              ? rank_among(word, "h hr hours s sec seconds").has_value()
              : rank_among(word, "week weekly wk month monthly year yearly annual yr h hour % bar psi")
                    .has_value();
      if (!odd) continue;
      findings.warn(records_.header_place(),
                    fmt::format("{} was taken as {}; convert the column if it is not",
                                in_quotes(records_.heading(*column)),
                                role == "stop_duration" ? "minutes"
                                : role == "capacity"    ? "a quantity"
                                                        : "a quantity for one period"));
    }
  }
  for (const char* role : {"lat", "lon"}) {
    const std::optional<int> column = (*this)[role];
    const std::string heading = column ? folded(records_.heading(*column)) : "";
    const auto is_negative = [](std::string_view word) {
      return rank_among(keyword(word), "w west s south").has_value();
    };
    if (std::ranges::none_of(split(heading, " _()[]"), is_negative)) continue;
    findings.warn(records_.header_place(),
                  fmt::format("{} was taken as it stands; west and south need a minus sign",
                              in_quotes(records_.heading(column.value_or(0)))));
  }
  if (measures.size() < 2) return;
  findings.warn(
      records_.header_place(),
      fmt::format(
          "the headings and the instance mix the units {}, but nothing is converted; use one unit throughout",
          listed({measures.begin(), measures.end()})));
}

}  // namespace milkrun::input
