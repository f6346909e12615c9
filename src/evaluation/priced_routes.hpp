#pragma once

#include <vector>

#include "delivery/stock_table.hpp"
#include "milkrun/evaluate.hpp"
#include "model/random_sum.hpp"

namespace milkrun {

/// A plan priced as far as the plant's gate.
struct PricedRoutes {
  Evaluation evaluation;         ///< Without purchasing and the customers' outlooks.
  std::vector<RandomSum> loads;  ///< The total of each period; month by month if demand has seasons.
};

PricedRoutes price_routes(const StockTable& table, const Plan& plan);

/// The violations of a plan whose routes are priced. `required[route][delivery]` is the vehicle size
/// that each delivery needs.
std::vector<Violation> list_violations(const StockTable& table, const Evaluation& evaluation,
                                       const Matrix& required);

/// The service and the stock of each customer under a plan whose routes are priced.
std::vector<CustomerEvaluation> customer_outlooks(const Instance& instance, const Evaluation& evaluation);

}  // namespace milkrun
