#include "input/text/unit.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

using Words = std::span<const std::string>;

constexpr std::size_t longest_label = 200;
constexpr std::string_view quantity_units =
    "kg kgs kgh2 g t ton tons tonne tonnes l ltr litre litres liter liters nl m3 nm3 sm3 scf gal gallons lb "
    "lbs "
    "wh kwh mwh gwh twh kj mj gj btu mmbtu therm therms";
constexpr std::string_view power_units =
    "w kw mw gw watt watts kilowatt kilowatts megawatt megawatts kwe mwe";
constexpr std::string_view gauge_units = "% percent pct bar barg psi psig mpa kpa cm mm m ft inches h2o mbar";
constexpr std::string_view per_words = "/ per pro je par";

struct TimeUnit {
  int seconds;
  std::string_view names;
  std::string_view rates;  ///< Written as one word.
};
constexpr std::array<TimeUnit, 4> time_units{{
    {1, "s sec second", "lps cfs"},
    {60, "min mins minute minutes", "lpm slm slpm nlpm gpm cfm scfm"},
    {3600, "h hr hrs hour hours std stunde uur heure", "kgh kgph tph lph gph m3h nm3h scfh"},
    {86400, "d day tag dag jour", "kgd tpd gpd scfd"},
}};

/// The seconds in "h", or in "15 min", with which the words begin.
std::optional<int> time_in(Words words) {
  if (words.empty()) return {};
  std::string_view name = words.front();
  const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
  const int count = digits > 3 ? 0 : parse_plain_number<int>(name.substr(0, digits)).value_or(1);
  name = digits == name.size() && words.size() > 1 ? std::string_view(words[1]) : name.substr(digits);
  for (const TimeUnit& unit : time_units) {
    if (count > 0 && rank_among(name, unit.names)) return count * unit.seconds;
  }
  return {};
}

/// The time that the unit before these words is per. Without a slash, "min" may well be a minimum.
std::optional<int> time_after(Words rest, bool is_flow) {
  while (!rest.empty() && (rank_among(rest.front(), "h2 m2") ||
                           (rest.size() > 1 && rest.front() == "/" && rank_among(rest[1], "m2 kwp"))))
    rest = rest.subspan(rest.front() == "/" ? 2 : 1);
  if (rest.empty()) return {};
  if (rank_among(rest.front(), per_words)) return time_in(rest.subspan(1));
  const bool inverse = rest.size() == 2 && rest.back() == "1";  // kg h-1
  return is_flow || inverse || (rest.size() == 1 && rank_among(rest.front(), "h hr d day")) ? time_in(rest)
                                                                                            : std::nullopt;
}

/// The unit that starts at a word. Outside brackets a word is more likely part of a name.
StatedUnit unit_at(Words words, std::size_t at, bool bracketed, bool is_flow) {
  using enum StatedUnit::Kind;
  const std::string& word = words[at];
  const Words rest = words.subspan(at + 1);
  if (rank_among(word, quantity_units)) {
    if (const auto seconds = time_after(rest, is_flow)) return {rate, *seconds};
    return {word.size() > 1 || bracketed || (at > 0 && rest.empty()) ? quantity : none};
  }
  if (rank_among(word, power_units)) {
    const bool nameplate = at > 0 && std::ranges::all_of(words[at - 1], is_digit);
    const bool per_area = !rest.empty() && rest.back() == "m2";
    const bool ends = (rest.empty() && word != "w") || bracketed || per_area || is_flow;
    return ends && !nameplate ? StatedUnit{rate, 3600} : StatedUnit{};
  }
  for (const TimeUnit& unit : time_units) {
    if (rank_among(word, unit.rates)) return {rate, unit.seconds};
  }
  // "cars per hour" is a rate, but a speed is not, nor the firm "Nord A/S".
  if (rank_among(word, per_words) && at > 0 && !rank_among(words[at - 1], "m km mi miles ft")) {
    if (const auto seconds = time_in(rest); seconds > 1) return {rate, *seconds};
  }
  return {rank_among(word, gauge_units) && (rest.empty() || (bracketed && rest.front() != "/")) &&
                  (bracketed || word.size() > 2 || word == "%")
              ? gauge
              : none};
}

StatedUnit unit_in_text(std::string_view text, bool bracketed, bool is_flow) {
  const std::vector<std::string> words = heading_words(text);
  StatedUnit found;
  // A rate wins, as in "kg of H2 per hour".
  for (std::size_t at = 0; at < words.size() && found.kind != StatedUnit::Kind::rate; ++at) {
    const StatedUnit unit = unit_at(words, at, bracketed, is_flow);
    const bool is_per = unit.kind == StatedUnit::Kind::rate && rank_among(words[at], per_words);
    if (found.kind == StatedUnit::Kind::none || is_per) found = unit;
  }
  if (found.kind != StatedUnit::Kind::none) found.text = trimmed(text);
  return found;
}

}  // namespace

std::vector<std::string> heading_words(std::string_view heading) {
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  std::string spaced;
  heading = heading.substr(0, longest_label);
  for (std::size_t at = 0; at < heading.size(); ++at) {
    const char letter = heading[at];
    // Two small letters must come first, or kWh would be two words.
    if (is_upper(letter) && at >= 2 && is_lower(heading[at - 1]) && is_lower(heading[at - 2])) spaced += ' ';
    spaced += letter == '/' || letter == '%' ? std::string{' ', letter, ' '} : std::string{letter};
  }
  std::vector<std::string> words;
  for (const std::string_view piece : split(spaced, " \t\n_-.,:;()[]{}|#*")) {
    std::string word = piece == "/" || piece == "%" ? std::string(piece) : keyword(piece);
    if (!word.empty()) words.push_back(std::move(word));
  }
  return words;
}

bool has_word(const std::vector<std::string>& words, std::string_view names) {
  return std::ranges::any_of(words,
                             [&](const std::string& word) { return rank_among(word, names).has_value(); });
}

StatedUnit unit_of_heading(std::string_view heading) {
  heading = heading.substr(0, longest_label);
  const bool is_flow = has_word(heading_words(heading), "flow rate flowrate power");
  for (std::size_t open = heading.find_last_of("(["); open != std::string_view::npos;
       open = heading.find_last_of("([")) {
    const std::string_view inside = heading.substr(open + 1);
    StatedUnit unit = unit_in_text(inside.substr(0, inside.find_first_of(")]")), true, is_flow);
    if (unit.kind != StatedUnit::Kind::none) return unit;
    heading = heading.substr(0, open);
  }
  return unit_in_text(heading, false, is_flow);
}

bool is_unit(std::string_view cell) {
  constexpr std::size_t longest_unit = 24;
  constexpr std::string_view other_units =
      "deg degree degrees degt degc c k n e north east decimal dd m km mi m2 ms hpa kwp h2 eur usd v a hz "
      "utc";
  if (cell.empty() || cell.size() > longest_unit) return false;
  if (cell.starts_with("°") || (cell.front() == '[' && cell.back() == ']')) return true;
  const std::vector<std::string> words = heading_words(cell);
  const auto is_known = [&](const std::string& word) {
    const auto is_time = [&](const TimeUnit& unit) {
      return rank_among(word, unit.names) || rank_among(word, unit.rates);
    };
    return std::ranges::any_of(time_units, is_time) ||
           std::ranges::any_of(std::array{quantity_units, power_units, gauge_units, per_words, other_units},
                               [&](std::string_view names) { return rank_among(word, names).has_value(); });
  };
  // "n/a" is made of units, but is none.
  return !words.empty() && std::ranges::all_of(words, is_known) && keyword(cell) != "na";
}

}  // namespace milkrun::input
