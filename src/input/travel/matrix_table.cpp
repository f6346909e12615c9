#include "input/travel/matrix_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "input/travel/matrix_builder.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view from_names =
    "from fromid fromsite fromname origin originid originname source sourceid start inputid van von var1";
constexpr std::string_view to_names =
    "to toid tosite destination destinationid dest target targetid end naar nach toname destinationname var2";

std::optional<int> find_list_header(const Table& table) {
  return find_header_with(table, from_names, to_names);
}

/// The unit in a heading, else that of the options, else that in a title above the header.
const TravelUnit* unit_of(const Table& table, int header, std::string_view heading,
                          const MatrixOptions& options) {
  const auto refuse = [&](std::string_view why) {
    throw InputError(
        {table.place(header).problem(fmt::format("has the heading {}, but {}", in_quotes(heading), why))});
  };
  const TravelUnit* stated = unit_in(heading, options.measure);
  if (stated != nullptr && options.unit != nullptr && stated != options.unit)
    refuse(fmt::format(R"("unit" says {}; mend one of the two)", options.unit->name));
  if (stated != nullptr || options.unit != nullptr) return stated != nullptr ? stated : options.unit;
  const bool for_distances = options.measure == Measure::distance;
  if (spelt_unit_in(heading, for_distances ? Measure::duration : Measure::distance) != nullptr) {
    refuse(fmt::format(R"(it is named under "{}"; name it under "{}")", plural_name(options.measure),
                       for_distances ? "durations" : "distances"));
  }
  for (int row = 0; row < header && stated == nullptr; ++row)
    stated = spelt_unit_in(table.text(row, 0), options.measure);
  return stated;
}

MatrixOptions in_unit(MatrixOptions options, const TravelUnit* unit) {
  options.unit = unit;
  return options;
}

/// The column of a from/to list that holds the measure: by its name or unit, or as the only other one.
int list_column(const Records& records, const MatrixOptions& options, int from, int to) {
  if (!options.column.empty()) return records.column_named(options.column);
  const auto holds = [&](int column, Measure measure) {
    const std::string word = keyword(records.heading(column));
    const auto mentions = [&](std::string_view stem) { return word.find(stem) != std::string::npos; };
    return unit_in(records.heading(column), measure) != nullptr ||
           std::ranges::any_of(split(measure == Measure::distance ? "dist length afstand entfernung"
                                                                  : "duration time tijd dauer",
                                     " "),
                               mentions);
  };
  std::vector<int> named;
  std::vector<int> unnamed;
  for (int column = 0; column < records.column_count(); ++column) {
    if (column == from || column == to || records.heading(column).empty()) continue;
    if (holds(column, options.measure)) named.push_back(column);
    if (!holds(column, Measure::distance) && !holds(column, Measure::duration)) unnamed.push_back(column);
  }
  const std::vector<int>& likely = named.empty() ? unnamed : named;
  if (likely.size() == 1) return likely.front();
  throw InputError({records.header_place().problem(
      fmt::format(R"(does not show which column holds the {}; set "column" to one of {})",
                  plural_name(options.measure), records.heading_list()))});
}

Measured read_list(const Records& records, int header, const MatrixOptions& options, const NameIndex& sites,
                   Findings& findings) {
  const int from_column = records.columns_called(from_names).at(0);
  const int to_column = records.columns_called(to_names).at(0);
  const int column = list_column(records, options, from_column, to_column);
  const TravelUnit* unit = unit_of(records.table(), header, records.heading(column), options);
  MatrixBuilder builder(records, {column}, in_unit(options, unit), sites, findings);
  std::vector<bool> seen(sites.names().size());
  std::set<std::string> strangers;
  const auto site_in = [&](int row, int site_column) {
    const std::string_view label = records.table().text(row, site_column);
    const std::optional<int> site = sites.find(label);
    if (site) seen[*site] = true;
    if (!site && strangers.size() < seen.size()) strangers.emplace(label);
    return site;
  };
  for (const int row : records.rows()) {
    const std::optional<int> from = site_in(row, from_column);
    const std::optional<int> to = site_in(row, to_column);
    if (from && to) builder.add(*from, *to, row, column);
  }
  builder.require_sites(seen, {strangers.begin(), strangers.end()}, "row");
  if (!strangers.empty()) {
    std::vector<std::string> shown;
    std::ranges::transform(strangers, std::back_inserter(shown),
                           [](const std::string& text) { return in_quotes(text); });
    findings.warn(records.table().place(),
                  "has rows for sites that the instance lacks, which were skipped: " + some_of(shown, 3));
  }
  return {builder.finish(), unit};
}

