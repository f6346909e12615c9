#include "input/table/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "input/limits.hpp"
#include "input/table/other_formats.hpp"
#include "input/table/xml.hpp"
#include "input/text/date.hpp"
#include "input/text/encoding.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t most_sheets = 1000;

/// The text of a string item, whose runs may each have their own font.
std::string string_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node part : item.children()) {
    if (local_name(part.name()) == "t") text += part.text().get();
    if (local_name(part.name()) == "r") text += xml_child(part, "t").text().get();
  }
  constexpr std::string_view carriage_return = "_x000D_";
  for (std::size_t at = 0; (at = text.find(carriage_return, at)) != std::string::npos;) {
    text.replace(at, carriage_return.size(), carriage_return.size(), '\r');
  }
  std::erase(text, '\r');
  return text;
}

/// One that displays the same kind as a built-in format of ECMA-376, part 1, section 18.8.30.
std::string_view built_in_code(int format) {
  if (format == 9 || format == 10) return "0%";
  if (format == 22) return "m/d/yy h:mm";
  if ((format >= 18 && format <= 21) || (format >= 45 && format <= 47)) return "h:mm";
  const bool date =
      (format >= 14 && format <= 17) || (format >= 27 && format <= 36) || (format >= 50 && format <= 58);
  return date ? "m/d/yy" : "";
}

/// What a number format has before its first digit, outside literal text and [conditions], in small letters.
std::string placeholders(std::string_view code) {
  const std::string lower = folded(code);
  std::string found;
  for (std::size_t at = 0; at < lower.size() && lower[at] != '0' && lower[at] != '#'; ++at) {
    const char letter = lower[at];
    if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(lower.find(letter == '"' ? '"' : ']', at + 1), lower.size());
      if (rank_among(lower.substr(at, end - at), "[h [hh [m [mm [s [ss")) found += 'h';  // Elapsed time.
      at = end;
    } else {
      found += letter;
    }
  }
  return found;
}

std::string clock_text(long long seconds) {
  return fmt::format("{:02}:{:02}:{:02}", seconds / seconds_an_hour, seconds / 60 % 60, seconds % 60);
}

/// From the letters of a reference such as "AB12"; -1 if it has none.
int column_of(std::string_view reference) {
  int column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = column * 26 + (letter - 'A' + 1);
  }
  return column - 1;
}

/// Those with a formula whose saved result is anything but 0.
std::set<int> calculated_columns(pugi::xml_node rows) {
  std::set<int> columns;
  for (const pugi::xml_node row : rows.children()) {
    int column = -1;
    for (const pugi::xml_node cell : row.children()) {
      column = std::max(column + 1, column_of(cell.attribute("r").value()));
      if (xml_child(cell, "f").empty()) continue;
      const std::string_view result = xml_child(cell, "v").text().get();
      if (!result.empty() && result != "0") columns.insert(column);
    }
  }
  return columns;
}

/// By the row and column of the top cell, for the ranges within one column.
std::map<std::pair<int, int>, int> last_rows_of_merged_cells(pugi::xml_node sheet) {
  const auto row_of = [](std::string_view reference) {
    return parse_plain_number<int>(
               reference.substr(std::min(reference.size(), reference.find_first_of("0123456789"))))
        .value_or(0);
  };
  std::map<std::pair<int, int>, int> last_rows;
  for (const pugi::xml_node range : xml_child(sheet, "mergeCells").children()) {
    const std::vector<std::string_view> ends = split(range.attribute("ref").value(), ":");
    if (ends.size() == 2 && column_of(ends[0]) == column_of(ends[1]))
      last_rows[{row_of(ends[0]), column_of(ends[0])}] = row_of(ends[1]);
  }
  return last_rows;
}

}  // namespace

/// One XML file of the archive. An absent one has an empty root.
class Workbook::Part {
 public:
  Part(Archive& archive, const std::string& name) : xml_(archive.unpack(name).value_or("")) {
    if (xml_.empty()) return;
    std::size_t markup = 0;
    for (std::size_t at = 0; at < xml_.size(); ++at) {
      markup += xml_[at] == '=' || (xml_[at] == '<' && xml_[at + 1] != '/') ? 1 : 0;
    }
    if (markup > limits::workbook_markup) {
      archive.refuse(
          fmt::format("a part is past the limit of {} XML elements and attributes", limits::workbook_markup));
    }
    constexpr unsigned options =
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    if (!document_.load_buffer_inplace(xml_.data(), xml_.size(), options))
      archive.refuse("its XML is damaged");
  }

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string xml_;
  pugi::xml_document document_;
};

