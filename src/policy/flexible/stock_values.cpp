#include "policy/flexible/stock_values.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/sum_distribution.hpp"
#include "policy/flexible/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun::policy {
namespace {

using Table = std::vector<double>;

// Iteration ends when a cycle changes the values' differences by less than this share of a period's turnover.
constexpr double settled_share = 2e-3;
// Or after this many tables of one outlook and period, which take about a second.
constexpr int most_tables = 6000;

/// One kind of supply in one period.
struct SupplyStep {
  std::vector<NodeChances> on_hand;  ///< By node of the store.
  Table short_chance;                ///< [excess][store]: that stock and supply fall short of the least load.
};

/// Backward induction. A period is two steps: the best load and trade for what the plant has *on hand*, its
/// stock plus the supply; and the expectation over supply and use.
class ValueIteration {
 public:
  ValueIteration(const UsualMonth& usual, const Year& year, const Pool& pool, const Weather& weather,
                 double surplus, int threads, StockValues& values)
      : usual_(usual),
        year_(year),
        instance_(usual.instance()),
        pool_(pool),
        weather_(weather),
        surplus_(surplus),
        threads_(threads),
        values_(values) {
    lay_out_axes();
    width_ = values_.store.size();
    height_ = pool.excess.size();
    const int periods = instance_->periods;
    future_.assign(periods, Matrix(weather.outlooks, Table(width_ * height_)));
    decided_.assign(weather.outlooks, {Table(on_hand_.size() * height_), Table(height_)});
    outcomes_.assign(weather.outcomes.size(), Table(width_ * height_));
    supply_.resize(static_cast<std::size_t>(year.months()) * periods);
    parallel_for(year.months() * periods, threads, [&](int index) {
      for (const PerPeriod<Distribution>& kind : weather.kinds)
        supply_[index].push_back(supply_step(index % periods, index / periods, kind[index % periods]));
    });
  }

  void run(const Deadline& deadline) {
    if (year_.seasonal()) return run_through_year(deadline);
    const int periods = instance_->periods;
    const int cycles =
        std::clamp(most_tables / (periods * weather_.outlooks), 2, tuning::cycles_ahead(periods));
    for (int cycle = 0; cycle < cycles; ++cycle) {
      const Matrix earlier = future_.back();
      for (int period = periods - 1; period >= 0; --period) step_back(period, 0);
      if (deadline.interrupted() || change_from(earlier) <= settled_share * turnover()) break;
    }
    values_.future = std::move(future_);
  }

 private:
  /// The least cost to come once the supply is in.
  struct Decided {
    /// [excess][on hand], without the jump where a shortage cannot be avoided, which interpolation would
    /// blur.
    Table smooth;
    Table jump;  ///< By excess.
  };

  /// Backwards from the autumn of the next year, so that even December looks ahead through three seasons.
  void run_through_year(const Deadline& deadline) {
    const int periods = instance_->periods;
    const int cycles = year_.cycles();
    const int per_stage = values_.cycles_per_stage;
    values_.future.resize(values_.stage_of(cycles - 1) + periods);
    for (int count = cycles + 3 * cycles / 4; count >= 0; --count) {
      const int cycle = count % cycles;
      for (int period = periods - 1; period >= 0 && !deadline.interrupted(); --period)
        step_back(period, year_.season_of(cycle * periods + period).month);
      if (count < cycles && cycle == std::min(cycle / per_stage * per_stage + per_stage / 2, cycles - 1))
        std::ranges::copy(future_, values_.future.begin() + values_.stage_of(cycle));
    }
  }

  [[nodiscard]] double turnover() const {
    const PlantPrices& prices = values_.prices.front();
    return (prices.buy - prices.sell + pool_.holding) * pool_.rate + prices.order;
  }

  [[nodiscard]] double change_from(const Matrix& earlier) const {
    const Matrix& later = future_.back();
    double low = later[0][0] - earlier[0][0];
    double high = low;
    for (std::size_t outlook = 0; outlook < later.size(); ++outlook) {
      for (std::size_t state = 0; state < later[outlook].size(); ++state) {
        low = std::min(low, later[outlook][state] - earlier[outlook][state]);
        high = std::max(high, later[outlook][state] - earlier[outlook][state]);
      }
    }
    return high - low;
  }

