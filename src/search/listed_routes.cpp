#include "search/listed_routes.hpp"

#include <bit>

#include "mip/columns/catalogue.hpp"
#include "mip/columns/customer_sets.hpp"
#include "mip/partition.hpp"
#include "search/tuning.hpp"

namespace milkrun {

std::vector<Tours> cheapest_listed_routes(const CyclicProblem& problem, const SearchSettings& settings,
                                          const Deadline& deadline) {
  const auto [fewest_customers, most_customers] = search_tuning.listing.customers;
  const int customers = problem.network().customers();
  if (customers < fewest_customers || customers > most_customers || problem.network().limited_fleet() ||
      !has_few_customer_sets(problem.table()))
    return {};
  const Catalogue catalogue(problem.table(), Catalogue::Schedules::essential, settings.threads, deadline);
  if (catalogue.cut_short()) return {};
  std::vector<Tours> found;
  for (const double surcharge : {0.0, search_tuning.listing.uneven_surcharge}) {
    std::vector<Candidate> candidates;
    candidates.reserve(catalogue.columns().size());
    for (const Column& column : catalogue.columns()) {
      const double idle = 1 - 1.0 * std::popcount(column.schedule) / problem.table().periods();
      candidates.push_back(
          {catalogue.groups()[column.group].customers, column.cost * (1 + surcharge * idle)});
    }
    const std::vector<int> chosen =
        cheapest_partition(customers, candidates, {}, search_tuning.listing.nodes, deadline);
    if (chosen.empty()) break;
    Tours& tours = found.emplace_back();
    for (const int column : chosen) tours.push_back(catalogue.route(column).stops);
  }
  return found;
}

}  // namespace milkrun