class Workbook::Cell {
 public:
  /// With `zeros_are_stand_ins`, a formula's result of 0 is only what its writer puts in place of one.
  Cell(pugi::xml_node cell, const Workbook& book, bool zeros_are_stand_ins)
      : text(xml_child(cell, "v").text().get()) {
    const std::string_view type = cell.attribute("t").as_string("n");
    const bool lacks_result = text.empty() || (zeros_are_stand_ins && text == "0");
    if (type == "inlineStr") {
      text = string_item(xml_child(cell, "is"));
    } else if (lacks_result && (type != "str" || xml_child(cell, "v").empty()) &&
               !xml_child(cell, "f").empty()) {
      text = "#formula without a saved result";
      kind = CellKind::uncalculated;
    } else if (text.empty()) {
      return;
    } else if (type == "s") {
      const std::size_t index = xml_child(cell, "v").text().as_ullong();
      if (index >= book.strings_.size()) book.archive_.refuse("a cell's text is missing");
      text = book.strings_[index];
    } else if (type == "b") {
      text = text == "0" ? "FALSE" : "TRUE";
    } else if (const auto number = type == "n" ? parse_plain_number(text) : std::nullopt) {
      const std::size_t style = cell.attribute("s").as_uint();
      const Display display = style < book.displays_.size() ? book.displays_[style] : Display::number;
      if (display >= Display::date && *number >= 0 && *number <= 1e6) {
        text = moment_text(*number, display, book.counts_from_1904_);
      } else {
        text = fmt::format("{}", *number);
        kind = display == Display::percentage ? CellKind::percentage : CellKind::number;
      }
    }
    if (find_invalid_utf8(text) != std::string::npos) book.archive_.refuse("its text is not UTF-8");
  }

  std::string text;
  CellKind kind = CellKind::text;