  void lay_out_axes() {
    double most_load = 0;
    double most_supply = 0;
    for (int period = 0; period < instance_->periods; ++period) {
      for (const Shipments& shipments : pool_.shipments[period]) {
        most_load = std::max(most_load, shipments.steps.back().load);
      }
      for (const PerPeriod<Distribution>& kind : weather_.kinds) {
        for (int month = 0; month < year_.months(); ++month) {
          most_supply = std::max(
              most_supply, surplus_ - usual_.extra_use(month) +
                               usual_.supply_factor(month) * (kind[period].mean + 30 * kind[period].sd));
        }
      }
    }
    const double scale = pool_.rate > 0 ? pool_.rate : std::max(most_supply, 1.0);
    const double step = tuning::finest_step * scale / 2;
    // An axis needs two nodes, even for a plant without a store.
    const double capacity = std::max(instance_->producer.capacity, 1e-6 * scale);
    const double for_length = std::min<double>(
        tuning::store_cells + tuning::store_cells_per_period * capacity / scale, tuning::most_store_cells);
    const auto cells = static_cast<int>(std::min(std::ceil(4 * capacity / step), for_length));
    values_.store.extend(capacity, cells, step, 2 * step);
    // Both limits of the store are met over a range of loads; between those ranges its own nodes will do.
    const int load_cells = 3 * tuning::store_cells / 4;
    on_hand_.extend(std::min(most_load, capacity), load_cells, scale, scale);
    for (const double stock : values_.store.nodes) {
      if (stock > on_hand_.nodes.back() + step || stock == capacity) on_hand_.extend(stock, 1, scale, scale);
    }
    on_hand_.extend(capacity + most_load, load_cells, scale, scale);
    on_hand_.extend(capacity + most_load + most_supply + scale, 1, scale, scale);
  }

  /// The pool's use is that of an average month, so what a month uses beyond that comes off its supply. A
  /// negative supply counts as 0.
  [[nodiscard]] SupplyStep supply_step(int period, int month, const Distribution& usual_output) const {
    const Distribution output = scaled(usual_output, usual_.supply_factor(month));
    const SumDistribution distribution((RandomSum() += output) += surplus_ - usual_.extra_use(month));
    SupplyStep step;
    for (const double stock : values_.store.nodes) {
      step.on_hand.emplace_back(on_hand_, [&](double node) {
        return distribution.expected_excess(std::max(node - stock, 0.0)) + std::max(stock - node, 0.0);
      });
    }
    for (const Shipments& shipments : pool_.shipments[period]) {
      for (const double stock : values_.store.nodes) {
        const double lacking = shipments.least * (1 - 1e-9) - stock;
        step.short_chance.push_back(lacking > 0 ? distribution.cdf(lacking) : 0);
      }
    }
    return step;
  }

  /// From the future after `period` to that after the period before.
  void step_back(int period, int month) {
    const int before = (period + instance_->periods - 1) % instance_->periods;
    parallel_for(weather_.outlooks, threads_, [&](int outlook) {
      decide(period, future_[period][outlook], decided_[outlook]);
      for (std::size_t outcome = 0; outcome < outcomes_.size(); ++outcome) {
        const Weather::Outcome& next = weather_.outcomes[outcome];
        if (next.outlook == outlook)
          expect_supply(supply_[month * instance_->periods + period][next.kind], decided_[outlook],
                        outcomes_[outcome]);
      }
    });
    // Only differences matter, and they keep their digits if the values stay small.
    const double offset = outcomes_[0][0];
    parallel_for(weather_.outlooks, threads_,
                 [&](int outlook) { expect_use(before, outlook, offset, future_[before][outlook]); });
  }

  void decide(int period, const Table& future, Decided& decided) const {
    const PlantPrices& prices = values_.prices[period];
    const Axis& store = values_.store;
    const double capacity = store.nodes.back();
    Table least(future.size());
    Table empty(height_);
    Table full(height_);
    Table when_short(height_);
    for (int node = 0; node < height_; ++node) {
      when_short[node] =
          prices.shortage + least_costs(store, prices, &future[node * width_], &least[node * width_]);
      empty[node] = least[node * width_];
      full[node] = least[(node + 1) * width_ - 1];
    }
    Table row(width_);
    for (int node = 0; node < height_; ++node) {
      const Shipments& shipments = pool_.shipments[period][node];
      const std::span<double> best(&decided.smooth[node * on_hand_.size()], on_hand_.size());
      std::ranges::fill(best, std::numeric_limits<double>::infinity());
      double short_at_least = best[0];
      for (const Shipments::Option& option : shipments.options) {
        const double* lower = &least[option.after.cell * width_];
        for (int stock = 0; stock < width_; ++stock) {
          row[stock] =
              option.cost + lower[stock] + option.after.share * (lower[stock + width_] - lower[stock]);
        }
        const double lacking = option.cost + option.after.of(when_short.data());
        try_load(option.load, row, lacking, prices, best);
        short_at_least = std::min(short_at_least, lacking + prices.buy * (option.load - shipments.least));
      }
      const double just_enough = shipments.options[0].cost + shipments.options[0].after.of(empty.data());
      decided.jump[node] = std::max(short_at_least - just_enough, 0.0);
      for (int index = 0; index < on_hand_.size(); ++index) {
        const double on_hand = on_hand_.nodes[index];
        // Two more loads: the one that just empties the store, and the one that just leaves it full.
        for (const auto& [load, costs] : {std::pair{on_hand, &empty}, {on_hand - capacity, &full}}) {
          if (load < shipments.least || load > shipments.steps.back().load) continue;
          best[index] = std::min(
              best[index], shipments.cost_of(load) + pool_.excess.at(*costs, shipments.unserved + load));
        }
        if (on_hand < shipments.least) best[index] -= decided.jump[node];
      }
    }
  }

