// The optimal cost against the linear program over the frequencies of states and actions.
#include <Clp_C_Interface.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <map>
#include <memory>

#include "purchasing/plants.hpp"
#include "support/random.hpp"

namespace milkrun {
namespace {

/// On a grid of step 1, for normal supply and demand. Positions stay within `reach` of the store.
class FrequencyProgram {
 public:
  explicit FrequencyProgram(const InstanceData& data, int reach = 20)
      : data_(data),
        reach_(reach),
        top_(static_cast<int>(data.producer.capacity)),
        regimes_(static_cast<int>(data.producer.supply.regimes.size())),
        positions_(top_ + 1 + 2 * reach),
        sum_row_(data.periods * regimes_ * (positions_ + top_ + 1)) {
    for (int period = 0; period < data.periods; ++period) {
      for (int regime = 0; regime < regimes_; ++regime) {
        for (int stock = 0; stock <= top_; ++stock) add_stock(period, regime, stock);
      }
    }
  }

  double solve() {
    const std::unique_ptr<Clp_Simplex, decltype(&Clp_deleteModel)> model(Clp_newModel(), Clp_deleteModel);
    std::vector<double> sums(sum_row_ + 1);
    sums.back() = 1;
    Clp_setLogLevel(model.get(), 0);
    Clp_loadProblem(model.get(), static_cast<int>(costs_.size()), sum_row_ + 1, starts_.data(), rows_.data(),
                    entries_.data(), nullptr, nullptr, costs_.data(), sums.data(), sums.data());
    Clp_scaling(model.get(), 0);
    Clp_setPrimalTolerance(model.get(), 1e-10);
    Clp_dual(model.get(), 0);
    EXPECT_TRUE(Clp_isProvenOptimal(model.get()));
    return Clp_objectiveValue(model.get());
  }

 private:
  [[nodiscard]] int position_row(int period, int regime, int position) const {
    return (period * regimes_ + regime) * (positions_ + top_ + 1) + position + reach_;
  }
  [[nodiscard]] int stock_row(int period, int regime, int stock) const {
    return position_row(period, regime, -reach_) + positions_ + stock;
  }

  [[nodiscard]] double chance_of_change(int period, int regime, int change) const {
    const Distribution& supply = data_.producer.supply.regimes[regime].output[period];
    const Distribution& demand = data_.customers[0].demand[period];
    const auto below = [&](double x) {
      return std::erfc((supply.mean - demand.mean - x) / std::hypot(supply.sd, demand.sd) / std::sqrt(2.0)) /
             2;
    };
    return (change == reach_ ? 1 : below(change + 0.5)) - (change == -reach_ ? 0 : below(change - 0.5));
  }

  /// Ending a period with this stock, and every trade that leads to it.
  void add_stock(int period, int regime, int stock) {
    const int next = (period + 1) % data_.periods;
    std::map<int, double> column{{stock_row(period, regime, stock), -1}};
    if (period == 0) column[sum_row_] = 1;
    for (int to = 0; to < regimes_; ++to) {
      for (int change = -reach_; change <= reach_; ++change) {
        column[position_row(next, to, stock + change)] =
            -data_.producer.supply.transitions[regime][to] * chance_of_change(next, to, change);
      }
    }
    add_column(data_.producer.holding_cost * stock, column);

    const Market& market = data_.market;
    for (int position = -reach_; position <= top_ + reach_; ++position) {
      const int bought = stock - position;
      const double trade = bought > 0 ? market.order_cost[period] + market.buy_price[period] * bought
                                      : market.sell_price[period] * bought;
      add_column(trade + (position < 0 ? market.shortage_cost[period] : 0),
                 {{position_row(period, regime, position), 1}, {stock_row(period, regime, stock), 1}});
    }
  }

  void add_column(double cost, const std::map<int, double>& column) {
    for (const auto& [row, entry] : column) {
      if (std::abs(entry) < 1e-13) continue;
      rows_.push_back(row);
      entries_.push_back(entry);
    }
    starts_.push_back(static_cast<CoinBigIndex>(rows_.size()));
    costs_.push_back(cost);
  }

