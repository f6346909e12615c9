#include "input/instance/customer_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/instance/keys.hpp"
#include "input/periods.hpp"
#include "input/table/number_cells.hpp"
#include "input/text/date.hpp"
#include "input/text/name_index.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view yes_words = "yes y true x ja j oui si wahr waar closed";
constexpr std::string_view no_words = "no n false nee nein non falsch onwaar open 0";

/// The columns whose way of writing numbers tells how the quantities are written.
std::vector<int> telling_columns(const CustomerColumns& columns, const Table& table) {
  std::vector<int> telling = columns.quantities();
  for (const char* role : {"x", "y", "lat", "lon"}) {
    const std::optional<int> column = columns[role];
    if (!column) continue;
    // Coordinates pasted from a map keep their points in a sheet whose other numbers have decimal commas.
    bool pasted = false;
    for (int row = 0; row < table.row_count() && table.delimiter() == ';' && role[0] == 'l'; ++row) {
      pasted = pasted || table.text(row, *column).find('.') != std::string_view::npos;
    }
    if (!pasted) telling.push_back(*column);
  }
  return telling;
}

/// "Fri - Sun", "Fri–Sun" and "Fri to Sun" as "Fri-Sun".
std::string with_plain_ranges(std::string_view cell) {
  std::string text = folded(cell.substr(0, 1000));
  for (const std::string_view mark : {"\u2013", " to ", " -", "- "}) {
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark))
      text.replace(at, mark.size(), "-");
  }
  return text;
}

class RowReader {
 public:
  RowReader(const Records& records, const CustomerColumns& columns, std::optional<char> decimal,
            Context& context)
      : records_(records),
        columns_(columns),
        context_(context),
        findings_(context.findings()),
        used_(columns.all()),
        numbers_(records, telling_columns(columns, records.table()), decimal, findings_) {}

  /// `closed_is_flag` says that the column "closed" holds no periods.
  CustomerSpec read(int row, const std::string& path, bool closed_is_flag) {
    row_ = row;
    owner_ = text("id");
    CustomerSpec spec{.place = records_.table().place(row)};
    if (!owner_.empty()) spec.place.detail = in_quotes(owner_);
    spec.id = {owner_, records_.place(row, columns_["id"].value_or(0))};
    doubt_error_cells();
    spec.location = location(spec.place, path);
    spec.demand = {
        .place = spec.place, .family = family(), .mean = per_period("mean"), .sd = per_period("sd")};
    if (const auto cv = number("cv"); cv && !spec.demand.sd) spec.demand.cv = {{cv->value}, cv->place};
    spec.capacity = number("capacity");
    spec.capacity_place = columns_.has("capacity") ? place("capacity") : spec.place;
    spec.service_level = number("service_level");
    spec.stop_duration = number("stop_duration");
    if (!closed_is_flag && !means_nothing(text("closed"))) spec.closed = {closed(), place("closed")};
    if (!means_nothing(text("vehicles"))) spec.vehicles = {vehicles(), place("vehicles")};
    return spec;
  }

 private:
  [[nodiscard]] std::string_view text(const std::string& role) const {
    const std::optional<int> column = columns_[role];
    return column ? records_.table().text(row_, *column) : "";
  }
  [[nodiscard]] Place place(const std::string& role) const {
    return records_.place(row_, columns_[role].value_or(0), owner_);
  }

  /// A lookup that failed is no blank, though it reads as one. Among numbers, the other errors are refused.
  void doubt_error_cells() const {
    for (const int column : used_) {
      const std::string_view cell = records_.table().text(row_, column);
      if (!cell.starts_with('#')) continue;
      const Place at = records_.place(row_, column, column == columns_["id"] ? "" : owner_);
      if (column == columns_["id"] && records_.table().kind(row_, column) == CellKind::uncalculated) {
        findings_.error(at, fmt::format("is a formula without a saved result{}", uncalculated_remedy));
      } else if (is_error_cell(cell) && (means_nothing(cell) || column == columns_["id"])) {
        findings_.warn(
            at, fmt::format("is the error {}, which was taken as {}; mend the formula, or empty the cell",
                            cell, column == columns_["id"] ? "the name" : "a blank, so any default applies"));
      }
    }
  }

