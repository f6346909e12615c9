#include "mip/columns/objective.hpp"

#include <algorithm>
#include <cmath>

#include "mip/columns/load_screen.hpp"
#include "mip/linear/program.hpp"

namespace milkrun {

Objective::Objective(const Catalogue& catalogue, double eta1, double eta2) : catalogue_(&catalogue) {
  if (eta1 == 0 && eta2 == 0) return;
  const Instance& instance = catalogue.table().instance();
  const int periods = instance->periods;
  RandomSum demand;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    demand += cycle_demand(instance, customer);
  }
  for (const auto& [total, eta] : {std::pair(demand.mean(), eta1), std::pair(demand.variance(), eta2)}) {
    levels_.insert(levels_.end(), periods, total / periods);
    prices_.insert(prices_.end(), periods, eta / periods);
  }
}

bool Objective::has_rotations_of(int column) const {
  const int vehicle = catalogue_->columns()[column].vehicle;
  return penalised() || catalogue_->table().instance()->vehicles[vehicle].max_trips_per_period;
}

double Objective::value(const Selection& selection) const {
  SelectionTotals totals(*this);
  for (const int column : selection) {
    if (!totals.fits(column)) return unbounded;
    totals.add(column);
  }
  return selection.empty() ? unbounded : totals.cost() + totals.penalty();
}

SelectionTotals::SelectionTotals(const Objective& objective)
    : objective_(&objective), excess_(objective.levels().size()) {
  add_moments(objective.levels(), -1);
  const Instance& instance = objective.catalogue().table().instance();
  for (const Vehicle& vehicle : instance->vehicles) {
    const std::optional<int> limit = vehicle.max_trips_per_period;
    spare_trips_.emplace_back(limit ? instance->periods : 0, limit.value_or(0));
  }
}

void SelectionTotals::add_moments(std::span<const double> moments, double factor) {
  for (std::size_t index = 0; index < excess_.size(); ++index) excess_[index] += factor * moments[index];
}

void SelectionTotals::change(int column, int sign) {
  const Catalogue& catalogue = objective_->catalogue();
  cost_ += sign * catalogue.columns()[column].cost;
  if (objective_->penalised()) add_moments(catalogue.moments(column), sign);
  std::vector<int>& spare = spare_trips_[catalogue.columns()[column].vehicle];
  for (std::size_t period = 0; period < spare.size(); ++period) {
    spare[period] -= sign * catalogue.trips(column)[period];
  }
}

bool SelectionTotals::fits(int column) const {
  const Catalogue& catalogue = objective_->catalogue();
  const std::vector<int>& spare = spare_trips_[catalogue.columns()[column].vehicle];
  return spare.empty() || std::ranges::equal(catalogue.trips(column), spare, std::less_equal());
}

// x + |x| is twice the excess, without a branch.
double SelectionTotals::penalty() const {
  double penalty = 0;
  for (std::size_t index = 0; index < excess_.size(); ++index) {
    penalty += objective_->prices()[index] * (excess_[index] + std::abs(excess_[index]));
  }
  return penalty;
}

double SelectionTotals::penalty_with(int column) const {
  if (excess_.empty()) return 0;
  const std::span<const double> added = objective_->catalogue().moments(column);
  const std::vector<double>& prices = objective_->prices();
  double penalty = 0;
  for (std::size_t index = 0; index < excess_.size(); ++index) {
    const double excess = excess_[index] + added[index];
    penalty += prices[index] * (excess + std::abs(excess));
  }
  return penalty;
}

}  // namespace milkrun
