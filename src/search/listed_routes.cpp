#include "search/listed_routes.hpp"

#include "mip/columns/catalogue.hpp"
#include "mip/columns/customer_sets.hpp"
#include "mip/partition.hpp"

namespace milkrun {

std::optional<Tours> cheapest_listed_routes(const Network& network, const SearchSettings& settings,
                                            const Deadline& deadline) {
  // With fewer customers annealing is as sure, and over before Cbc has started.
  constexpr int fewest_customers = 10;
  constexpr int most_customers = 40;
  constexpr int node_limit = 200;
  const int customers = network.customers();
  if (customers < fewest_customers || customers > most_customers || network.limited_fleet() ||
      !has_few_customer_sets(network.table()))
    return {};
  const Catalogue catalogue(network.table(), Catalogue::Schedules::essential, settings.threads, deadline);
  if (catalogue.cut_short()) return {};
  std::vector<Candidate> candidates;
  candidates.reserve(catalogue.columns().size());
  for (const Column& column : catalogue.columns())
    candidates.push_back({catalogue.groups()[column.group].customers, column.cost});
  const std::vector<int> chosen = cheapest_partition(customers, candidates, {}, node_limit, deadline);
  if (chosen.empty()) return {};
  Tours tours;
  for (const int column : chosen) tours.push_back(catalogue.route(column).stops);
  return tours;
}

}  // namespace milkrun
