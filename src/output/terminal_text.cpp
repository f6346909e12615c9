#include "output/terminal_text.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <cstdint>

namespace milkrun {
namespace {

struct Character {
  UChar32 code = 0;  ///< Negative for bytes that are not UTF-8.
  std::string_view bytes;
};

Character take_character(std::string_view& text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  const auto available = static_cast<std::int32_t>(std::min<std::size_t>(text.size(), U8_MAX_LENGTH));
  std::int32_t length = 0;
  Character character;
  U8_NEXT(bytes, length, available, character.code);
  character.bytes = text.substr(0, length);
  text.remove_prefix(length);
  return character;
}

int columns_of(UChar32 code) {
  if (code < 0x300) return 1;
  if ((U_GET_GC_MASK(code) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK)) != 0) return 0;
  const int width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

bool steers_terminal(UChar32 code) {
  if (code < 0xa0) return code != '\n' && (code < ' ' || code >= 0x7f);
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    if (!steers_terminal(code)) {
      result += bytes;
    } else if (code >= 0x80) {
      result += fmt::format("\\u{:04x}", code);
    } else {
      for (const char byte : bytes) result += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
  return result;
}

std::string printable_line(std::string_view text) {
  std::string line = printable(text);
  std::replace(line.begin(), line.end(), '\n', ' ');
  return line;
}

int display_width(std::string_view text) {
  int width = 0;
  while (!text.empty()) width += columns_of(take_character(text).code);
  return width;
}

std::string shortened(std::string_view text, int width) {
  if (display_width(text) <= width) return std::string(text);
  std::string start;
  int room = width - 3;
  while (!text.empty()) {
    const auto [code, bytes] = take_character(text);
    room -= columns_of(code);
    if (room < 0) break;
    start += bytes;
  }
  return start + "...";
}

std::string wrapped(std::string_view text, std::string_view lead, int width) {
  const std::string line = printable_line(text);
  const int indent = display_width(lead);
  std::string result(lead);
  int column = indent;
  for (std::size_t start = 0; start < line.size();) {
    const std::size_t end = std::min(line.find(' ', start), line.size());
    const std::string_view word = std::string_view(line).substr(start, end - start);
    const int word_width = display_width(word);
    if (column > indent) {
      const bool fits = column + 1 + word_width <= width;
      result += fits ? " " : '\n' + std::string(indent, ' ');
      column = fits ? column + 1 : indent;
    }
    result += word;
    column += word_width;
    start = end + 1;
  }
  return result + '\n';
}

}  // namespace milkrun
