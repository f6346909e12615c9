#include "input/travel/units.hpp"

#include <array>
#include <string>

#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

constexpr std::array<TravelUnit, 6> travel_units{{
    {Measure::distance, "km", "km kms kilometres kilometers kilometre kilometer", 1000},
    {Measure::duration, "minutes", "min mins minutes minute", 60},
    {Measure::distance, "metres", "m metres meters metre meter", 1},
    {Measure::distance, "miles", "mi miles mile", 1609.344},
    {Measure::duration, "seconds", "s sec secs seconds second", 1},
    {Measure::duration, "hours", "h hr hrs hours hour", 3600},
}};

}  // namespace

std::string_view plural_name(Measure measure) {
  return measure == Measure::distance ? "distances" : "durations";
}

const TravelUnit* find_unit(std::string_view word, Measure measure) {
  for (const TravelUnit& unit : travel_units) {
    if (unit.measure == measure && rank_among(keyword(word), unit.spellings)) return &unit;
  }
  return nullptr;
}

const TravelUnit* unit_in(std::string_view heading, Measure measure) {
  std::string spaced;  // "DistanceMiles" has two words.
  for (const char letter : heading.substr(0, 200)) {
    if (letter >= 'A' && letter <= 'Z' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z')
      spaced += ' ';
    spaced += letter;
  }
  for (const std::string_view word : split(spaced, " _-./,()[]")) {
    if (const TravelUnit* unit = find_unit(word, measure)) return unit;
  }
  return nullptr;
}

const TravelUnit& standard_unit(Measure measure) {
  return travel_units.at(measure == Measure::distance ? 0 : 1);
}

}  // namespace milkrun::input
