#include "input/tank_readings.hpp"

#include <fmt/core.h>

#include <set>

#include "input/history/dates.hpp"
#include "input/instance/customer_columns.hpp"
#include "input/table/number_cells.hpp"
#include "input/table/open.hpp"
#include "input/text/file.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view stock_headings = "stock reading level tanklevel inventory quantity";

std::optional<int> find_readings_header(const Table& table) {
  return find_header_with(table, id_headings, stock_headings);
}

}  // namespace

bool is_tank_log(const std::filesystem::path& file, const HistoryLayout& layout) {
  Findings ignored;  // Whichever reader follows reports them.
  const auto is_dated = [&](const Table& table) { return find_dates(table, layout.date_column).has_value(); };
  const auto suits = [&](const Table& table) { return find_readings_header(table) || is_dated(table); };
  Table table = open_table(read_bytes(file), file.string(), layout.table, suits, ignored);
  const std::optional<int> header = find_readings_header(table);
  if (!is_dated(table) || !header) return is_dated(table);
  const Records records(std::move(table), *header, ignored);
  const int id_column = records.columns_called(id_headings).at(0);
  std::set<std::string_view> ids;
  return !std::ranges::all_of(
      records.rows(), [&](int row) { return ids.insert(records.table().text(row, id_column)).second; });
}

std::map<std::string, double> read_tank_readings(const std::filesystem::path& file,
                                                 const TableOptions& options, const Instance& instance,
                                                 Findings& findings) {
  const auto suits = [](const Table& table) { return find_readings_header(table).has_value(); };
  Table table = open_table(read_bytes(file), file.string(), options, suits, findings);
  const std::optional<int> header = find_readings_header(table);
  if (!header)
    throw InputError({table.place().problem(fmt::format(
        R"(has no row of known headings among {}; start with "id" and "stock")", likely_headings(table)))});
  const Records records(std::move(table), *header, findings);
  const int id_column = records.columns_called(id_headings).at(0);
  const std::vector<int> stock_columns = records.columns_called(stock_headings);
  if (stock_columns.size() > 1)
    throw InputError({records.header_place().problem("has the stock twice; rename one column")});
  if (records.label(stock_columns.at(0)).find('%') != std::string::npos)
    throw InputError(
        {records.header_place().problem("gives the stock in percent; give the quantity itself")});
  NumberCells numbers(records, stock_columns, options.decimal, findings);
  const NameIndex customers(ids_of(instance->customers));
  std::map<std::string, double> tanks;
  for (const int row : records.rows()) {
    const std::string_view name = records.table().text(row, id_column);
    const Place place = records.place(row, id_column);
    const std::optional<int> customer = customers.find(name);
    if (!customer) {
      findings.warn(
          place,
          fmt::format("{} is not a customer{}, and was skipped", in_quotes(name),
                      findings.warnings().size() < 20 ? findings.suggestion(name, customers.names()) : ""));
    } else if (const auto stock = numbers.read_amount(row, stock_columns.at(0), name);
               stock && !tanks.emplace(customers.names()[*customer], *stock).second) {
      findings.error(place, fmt::format("{} has a reading in an earlier row too; keep one", in_quotes(name)));
    }
  }
  findings.throw_errors();
  return tanks;
}

}  // namespace milkrun::input
