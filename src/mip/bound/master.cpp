#include "mip/bound/master.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun {
namespace {

/// One for each customer, then one for each vehicle type, which is free without a trip limit.
std::vector<LinearProgram::Row> master_rows(const Instance& instance) {
  std::vector<LinearProgram::Row> rows(instance.customer_count(), {.limit = 1});
  for (int vehicle = 0; vehicle < std::ssize(instance->vehicles); ++vehicle)
    rows.push_back({trips_per_cycle(instance, vehicle).value_or(unbounded), false});
  return rows;
}

}  // namespace

Master::Master(const Instance& instance, const std::vector<double>& centre, double width,
               const Deadline& deadline)
    : customers_(instance.customer_count()),
      vehicles_(static_cast<int>(instance->vehicles.size())),
      rows_(master_rows(instance)),
      centre_(centre),
      width_(width),
      floors_(centre),
      relaxation_(box_columns(), deadline) {
  move_box(centre);
}

/// Buying a customer's cover caps its value, and selling it sets a floor.
LinearProgram Master::box_columns() const {
  LinearProgram program(rows_);
  for (int customer = 0; customer < customers_; ++customer) {
    for (const double sign : {1.0, -1.0}) {
      const LinearProgram::Entry entry{customer, sign};
      program.add_column(LinearProgram::Kind::continuous,
                         sign > 0 ? centre_[customer] + width_ : -floors_[customer], {&entry, 1});
    }
  }
  return program;
}

void Master::move_box(const std::vector<double>& centre) {
  centre_ = floors_ = centre;
  for (double& floor : floors_) floor -= width_;
  set_floors(0);
}

void Master::set_floors(std::size_t first) {
  for (const BoundColumn& column : std::span(columns_).subspan(first)) {
    double undercut = -column.cost;
    for (const int customer : column.customers) undercut += floors_[customer];
    if (undercut <= 0) continue;
    for (const int customer : column.customers)
      floors_[customer] -= undercut / static_cast<double>(column.customers.size()) + width_ / 2;
  }
  const LinearProgram box = box_columns();
  for (int column = 0; column < box.columns(); ++column) relaxation_.set_cost(column, box.cost(column));
}

void Master::add(const std::vector<BoundColumn>& columns) {
  LinearProgram program(rows_);
  for (const BoundColumn& column : columns) {
    std::vector<LinearProgram::Entry> entries;
    for (const int customer : column.customers) {  // A relaxed route may call twice.
      const auto known = std::ranges::find(entries, customer, &LinearProgram::Entry::row);
      ++(known == entries.end() ? entries.emplace_back(LinearProgram::Entry{customer}) : *known).value;
    }
    const int row = customers_ + column.vehicle;
    if (rows_[row].limit < unbounded) entries.push_back({row, static_cast<double>(column.trips)});
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
      if (const double count = cuts_[cut].count(column); count != 0)
        entries.push_back({cut_places_[cut], -count});
    }
    for (std::size_t subset = 0; subset < subset_rows_.size(); ++subset) {
      if (const double count = subset_rows_[subset].count(column); count > 0)
        entries.push_back({subset_places_[subset], count});
    }
    program.add_column(LinearProgram::Kind::continuous, column.cost, entries);
    columns_.push_back(column);
  }
  relaxation_.add_columns(program);
  set_floors(columns_.size() - columns.size());
}

int Master::add_row(double limit, const std::function<double(const BoundColumn&)>& entry) {
  std::vector<double> entries(2 * centre_.size());
  for (const BoundColumn& column : columns_) entries.push_back(entry(column));
  relaxation_.add_row(limit, entries);
  rows_.push_back({limit, false});
  return static_cast<int>(rows_.size()) - 1;
}

void Master::add(CapacityCut cut) {
  cut_places_.push_back(add_row(-cut.needed, [&](const BoundColumn& column) { return -cut.count(column); }));
  cuts_.push_back(std::move(cut));
}

void Master::add(SubsetRow row) {
  subset_places_.push_back(add_row(1, [&](const BoundColumn& column) { return row.count(column); }));
  subset_rows_.push_back(std::move(row));
}

double Master::worth(const BoundColumn& column, const Duals& duals) const {
  double worth = -column.trips * duals.surcharges[column.vehicle];
  for (const int customer : column.customers) worth += duals.values[customer];
  for (std::size_t cut = 0; cut < duals.premiums.size(); ++cut) {
    if (duals.premiums[cut] > 0) worth += duals.premiums[cut] * cuts_[cut].count(column);
  }
  for (std::size_t subset = 0; subset < duals.penalties.size(); ++subset) {
    if (duals.penalties[subset] > 0) worth -= duals.penalties[subset] * subset_rows_[subset].count(column);
  }
  return worth;
}

void Master::keep_only(const std::function<bool(const BoundColumn&)>& allowed) {
  for (int index = 0; index < std::ssize(columns_); ++index) {
    if (!allowed(columns_[index])) relaxation_.forbid(2 * customers_ + index);
  }
}

std::vector<UsedColumn> Master::solution() const {
  constexpr double negligible = 1e-6;
  const std::span<const double> values = relaxation_.values().subspan(2 * centre_.size());
  std::vector<UsedColumn> used;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    if (values[index] > negligible) used.emplace_back(&columns_[index], values[index]);
  }
  return used;
}

std::optional<Duals> Master::solve(Budget& budget) {
  const double per_pivot = 2 + 0.08 * customers_ + 0.012 * relaxation_.columns();
  const Relaxation::Status status =
      relaxation_.solve(static_cast<int>(std::min(budget.left() / per_pivot, 1e9)));
  budget.spend(100 + per_pivot * (10 + relaxation_.pivots()));
  if (status != Relaxation::Status::optimal) return {};
  const std::vector<double> prices = relaxation_.duals();
  Duals duals{{prices.begin(), prices.begin() + customers_}, {}};
  for (int row = customers_; row < customers_ + vehicles_; ++row) {
    duals.surcharges.push_back(rows_[row].limit < unbounded ? std::max(0.0, -prices[row]) : 0);
  }
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut)
    duals.from_cuts +=
        cuts_[cut].needed * duals.premiums.emplace_back(std::max(0.0, -prices[cut_places_[cut]]));
  for (const int place : subset_places_)
    duals.from_cuts -= duals.penalties.emplace_back(std::max(0.0, -prices[place]));
  return duals;
}

bool Master::touches_box(const Duals& duals) const {
  return !std::ranges::equal(duals.values, centre_, [&](double value, double centre) {
    return std::abs(value - centre) < 0.999 * width_;
  });
}

}  // namespace milkrun
