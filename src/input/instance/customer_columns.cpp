#include "input/instance/customer_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include "input/text/unit.hpp"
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
    {"closed", "closed closedperiods closeddays closedon isclosed"},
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

/// A heading that is a role's with other words before or after it, as "Fuel Stop Latitude" or "lat_wgs84".
struct Affixed {
  int column;
  std::string affix;
  int rank;
};

std::optional<Affixed> affixed(std::string_view heading, int column, std::string_view names) {
  constexpr std::size_t most_words = 8;
  std::vector<std::string> words = heading_words(heading.substr(0, heading.find_first_of("([")));
  while (words.size() > 1 && is_unit(words.back())) words.pop_back();
  for (std::size_t cut = 1; cut < words.size() && words.size() <= most_words; ++cut) {
    std::string front;
    std::string back;
    for (std::size_t at = 0; at < words.size(); ++at) (at < cut ? front : back) += words[at];
    if (const auto rank = rank_among(back, names)) return Affixed{column, front, *rank};
    // Other words after a name make it something else, but after a coordinate they name its system.
    if (const auto rank = rank_among(front, names); rank && front.starts_with('l') && names.starts_with('l'))
      return Affixed{column, back, *rank};
  }
  return {};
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
    const bool may_have_prefixes = !table.is_comment(row) && table.filled_cells(row) > 2;
    for (int column = 0; column < table.width(row); ++column) {
      const std::string word = heading_keyword(table.text(row, column));
      const auto fits = [&](const Role& role) { return rank_among(word, role.headings).has_value(); };
      const auto places = [&](const Role& role) {
        return affixed(table.text(row, column), column, role.headings);
      };
      if (!word.empty() && (own.contains(word) || std::ranges::any_of(roles, fits) ||
                            (may_have_prefixes && (places(roles[1]) || places(roles[2])))))
        known.insert(word);
    }
    if (known.size() <= most || (table.is_comment(row) && most >= 2)) continue;
    most = known.size();
    best = row;
  }
  return best;
}

CustomerColumns::CustomerColumns(const Records& records, const Headings& chosen, const InstanceData& data,
                                 Findings& findings, bool has_default_capacity)
    : records_(records) {
  for (const auto& [role, heading] : chosen) {
    if (!heading.empty()) columns_[role] = records.column_named(heading);
  }
  for (const Role& role : roles) {
    const std::string name(role.name);
    if (chosen.contains(name)) continue;
    if (name == "mean" || name == "sd") match_by_period(name, role.headings, data);
    if (name != "capacity") match(name, role.headings);
  }
  match_with_prefix(data);
  std::erase_if(columns_, [&](const auto& entry) {
    return chosen.contains(entry.first) && chosen.at(entry.first).empty();
  });
  if (!chosen.contains("capacity")) choose_capacity(has_default_capacity, findings);
  choose_coordinates(chosen, data);
  report(chosen, findings);
  doubt_units(data.units.quantity, findings);
}

void CustomerColumns::match(const std::string& role, std::string_view names) {
  std::vector<int> found = records_.columns_called(names, set_aside_);
  std::erase_if(found, [&](int column) { return is_used(column); });
  if (found.empty() || has(role)) return;
  if (found.size() > 1) {
    throw InputError({records_.header_place().problem(fmt::format(
        R"(has the {} twice, as {} in column {} and {} in column {}; rename one, or choose with "columns")",
        role, in_quotes(records_.heading(found[0])), column_letters(found[0]),
        in_quotes(records_.heading(found[1])), column_letters(found[1])))});
  }
  columns_[role] = found.front();
}

