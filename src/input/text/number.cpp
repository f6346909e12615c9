#include "input/text/number.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t longest_number = 64;

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, std::ranges::find_if_not(text, is_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

bool take_thousands_mark(std::string_view& text, char decimal) {
  constexpr std::array<std::string_view, 6> marks{" ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"};
  return take_prefix(text, decimal == '.' ? "," : ".") ||
         std::ranges::any_of(marks, [&](std::string_view mark) { return take_prefix(text, mark); });
}

std::optional<double> read_with(std::string_view text, char decimal) {
  std::string plain = take_prefix(text, "-") || take_prefix(text, "\u2212") ? "-" : "";
  if (plain.empty()) take_prefix(text, "+");
  const std::string_view lead = take_digits(text);
  plain += lead;
  std::size_t group = 3;
  for (char mark = text.empty() ? '\0' : text.front(); take_thousands_mark(text, decimal);) {
    const std::string_view digits = take_digits(text);
    group = digits.size();
    const bool indian = group == 2 && mark == ',' && lead.size() <= 2;  // As in 1,23,456.
    if (lead.empty() || lead.size() > 3 || lead.front() == '0' || (group != 3 && !indian)) return {};
    plain += digits;
  }
  if (group != 3) return {};
  const bool grouped = plain.size() > lead.size() + 1;
  if (take_prefix(text, {&decimal, 1})) plain.append(".").append(take_digits(text));
  if (!text.empty() && (grouped || (text.front() != 'e' && text.front() != 'E'))) return {};
  return parse_plain_number(plain.append(text));
}

/// Removes a hemisphere's letter from either end, and gives its sign; 0 if there is none.
int take_hemisphere(std::string_view& text, std::string_view hemispheres) {
  for (int side = 0; side < 2 && !text.empty(); ++side) {
    const bool leads = text.front() == hemispheres[side];
    if (!leads && text.back() != hemispheres[side]) continue;
    text = trimmed(text.substr(leads ? 1 : 0, text.size() - 1));
    return side == 0 ? 1 : -1;
  }
  return 0;
}

}  // namespace

NumberText parse_number(std::string_view text) {
  if (text.empty() || text.size() > longest_number) return {};
  if (std::ranges::all_of(text, is_digit)) {
    const std::optional<double> whole = parse_plain_number(text);
    return {whole, whole};
  }
  return {read_with(text, '.'), read_with(text, ',')};
}

std::optional<double> parse_degrees(std::string_view text, std::string_view hemispheres) {
  if (text.size() > longest_number) return {};
  int sign = take_hemisphere(text, hemispheres);
  if (sign == 0) sign = take_prefix(text, "-") || take_prefix(text, "\u2212") ? -1 : 1;
  take_prefix(text, "+");
  std::string spaced(text);
  for (const std::string_view mark : {"°", "º", "′", "″", "’", "”", "'", "\""}) {
    for (std::size_t at = spaced.find(mark); at != std::string::npos; at = spaced.find(mark)) {
      spaced.replace(at, mark.size(), " ");
    }
  }
  // No angle reaches a thousand, so either mark is the decimal one.
  std::ranges::replace(spaced, ',', '.');
  const std::vector<std::string_view> parts = split(spaced, " ");
  if (parts.empty() || parts.size() > 3) return {};
  double degrees = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::optional<double> part = parse_plain_number(parts[index]);
    if (!part || std::signbit(*part) || (index > 0 && *part >= 60)) return {};
    if (index + 1 < parts.size() && *part != std::floor(*part)) return {};
    degrees += *part / std::pow(60, index);
  }
  return sign * degrees;
}

bool is_error_cell(std::string_view text) {
  return text.starts_with('#') &&
         rank_among(text, "#N/A #NV #N/B #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL!");
}

bool means_nothing(std::string_view text) {
  constexpr std::array<std::string_view, 13> marks{"na",   "n/a", "#n/a", "n.a.", "nan",    "null",  "none",
                                                   "<na>", "-",   "--",   "?",    "\u2013", "\u2014"};
  if (text.empty()) return true;
  return text.size() <= 4 && !is_digit(text.back()) && std::ranges::find(marks, folded(text)) != marks.end();
}

}  // namespace milkrun::input
