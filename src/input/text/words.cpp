#include "input/text/words.hpp"

#include <fmt/core.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <array>

#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) { return static_cast<unsigned char>(letter) < 0x80; });
}

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

/// Case-folded, with each accent apart from its letter.
icu::UnicodeString decomposed(std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKDInstance(status);
  auto wide = icu::UnicodeString::fromUTF8({text.data(), static_cast<int>(text.size())});
  wide.foldCase();
  // Ordering a run of accents takes quadratic time, and no name is this long.
  constexpr int longest_name = 1000;
  return normalizer == nullptr || wide.length() > longest_name ? wide : normalizer->normalize(wide, status);
}

std::string narrow(const icu::UnicodeString& wide) {
  std::string text;
  wide.toUTF8String(text);
  return text;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 9> blanks{" ",      "\t",     "\r",     "\n",    "\u00A0",
                                                   "\u202F", "\u200B", "\u3000", "\uFEFF"};
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t size = 0; !text.empty() && size != text.size();) {
    if (is_plain(text.front()) && is_plain(text.back())) break;
    size = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    if (const auto piece = trimmed(text.substr(start, end - start)); !piece.empty()) pieces.push_back(piece);
    start = end + 1;
  }
  return pieces;
}

std::string folded(std::string_view text) {
  const std::string lower = is_ascii(text) ? ascii_lower(text) : narrow(decomposed(text));
  std::string result;
  for (const std::string_view word : split(lower, " \t\r\n")) {
    if (!result.empty()) result += ' ';
    result += word;
  }
  return result;
}

std::string keyword(std::string_view text) {
  if (is_ascii(text)) {
    std::string word = ascii_lower(text);
    std::erase_if(word, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); });
    return word;
  }
  const icu::UnicodeString wide = decomposed(text);
  icu::UnicodeString kept;
  for (int at = 0; at < wide.length(); at = wide.moveIndex32(at, 1)) {
    if (u_isalnum(wide.char32At(at)) != 0) kept.append(wide.char32At(at));
  }
  return narrow(kept);
}

std::optional<int> rank_among(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; !word.empty() && (at = words.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return static_cast<int>(at);
  }
  return {};
}

std::string in_quotes(std::string_view text, std::size_t longest) {
  std::size_t size = std::min(text.size(), longest);
  const auto continues_a_letter = [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
  };
  while (size > 0 && size < text.size() && continues_a_letter(text[size])) --size;
  std::string shown(text.substr(0, size));
  std::ranges::replace_if(
      shown, [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
  return fmt::format("\"{}{}\"", shown, size < text.size() ? "..." : "");
}

std::optional<Weekday> parse_weekday(std::string_view text) {
  const std::string word = ascii_lower(trimmed(text));
  for (int day = 0; day < 7 && word.size() >= 2; ++day) {
    const auto weekday = static_cast<Weekday>(day);
    if (ascii_lower(weekday_name(weekday)).starts_with(word)) return weekday;
  }
  return {};
}

}  // namespace milkrun::input
