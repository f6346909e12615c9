#pragma once

#include <optional>
#include <string_view>

namespace milkrun::input {

/// What a text means under each decimal mark: "1,234" is 1234 or 1.234, but "1,5" is only 1.5.
struct NumberText {
  std::optional<double> with_point;
  std::optional<double> with_comma;

  [[nodiscard]] bool is_number() const { return with_point || with_comma; }
  [[nodiscard]] bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

/// Accepts a sign, an exponent, and thousands set apart by the other mark, a space or an apostrophe.
NumberText parse_number(std::string_view text);

/// Degrees from "53.2", "53,2 N", "W 6.5" or 53°13'09"N. `hemispheres` is "NS" or "EW".
std::optional<double> parse_degrees(std::string_view text, std::string_view hemispheres);

/// Whether a cell is what a spreadsheet shows for a formula that failed, such as #N/A or #REF!.
bool is_error_cell(std::string_view text);

/// Whether a cell is empty or holds a usual mark for "no value", such as NA or a dash.
bool means_nothing(std::string_view text);

}  // namespace milkrun::input