/// Exports put the name of their table before each heading. A coordinate or an id may have any such words, if
/// that leaves one column; the other roles must then have the same.
void CustomerColumns::match_with_prefix(const InstanceData& data) {
  std::optional<std::string> prefix;
  const auto take = [&](const Role& role, bool any_prefix) {
    std::vector<Affixed> found;
    for (int column = 0; column < records_.column_count(); ++column) {
      const std::optional<Affixed> match = affixed(records_.heading(column), column, role.headings);
      if (match && !is_used(column)) found.push_back(*match);
    }
    const auto differs = [&](const Affixed& match) { return match.affix != prefix; };
    if (!any_prefix || !std::ranges::all_of(found, differs)) std::erase_if(found, differs);
    if (found.empty() || has(std::string(role.name)) || (found.size() > 1 && differs(found.front()))) return;
    const Affixed& best = *std::ranges::min_element(found, {}, &Affixed::rank);
    columns_[std::string(role.name)] = best.column;
    prefix = prefix.value_or(best.affix);
  };
  for (const Role& role : std::span(roles).subspan(1, data.geographic ? 2 : 0)) take(role, true);
  take(roles.front(), true);
  for (const Role& role : std::span(roles).subspan(prefix ? 3 : roles.size())) take(role, false);
}

/// Lists of filling stations give what each can dispense in a day, and call that its capacity.
void CustomerColumns::choose_capacity(bool has_default, Findings& findings) {
  const std::string_view names = std::ranges::find(roles, "capacity", &Role::name)->headings;
  const auto is_rate = [&](int column) {
    return unit_of_heading(records_.label(column)).kind == StatedUnit::Kind::rate;
  };
  if (const std::optional<int> prefixed = (*this)["capacity"]; prefixed && is_rate(*prefixed)) {
    set_aside_.push_back(*prefixed);
    columns_.erase("capacity");
  }
  for (int column = 0; column < records_.column_count(); ++column) {
    if (rank_among(heading_keyword(records_.heading(column)), names) && is_rate(column) && !is_used(column))
      set_aside_.push_back(column);
  }
  match("capacity", names);
  if (set_aside_.empty()) return;
  const int column = set_aside_.front();
  const bool needed = !has("capacity") && !has_default;
  if (needed) columns_["capacity"] = column;
  findings.warn(records_.header_place(),
                fmt::format("{} is a rate and no tank's size, {}; if it is the size after all, set {}",
                            in_quotes(records_.label(column)),
                            needed ? R"(but was taken as that for want of another; add a column "tank size")"
                                   : "so it was ignored",
                            column_setting("capacity", in_quotes(records_.heading(column)))));
}

bool CustomerColumns::could_hold(const std::string& role, int column) const {
  return rank_among(role, "closed vehicles") || std::ranges::any_of(records_.rows(), [&](int row) {
           const std::string_view text = records_.table().text(row, column);
           if (role == "distribution") return rank_among(keyword(text), "normal gamma lognormal").has_value();
           return !text.empty() && is_digit(text.front());
         });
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

std::vector<int> CustomerColumns::all() const {
  std::vector<int> used;
  for (int column = 0; column < records_.column_count(); ++column) {
    if (is_used(column)) used.push_back(column);
  }
  return used;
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
      // Station lists have many kinds of capacity, and the plainest heading is seldom the tank's.
      const bool rival =
          columns_.contains(name) && !chosen.contains(name) &&
          (rank_among(word, role.headings) || (name == "capacity" && resembles(word, "tank storage")));
      if (!rival && (has(name) || chosen.contains(name) || !resembles(word, role.headings))) continue;
      if (std::ranges::count(set_aside_, column) > 0 || !could_hold(name, column)) continue;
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
    const std::string heading = folded(records_.label(*column));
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
                                in_quotes(records_.label(*column)),
                                role == "stop_duration" ? "minutes"
                                : role == "capacity"    ? "a quantity"
                                                        : "a quantity for one period"));
    }
  }
  if (const std::optional<int> column = (*this)["capacity"];
      column &&
      has_word(heading_words(records_.label(*column)), "cars vehicles buses trucks fills dispensers")) {
    findings.warn(records_.header_place(),
                  fmt::format("{} was taken as a tank's size; give that, or set {}",
                              in_quotes(records_.label(*column)), column_setting("capacity")));
  }
  for (const char* role : {"lat", "lon"}) {
    const std::optional<int> column = (*this)[role];
    const std::string heading = column ? folded(records_.label(*column)) : "";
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