 private:
  static std::string moment_text(double serial, Display display, bool from_1904) {
    using namespace std::chrono;
    constexpr double longest_duration = 60;  // Days. Beyond it, a cell that shows a time holds a date too.
    const long long seconds = std::llround(serial * seconds_a_day);
    if (serial < (display == Display::time ? longest_duration : 1)) return clock_text(seconds);
    const sys_days day =
        sys_days(from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + days(seconds / seconds_a_day);
    const bool timed = display != Display::date || seconds % seconds_a_day != 0;
    return iso_date(day) + (timed ? " " + clock_text(seconds % seconds_a_day) : "");
  }
};

Workbook::Display Workbook::display_of(std::string_view format_code) {
  const std::string shown = placeholders(format_code);
  const auto has = [&](std::string_view part) { return shown.find(part) != std::string::npos; };
  const bool timed = has("h") || has("m:s") || has("ss");
  if (has("d") || has("y") || has("mmm")) return timed ? Display::date_and_time : Display::date;
  if (timed) return Display::time;
  return format_code.ends_with("0%") ? Display::percentage : Display::number;
}

/// The package's relationships name it. Nearly every writer calls it as the fallback does.
std::string Workbook::main_part() const {
  const Part relations(archive_, "_rels/.rels");
  for (const pugi::xml_node relation : relations.root().children()) {
    if (std::string_view(relation.attribute("Type").value()).ends_with("/officeDocument"))
      return std::filesystem::path(relation.attribute("Target").value()).lexically_normal().relative_path();
  }
  return "xl/workbook.xml";
}

Workbook::Workbook(Archive& archive, const std::string& file) : file_(file), archive_(archive) {
  const std::filesystem::path main = main_part();
  if (main.extension() == ".bin") refuse_zip_format(archive_, file);
  const Part book(archive_, main);
  const Part relations(archive_, main.parent_path() / "_rels" / (main.filename().string() + ".rels"));
  std::map<std::string, std::string> parts;
  std::string strings_part = "xl/sharedStrings.xml";
  std::string styles_part = "xl/styles.xml";
  for (const pugi::xml_node relation : relations.root().children()) {
    const std::string target = relation.attribute("Target").value();
    const std::string part = (main.parent_path() / target).lexically_normal().relative_path().string();
    const std::string_view type = relation.attribute("Type").value();
    if (type.ends_with("/worksheet")) parts[relation.attribute("Id").value()] = part;
    if (type.ends_with("/sharedStrings")) strings_part = part;
    if (type.ends_with("/styles")) styles_part = part;
  }
  counts_from_1904_ = xml_child(book.root(), "workbookPr").attribute("date1904").as_bool();
  awaits_calculation_ = xml_child(book.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
  for (const pugi::xml_node sheet : xml_child(book.root(), "sheets").children()) {
    const auto is_id = [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; };
    const auto part = parts.find(sheet.find_attribute(is_id).value());
    if (part == parts.end()) continue;
    const std::string_view state = sheet.attribute("state").as_string("visible");
    sheets_.push_back({sheet.attribute("name").value(), part->second, state != "visible"});
    if (find_invalid_utf8(sheets_.back().name) != std::string::npos) archive_.refuse("its text is not UTF-8");
    if (sheets_.size() > most_sheets)
      archive_.refuse(fmt::format("it is past the limit of {} sheets", most_sheets));
    parts.erase(part);
  }
  if (sheets_.empty()) refuse_zip_format(archive_, file);
  read_strings(strings_part);
  read_styles(styles_part);
}

void Workbook::read_strings(const std::string& part) {
  const Part strings(archive_, part);
  for (const pugi::xml_node item : strings.root().children())
    strings_.emplace_back(trimmed(string_item(item)));
}

void Workbook::read_styles(const std::string& part) {
  const Part styles(archive_, part);
  std::map<int, Display> custom;
  for (const pugi::xml_node format : xml_child(styles.root(), "numFmts").children())
    custom[format.attribute("numFmtId").as_int()] = display_of(format.attribute("formatCode").value());
  for (const pugi::xml_node style : xml_child(styles.root(), "cellXfs").children()) {
    const int format = style.attribute("numFmtId").as_int();
    displays_.push_back(custom.contains(format) ? custom[format] : display_of(built_in_code(format)));
  }
}

Table Workbook::read(const Sheet& sheet) {
  const Part part(archive_, sheet.part);
  Table table(file_, sheet.name, 0);
  const auto merged_down = last_rows_of_merged_cells(part.root());
  std::map<int, std::pair<int, Cell>> reaching;  // By column: the last row, and the cell.
  const pugi::xml_node rows = xml_child(part.root(), "sheetData");
  const std::set<int> calculated = awaits_calculation_ ? calculated_columns(rows) : std::set<int>();
  int line = 0;
  for (const pugi::xml_node row : rows.children()) {
    line = std::clamp(row.attribute("r").as_int(line + 1), 0, 1'000'000'000);
    int column = -1;
    std::map<int, Cell> cells;
    for (const pugi::xml_node node : row.children()) {
      column = std::max(column + 1, column_of(node.attribute("r").value()));
      Cell cell(node, *this, awaits_calculation_ && !calculated.contains(column));
      if (cell.text.empty()) continue;
      if (const auto merged = merged_down.find({line, column}); merged != merged_down.end())
        reaching.insert_or_assign(column, std::pair(merged->second, cell));
      cells.insert_or_assign(column, std::move(cell));
    }
    // A cell that is merged down a column holds for each row, of those that have something of their own.
    if (cells.empty()) continue;
    std::erase_if(reaching, [&](const auto& entry) { return entry.second.first < line; });
    for (const auto& [position, merged] : reaching) cells.emplace(position, merged.second);
    int added = 0;
    for (const auto& [position, cell] : cells) {
      for (; added < position; ++added) table.add_cell("");
      table.add_cell(cell.text, cell.kind);
      ++added;
    }
    table.end_row(line);
    if (row.attribute("hidden").as_bool()) table.hide(line);
  }
  return table;
}

}  // namespace milkrun::input
