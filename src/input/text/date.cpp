#include "input/text/date.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <string>

#include "input/limits.hpp"
#include "input/text/words.hpp"
#include "milkrun/errors.hpp"

namespace milkrun::input {
namespace {

/// Every start of a name, from three letters, with its month, or 0 if it starts several.
std::map<std::string, int, std::less<>> month_prefixes() {
  constexpr std::array<std::string_view, 12> names{
      "january januari januar janner janvier janeiro enero gennaio styczen stycznia",
      "february februari februar fevrier fevereiro febrero febbraio luty lutego",
      "march maart mrt marz maerz mrz mars marts marco marzo marzec marca",
      "april avril abril aprile kwiecien kwietnia",
      "may mei maj maja maio mayo maggio",
      "june juni juin junho junio giugno czerwiec czerwca",
      "july juli juillet julho julio luglio lipiec lipca",
      "augustus augusti aout agosto sierpien sierpnia",
      "september septembre setembro septiembre settembre wrzesien wrzesnia",
      "october oktober octobre outubro octubre ottobre pazdziernika",
      "november novembre novembro noviembre listopada",
      "december dezember desember decembre dezembro diciembre dicembre grudzien grudnia"};
  std::map<std::string, int, std::less<>> prefixes;
  for (int month = 1; month <= 12; ++month) {
    for (const std::string_view name : split(names.at(month - 1), " ")) {
      for (std::size_t size = 3; size <= name.size(); ++size) {
        int& meaning = prefixes.emplace(name.substr(0, size), month).first->second;
        if (meaning != month) meaning = 0;
      }
    }
  }
  return prefixes;
}

struct Digits {
  int value = 0;
  std::size_t count = 0;
};

Digits take_number(std::string_view& text) {
  Digits digits{0, static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin())};
  std::from_chars(text.data(), text.data() + digits.count, digits.value);
  text.remove_prefix(digits.count);
  return digits;
}

bool take_mark(std::string_view& text, std::string_view marks) {
  if (text.empty() || marks.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::optional<Day> make_day(Digits year, Digits month, Digits day) {
  if ((year.count != 2 && year.count != 4) || month.count > 2 || day.count > 2) return {};
  if (year.count == 2) year.value += year.value < 69 ? 2000 : 1900;  // As POSIX has it.
  const auto date = std::chrono::year(year.value) / month.value / day.value;
  if (!date.ok() || year.value < limits::first_year || year.value > limits::last_year) return {};
  return Day(date);
}

/// ISO 8601's ordinal date, as 2024-091.
std::optional<Day> numbered_day(Digits year, int number) {
  const std::optional<Day> first = make_day(year, {1, 1}, {1, 1});
  const std::optional<Day> last = make_day(year, {12, 2}, {31, 2});
  if (!first || number < 1 || *first + std::chrono::days(number - 1) > last) return {};
  return *first + std::chrono::days(number - 1);
}

DateText certain(std::optional<Day> day) { return {{day, day, day}}; }

struct DateParts {
  std::vector<Digits> numbers;
  std::optional<Digits> month;
  bool month_leads = false;
};

bool is_filler(std::string_view word) {
  constexpr std::array<std::string_view, 15> fillers{"",    "st", "nd", "rd", "th", "er", "of", "de",
                                                     "del", "at", "t",  "r",  "年", "月", "日"};
  return std::ranges::find(fillers, word) != fillers.end() || parse_weekday(word);
}

std::optional<DateParts> split_date(std::string_view text) {
  constexpr std::string_view marks = " -/.,_'()";
  DateParts parts;
  while (!text.empty()) {
    if (take_mark(text, marks)) continue;
    if (is_digit(text.front())) {
      parts.numbers.push_back(take_number(text));
      continue;
    }
    const std::size_t size =
        std::min({text.find_first_of(marks), text.find_first_of("0123456789"), text.size()});
    const std::string word = keyword(text.substr(0, size));
    text.remove_prefix(size);
    // Any word may come first: it is the weekday, in whatever language. Spanish "mar" is one too.
    if (const std::optional<int> month = parse_month(word)) {
      if (parts.month && !parts.month_leads) return {};
      parts.month = Digits{*month, 2};
      parts.month_leads = parts.numbers.empty();
    } else if (!parts.numbers.empty() && !is_filler(word)) {
      return {};
    }
  }
  return parts;
}

DateText read_day(std::string_view text) {
  const std::optional<DateParts> parts = split_date(text);
  if (!parts) return {};
  const std::vector<Digits>& n = parts->numbers;
  if (parts->month && n.size() == 2) {
    const std::optional<Day> year_last = make_day(n[1], *parts->month, n[0]);
    const std::optional<Day> year_first = make_day(n[0], *parts->month, n[1]);
    if (n[0].count == 4) return certain(year_first);
    if (n[1].count == 4 || parts->month_leads) return certain(year_last);
    return {{year_last, {}, year_first}};
  }
  if (!parts->month && n.size() == 1 && n[0].count == 8 && is_digit(text.front())) {
    return certain(make_day({n[0].value / 10000, 4}, {n[0].value / 100 % 100, 2}, {n[0].value % 100, 2}));
  }
  if (!parts->month && n.size() == 2 && n[0].count == 4 && n[1].count == 3 && text.size() == 8 &&
      text[4] == '-')
    return certain(numbered_day(n[0], n[1].value));
  if (n.size() != 3 || (parts->month && !parts->month_leads)) return {};
  if (n[0].count == 4) return certain(make_day(n[0], n[1], n[2]));
  return {{make_day(n[2], n[1], n[0]), make_day(n[2], n[0], n[1]), make_day(n[0], n[1], n[2])}};
}

/// From "Z", "+02:00", "-0500", "UTC" or "GMT+1".
std::optional<int> read_offset(std::string_view text) {
  text = trimmed(text);
  take_mark(text, "(");
  const bool universal = text == "Z" || text.starts_with("UTC") || text.starts_with("GMT");
  if (universal) text = trimmed(text.substr(std::min<std::size_t>(3, text.size())));
  const bool behind = text.starts_with('-');
  if (!take_mark(text, "+-")) return universal ? std::optional(0) : std::nullopt;
  const Digits first = take_number(text);
  if (first.count == 0 || first.count > 4) return {};
  const int minutes = first.count == 4
                          ? first.value / 100 * 60 + first.value % 100
                          : first.value * 60 + (take_mark(text, ":") ? take_number(text).value % 100 : 0);
  return (behind ? -60 : 60) * minutes;
}

/// `rest` is what follows the digits: the half of the day, and the zone.
std::optional<TimeOfDay> make_time(int hour, int minute, int second, std::string_view rest) {
  const std::string half = keyword(rest.substr(0, 6)).substr(0, 2);
  if ((half == "am" || half == "pm") && hour <= 12) {
    hour = hour % 12 + (half == "pm" ? 12 : 0);
    rest.remove_prefix(std::min(rest.size(), rest.find_first_of("mM")));
    take_mark(rest, "mM");
    take_mark(rest, ".");
  }
  const int seconds = hour * seconds_an_hour + minute * 60 + second;
  if (minute > 59 || second > 60 || seconds > seconds_a_day) return {};
  const std::optional<int> offset = read_offset(rest);
  return TimeOfDay{seconds, offset.value_or(0), offset.has_value()};
}

/// 2024033113, 20240331134500, 20240331:1345 or ISO 8601's basic form, 20240331T134500Z.
std::optional<DateText> read_packed(std::string_view text) {
  if (text.size() < 10 || !std::ranges::all_of(text.substr(0, 8), is_digit)) return {};
  std::string_view rest = text.substr(8);
  take_mark(rest, "T:_ ");
  Digits clock = take_number(rest);
  if (is_digit(text[8]) && clock.count == 2 && rest.size() == 3 && take_mark(rest, ":"))  // 2024033113:45
    clock = {100 * clock.value + take_number(rest).value, 4};
  if (take_mark(rest, ".,")) take_number(rest);
  if ((clock.count != 2 && clock.count != 4 && clock.count != 6) || rest.starts_with(':')) return {};
  const int digits = clock.value * (clock.count == 2 ? 10000 : clock.count == 4 ? 100 : 1);
  DateText date = read_day(text.substr(0, 8));
  date.time = make_time(digits / 10000, digits / 100 % 100, digits % 100, rest);
  return date.is_date() && date.time ? std::optional(date) : std::nullopt;
}

/// A date and then an hour without a colon.
DateText read_day_and_hour(std::string_view text) {
  constexpr std::size_t shortest_date = 6;
  for (std::size_t at = text.find_first_of(" T", shortest_date); at != std::string_view::npos;
       at = text.find_first_of(" T", at + 1)) {
    const std::optional<TimeOfDay> time = parse_hour(text.substr(at + 1));
    DateText date = time ? read_day(text.substr(0, at)) : DateText{};
    date.time = time;
    if (date.is_date()) return date;
  }
  return {};
}

}  // namespace

std::optional<int> parse_month(std::string_view text) {
  static const auto prefixes = month_prefixes();
  const auto found = prefixes.find(keyword(text));
  if (found == prefixes.end() || found->second == 0) return {};
  return found->second;
}

std::optional<TimeOfDay> parse_time(std::string_view text) {
  const Digits hour = take_number(text);
  take_mark(text, "AB");  // The hour that comes twice when the clocks go back.
  if (hour.count == 0 || hour.count > 2 || !take_mark(text, ":")) return {};
  const Digits minute = take_number(text);
  const Digits second = take_mark(text, ":") ? take_number(text) : Digits{0, 2};
  if (take_mark(text, ".,")) take_number(text);
  if (minute.count != 2 || second.count != 2) return {};
  return make_time(hour.value, minute.value, second.value, text);
}

std::optional<TimeOfDay> parse_hour(std::string_view text) {
  if (const auto time = parse_time(text)) return time;
  const Digits hour = take_number(text);
  if (hour.count == 0 || hour.count > 2) return {};
  std::array<int, 2> parts{};  // Minutes and seconds.
  for (int& part : parts) {
    if (text.size() < 3 || !is_digit(text[1]) || !take_mark(text, ".h")) break;
    const Digits digits = take_number(text);
    if (digits.count != 2) return {};
    part = digits.value;
  }
  constexpr std::size_t longest_tail = 12;  // " p.m. GMT+10"
  const bool ends_well = text.empty() || (text.size() <= longest_tail && text.find_first_of("/:.,") != 0);
  return ends_well ? make_time(hour.value, parts[0], parts[1], text) : std::nullopt;
}

std::optional<int> offset_in_heading(std::string_view heading) {
  const std::string text = folded(heading);
  const std::size_t at = std::min(text.find("utc"), text.find("gmt"));
  const auto is_letter = [&](std::size_t index) {
    return index < text.size() && text[index] >= 'a' && text[index] <= 'z';
  };
  // Not "outcome" or "Dutch", but "TimeUTC"; and "GMT/BST" is a local clock.
  if (at == std::string::npos || (is_letter(at - 1) && is_letter(at + 3)) ||
      text.find("bst") != std::string::npos)
    return {};
  return read_offset("UTC" + text.substr(at + 3)).value_or(0);
}

DateText parse_date(std::string_view text) {
  constexpr std::size_t longest_date = 80;
  if (text.size() > longest_date) return {};
  if (const std::optional<DateText> packed = read_packed(text)) return *packed;
  std::size_t start = text.find(':');
  if (start == std::string_view::npos) {
    const DateText date = read_day(text);
    return date.is_date() ? date : read_day_and_hour(text);
  }
  if (start > 0 && (text[start - 1] == 'A' || text[start - 1] == 'B')) --start;
  while (start > 0 && is_digit(text[start - 1])) --start;
  const std::optional<TimeOfDay> time = parse_time(text.substr(start));
  if (!time) return {};
  DateText date = read_day(text.substr(0, start));
  date.time = time;
  return date;
}

DateText parse_date_number(double number) {
  constexpr double spreadsheet_1970 = 25569;
  constexpr double least_unix_time = 1e8;
  double seconds = 0;
  if (number >= spreadsheet_1970 && number < 80'000) {
    seconds = (number - spreadsheet_1970) * seconds_a_day;
  } else if (number >= least_unix_time && number < 5e9) {
    seconds = number;
  } else if (number >= 1e11 && number < 5e12) {
    seconds = number / 1000;
  } else {
    return {};
  }
  const long long whole = std::llround(seconds);
  DateText date = certain(day_at(whole));
  const TimeOfDay time{.second = static_cast<int>(whole % seconds_a_day), .zoned = number >= least_unix_time};
  if (time.zoned || time.second != 0) date.time = time;
  return date;
}

Day certain_date(const std::string& text, const std::string& place) {
  const DateText date = parse_date(text);
  if (date.is_certain()) return date.under(DateOrder::ymd).value();
  throw InputError("", place, "\"" + text + "\" is not a date. Give year, month and day, as 2026-03-09.");
}

}  // namespace milkrun::input
