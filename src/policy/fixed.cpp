#include "policy/fixed.hpp"

#include <utility>

#include "policy/buying_rule.hpp"

namespace milkrun::policy {
namespace {

using simulation::Orders;

class FixedPolicy final : public simulation::Policy {
 public:
  explicit FixedPolicy(const simulation::Setting& setting)
      : setting_(setting), orders_(setting.planned_in(0)) {}

  [[nodiscard]] std::unique_ptr<Policy> fresh() const override { return fixed_policy(setting_); }
  [[nodiscard]] bool drives_every_tour() const override { return setting_.by_month.empty(); }

  const Orders& decide(const simulation::Morning& morning) override {
    if (std::exchange(month_, morning.season.month) != morning.season.month)
      orders_ = setting_.planned_in(month_);
    Orders& orders = orders_[morning.period];
    fill_to_levels(setting_, morning, tanks_, orders);
    return orders;
  }

 private:
  const simulation::Setting& setting_;
  std::vector<Orders> orders_;
  int month_ = 0;
  std::vector<double> tanks_;
};

}  // namespace

void fill_to_levels(const simulation::Setting& setting, const simulation::Morning& morning,
                    std::vector<double>& tanks, Orders& orders) {
  tanks.assign(morning.tanks.begin(), morning.tanks.end());  // A faulty plan may call at a tank twice.
  double load = 0;  // In the order of `Orders::load`, which would take a second pass.
  for (simulation::Run& run : orders.runs) {
    double run_load = 0;
    for (simulation::Drop& drop : run.drops) {
      const double lacking = drop.level - tanks[drop.customer];
      const double quantity = setting.idealised ? lacking : simulation::positive(lacking);
      tanks[drop.customer] += quantity;
      drop.quantity = quantity;
      run_load += quantity;
    }
    load += run_load;
  }
  const Purchasing& purchasing = setting.evaluation.purchasing;
  orders.trade_to = follow_rule(
      rule_for(setting.instance, purchasing, morning.season.cycle, morning.period, morning.regime),
      purchasing.stock_step, morning.stock + morning.supply - load);
}

std::unique_ptr<simulation::Policy> fixed_policy(const simulation::Setting& setting) {
  return std::make_unique<FixedPolicy>(setting);
}

}  // namespace milkrun::policy