/// The row that names most sites, if it names at least two.
std::optional<int> find_labels(const Table& table, const NameIndex& sites) {
  std::optional<int> best;
  std::size_t most = 1;
  for (const int row : header_candidates(table)) {
    std::set<int> named;
    for (int column = 0; column < table.width(row); ++column) {
      if (const auto site = sites.find(table.text(row, column))) named.insert(*site);
    }
    if (named.size() <= most) continue;
    most = named.size();
    best = row;
    if (2 * most > sites.names().size()) break;  // Where ids are numbers, a row of entries may match too.
  }
  return best;
}

/// The rows of a matrix without labels; none if the table is anything else.
std::vector<int> bare_rows(const Table& table, std::size_t sites) {
  std::vector<int> rows;
  for (int row = 0; row < table.row_count(); ++row) {
    const bool is_title =
        rows.empty() && table.filled_cells(row) == 1 && !parse_number(table.text(row, 0)).is_number();
    if (!table.is_comment(row) && !is_title) rows.push_back(row);
  }
  const auto fits = [&](int row) {
    return table.width(row) >= static_cast<int>(sites) && table.text(row, static_cast<int>(sites)).empty() &&
           table.filled_cells(row) <= static_cast<int>(sites);
  };
  if (rows.size() != sites || !std::ranges::all_of(rows, fits)) return {};
  const std::string_view corner = table.text(rows.front(), 0);
  const bool has_blank_diagonal =
      means_nothing(corner) && means_nothing(table.text(rows.back(), static_cast<int>(sites) - 1));
  if (!parse_number(corner).is_number() && !has_blank_diagonal) return {};
  return rows;
}

std::vector<int> columns_from(int first, int end) {
  std::vector<int> columns(std::max(0, end - first));
  std::iota(columns.begin(), columns.end(), first);
  return columns;
}

Matrix read_bare(const Records& records, const std::vector<int>& rows, const MatrixOptions& options,
                 const NameIndex& sites, Findings& findings) {
  const int count = static_cast<int>(rows.size());
  MatrixBuilder builder(records, columns_from(0, count), options, sites, findings);
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count; ++to) builder.add(from, to, rows[from], to);
  }
  return builder.finish();
}

/// Where the labels and entries of a labelled matrix stand.
struct Grid {
  std::vector<int> rows;            ///< Those below the header.
  std::optional<int> label_column;  ///< Without one, the rows follow the order of the columns.
  int shift = 0;                    ///< 1 where the header has no corner cell, as R writes it.
};

Grid find_grid(const Records& records, int header, const NameIndex& sites) {
  const Table& table = records.table();
  Grid grid{records.rows(), {}};
  std::erase_if(grid.rows, [&](int row) { return row <= header; });
  int first = 0;
  while (!sites.find(table.text(header, first))) ++first;
  std::ptrdiff_t most = 0;
  for (int column = 0; column < std::clamp(first, 1, 10); ++column) {
    const auto named = std::ranges::count_if(
        grid.rows, [&](int row) { return sites.find(table.text(row, column)).has_value(); });
    if (named > most) grid.label_column = column;
    most = std::max(most, named);
  }
  const auto wider = [&](int row) { return !table.text(row, table.width(header)).empty(); };
  if (grid.label_column == 0 && !table.text(header, 0).empty() && std::ranges::all_of(grid.rows, wider))
    grid.shift = 1;
  if (first == 0 && grid.shift == 0) grid.label_column.reset();
  const int last = table.width(header) - 1;
  const auto labelled_last = [&](int row) { return sites.find(table.text(row, last)).has_value(); };
  if (!grid.label_column && !sites.find(table.text(header, last)) &&
      std::ranges::any_of(grid.rows, labelled_last))
    grid.label_column = last;
  return grid;
}

