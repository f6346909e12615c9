#include "milkrun/evaluate.hpp"

#include <algorithm>
#include <numeric>

#include "evaluation/months.hpp"
#include "evaluation/plan_cost.hpp"
#include "evaluation/priced_routes.hpp"
#include "purchasing/optimal_policy.hpp"

namespace milkrun {
namespace {

int trips_in(const PeriodEvaluation& period) {
  return std::accumulate(period.trips.begin(), period.trips.end(), 0);
}

}  // namespace

int Evaluation::trips() const {
  int total = 0;
  for (const PeriodEvaluation& period : periods) total += trips_in(period);
  return total;
}

int Evaluation::busiest_period_trips() const {
  int most = 0;
  for (const PeriodEvaluation& period : periods) most = std::max(most, trips_in(period));
  return most;
}

Evaluation evaluate(const StockTable& table, const Plan& plan) {
  auto [evaluation, loads] = price_routes(table, plan);
  evaluation.customers = customer_outlooks(table.given(), evaluation);
  evaluation.purchasing = optimise_purchasing(plant_of(table.given()), loads);
  evaluation.cost.purchasing = evaluation.purchasing.cost;
  add_months(table.given().data(), evaluation);
  return std::move(evaluation);
}

Evaluation evaluate(const Instance& instance, const Plan& plan) {
  return evaluate(StockTable(instance), plan);
}

Cost plan_cost(const StockTable& table, const Plan& plan) {
  auto [evaluation, loads] = price_routes(table, plan);
  evaluation.cost.purchasing = purchasing_cost(plant_of(table.given()), loads);
  return evaluation.cost;
}

}  // namespace milkrun
