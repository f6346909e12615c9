#include "input/instance/customer_table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "input/instance/customer_rows.hpp"
#include "input/instance/keys.hpp"
#include "input/instance/table_source.hpp"
#include "input/table/open.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

Records open_records(const std::filesystem::path& file, const TableOptions& options, const Headings& chosen,
                     Findings& findings) {
  const auto suits = [&](const Table& table) {
    const std::optional<int> header = find_customer_header(table, chosen);
    if (!header) return false;
    Findings ignored;  // Another sheet's faults are of no concern.
    bool has_columns = false;
    ignored.attempt([&] {
      const Records records(table, *header, ignored);
      const CustomerColumns columns(records, chosen, {}, ignored);
      has_columns = columns.has("id") &&
                    (columns.has("lat") || columns.has("x") || columns.has("capacity") || columns.has("sd"));
    });
    return has_columns;
  };
  Table table = open_table(read_bytes(file), file.string(), options, suits, findings);
  const std::optional<int> header = find_customer_header(table, chosen);
  if (!header) {
    throw InputError(
        {table.place().problem(fmt::format("has no row of known headings among {}; start with one such as "
                                           "id, lat, lon, mean, sd, capacity, or set {}",
                                           likely_headings(table), column_setting("id")))});
  }
  Records records(std::move(table), *header, findings);
  if (records.rows().empty() || records.rows().size() > limits::customers) {
    throw InputError({records.table().place().problem(
        fmt::format("has {} below its header; give from 1 to the limit of {} customers",
                    counted(records.rows().size(), "usable row"), limits::customers))});
  }
  return records;
}

/// Reports each absent column once, and not in every row.
void require_columns(const Records& records, const CustomerColumns& columns, const CustomerSpec& defaults,
                     const Context& context) {
  std::vector<Problem> problems;
  const auto require = [&](const std::string& role, bool spared, std::string_view otherwise) {
    if (spared || columns.has(role)) return;
    problems.push_back(records.header_place().problem(
        fmt::format("has no column for the {} among {}; add one, or set {}{}", role, records.heading_list(),
                    column_setting(role), otherwise)));
  };
  const bool planar = columns.has("x") || columns.has("y");
  const bool located = planar || columns.has("lat") || columns.has("lon") || !context.root()["distances"];
  const QuantitySpec& demand = defaults.demand;
  constexpr std::string_view by_default = R"(, or give it in "customer_defaults")";
  require("id", false, "");
  require(planar ? "x" : "lat", !located, "");
  require(planar ? "y" : "lon", !located, "");
  require("mean", demand.has_level(), by_default);
  require("sd", columns.has("cv") || demand.sd || demand.cv || (demand.has_level() && !demand.mean),
          by_default);
  require("capacity", defaults.capacity.has_value(), by_default);
  if (!problems.empty()) throw InputError(std::move(problems));
}

void settle_duplicates(std::vector<CustomerSpec>& specs, bool number_them, Findings& findings) {
  struct Seen {
    std::string row;
    int count = 0;
  };
  std::unordered_map<std::string, Seen> seen;
  for (CustomerSpec& spec : specs) {
    Seen& first = seen.emplace(spec.id.value, Seen{spec.place.path}).first->second;
    if (++first.count == 1 || spec.id.value.empty()) continue;
    if (number_them) {
      spec.id.value += fmt::format(" ({})", first.count);
      findings.note(spec.place, "was renamed " + in_quotes(spec.id.value));
    } else {
      findings.error(
          spec.id.place,
          fmt::format(
              R"({} is a duplicate of the id in {}; give each its own, or set "customers": {{"file": ..., "number_duplicates": true}})",
              in_quotes(spec.id.value), first.row));
    }
  }
}

std::vector<CustomerSpec> read_rows(const std::filesystem::path& file, const Field& field,
                                    const CustomerSpec& defaults, Context& context) {
  Findings& findings = context.findings();
  Headings chosen;
  if (field["columns"].object(column_roles())) {
    for (const std::string& role : column_roles()) {
      if (const auto heading = field["columns"][role].text()) chosen[role] = *heading;
    }
  }
  const TableOptions options = read_table_options(field);
  const Records records = open_records(file, options, chosen, findings);
  const CustomerColumns columns(records, chosen, context.data(), findings, defaults.capacity.has_value());
  require_columns(records, columns, defaults, context);
  std::vector<CustomerSpec> specs = read_customer_rows(records, columns, options.decimal, context);
  settle_duplicates(specs, field["number_duplicates"].boolean().value_or(false), findings);
  return specs;
}

}  // namespace

std::vector<CustomerSpec> read_customer_table(const Field& field, const CustomerSpec& defaults,
                                              Context& context) {
  std::vector<CustomerSpec> specs;
  const auto file = source_file(field, keys::customer_table(), context);
  if (!file || !context.findings().attempt([&] { specs = read_rows(*file, field, defaults, context); })) {
    context.findings().settle(field.place());
  }
  return specs;
}

}  // namespace milkrun::input
