#include "input/table/open.hpp"

#include <fmt/core.h>

#include "input/table/delimited.hpp"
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

Table any_table(std::string bytes, const std::string& file, const TableOptions& options,
                const std::function<bool(const Table&)>& suits, Findings& findings) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(file, "", "is an old .xls workbook, or has a password; save it as plain xlsx or CSV");
  }
  if (bytes.starts_with("PK\x03\x04")) {
    Workbook book(std::move(bytes), file);
    return options.sheet.empty() ? suitable_sheet(book, suits, findings)
                                 : named_sheet(book, file, options.sheet);
  }
  const std::string text = decode(std::move(bytes), file, findings, options.encoding);
  return parse_delimited(text, file, options.delimiter);
}

}  // namespace

Table open_table(std::string bytes, const std::string& file, const TableOptions& options,
                 const std::function<bool(const Table&)>& suits, Findings& findings) {
  Table table = any_table(std::move(bytes), file, options, suits, findings);
  if (table.row_count() == 0) throw InputError({table.place().problem("is empty; it should hold a table")});
  return table;
}

}  // namespace milkrun::input