Matrix read_labelled(const Records& records, int header, const MatrixOptions& options, const NameIndex& sites,
                     Findings& findings) {
  const Table& table = records.table();
  const Grid grid = find_grid(records, header, sites);
  const int width = table.width(header) + grid.shift;
  const bool labels_last = grid.label_column == width - 1;
  const int first = grid.label_column && !labels_last ? *grid.label_column + 1 : 0;
  const int end = labels_last ? width - 1 : width;
  MatrixBuilder builder(records, columns_from(first, end), options, sites, findings);
  // The site of each label, of which none may be missing or repeated.
  const auto match = [&](const std::vector<std::string>& labels, std::string_view part) {
    std::vector<std::optional<int>> matched;
    std::vector<bool> seen(sites.names().size());
    for (const std::string& label : labels) {
      const std::optional<int> site = matched.emplace_back(sites.find(label));
      if (site && seen[*site])
        throw InputError({table.place().problem(
            fmt::format("has a duplicate {} for {}; keep one", part, in_quotes(label)))});
      if (site) seen[*site] = true;
    }
    builder.require_sites(seen, labels, part);
    return matched;
  };
  std::vector<std::string> across;
  for (int column = first; column < end; ++column)
    across.emplace_back(table.text(header, column - grid.shift));
  std::vector<std::string> down;
  for (const int row : grid.rows) {
    if (grid.label_column) down.emplace_back(table.text(row, *grid.label_column));
    if (table.delimiter() != 0 && !table.text(row, width).empty()) {
      findings.error(table.place(row), fmt::format("has {} cells, but the header has {}; put double quotes "
                                                   "round any value that holds the delimiter",
                                                   table.width(row), width));
    }
  }
  if (!grid.label_column && std::ssize(grid.rows) == table.filled_cells(header))
    down.assign(across.begin(), across.begin() + std::ssize(grid.rows));
  const auto targets = match(across, "column");
  const auto sources = match(down, "row");
  for (std::size_t index = 0; index < sources.size(); ++index) {
    for (int column = first; column < end && sources[index]; ++column) {
      if (const auto to = targets[column - first])
        builder.add(*sources[index], *to, grid.rows[index], column);
    }
  }
  return builder.finish();
}

}  // namespace

NameIndex site_index(const InstanceData& data) {
  std::vector<std::string> ids = ids_of(data.customers);
  ids.insert(ids.begin(), data.producer.id);
  return NameIndex(std::move(ids));
}

bool holds_matrix(const Table& table, const NameIndex& sites) {
  return find_list_header(table) || find_labels(table, sites) ||
         !bare_rows(table, sites.names().size()).empty();
}

MatrixFile read_matrix_table(Table table, const MatrixOptions& options, const NameIndex& sites,
                             Findings& findings) {
  MatrixFile file{.kind = "the matrix"};
  Measured& measured = file[options.measure];
  if (const auto header = find_list_header(table)) {
    file.kind = "the from/to list";
    measured = read_list(Records(std::move(table), *header, findings), *header, options, sites, findings);
    return file;
  }
  const Records records(std::move(table), -1, findings);
  measured.unit = options.unit;
  const std::size_t count = sites.names().size();
  if (const std::vector<int> rows = bare_rows(records.table(), count); !rows.empty()) {
    findings.note(records.table().place(),
                  "has no labels, so its order was taken to be the producer and then each customer");
    measured.entries = read_bare(records, rows, options, sites, findings);
  } else if (const auto header = find_labels(records.table(), sites)) {
    const std::string_view corner = records.table().text(*header, 0);
    measured.unit = unit_of(records.table(), *header, sites.find(corner) ? "" : corner, options);
    measured.entries = read_labelled(records, *header, in_unit(options, measured.unit), sites, findings);
  } else {
    throw InputError({records.table().place().problem(fmt::format(
        R"(has {} rows of up to {} cells, and no row of site ids such as {}; give a matrix labelled with ids, one of {} by {} bare numbers with the producer first, or the columns "from", "to" and a value)",
        records.rows().size(), records.column_count(), in_quotes(sites.names().back()), count, count))});
  }
  return file;
}

}  // namespace milkrun::input
