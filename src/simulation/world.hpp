#pragma once

#include <memory>
#include <span>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"
#include "milkrun/ledger.hpp"
#include "simulation/days.hpp"
#include "simulation/dice.hpp"
#include "simulation/policy.hpp"
#include "simulation/tally.hpp"

namespace milkrun::simulation {

/// What the worlds of one simulation share. The instance and the evaluation must outlive it.
struct Setting {
  Setting(const Instance& given, const Evaluation& evaluated, bool allow_negatives);

  /// By period, with a month's own levels where demand has seasons.
  [[nodiscard]] const std::vector<Orders>& planned_in(int month) const {
    return by_month.empty() ? planned : by_month[month];
  }
  /// The long-run figures of the plant as that day begins.
  [[nodiscard]] const PlantPeriod& plant_before(int period, Season season) const;

  const Instance& instance;
  const Evaluation& evaluation;
  Year year;
  bool idealised;
  double plant_rounding;  ///< A plant that lacks less is not short.
  Samplers samplers;
  std::vector<Orders> planned;  ///< By period.
  std::vector<std::vector<Orders>> by_month;
  std::vector<double> tour_costs;  ///< By route: one trip along all its stops.
  double planned_transport = 0;    ///< Per cycle.
};

/// The tanks and the plant's store. It carries out each day's orders, and is the one keeper of the books.
class World {
 public:
  /// Opens with given stocks, for trips that belong to no plan.
  World(const Instance& instance, std::vector<double> tanks, double plant_stock, double plant_rounding);
  /// Opens before `period`, with the tanks as the plan's levels usually leave them: alike for every policy.
  World(const Setting& setting, int period, Season season, double plant_stock, Dice& dice);

  /// Follows a fresh copy of the policy from the next day on.
  void follow(const Policy& policy) { policy_ = policy.fresh(); }
  /// Tells it that so many days from the next on will not count.
  void warm_up(std::int64_t days) { policy_->warm_up(days); }
  /// Writes the state and the next `days` days into a ledger, which must outlive them.
  void record(Ledger& ledger, std::int64_t days);
  /// Carries out the policy's orders on the next day. Costs and quantities count `weight` times.
  void run_day(DayQueue& days, Tally& tally, double weight = 1);
  /// Deliveries, then the plant's trade, then demand. The `forecasts` are for the ledger.
  void carry_out(const Day& day, const Orders& orders, Tally& tally, double weight = 1,
                 std::span<const double> forecasts = {});

  [[nodiscard]] std::span<const double> tanks() const { return tanks_; }
  [[nodiscard]] double plant_stock() const { return plant_stock_; }

 private:
  double deliver(const Run& run, Tally& tally, double weight);
  void trade(int period, const PlantDay& plant, Tally& tally, double weight);
  void consume(std::span<const double> demands, Tally& tally, double weight);
  void write_down(const Day& day, std::span<const double> forecasts, const Orders& orders,
                  const PlantDay& plant, bool counted);
  [[nodiscard]] double physical(double quantity) const;

  const Instance& instance_;
  bool idealised_ = false;
  std::span<const double> tour_costs_;
  std::unique_ptr<Policy> policy_;
  std::vector<double> tanks_;   ///< Net stock: negative for back-orders.
  std::vector<double> dry_at_;  ///< Below this a tank is dry; rounding errors are not.
  std::vector<double> used_;
  std::vector<std::int64_t> served_on_;  ///< Each tank's last delivery, in `days_run_`.
  std::int64_t days_run_ = 0;
  double plant_stock_;
  double plant_rounding_;
  Ledger* ledger_ = nullptr;
  std::int64_t days_to_record_ = 0;
};

}  // namespace milkrun::simulation
