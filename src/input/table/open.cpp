#include "input/table/open.hpp"

#include <fmt/core.h>

#include "input/limits.hpp"
#include "input/table/delimited.hpp"
#include "input/table/other_formats.hpp"
#include "input/table/point_table.hpp"
#include "input/table/workbook.hpp"
#include "input/text/encoding.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

Table named_sheet(Workbook& book, const std::string& file, const std::string& name) {
  std::vector<std::string> names;
  for (const Workbook::Sheet& sheet : book.sheets()) names.push_back(sheet.name);
  if (const auto index = NameIndex(names).find(name)) return book.read(book.sheets()[*index]);
  throw InputError(file, "",
                   fmt::format("has no sheet {}; its sheets are {}", in_quotes(name), some_of(names)));
}

Table suitable_sheet(Workbook& book, const std::function<bool(const Table&)>& suits, Findings& findings) {
  std::optional<Table> chosen;
  bool found = false;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    if (sheet.hidden) continue;
    Table table = book.read(sheet);
    const bool suitable = suits(table);
    if (found && suitable) {
      findings.warn(chosen->place(),
                    fmt::format("was read, but the sheet {} holds such a table too; set {} to choose",
                                in_quotes(sheet.name), findings.spelling()("sheet")));
      break;
    }
    // If none suits, the caller explains what the longest one lacks.
    if (suitable || !chosen || (!found && table.row_count() > chosen->row_count())) chosen = std::move(table);
    found = found || suitable;
  }
  return chosen ? std::move(*chosen) : book.read(book.sheets().front());
}

/// A spreadsheet that opens a CSV file with the wrong delimiter puts each line in one cell, and may be saved
/// so.
Table split_if_one_column(Table sheet, const std::string& file, std::optional<char> delimiter) {
  std::string text;
  int line = 1;
  for (int row = 0; row < sheet.row_count(); ++row) {
    if (sheet.width(row) > 1 || sheet.line(row) > static_cast<int>(limits::table_rows)) return sheet;
    for (; line < sheet.line(row); ++line) text += '\n';
    text += sheet.text(row, 0);
  }
  const bool parted =
      sheet.row_count() > 1 && sheet.text(0, 0).find_first_of(",;\t") != std::string_view::npos;
  return parted ? parse_delimited(text, file, delimiter) : sheet;
}

Table text_table(std::string bytes, const std::string& file, const TableOptions& options,
                 Findings& findings) {
  const std::string text = decode(std::move(bytes), file, findings, options.encoding);
  constexpr std::size_t opening = 2000;
  const std::string_view start = trimmed(std::string_view(text).substr(0, opening));
  const auto follows = [&](std::string_view marks) {
    return start.size() > 1 && trimmed(start.substr(1)).find_first_of(marks) == 0;
  };
  if ((start.starts_with('{') && follows("\"")) || (start.starts_with('[') && follows("{[")))
    return geojson_table(text, file, findings);
  if (start.starts_with('<') && (follows("?!") || text.find("</") != std::string::npos)) {
    if (start.find("<kml") == std::string_view::npos) refuse_markup(text, file);
    return kml_table(text, file, findings);
  }
  return parse_delimited(text, file, options.delimiter);
}

Table any_table(std::string bytes, const std::string& file, const TableOptions& options,
                const std::function<bool(const Table&)>& suits, Findings& findings) {
  refuse_binary_format(bytes, file);
  if (!bytes.starts_with("PK\x03\x04")) return text_table(std::move(bytes), file, options, findings);
  Archive archive(std::move(bytes), file);
  if (const auto map = archive.entry_ending(".kml"))  // A KMZ file.
    return text_table(archive.unpack(*map).value_or(""), file, options, findings);
  Workbook book(archive, file);
  Table sheet =
      options.sheet.empty() ? suitable_sheet(book, suits, findings) : named_sheet(book, file, options.sheet);
  if (const std::vector<int>& hidden = sheet.hidden_lines(); !hidden.empty()) {
    findings.warn(sheet.place(),
                  fmt::format("has {}, the first being row {}; they were read like the others, so "
                              "delete those that should not count, and show the rest",
                              counted(hidden.size(), "hidden row"), hidden.front()));
  }
  return split_if_one_column(std::move(sheet), file, options.delimiter);
}

}  // namespace

Table open_table(std::string bytes, const std::string& file, const TableOptions& options,
                 const std::function<bool(const Table&)>& suits, Findings& findings) {
  Table table = any_table(std::move(bytes), file, options, suits, findings);
  if (table.row_count() == 0) throw InputError({table.place().problem("is empty; it should hold a table")});
  return table;
}

}  // namespace milkrun::input