  /// Lowers `best` wherever this load does better. `row` is its cost by the plant's position, and `lacking`
  /// that from a position just below 0.
  void try_load(double load, const Table& row, double lacking, const PlantPrices& prices,
                std::span<double> best) const {
    const std::vector<double>& stocks = values_.store.nodes;
    const std::vector<double>& on_hand = on_hand_.nodes;
    std::size_t index = 0;
    for (; on_hand[index] < load; ++index) {
      best[index] = std::min(best[index], lacking + prices.buy * (load - on_hand[index]));
    }
    for (int cell = 0; on_hand[index] - load < stocks.back(); ++index) {
      const double position = on_hand[index] - load;
      while (stocks[cell + 1] < position) ++cell;
      const Axis::Place place{cell, (position - stocks[cell]) / (stocks[cell + 1] - stocks[cell])};
      best[index] = std::min(best[index], place.of(row.data()));
    }
    for (; index < best.size(); ++index) {
      best[index] = std::min(best[index], row.back() - prices.sell * (on_hand[index] - load - stocks.back()));
    }
  }

  void expect_supply(const SupplyStep& supply, const Decided& decided, Table& expected) const {
    for (int node = 0; node < height_; ++node) {
      for (int stock = 0; stock < width_; ++stock) {
        expected[node * width_ + stock] =
            supply.on_hand[stock].expectation(&decided.smooth[node * on_hand_.size()]) +
            decided.jump[node] * supply.short_chance[node * width_ + stock];
      }
    }
  }

  void expect_use(int period, int outlook, double offset, Table& future) const {
    Table mixed(future.size(), -offset);
    for (std::size_t outcome = 0; outcome < outcomes_.size(); ++outcome) {
      add_scaled(weather_.outcomes[outcome].chances[outlook], outcomes_[outcome], mixed.data());
    }
    for (int node = 0; node < height_; ++node) {
      double* row = &future[node * width_];
      for (int stock = 0; stock < width_; ++stock) {
        row[stock] = pool_.holding * pool_.excess.nodes[node] +
                     instance_->producer.holding_cost * values_.store.nodes[stock];
      }
      const NodeChances& use = pool_.use[period][node];
      for (std::size_t next = 0; next < use.chances.size(); ++next) {
        add_scaled(use.chances[next], std::span(mixed).subspan((use.first + next) * width_, width_), row);
      }
    }
  }

  static void add_scaled(double factor, std::span<const double> terms, double* sums) {
    if (factor == 0) return;
    for (std::size_t index = 0; index < terms.size(); ++index) sums[index] += factor * terms[index];
  }

  const UsualMonth& usual_;
  Year year_;
  const Instance& instance_;
  const Pool& pool_;
  const Weather& weather_;
  double surplus_;
  int threads_;
  StockValues& values_;
  Axis on_hand_;
  int width_ = 0;                                ///< Nodes of the store,
  int height_ = 0;                               ///< and of the excess.
  std::vector<std::vector<SupplyStep>> supply_;  ///< [month × periods + period][kind]
  std::vector<Matrix> future_;                   ///< Of the cycle at hand.
  std::vector<Decided> decided_;                 ///< By outlook.
  Matrix outcomes_;  ///< [outcome][excess][store]: the cost to come before the supply.
};

}  // namespace

StockValues::StockValues(const UsualMonth& usual, const Year& year, const Pool& pool, const Weather& weather,
                         double surplus, int threads, const Deadline& deadline)
    : cycles_per_stage((year.cycles() + tuning::stages_a_year - 1) / tuning::stages_a_year),
      excess(pool.excess) {
  const Instance& instance = usual.instance();
  for (int period = 0; period < instance->periods; ++period) prices.emplace_back(instance, period);
  ValueIteration(usual, year, pool, weather, surplus, threads, *this).run(deadline);
  const RunningCosts running(pool);
  for (std::size_t index = 0; index < future.size(); ++index) {
    const std::size_t period = index % prices.size();
    for (Table& table : future[index]) {
      for (std::size_t state = 0; state < table.size(); ++state) {
        table[state] -= running.after[period][state / store.size()];
      }
    }
  }
}

}  // namespace milkrun::policy
