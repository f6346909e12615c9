#pragma once

#include <optional>
#include <vector>

#include "policy/flexible/stock_values.hpp"

namespace milkrun::policy {

/// The stock values of one morning, as a function of the day's total load.
class MarketView {
 public:
  MarketView(const Weather& weather, const UsualMonth& usual)
      : weather_(weather), usual_(usual), scores_(remembered_supplies, simulation::unknown) {}

  /// The supply of the period that has just ended, as in an average month, or `unknown`.
  void observe(int period, double supply);

  /// `excess` is that of all tanks if nothing is sent.
  void open(const StockValues& values, const simulation::Morning& morning, double excess);

  /// Of the best trade after this load, and of all that follows.
  double cost(double load);
  std::optional<double> trade(double load);
  /// What one more unit at the plant saves, once it has closed at `stock`.
  double unit_value(double load, double stock);

  /// The loads after which the plant's store is just empty, and just full.
  [[nodiscard]] double emptying_load() const { return on_hand_; }
  [[nodiscard]] double filling_load() const { return on_hand_ - values_->store.nodes.back(); }

 private:
  /// For one node of the excess. A day's loads reach few of them, so each is worked out when first needed.
  struct Row {
    bool known = false;
    std::vector<double> future;
    std::vector<double> least;
    double buying = 0;
  };

  const Row& row(int node);
  const std::vector<double>& future_after(double load);

  const StockValues* values_ = nullptr;
  const Weather& weather_;
  const UsualMonth& usual_;
  std::vector<double> forecasts_;
  std::vector<double> scores_;  ///< A ring.
  std::size_t oldest_ = 0;
  std::vector<Weather::Weight> outlook_;
  int period_ = 0;
  const Matrix* future_ = nullptr;
  double on_hand_ = 0;
  double excess_ = 0;
  std::vector<Row> rows_;
  std::vector<double> blended_;
};

}  // namespace milkrun::policy
