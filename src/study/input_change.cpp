#include "study/input_change.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "study/reshape.hpp"

namespace milkrun {
namespace {

/// Changes a quantity that has one mixture for each period, or one for them all.
void reshape_periods(std::vector<Mixture>& periods, const InputChange& change, Aspect aspect) {
  std::vector<double> current;
  current.reserve(periods.size());
  for (const Mixture& period : periods) {
    current.push_back(aspect == Aspect::sd ? period.moments().sd : period.moments().mean);
  }
  PerPeriod<double> wanted(current);
  change.apply(wanted);
  for (std::size_t period = 0; period < periods.size(); ++period) {
    Moments target = periods[period].moments();
    const double value = wanted.values[period];
    if (aspect == Aspect::level && change.scale) target.sd *= change.value;
    if (aspect == Aspect::level && !change.scale && target.mean > 0) target.sd *= value / target.mean;
    (aspect == Aspect::sd ? target.sd : target.mean) = value;
    periods[period] = reshaped(periods[period], target);
  }
}

}  // namespace

void InputChange::apply(double& field) const { field = scale ? field * value : value; }

void InputChange::apply(int& field) const {
  double exact = field;
  apply(exact);
  const double whole = std::round(exact);
  if (std::abs(exact - whole) > 1e-9 || std::abs(whole) > std::numeric_limits<int>::max()) {
    throw InputError(fmt::format("would be {}; use a whole number of ordinary size", exact));
  }
  field = static_cast<int>(whole);
}

void InputChange::apply(PerPeriod<double>& field) const {
  std::vector<double>& values = field.values;
  const double average = std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
  if (scale || !field.varies()) {
    for (double& entry : values) apply(entry);
    return;
  }
  // A factor keeps the pattern, but would turn it over where the average changes sign.
  const bool in_proportion = average != 0 && value / average >= 0;
  for (double& entry : values) entry = in_proportion ? entry * (value / average) : entry + (value - average);
}

void InputChange::apply(PerPeriod<Distribution>& demand, Aspect aspect) const {
  std::vector<Mixture> periods;
  for (const Distribution& period : demand.values) periods.push_back({{period}});
  reshape_periods(periods, *this, aspect);
  std::ranges::transform(periods, demand.values.begin(),
                         [](const Mixture& period) { return period.parts[0]; });
}

void InputChange::apply_to_correlation(InstanceData& data) const {
  apply(data.demand_correlation.between_customers);
  for (Customer& customer : data.customers) {
    customer.loading =
        scale && customer.loading ? std::optional(*customer.loading * std::sqrt(value)) : std::nullopt;
  }
}

void InputChange::apply(Supply& supply, Aspect aspect) const {
  std::size_t period_count = 1;
  for (const Regime& regime : supply.regimes)
    period_count = std::max(period_count, regime.output.values.size());
  std::vector<Mixture> periods(period_count, {{}, supply.regime_shares()});
  for (int period = 0; period < std::ssize(periods); ++period) {
    for (const Regime& regime : supply.regimes) periods[period].parts.push_back(regime.output[period]);
  }
  reshape_periods(periods, *this, aspect);
  for (std::size_t index = 0; index < supply.regimes.size(); ++index) {
    Regime& regime = supply.regimes[index];
    regime.output.values.clear();
    for (const Mixture& period : periods) regime.output.values.push_back(period.parts[index]);
    regime.up_to.reset();  // The old bands no longer fit, and pricing has no use for bands.
  }
}

}  // namespace milkrun
