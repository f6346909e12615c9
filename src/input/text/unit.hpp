#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace milkrun::input {

/// The words of a heading as keywords, parted at marks and at capitals: "ActivePower [kW]" has three. A slash
/// and a percent sign are words too.
std::vector<std::string> heading_words(std::string_view heading);

/// Whether any of the words is among the space-separated `names`.
bool has_word(const std::vector<std::string>& words, std::string_view names);

/// The dimension of the unit that a heading states.
struct StatedUnit {
  enum class Kind {
    none,
    quantity,  ///< kg, kWh
    rate,      ///< kg/min, kW
    gauge      ///< %, bar, cm: what a tank's sensor shows in place of a quantity.
  };
  Kind kind = Kind::none;
  int seconds = 0;  ///< Of a rate, the time that it is per. A power is per hour, as it adds up to kWh.
  std::string text = {};
};

/// A unit in brackets wins over the words before them.
StatedUnit unit_of_heading(std::string_view heading);

/// Whether a cell is nothing but a unit, such as "kg/day", "[kW]" or "°C".
bool is_unit(std::string_view cell);

}  // namespace milkrun::input
