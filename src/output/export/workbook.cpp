#include "output/export/workbook.hpp"

#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <system_error>

#include "milkrun/errors.hpp"

namespace milkrun {
namespace {

[[noreturn]] void fail_workbook(const std::string& reason) {
  throw OutputError("cannot assemble the workbook in the temporary folder (" + reason +
                    "); free some space there, or point TMPDIR at another");
}

void require_success(lxw_error error) {
  if (error != LXW_NO_ERROR) fail_workbook(lxw_strerror(error));
}

/// This version of libxlsxwriter can only write to a named file.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code error;
    path_ = std::filesystem::temp_directory_path(error) / "milkrun-XXXXXX";
    if (error) fail_workbook(error.message());
    if (mkdtemp(path_.data()) == nullptr) fail_workbook(std::generic_category().message(errno));
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string& path() { return path_; }

 private:
  std::string path_;
};

/// The library prints numbers with printf, which would follow a host program's decimal comma.
class PlainLocale {
 public:
  PlainLocale() = default;
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    uselocale(previous_);
    freelocale(plain_);
  }

 private:
  locale_t plain_ = newlocale(LC_ALL_MASK, "C", nullptr);
  locale_t previous_ = uselocale(plain_);
};

/// The stops of a very long route can exceed what a cell holds.
std::string within_cell_limit(const std::string& text) {
  constexpr std::size_t limit = 32'000;
  if (text.size() <= limit) return text;
  std::size_t end = limit;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) --end;  // Inside a character.
  return text.substr(0, end) + "…";
}

struct CellWriter {
  lxw_worksheet* sheet;
  lxw_row_t row;
  lxw_col_t column;

  lxw_error operator()(std::monostate /*empty*/) const { return LXW_NO_ERROR; }
  lxw_error operator()(bool value) const {
    return worksheet_write_boolean(sheet, row, column, value ? 1 : 0, nullptr);
  }
  lxw_error operator()(std::int64_t value) const { return (*this)(static_cast<double>(value)); }
  lxw_error operator()(double value) const {
    return std::isfinite(value) ? worksheet_write_number(sheet, row, column, value, nullptr) : LXW_NO_ERROR;
  }
  lxw_error operator()(const std::string& text) const {
    return worksheet_write_string(sheet, row, column, within_cell_limit(text).c_str(), nullptr);
  }
};

/// In characters, with room for the heading's filter button.
double column_width(const DataTable& table, std::size_t column) {
  std::size_t width = table.columns[column].size() + 4;
  for (const auto& row : table.rows) {
    if (const auto* text = std::get_if<std::string>(&row[column])) width = std::max(width, text->size() + 2);
  }
  return static_cast<double>(std::clamp<std::size_t>(width, 10, 70));
}

void add_sheet(lxw_workbook* workbook, const DataTable& table, lxw_format* heading) {
  lxw_worksheet* sheet = workbook_add_worksheet(workbook, table.name.c_str());
  if (sheet == nullptr) fail_workbook("no sheet can be named " + table.name);
  const auto rows = static_cast<lxw_row_t>(table.rows.size());
  const auto columns = static_cast<lxw_col_t>(table.columns.size());
  for (lxw_col_t column = 0; column < columns; ++column) {
    require_success(worksheet_set_column(sheet, column, column, column_width(table, column), nullptr));
    require_success(worksheet_write_string(sheet, 0, column, table.columns[column].c_str(), heading));
  }
  for (lxw_row_t row = 0; row < rows; ++row) {
    for (lxw_col_t column = 0; column < columns; ++column) {
      require_success(std::visit(CellWriter{sheet, row + 1, column}, table.rows[row][column]));
    }
  }
  worksheet_freeze_panes(sheet, 1, 0);
  require_success(worksheet_autofilter(sheet, 0, 0, rows, columns - 1));
}

}  // namespace

std::string to_xlsx(const std::vector<DataTable>& tables) {
  const PlainLocale locale;
  ScratchFolder folder;
  const std::string file = folder.path() + "/workbook.xlsx";

  lxw_workbook_options options{};
  options.tmpdir = folder.path().data();
  std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> workbook(
      workbook_new_opt(file.c_str(), &options), lxw_workbook_free);
  if (!workbook) fail_workbook("out of memory");
  lxw_format* heading = workbook_add_format(workbook.get());
  format_set_bold(heading);
  format_set_bottom(heading, LXW_BORDER_THIN);
  for (const DataTable& table : tables) add_sheet(workbook.get(), table, heading);
  require_success(workbook_close(workbook.release()));

  std::ifstream stream(file, std::ios::binary);
  if (!stream) fail_workbook("it could not be read back");
  return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace milkrun