  const InstanceData& data_;
  int reach_;
  int top_;
  int regimes_;
  int positions_;
  int sum_row_;
  std::vector<CoinBigIndex> starts_ = {0};
  std::vector<int> rows_;
  std::vector<double> entries_;
  std::vector<double> costs_;
};

InstanceData small_plant(std::uint64_t seed, bool regimes, bool varying) {
  Random random(seed);
  const int periods = 1 + random.below(4);
  const auto by_period = [&](bool varies, auto draw) {
    std::vector<decltype(draw())> values(varies ? periods : 1);
    for (auto& value : values) value = draw();
    return PerPeriod<decltype(draw())>(values);
  };
  const auto flow = [&] { return Distribution::normal(random.uniform(0, 7), random.uniform(0.3, 1.3)); };
  const auto price = [&](double low, double high) {
    return by_period(varying, [&] { return random.uniform(low, high); });
  };
  InstanceData data =
      fixtures::plant(regimes ? fixtures::two_regimes(flow(), flow()) : Supply(by_period(varying, flow)),
                      random.below(13), {});
  data.periods = periods;
  data.stock_step = 1;
  data.customers[0].demand = by_period(true, flow);
  data.market = {price(2, 10), {}, price(0, 25), price(0, 60)};
  data.market.sell_price = data.market.buy_price;
  for (double& sell : data.market.sell_price.values) sell -= random.uniform(0, 5);
  data.producer.holding_cost = varying ? random.uniform(0, 0.5) : 0;
  return data;
}

void expect_program_agrees(bool regimes, bool varying) {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const InstanceData data = small_plant(seed, regimes, varying);
    const double optimum = FrequencyProgram(data).solve();
    EXPECT_NEAR(fixtures::buy_for(data).cost, optimum, 1e-4) << "seed " << seed;
    EXPECT_NEAR(purchasing_cost(plant_of(Instance(data)), fixtures::daily_loads(data)), optimum, 1e-4)
        << "seed " << seed;
  }
}

TEST(LinearProgram, AgreesOnTheBaseModel) { expect_program_agrees(false, false); }
TEST(LinearProgram, AgreesWithRegimes) { expect_program_agrees(true, false); }
TEST(LinearProgram, AgreesWithPricesByPeriodAndHolding) { expect_program_agrees(false, true); }
TEST(LinearProgram, AgreesWithAllTogether) { expect_program_agrees(true, true); }

TEST(LinearProgram, AgreesWithSeasons) {
  InstanceData data =
      fixtures::plant(fixtures::two_regimes(Distribution::normal(0.6, 0.3), Distribution::normal(1.6, 0.3)),
                      3, Distribution::normal(1, 0.3));
  data.stock_step = 1;
  data.market = {10, 2, 4, 6};
  // The same plant, with each day of the year typed out: half the output from October to March.
  InstanceData unrolled = data;
  unrolled.periods = 364;
  for (Regime& regime : unrolled.producer.supply.regimes) {
    const Distribution usual = regime.output[0];
    regime.output.values.clear();
    for (int day = 0; day < 364; ++day) {
      const double factor = (day >= 90 && day < 272 ? 2 : 1) * 365.25 / (365.25 + 183);
      regime.output.values.push_back(Distribution::normal(factor * usual.mean, factor * usual.sd));
    }
  }
  const double steady = fixtures::buy_for(data).cost;
  data.producer.supply.seasons = {1, 1, 1, 2, 2, 2, 2, 2, 2, 1, 1, 1};
  const double optimum = FrequencyProgram(unrolled, 4).solve() / 52;
  EXPECT_NEAR(fixtures::buy_for(data).cost, optimum, 1e-3);
  EXPECT_GT(optimum, 1.1 * steady);
}

}  // namespace
}  // namespace milkrun
