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

constexpr std::size_t longest_heading = 200;

const TravelUnit* first_unit(std::string_view text, Measure measure, std::size_t fewest_letters) {
  for (const std::string_view word : split(text, " _-./,()[]")) {
    if (const TravelUnit* unit = word.size() >= fewest_letters ? find_unit(word, measure) : nullptr)
      return unit;
  }
  return nullptr;
}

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
  for (const char letter : heading.substr(0, longest_heading)) {
    if (letter >= 'A' && letter <= 'Z' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z')
      spaced += ' ';
    spaced += letter;
  }
  return first_unit(spaced, measure, 1);
}

const TravelUnit* spelt_unit_in(std::string_view text, Measure measure) {
  return first_unit(text.substr(0, longest_heading), measure, 2);
}

const TravelUnit& standard_unit(Measure measure) {
  return travel_units.at(measure == Measure::distance ? 0 : 1);
}

}  // namespace milkrun::input
