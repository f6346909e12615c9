#include "mip/columns/profile.hpp"

#include <algorithm>
#include <cmath>

#include "mip/columns/load_screen.hpp"

namespace milkrun {
namespace {

/// Period by period, the mean and the variance as shares of the cycle's, which no plan changes.
Profile by_moments(const Catalogue& catalogue, const Selection& selection) {
  const std::size_t periods = catalogue.table().periods();
  Profile profile(2 * periods);
  for (const std::size_t moment : {0, 1}) {
    std::vector<double> sums(periods);
    double total = 0;
    for (const int column : selection) {
      for (std::size_t period = 0; period < periods; ++period) {
        const double value = catalogue.moments(column)[moment * periods + period];
        sums[period] += value;
        total += value;
      }
    }
    // Without mean demand, the levels still move loads between periods.
    const double unit = total > 1e-100 ? total : 1;
    for (std::size_t period = 0; period < periods; ++period) {
      profile[2 * period + moment] = std::llround(std::clamp(sums[period] / unit, -1e8, 1e8) * 1e10);
    }
  }
  return profile;
}

/// Period by period, the customers who get a delivery, as bits.
Profile by_schedules(const Catalogue& catalogue, const Selection& selection) {
  constexpr std::size_t bits = 63;
  const std::size_t words = catalogue.table().instance().customer_count() / bits + 1;
  Profile profile(words * catalogue.table().periods());
  for (const int index : selection) {
    const Column& column = catalogue.columns()[index];
    for (const int period : to_periods(column.schedule)) {
      for (const int customer : catalogue.groups()[column.group].customers) {
        profile[period * words + customer / bits] |= std::int64_t{1} << (customer % bits);
      }
    }
  }
  return profile;
}

}  // namespace

Profile load_profile(const Catalogue& catalogue, const Selection& selection) {
  const StockTable& table = catalogue.table();
  Profile profile =
      table.all_demand_is_normal() ? by_moments(catalogue, selection) : by_schedules(catalogue, selection);
  Profile least = profile;
  for (int shift = 1; table.plans_rotate() && shift < table.periods(); ++shift) {
    std::rotate(profile.begin(), profile.begin() + std::ssize(profile) / table.periods(), profile.end());
    if (profile < least) least = profile;
  }
  return least;
}

}  // namespace milkrun
