#include "input/table/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "input/limits.hpp"
#include "input/text/encoding.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::size_t most_sheets = 1000;

/// Writers are free to choose namespace prefixes.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// The text of a string item, whose runs may each have their own font.
std::string string_item(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node part : item.children()) {
    if (local_name(part.name()) == "t") text += part.text().get();
    if (local_name(part.name()) == "r") text += child(part, "t").text().get();
  }
  constexpr std::string_view carriage_return = "_x000D_";
  for (std::size_t at = 0; (at = text.find(carriage_return, at)) != std::string::npos;) {
    text.replace(at, carriage_return.size(), carriage_return.size(), '\r');
  }
  std::erase(text, '\r');
  return text;
}

/// By the built-in formats of ECMA-376, part 1, section 18.8.30.
bool is_built_in_date(int format) {
  return (format >= 14 && format <= 22) || (format >= 27 && format <= 36) || (format >= 45 && format <= 47) ||
         (format >= 50 && format <= 58);
}

/// Whether a number format shows a date or a time, outside its literal text and [conditions].
bool shows_date(std::string_view code) {
  if (rank_among(code.substr(0, code.find(']')), "[h [hh [m [mm [s [ss")) return true;  // Elapsed time.
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char letter = code[at];
    if (letter == '0' || letter == '#') return false;
    if (std::string_view("dyhDYH").find(letter) != std::string_view::npos) return true;
    if (letter == '\\' || letter == '_' || letter == '*') ++at;
    if (letter == '"' || letter == '[')
      at = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
  }
  return false;
}

std::string date_text(double serial, bool from_1904) {
  using namespace std::chrono;
  const long long seconds = std::llround(serial * 86400);
  std::string time = fmt::format("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
  if (serial < 1) return time;
  const sys_days day = sys_days(from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + days(seconds / 86400);
  return iso_date(day) + (seconds % 86400 == 0 ? "" : " " + time);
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

/// By the row and column of the top cell, for the ranges within one column.
std::map<std::pair<int, int>, int> last_rows_of_merged_cells(pugi::xml_node sheet) {
  const auto row_of = [](std::string_view reference) {
    return parse_plain_number<int>(
               reference.substr(std::min(reference.size(), reference.find_first_of("0123456789"))))
        .value_or(0);
  };
  std::map<std::pair<int, int>, int> last_rows;
  for (const pugi::xml_node range : child(sheet, "mergeCells").children()) {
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
  Cell(pugi::xml_node cell, const Workbook& book) : text(child(cell, "v").text().get()) {
    const std::string_view type = cell.attribute("t").as_string("n");
    if (type == "inlineStr") {
      text = string_item(child(cell, "is"));
    } else if (text.empty()) {
      if (!child(cell, "f").empty() && type != "str") text = "#formula without a saved result";
    } else if (type == "s") {
      const std::size_t index = child(cell, "v").text().as_ullong();
      if (index >= book.strings_.size()) book.archive_.refuse("a cell's text is missing");
      text = book.strings_[index];
    } else if (type == "b") {
      text = text == "0" ? "FALSE" : "TRUE";
    } else if (const auto number = type == "n" ? parse_plain_number(text) : std::nullopt) {
      const std::size_t style = cell.attribute("s").as_uint();
      const Display display = style < book.displays_.size() ? book.displays_[style] : Display::number;
      if (display == Display::date && *number >= 0 && *number <= 1e6) {
        text = date_text(*number, book.counts_from_1904_);
      } else {
        text = fmt::format("{}", *number);
        kind = display == Display::percentage ? CellKind::percentage : CellKind::number;
      }
    }
    if (find_invalid_utf8(text) != std::string::npos) book.archive_.refuse("its text is not UTF-8");
  }

  std::string text;
  CellKind kind = CellKind::text;
};

Workbook::Workbook(std::string bytes, const std::string& file)
    : file_(file), archive_(std::move(bytes), file) {
  const Part book(archive_, "xl/workbook.xml");
  const Part relations(archive_, "xl/_rels/workbook.xml.rels");
  std::map<std::string, std::string> parts;
  std::string strings_part = "xl/sharedStrings.xml";
  std::string styles_part = "xl/styles.xml";
  for (const pugi::xml_node relation : relations.root().children()) {
    const std::string target = relation.attribute("Target").value();
    const std::string part =
        (std::filesystem::path("xl") / target).lexically_normal().relative_path().string();
    const std::string_view type = relation.attribute("Type").value();
    if (type.ends_with("/worksheet")) parts[relation.attribute("Id").value()] = part;
    if (type.ends_with("/sharedStrings")) strings_part = part;
    if (type.ends_with("/styles")) styles_part = part;
  }
  counts_from_1904_ = child(book.root(), "workbookPr").attribute("date1904").as_bool();
  for (const pugi::xml_node sheet : child(book.root(), "sheets").children()) {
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
  if (sheets_.empty()) archive_.refuse("it has no xlsx worksheet");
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
  std::map<int, Display> displays{{9, Display::percentage}, {10, Display::percentage}};  // Built in.
  for (const pugi::xml_node format : child(styles.root(), "numFmts").children()) {
    const std::string_view code = format.attribute("formatCode").value();
    displays[format.attribute("numFmtId").as_int()] = shows_date(code)       ? Display::date
                                                      : code.ends_with("0%") ? Display::percentage
                                                                             : Display::number;
  }
  for (const pugi::xml_node style : child(styles.root(), "cellXfs").children()) {
    const int format = style.attribute("numFmtId").as_int();
    displays_.push_back(displays.contains(format)  ? displays[format]
                        : is_built_in_date(format) ? Display::date
                                                   : Display::number);
  }
}

Table Workbook::read(const Sheet& sheet) {
  const Part part(archive_, sheet.part);
  Table table(file_, sheet.name, 0);
  const auto merged_down = last_rows_of_merged_cells(part.root());
  std::map<int, std::pair<int, Cell>> reaching;  // By column: the last row, and the cell.
  int line = 0;
  for (const pugi::xml_node row : child(part.root(), "sheetData").children()) {
    line = std::clamp(row.attribute("r").as_int(line + 1), 0, 1'000'000'000);
    int column = -1;
    std::map<int, Cell> cells;
    for (const pugi::xml_node node : row.children()) {
      column = std::max(column + 1, column_of(node.attribute("r").value()));
      Cell cell(node, *this);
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
  }
  return table;
}

}  // namespace milkrun::input
