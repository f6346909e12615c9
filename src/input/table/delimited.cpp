#include "input/table/delimited.hpp"

#include <csv.h>
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <map>
#include <tuple>

#include "input/text/date.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

/// libcsv's parser, adding cells to a table, or to none when it only checks the quotes.
class CellSplitter {
 public:
  CellSplitter(Table* table, char delimiter, unsigned char options, std::size_t text_size)
      : table_(table), delimiter_(delimiter) {
    csv_init(&parser_, options);
    csv_set_delim(&parser_, static_cast<unsigned char>(delimiter));
    // Its buffer grows by this much at a time, which must keep step with the longest possible cell.
    csv_set_blk_size(&parser_, 128 + text_size / 16);
  }
  CellSplitter(const CellSplitter&) = delete;
  CellSplitter& operator=(const CellSplitter&) = delete;
  ~CellSplitter() { csv_free(&parser_); }

  /// Returns false if a strict parser finds a stray quote.
  bool add_line(std::string_view line) {
    row_is_open_ = row_is_open_ || !trimmed(line).empty();
    const bool accepted = feed(line) && feed("\n");
    if (failure_) std::rethrow_exception(failure_);
    return accepted;
  }
  /// Whether the last line ended inside quotes.
  [[nodiscard]] bool row_is_open() const { return row_is_open_; }
  void close_row() {
    csv_fini(&parser_, nullptr, nullptr, nullptr);
    row_is_open_ = false;
  }

 private:
  bool feed(std::string_view text) {
    return csv_parse(&parser_, text.data(), text.size(), on_cell, on_row_end, this) == text.size();
  }

  static void on_cell(void* text, std::size_t size, void* context) {
    auto& self = *static_cast<CellSplitter*>(context);
    if (self.table_ == nullptr || self.failure_ || (self.delimiter_ == ' ' && size == 0)) return;
    try {
      self.table_->add_cell({static_cast<const char*>(text), size});
    } catch (...) {  // An exception must not cross the C library.
      self.failure_ = std::current_exception();
    }
  }
  static void on_row_end(int /*terminator*/, void* context) {
    static_cast<CellSplitter*>(context)->row_is_open_ = false;
  }

  csv_parser parser_{};
  Table* table_;
  char delimiter_;
  bool row_is_open_ = false;
  std::exception_ptr failure_;
};

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

/// In a `sample`, which is cut off anywhere, an unclosed quote only ends the table.
Table split_rows(std::string_view text, int first_line, const std::string& file, char delimiter,
                 bool sample) {
  Table table(file, "", delimiter);
  CellSplitter splitter(&table, delimiter, 0, text.size());
  for (int line = first_line; !text.empty(); ++line) {
    const int row_line = line;
    const char* const start = text.data();
    const std::string_view first = take_line(text);
    if (first.empty()) continue;
    const bool hashed = trimmed(first).starts_with('#');
    // Where spaces part the cells, the one after the # must not shift a header.
    splitter.add_line(hashed && delimiter == ' ' ? "#" + std::string(trimmed(trimmed(first).substr(1)))
                                                 : first);
    if (hashed) splitter.close_row();
    for (; splitter.row_is_open() && !text.empty(); ++line) splitter.add_line(take_line(text));
    // A lenient parser lets one stray quote swallow the rows up to the next, so such a row must be exact.
    if (splitter.row_is_open() ||
        (line > row_line &&
         !CellSplitter(nullptr, delimiter, CSV_STRICT, text.data() - start).add_line({start, text.data()}))) {
      if (sample) break;
      throw InputError(file, fmt::format("row {}", row_line),
                       "has a double quote that is never closed; close it or remove it");
    }
    table.end_row(row_line, hashed);
  }
  return table;
}

bool has_letter(const Table& table, int row) {
  for (int column = 0; column < table.width(row); ++column) {
    if (!std::ranges::all_of(keyword(table.text(row, column).substr(0, 100)), is_digit)) return true;
  }
  return false;
}

