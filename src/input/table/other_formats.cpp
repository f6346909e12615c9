#include "input/table/other_formats.hpp"

#include <fmt/core.h>

#include <array>

#include "input/text/words.hpp"
#include "milkrun/errors.hpp"

namespace milkrun::input {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view save_as_table = "save it as CSV or xlsx";
constexpr std::string_view save_as_points = "export its points as GeoJSON, KML or CSV";
constexpr std::string_view unpack_first = "unpack it first";

struct Format {
  std::string_view sign;
  std::string_view name;
  std::string_view remedy;
};

[[noreturn]] void refuse_format(const Format& format, const std::string& file) {
  throw InputError(file, "", fmt::format("is {}, a format that is not read; {}", format.name, format.remedy));
}

}  // namespace

void refuse_binary_format(std::string_view bytes, const std::string& file) {
  constexpr std::array<Format, 14> by_start{{
      {"\xD0\xCF\x11\xE0", "an old .xls workbook, or one with a password", "save it as plain xlsx or CSV"},
      {"%PDF-", "a PDF document", "ask for the table as CSV or xlsx"},
      {"\x1F\x8B", "a gzip file", unpack_first},
      {"7z\xBC\xAF", "a 7z archive", unpack_first},
      {"Rar!\x1A", "a RAR archive", unpack_first},
      {"PAR1\x15", "a Parquet file", save_as_table},
      {"ARROW1\0"sv, "an Arrow or Feather file", save_as_table},
      {"SQLite format 3\0"sv, "an SQLite database or GeoPackage", "export the table as CSV"},
      {"\0\0\x27\x0A"sv, "a shapefile", save_as_points},
      {"CDF\x01", "a NetCDF file", save_as_table},
      {"CDF\x02", "a NetCDF file", save_as_table},
      {"\x89HDF", "an HDF5 or NetCDF file", save_as_table},
      {"\x89PNG", "a PNG picture", "ask for the table as CSV or xlsx"},
      {"\xFF\xD8\xFF", "a JPEG picture", "ask for the table as CSV or xlsx"},
  }};
  for (const Format& format : by_start) {
    if (bytes.starts_with(format.sign)) refuse_format(format, file);
  }
}

void refuse_zip_format(const Archive& archive, const std::string& file) {
  constexpr std::array<Format, 5> by_entry{{
      {"content.xml", "an OpenDocument file (.ods)", save_as_table},
      {"workbook.bin", "a binary workbook (.xlsb)", save_as_table},
      {".iwa", "a Numbers document", save_as_table},
      {"word/document.xml", "a Word document", "copy the table into a spreadsheet"},
      {".shp", "a zipped shapefile", save_as_points},
  }};
  for (const Format& format : by_entry) {
    if (archive.entry_ending(format.sign)) refuse_format(format, file);
  }
  refuse_format({"", "a zip archive with no xlsx worksheet", unpack_first}, file);
}

void refuse_markup(std::string_view text, const std::string& file) {
  constexpr std::size_t opening = 2000;
  const std::string start = folded(text.substr(0, opening));
  const auto has = [&](std::string_view tag) { return start.find(tag) != std::string::npos; };
  if (has("<gpx")) refuse_format({"", "a GPX file", save_as_points}, file);
  if (!has("<html") && !has("<table")) refuse_format({"", "XML", save_as_table}, file);
  throw InputError(file, "",
                   fmt::format("is a web page (HTML), a format that is not read; it says {}; fetch the data "
                               "again, or {}",
                               quoted_reply(text), save_as_table));
}

std::string quoted_reply(std::string_view text) {
  constexpr std::size_t longest = 300;
  std::string plain;
  bool in_tag = false;
  for (const char letter : text) {
    if (plain.size() > longest && (static_cast<unsigned char>(letter) & 0xC0U) != 0x80) break;
    in_tag = in_tag || letter == '<';
    const bool blank = in_tag || letter == ' ' || letter == '\n';
    if (!blank || (!plain.empty() && plain.back() != ' ')) plain += blank ? ' ' : letter;
    in_tag = in_tag && letter != '>';
  }
  return in_quotes(trimmed(plain), longest);
}

}  // namespace milkrun::input
