#include "mip/bound/master.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun {
namespace {

/// One for each customer, then one for each vehicle type, which is free without a trip limit.
std::vector<LinearProgram::Row> master_rows(const Instance& instance) {
  std::vector<LinearProgram::Row> rows(instance.customer_count(), {.limit = 1});
  for (const Vehicle& vehicle : instance->vehicles) {
    const double trips = vehicle.max_trips_per_period.value_or(0);
    rows.push_back({vehicle.max_trips_per_period ? trips * instance->periods : unbounded, false});
  }
  return rows;
}

}  // namespace

Master::Master(const Instance& instance, const std::vector<double>& centre, double width,
               const Deadline& deadline)
    : customers_(instance.customer_count()),
      rows_(master_rows(instance)),
      centre_(centre),
      width_(width),
      relaxation_(box_columns(), deadline) {}

/// Buying a customer's cover caps its value, and selling it sets a floor.
LinearProgram Master::box_columns() const {
  LinearProgram program(rows_);
  for (int customer = 0; customer < customers_; ++customer) {
    for (const double sign : {1.0, -1.0}) {
      const LinearProgram::Entry entry{customer, sign};
      program.add_column(LinearProgram::Kind::continuous, sign * centre_[customer] + width_, {&entry, 1});
    }
  }
  return program;
}

void Master::move_box(const std::vector<double>& centre) {
  centre_ = centre;
  const LinearProgram box = box_columns();
  for (int column = 0; column < box.columns(); ++column) relaxation_.set_cost(column, box.cost(column));
}

void Master::add(const std::vector<BoundColumn>& columns) {
  LinearProgram program(rows_);
  for (const BoundColumn& column : columns) {
    std::vector<LinearProgram::Entry> entries = ones_in(column.customers);
    const int row = customers_ + column.vehicle;
    if (rows_[row].limit < unbounded) entries.push_back({row, static_cast<double>(column.trips)});
    program.add_column(LinearProgram::Kind::continuous, column.cost, entries);
  }
  relaxation_.add_columns(program);
}

std::optional<Duals> Master::solve(Budget& budget) {
  const double per_pivot = 2 + 0.08 * customers_ + 0.012 * relaxation_.columns();
  const Relaxation::Status status =
      relaxation_.solve(static_cast<int>(std::min(budget.left() / per_pivot, 1e9)));
  budget.spend(100 + per_pivot * (10 + relaxation_.pivots()));
  if (status != Relaxation::Status::optimal) return {};
  const std::vector<double> prices = relaxation_.duals();
  Duals duals{{prices.begin(), prices.begin() + customers_}, {}};
  for (std::size_t row = customers_; row < rows_.size(); ++row) {
    duals.surcharges.push_back(rows_[row].limit < unbounded ? std::max(0.0, -prices[row]) : 0);
  }
  return duals;
}

bool Master::touches_box(const Duals& duals) const {
  return !std::ranges::equal(duals.values, centre_, [&](double value, double centre) {
    return std::abs(value - centre) < 0.999 * width_;
  });
}

}  // namespace milkrun