/// Orders the ways to split a text: a header as wide as the rows counts most, then numbers and dates.
std::tuple<bool, int> plausibility(const Table& table) {
  std::map<int, int> rows_of_width;
  int values = 0;
  int widest_header = 0;
  for (int row = 0; row < table.row_count(); ++row) {
    if (table.is_comment(row) || table.width(row) < 2) continue;
    ++rows_of_width[table.width(row)];
    for (int column = 0; column < table.width(row); ++column) {
      const std::string_view text = table.text(row, column);
      values += parse_number(text).is_number() || parse_date(text).is_date() ? 1 : 0;
    }
    // A bare row such as 0;41,5;12 has no value if it is split at the commas, but is no header either.
    if (values == 0 && has_letter(table, row)) widest_header = std::max(widest_header, table.width(row));
  }
  if (rows_of_width.empty()) return {false, -1};
  const auto usual =
      std::ranges::max_element(rows_of_width, {}, [](const auto& entry) { return entry.second; });
  return {values > 0 && widest_header >= usual->first, values};
}

char guess_delimiter(std::string_view text, const std::string& file) {
  constexpr std::size_t sample_bytes = 300'000;  // More than the header of the widest matrix.
  constexpr int sample_lines = 200;
  std::string_view rest = text.substr(0, sample_bytes);
  for (int line = 0; line < sample_lines && !rest.empty();)
    line += trimmed(take_line(rest)).starts_with('#') ? 0 : 1;
  const std::string_view sample = text.substr(0, static_cast<std::size_t>(rest.data() - text.data()));
  char best = ' ';  // Left if nothing else splits a row, as in a bare matrix.
  std::tuple<bool, int> best_score{false, -1};
  for (const char delimiter : {'\t', ';', '|', ','}) {
    if (sample.find(delimiter) == std::string_view::npos) continue;
    if (const auto score = plausibility(split_rows(sample, 1, file, delimiter, true)); score > best_score) {
      best_score = score;
      best = delimiter;
    }
  }
  return best;
}

/// The row inside a line that is one quoted cell with delimiters in it.
std::optional<std::string> row_in_quotes(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(",; \t") + 1);
  if (line.size() < 2 || line.front() != '"' || line.back() != '"') return {};
  std::string row;
  for (std::size_t at = 1; at + 1 < line.size(); ++at) {
    if (line[at] == '"' && (line[++at] != '"' || at + 1 == line.size())) return {};
    row += line[at];
  }
  return row.find_first_of(",;\t|") == std::string::npos ? std::nullopt : std::optional(row);
}

/// A spreadsheet that opens a file with the wrong delimiter saves each row as one cell: in quotes always, or
/// only where the row had quotes of its own. Empty if the text has no such row.
std::optional<std::string> with_rows_unquoted(std::string_view text) {
  constexpr int sample_lines = 200;
  if (text.find("\n\"") == std::string_view::npos) return {};
  int lines = 0;
  int quoted = 0;
  for (std::string_view rest = text; !rest.empty() && lines < sample_lines; ++lines) {
    const std::optional<std::string> row = row_in_quotes(take_line(rest));
    quoted += row && std::ranges::any_of(*row, is_digit) ? 1 : 0;
  }
  // A list of names alone may well have a comma in each.
  const bool headed_by_one_cell =
      text.substr(0, text.find('\n')).find_first_of(",;\t|") == std::string_view::npos;
  const bool always =
      2 * quoted > lines && !(headed_by_one_cell && text.find(", ") != std::string_view::npos);
  std::string plain;
  bool changed = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::optional<std::string> row = row_in_quotes(line);
    const bool unquote = row && (always || (line.ends_with('"') && row->find('"') != std::string::npos &&
                                            std::ranges::any_of(*row, is_digit)));
    plain.append(unquote ? *row : line).push_back('\n');
    changed = changed || unquote;
  }
  return changed ? std::optional(std::move(plain)) : std::nullopt;
}

}  // namespace

Table parse_delimited(std::string_view text, const std::string& file, std::optional<char> delimiter) {
  const std::optional<std::string> unquoted = with_rows_unquoted(text);
  if (unquoted) text = *unquoted;
  int first_line = 1;
  std::string_view after = text;
  std::string_view first = take_line(after);
  if (first.starts_with('"')) first.remove_prefix(1);
  if (first.size() > 4 && folded(first.substr(0, 4)) == "sep=") {
    if (!delimiter) delimiter = first[4];
    text = after;
    first_line = 2;
  }
  return split_rows(text, first_line, file, delimiter ? *delimiter : guess_delimiter(text, file), false);
}

}  // namespace milkrun::input