  /// A cell that is no number counts as given, so that it is not also reported as missing.
  std::optional<Given<double>> number(const std::string& role) {
    if (means_nothing(text(role))) return {};
    const int column = columns_[role].value_or(0);
    if (const auto time = role == "stop_duration" ? parse_time(text(role)) : std::nullopt) {
      const bool starts_with_minutes = std::ranges::count(text(role), ':') == 1 &&
                                       folded(records_.label(column)).find("(mm:ss") != std::string::npos;
      return Given<double>{time->second / (starts_with_minutes ? 3600.0 : 60.0), place(role)};
    }
    const auto value =
        role == "cv" || role == "service_level"
            ? numbers_.read_share(row_, column, owner_)
            : numbers_.read_amount(row_, column, owner_, role == "sd" ? R"(, or call the column "cv")" : "");
    return Given<double>{value.value_or(0), place(role)};
  }

  std::optional<Numbers> per_period(const std::string& role) {
    if (const auto one = number(role)) return Numbers{{one->value}, one->place};
    const std::vector<int> columns = columns_.by_period(role);
    const auto is_blank = [&](int column) { return means_nothing(records_.table().text(row_, column)); };
    if (std::ranges::all_of(columns, is_blank)) return {};
    Numbers numbers{{}, records_.place(row_, columns.front(), owner_)};
    for (const int column : columns) {
      const double value = numbers_.read_amount(row_, column, owner_).value_or(0);
      if (is_blank(column) || value < 0) {
        findings_.error(records_.place(row_, column, owner_),
                        fmt::format("is {}; give 0 or more for every period",
                                    is_blank(column) ? "empty" : fmt::format("{}", value)));
      }
      numbers.value.push_back(std::max(value, 0.0));
    }
    return numbers;
  }

  double coordinate(const std::string& role, const std::string& path) {
    context_.trace(path + "." + role, place(role));
    const std::string_view cell = text(role);
    if (means_nothing(cell)) {
      findings_.error(place(role), "is empty; give both coordinates");
      return 0;
    }
    if (role == "x" || role == "y")
      return numbers_.read(row_, columns_[role].value_or(0), owner_).value_or(0);
    const std::optional<double> degrees = parse_degrees(cell, role == "lat" ? "NS" : "EW");
    if (!degrees)
      findings_.error(place(role), fmt::format("is {}, which is not an angle; write degrees such as 53.219",
                                               in_quotes(cell)));
    return degrees.value_or(0);
  }

  std::optional<Location> location(const Place& site, const std::string& path) {
    const bool geographic = columns_.has("lat");
    const std::string across = geographic ? "lon" : "x";
    const std::string up = geographic ? "lat" : "y";
    if (means_nothing(text(across)) && means_nothing(text(up))) return {};
    context_.use_coordinates(geographic, site);
    return Location{coordinate(across, path), coordinate(up, path)};
  }

  [[nodiscard]] std::optional<Family> family() const {
    if (means_nothing(text("distribution"))) return {};
    const Keys names = keys::families();
    const auto found = std::ranges::find(names, keyword(text("distribution")));
    if (found != names.end()) return static_cast<Family>(found - names.begin());
    findings_.error(place("distribution"),
                    fmt::format("is {}; use {}", in_quotes(text("distribution")), listed(names, "or")));
    return {};
  }

  [[nodiscard]] std::vector<int> closed() const {
    std::vector<int> periods;
    const std::string cell = with_plain_ranges(text("closed"));
    for (const std::string_view word : split(cell, " ,;|/+&[]'\"")) {
      if (periods.size() > limits::periods || findings_.settled(place("closed"))) break;
      if (rank_among(word, "and never") || rank_among(word, no_words)) continue;
      for (const int period : periods_in_word(word, context_.data(), place("closed"), findings_))
        periods.push_back(period);
    }
    return periods;
  }

