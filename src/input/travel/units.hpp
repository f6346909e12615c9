#pragma once

#include <string_view>

namespace milkrun::input {

enum class Measure { distance, duration };

struct TravelUnit {
  Measure measure;
  std::string_view name;
  std::string_view spellings;
  double size;  ///< In metres or seconds.
};

/// "distances" or "durations".
std::string_view plural_name(Measure measure);

/// Null if the word is no unit of that measure.
const TravelUnit* find_unit(std::string_view word, Measure measure);

/// The unit that is a word of a heading, as in "distance_m" or "Time (min)". Null if there is none.
const TravelUnit* unit_in(std::string_view heading, Measure measure);

/// The same for any text, in which a single letter may be anything.
const TravelUnit* spelt_unit_in(std::string_view text, Measure measure);

/// Kilometres, or minutes.
const TravelUnit& standard_unit(Measure measure);

}  // namespace milkrun::input
