#include "input/text/encoding.hpp"

#include <fmt/core.h>
#include <unicode/ucnv.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t none = std::string_view::npos;

bool is_high(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

std::string line_at(std::string_view text, std::size_t offset) {
  return fmt::format("line {}", 1 + std::ranges::count(text.substr(0, offset), '\n'));
}

/// The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, give away.
std::string marked_encoding(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const char* marked =
      ucnv_detectUnicodeSignature(bytes.data(), static_cast<int>(bytes.size()), nullptr, &status);
  if (marked != nullptr && std::string_view(marked).starts_with("UTF")) return marked;
  const std::string_view start = bytes.substr(0, 2000);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros.at(at % 2) += start[at] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 && zeros[0] <= zeros[1] / 8) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 && zeros[1] <= zeros[0] / 8) return "UTF-16BE";
  return "";
}

std::string convert(std::string_view bytes, const std::string& encoding, const std::string& file) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer source(ucnv_open(encoding.c_str(), &status));
  const icu::LocalUConverterPointer target(ucnv_open("UTF-8", &status));
  if (U_FAILURE(status) != 0) {
    throw InputError(
        file, "",
        fmt::format("the encoding {} is unknown; use a name such as \"utf-8\" or \"windows-1250\"",
                    in_quotes(encoding)));
  }
  ucnv_setToUCallBack(source.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  std::string text;
  std::array<char, 65536> block{};
  std::array<UChar, 1024> pivot{};
  UChar* pivot_read = pivot.data();
  UChar* pivot_write = pivot.data();
  const char* next = bytes.data();
  for (bool first = true; first || status == U_BUFFER_OVERFLOW_ERROR; first = false) {
    status = U_ZERO_ERROR;
    char* end = block.data();
    ucnv_convertEx(target.getAlias(), source.getAlias(), &end, block.data() + block.size(), &next,
                   bytes.data() + bytes.size(), pivot.data(), &pivot_read, &pivot_write,
                   pivot.data() + pivot.size(), static_cast<UBool>(first), 1, &status);
    text.append(block.data(), end);
  }
  if (U_FAILURE(status) != 0) {
    throw InputError(file, line_at(text, text.size()),
                     fmt::format("is not valid {} text; save the file as UTF-8", encoding));
  }
  return text;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == none) return;
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view next = std::string_view(text).substr(at, 3);
    if (next.starts_with("\r\n") || next == "\r\r\n") continue;
    text[size++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(size);
}

/// Whether a file that is not all UTF-8 has more letters that are than bytes that are not.
bool is_partly_utf8(std::string_view bytes) {
  std::ptrdiff_t balance = 0;
  while (!bytes.empty()) {
    const std::string_view valid = bytes.substr(0, find_invalid_utf8(bytes));
    balance +=
        std::ranges::count_if(valid, [](char byte) { return static_cast<unsigned char>(byte) >= 0xC0; });
    if (valid.size() == bytes.size()) break;
    --balance;
    bytes.remove_prefix(valid.size() + 1);
  }
  return balance >= 0;
}

void warn_of_code_page(std::string_view text, const std::string& file, Findings& findings) {
  const auto at = static_cast<std::size_t>(std::ranges::find_if(text, is_high) - text.begin());
  constexpr std::string_view breaks = ",;\t\n\"";
  const std::size_t start = text.find_last_of(breaks, at) + 1;
  findings.warn(
      {file, line_at(text, at)},
      fmt::format("the file is not UTF-8, so its encoding was taken to be Windows-1252, which gives {}; "
                  "if that is wrong, save it as UTF-8 or, for a table, set {} (such as "
                  "\"windows-1250\")",
                  in_quotes(text.substr(start, text.find_first_of(breaks, at) - start)),
                  findings.spelling()("encoding")));
}

}  // namespace

std::size_t find_invalid_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    if (!is_high(bytes[at])) {
      ++at;
      continue;
    }
    const std::size_t start = at;
    UChar32 letter = 0;
    U8_NEXT(bytes, at, bytes.size(), letter);  // NOLINT: the body of ICU's macro.
    if (letter < 0) return start;
  }
  return none;
}

std::string decode(std::string bytes, const std::string& file, Findings& findings, std::string_view named) {
  std::string encoding = marked_encoding(bytes);
  if (encoding.empty()) encoding = named;
  if (!encoding.empty()) bytes = convert(bytes, encoding, file);
  if (bytes.find('\0') != none) {
    throw InputError(file, "", "is not a text file; save tables as CSV or xlsx, and instances as JSON");
  }
  unify_line_ends(bytes);
  if (const std::size_t invalid = find_invalid_utf8(bytes); invalid != none) {
    if (is_partly_utf8(bytes)) {
      throw InputError(file, line_at(bytes, invalid),
                       "mixes UTF-8 with another encoding; retype the accented letters on this line, or "
                       "for a table set " +
                           findings.spelling()("encoding"));
    }
    bytes = convert(bytes, "windows-1252", file);
    warn_of_code_page(bytes, file, findings);
  }
  constexpr std::string_view mark = "\uFEFF";
  std::size_t start = 0;
  while (std::string_view(bytes).substr(start).starts_with(mark)) start += mark.size();
  bytes.erase(0, start);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  return bytes;
}

}  // namespace milkrun::input
