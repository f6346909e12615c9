#include "policy/flexible/level_dispatcher.hpp"

#include <algorithm>

#include "policy/fixed.hpp"
#include "policy/flexible/recent_use.hpp"

namespace milkrun::policy {
namespace {

class LevelDispatcher final : public simulation::Policy {
 public:
  explicit LevelDispatcher(std::shared_ptr<const FlexibleTables> tables)
      : tables_(std::move(tables)), recent_(tables_->usual) {}

  [[nodiscard]] std::unique_ptr<Policy> fresh() const override { return level_dispatcher(tables_); }
  [[nodiscard]] bool drives_every_tour() const override { return tables_->setting.by_month.empty(); }
  [[nodiscard]] std::vector<std::string> remarks() const override {
    return {
        "for this plan, using the tanks as storage saved nothing in a rehearsal; the flexible policy keeps "
        "the "
        "plan's levels and buying rule, and only follows each customer's use"};
  }

  void observe(int period, int month, double /*supply*/, std::span<const double> used) override {
    recent_.add(period, month, used);
  }

  const simulation::Orders& decide(const simulation::Morning& morning) override {
    orders_ = tables_->setting.planned_in(morning.season.month)[morning.period];
    for (simulation::Run& run : orders_.runs) {
      for (simulation::Drop& drop : run.drops) {
        const Tank& tank = tables_->tanks[drop.customer];
        const Drift drift = recent_.drift(drop.customer, morning.season.month);
        const double use = tank.course[morning.period].ahead;
        const double usual_level = drift.season > 0 ? drop.level / drift.season : 0;
        const double growth = drift.growth(use, usual_level - use) - (drop.level - usual_level);
        drop.outgrown = growth > std::max(tank.capacity - drop.level, 0.0);
        drop.level = std::min(drop.level + growth, tank.capacity);
        drop.rate = tank.rate * drift.mean;
      }
    }
    fill_to_levels(tables_->setting, morning, stocks_, orders_);
    return orders_;
  }

 private:
  std::shared_ptr<const FlexibleTables> tables_;
  RecentUse recent_;
  simulation::Orders orders_;
  std::vector<double> stocks_;
};

}  // namespace

std::unique_ptr<simulation::Policy> level_dispatcher(std::shared_ptr<const FlexibleTables> tables) {
  return std::make_unique<LevelDispatcher>(std::move(tables));
}

}  // namespace milkrun::policy
