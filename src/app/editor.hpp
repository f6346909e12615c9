#pragma once

#include <nlohmann/json_fwd.hpp>

#include "delivery/stock_table.hpp"
#include "milkrun/plan.hpp"

namespace milkrun::app {

/// Prices a plan again and again while someone changes it by hand. Safe to share between threads.
class PlanEditor {
 public:
  explicit PlanEditor(const Instance& instance) : table_(instance, 0) {}

  /// Its cost, violations and routes. Purchasing can take a second with seasons, so it may be left out.
  [[nodiscard]] nlohmann::ordered_json price(const Plan& plan, bool with_purchasing) const;
  /// With one route's stops in the shortest order that its vehicle can drive.
  [[nodiscard]] Plan reordered(Plan plan, int route) const;

 private:
  StockTable table_;
};

}  // namespace milkrun::app