  [[nodiscard]] std::vector<std::string> vehicles() const {
    const NameIndex types(ids_of(context_.data().vehicles));
    const std::string_view cell = text("vehicles");
    std::vector<std::string> ids;
    for (const std::string_view part : types.find(cell) ? std::vector{cell} : split(cell, ",;|/+[]'\"")) {
      // A space parts two ids only where it is not inside one.
      for (const std::string_view name : types.find(part) ? std::vector{part} : split(part, " ")) {
        const std::optional<int> type = types.find(name);
        if (ids.size() < limits::vehicle_types) ids.emplace_back(type ? types.names()[*type] : name);
      }
    }
    return ids;
  }

  const Records& records_;
  const CustomerColumns& columns_;
  Context& context_;
  Findings& findings_;
  std::vector<int> used_;
  NumberCells numbers_;
  int row_ = 0;
  std::string owner_;
};

/// Whether a row only adds up those above it. A spreadsheet may have summed the coordinates too.
bool is_total(const CustomerSpec& spec, bool last) {
  return (last || !spec.location) && rank_among(keyword(spec.id.value), total_words);
}

/// What the column "closed" holds. A 1 alone may be a yes or the first period.
enum class Closings { periods, ones, yes_or_no };

Closings closings_in(const Records& records, const CustomerColumns& columns) {
  const std::optional<int> column = columns["closed"];
  Closings found = Closings::periods;
  for (const int row : column ? records.rows() : std::vector<int>()) {
    const std::string word = folded(records.table().text(row, column.value_or(0)));
    if (means_nothing(word) || rank_among(word, no_words)) continue;
    if (word != "1" && !rank_among(word, yes_words)) return Closings::periods;
    found = std::max(found, word == "1" ? Closings::ones : Closings::yes_or_no);
  }
  return found;
}

void doubt_closings(Closings closings, const std::vector<std::string>& marked, const Place& place,
                    Findings& findings) {
  if (closings == Closings::yes_or_no) {
    findings.warn(place,
                  fmt::format(R"(the column "closed" is a yes/no flag, so {} left out as shut: {})",
                              marked.size() == 1 ? "this site was" : "these sites were", some_of(marked)));
  } else if (closings == Closings::ones) {
    findings.warn(
        place, fmt::format(R"(the column "closed" looks like a yes/no flag, but 1 was taken as closed in )"
                           R"(period 1 only, so these are still supplied: {}; write "yes" for a site that )"
                           R"(is shut, or "1-1" for the period)",
                           some_of(marked)));
  }
}

}  // namespace

std::vector<CustomerSpec> read_customer_rows(const Records& records, const CustomerColumns& columns,
                                             std::optional<char> decimal, Context& context) {
  Findings& findings = context.findings();
  RowReader reader(records, columns, decimal, context);
  std::vector<CustomerSpec> specs;
  const Closings closings = closings_in(records, columns);
  std::vector<std::string> marked;
  for (const int row : records.rows()) {
    const std::string flag =
        closings == Closings::periods ? "" : folded(records.table().text(row, columns["closed"].value_or(0)));
    if (flag == "1" || rank_among(flag, yes_words)) {
      marked.push_back(in_quotes(records.table().text(row, columns["id"].value_or(0))));
      if (closings == Closings::yes_or_no) continue;
    }
    CustomerSpec spec =
        reader.read(row, fmt::format("customers[{}]", specs.size()), closings == Closings::yes_or_no);
    if (is_total(spec, row == records.rows().back())) {
      findings.warn(spec.place, "was skipped as a row of totals; if it is a customer, give it a fuller name");
      continue;
    }
    if (spec.id.value.find('\n') != std::string::npos) {
      findings.warn(spec.id.place, fmt::format("{} runs over several lines; check its double quotes",
                                               in_quotes(spec.id.value)));
    }
    specs.push_back(std::move(spec));
  }
  doubt_closings(closings, marked, records.header_place(), findings);
  return specs;
}

}  // namespace milkrun::input
