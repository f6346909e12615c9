#include "policy/flexible/market_view.hpp"

#include <algorithm>
#include <cmath>

namespace milkrun::policy {

void MarketView::observe(int period, double supply) {
  scores_[oldest_] = std::isnan(supply) ? supply : weather_.score(period, supply);
  oldest_ = (oldest_ + 1) % scores_.size();
}

void MarketView::open(const StockValues& values, const simulation::Morning& morning, double excess) {
  values_ = &values;
  simulation::Morning usual = morning;
  usual.supply = usual_.supply(morning.supply, morning.season.month);
  forecasts_.clear();
  for (const double forecast : morning.forecasts)
    forecasts_.push_back(usual_.supply(forecast, morning.season.month));
  usual.forecasts = forecasts_;
  weather_.blend(usual, scores_, outlook_);
  future_ = &values.future[values.stage_of(morning.season.cycle) + morning.period];
  period_ = morning.period;
  on_hand_ = morning.stock + morning.supply;
  excess_ = excess;
  rows_.resize(values_->excess.size());
  for (Row& each : rows_) each.known = false;
}

const MarketView::Row& MarketView::row(int node) {
  Row& result = rows_[node];
  if (result.known) return result;
  const int width = values_->store.size();
  result.known = true;
  result.future.assign(width, 0);
  result.least.resize(width);
  for (const auto& [outlook, share] : outlook_) {
    const double* future = &(*future_)[outlook][node * width];
    for (int stock = 0; stock < width; ++stock) result.future[stock] += share * future[stock];
  }
  result.buying =
      least_costs(values_->store, values_->prices[period_], result.future.data(), result.least.data());
  return result;
}

double MarketView::cost(double load) {
  const PlantPrices& prices = values_->prices[period_];
  const double position = on_hand_ - load;
  const Axis::Place excess = values_->excess.locate(excess_ + load);
  const Row& lower = row(excess.cell);
  const Row& upper = row(excess.cell + 1);
  const auto between = [&](double low, double high) { return low + excess.share * (high - low); };
  // A load that was chosen to empty the store may pass it by a rounding error.
  if (position < -1e-12 * on_hand_)
    return prices.shortage + between(lower.buying, upper.buying) - prices.buy * position;
  const Axis::Place stock = values_->store.locate(position);
  return between(stock.of(lower.least.data()), stock.of(upper.least.data())) -
         prices.sell * std::max(filling_load() - load, 0.0);
}

const std::vector<double>& MarketView::future_after(double load) {
  const Axis::Place excess = values_->excess.locate(excess_ + load);
  blended_ = row(excess.cell).future;
  const std::vector<double>& upper = row(excess.cell + 1).future;
  for (std::size_t stock = 0; stock < upper.size(); ++stock) {
    blended_[stock] += excess.share * (upper[stock] - blended_[stock]);
  }
  return blended_;
}

std::optional<double> MarketView::trade(double load) {
  const double position = on_hand_ - load;
  return best_trade(values_->store, values_->prices[period_], future_after(load),
                    position < -1e-11 * on_hand_ ? position : std::max(position, 0.0));
}

double MarketView::unit_value(double load, double stock) {
  const std::vector<double>& future = future_after(load);
  const std::vector<double>& stocks = values_->store.nodes;
  const int cell = values_->store.locate(stock).cell;
  return values_->prices[period_].reference -
         (future[cell + 1] - future[cell]) / (stocks[cell + 1] - stocks[cell]);
}

}  // namespace milkrun::policy
