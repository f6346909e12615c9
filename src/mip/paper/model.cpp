#include "mip/paper/model.hpp"

#include <fmt/core.h>

namespace milkrun {
namespace {

constexpr int no_row = -1;
constexpr double highest_penalty = 1e9;

struct Layout {
  explicit Layout(const Objective& objective) {
    const Instance& instance = objective.catalogue().table().instance();
    rows.assign(instance.customer_count(), {.limit = 1});
    for (std::size_t moment = 0; moment < objective.levels().size(); ++moment) {
      const bool priced = objective.prices()[moment] > 0;
      moment_rows.push_back(priced ? static_cast<int>(rows.size()) : no_row);
      if (priced) rows.push_back({.limit = objective.levels()[moment]});
    }
    for (const Vehicle& vehicle : instance->vehicles) {
      const std::optional<int> limit = vehicle.max_trips_per_period;
      first_trip_rows.push_back(limit ? static_cast<int>(rows.size()) : no_row);
      if (limit) rows.insert(rows.end(), instance->periods, {static_cast<double>(*limit), false});
    }
  }

  std::vector<LinearProgram::Row> rows;
  std::vector<int> moment_rows;
  std::vector<int> first_trip_rows;  ///< By vehicle.
};

std::vector<LinearProgram::Entry> entries_of(const Catalogue& catalogue, const Layout& layout, int index) {
  const Column& column = catalogue.columns()[index];
  std::vector<LinearProgram::Entry> entries = ones_in(catalogue.groups()[column.group].customers);
  for (std::size_t moment = 0; moment < layout.moment_rows.size(); ++moment) {
    const double value = catalogue.moments(index)[moment];
    if (layout.moment_rows[moment] != no_row && value != 0)
      entries.push_back({layout.moment_rows[moment], value});
  }
  if (const int first = layout.first_trip_rows[column.vehicle]; first != no_row) {
    for (const int period : to_periods(column.schedule)) {
      entries.push_back({first + period, static_cast<double>(catalogue.trips(index)[period])});
    }
  }
  return entries;
}

}  // namespace

LinearProgram build_model(const Objective& objective, std::span<const int> columns) {
  const Catalogue& catalogue = objective.catalogue();
  const Layout layout(objective);
  LinearProgram program(layout.rows);
  for (const int column : columns) {
    program.add_column(LinearProgram::Kind::binary, catalogue.columns()[column].cost,
                       entries_of(catalogue, layout, column));
  }
  for (std::size_t moment = 0; moment < layout.moment_rows.size(); ++moment) {
    if (layout.moment_rows[moment] == no_row) continue;
    for (const double sign : {-1.0, 1.0}) {
      const LinearProgram::Entry entry{layout.moment_rows[moment], sign};
      program.add_column(LinearProgram::Kind::continuous, objective.prices()[moment], {&entry, 1});
    }
  }
  return program;
}

Catalogue::Schedules schedules_for(double eta1, double eta2) {
  for (const auto& [name, eta] : {std::pair("eta1", eta1), std::pair("eta2", eta2)}) {
    if (eta >= 0 && eta <= highest_penalty) continue;
    throw InputError("", name, fmt::format("is {}; use a number from 0 to {}", eta, highest_penalty));
  }
  return eta1 > 0 || eta2 > 0 ? Catalogue::Schedules::all : Catalogue::Schedules::essential;
}

}  // namespace milkrun
