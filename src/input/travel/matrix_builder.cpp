#include "input/travel/matrix_builder.hpp"

#include <fmt/core.h>

#include <cmath>

#include "input/text/date.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// Real entries are never negative.
constexpr double no_cell = -1;
constexpr double empty_cell = -2;

bool any_pair_filled_both_ways(const Matrix& entries) {
  for (std::size_t from = 0; from < entries.size(); ++from) {
    for (std::size_t to = 0; to < from; ++to) {
      if (entries[from][to] >= 0 && entries[to][from] >= 0) return true;
    }
  }
  return false;
}

/// R and spreadsheets fill the unused half of a triangle with NA or dashes. As roads, no trip would be
/// possible.
void blank_unused_half(Matrix& entries) {
  for (const bool upper : {true, false}) {
    const auto for_each_entry = [&](auto visit) {
      for (std::size_t row = 0; row < entries.size(); ++row) {
        for (std::size_t column = 0; column < row; ++column)
          visit(upper ? entries[column][row] : entries[row][column]);
      }
    };
    bool unused = entries.size() > 2;
    for_each_entry([&](double entry) { unused = unused && entry == no_road; });
    if (unused) return for_each_entry([](double& entry) { entry = empty_cell; });
  }
}

/// Counts the legs of some kind, and keeps the first.
struct LegCount {
  std::size_t count = 0;
  std::pair<int, int> first = {};

  void add(int from, int to) {
    if (count++ == 0) first = {from, to};
  }
};

}  // namespace

MatrixBuilder::MatrixBuilder(const Records& records, std::vector<int> columns, const MatrixOptions& options,
                             const NameIndex& sites, Findings& findings)
    : records_(records),
      sites_(sites),
      findings_(findings),
      numbers_(records, std::move(columns), options.table.decimal, findings),
      entries_(sites.names().size(), std::vector<double>(sites.names().size(), no_cell)) {
  if (options.measure == Measure::duration)
    seconds_per_unit_ = (options.unit != nullptr ? *options.unit : standard_unit(Measure::duration)).size;
}

std::string MatrixBuilder::leg(int from, int to) const {
  return fmt::format("from {} to {}", in_quotes(sites_.names()[from]), in_quotes(sites_.names()[to]));
}

void MatrixBuilder::add(int from, int to, int row, int column) {
  const std::string_view text = records_.table().text(row, column);
  double& entry = entries_[from][to];
  if (text.empty()) {
    if (entry == no_cell) entry = empty_cell;
    return;
  }
  if (is_error_cell(text) && means_nothing(text))
    findings_.warn(
        records_.place(row, column),
        fmt::format("is the error {}, which was taken as no road {}; mend the formula, or write null", text,
                    leg(from, to)));
  const bool endless = !is_digit(text.back()) && rank_among(folded(text), "inf infinity ∞ x");
  const std::optional<TimeOfDay> time = seconds_per_unit_ ? parse_time(text) : std::nullopt;
  const double value = endless ? no_road
                       : time  ? time->second / seconds_per_unit_.value_or(1)
                               : numbers_.read(row, column).value_or(no_road);
  if (value < 0) {
    findings_.error(
        records_.place(row, column),
        fmt::format("is {} {}; use 0 or more, or null where there is no road", value, leg(from, to)));
  } else if (entry >= 0 && entry != value) {
    findings_.error(
        records_.place(row, column),
        fmt::format("is {} {}, but an earlier duplicate gives {}; keep one", value, leg(from, to), entry));
  }
  entry = std::abs(value);
}

void MatrixBuilder::require_sites(const std::vector<bool>& seen, const std::vector<std::string>& labels,
                                  std::string_view part) const {
  std::vector<std::string> strangers = labels;
  std::erase_if(strangers, [&](const std::string& label) { return sites_.find(label).has_value(); });
  std::vector<std::string> missing;
  for (std::size_t site = 0; site < seen.size(); ++site) {
    const std::string& id = sites_.names()[site];
    if (!seen[site])
      missing.push_back(in_quotes(id) + (missing.size() < 8 ? findings_.suggestion(id, strangers) : ""));
  }
  if (missing.empty()) return;
  throw InputError({records_.table().place().problem(fmt::format(
      "has no {} for {}; use the ids of the instance, the producer's too{}", part, some_of(missing),
      part == "column" && 2 * missing.size() > seen.size() ? R"(, or head a list "from" and "to")" : ""))});
}

Matrix MatrixBuilder::finish() {
  blank_unused_half(entries_);
  const bool triangle = !any_pair_filled_both_ways(entries_);
  LegCount mirrored;
  LegCount blank;
  LegCount missing;
  for (int from = 0; from < std::ssize(entries_); ++from) {
    entries_[from][from] = 0;
    for (int to = 0; to < std::ssize(entries_); ++to) {
      double& entry = entries_[from][to];
      if (entry >= 0) continue;
      const double back = entries_[to][from];
      const bool takes_way_back = back >= 0 && (entry == no_cell || triangle);
      if (takes_way_back) {
        mirrored.add(from, to);
        entry = back;
      } else {
        (entry == no_cell && back == no_cell ? missing : blank).add(from, to);
        entry = no_road;
      }
    }
  }
  const Place place = records_.table().place();
  const auto told = [&](const LegCount& counted_legs) {
    return fmt::format("{}, such as {}", counted(counted_legs.count, "leg"),
                       leg(counted_legs.first.first, counted_legs.first.second));
  };
  if (missing.count > 0) {
    throw InputError({place.problem(
        fmt::format("has no entry either way for {}; give every pair, with null where there is no road",
                    told(missing)))});
  }
  if (blank.count > 0)
    findings_.warn(place, fmt::format("has an empty cell for {}, taken as no road", told(blank)));
  if (mirrored.count > 0 && triangle)
    findings_.note(place, "gives each pair one way only; the way back was taken to be the same");
  if (mirrored.count > 0 && !triangle)
    findings_.warn(place, fmt::format("has no entry for {}; that of the way back was used", told(mirrored)));
  return std::move(entries_);
}

}  // namespace milkrun::input
