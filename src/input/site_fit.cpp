#include "input/site_fit.hpp"

#include <map>

namespace milkrun::input {
namespace {

bool is_demand(const SiteFit& fitted) { return !fitted.is_supply && fitted.fit.model.regimes.size() == 1; }

}  // namespace

std::vector<const Fit*> demand_fits(const std::vector<SiteFit>& fits) {
  std::vector<const Fit*> demands;
  for (const SiteFit& fitted : fits) {
    if (is_demand(fitted)) demands.push_back(&fitted.fit);
  }
  return demands;
}

CommonFactor set_correlation(const std::vector<SiteFit>& fits, InstanceData& data) {
  CommonFactor factor = fit_common_factor(demand_fits(fits));
  data.demand_correlation = factor.correlation;
  std::map<std::string, double> loadings;
  std::size_t next = 0;
  for (const SiteFit& fitted : fits) {
    if (is_demand(fitted)) loadings[fitted.site] = factor.loadings[next++];
  }
  for (Customer& customer : data.customers) {
    if (const auto own = loadings.find(customer.id); own != loadings.end()) customer.loading = own->second;
  }
  return factor;
}

}  // namespace milkrun::input
