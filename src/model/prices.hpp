#pragma once

#include <numeric>

#include "milkrun/instance.hpp"

namespace milkrun {

/// Over the cycle.
inline double mean_price(const PerPeriod<double>& prices) {
  return std::accumulate(prices.values.begin(), prices.values.end(), 0.0) /
         static_cast<double>(prices.values.size());
}

/// What a unit of stock is worth when it is handed from one stretch of days to the next.
inline double middle_price(const Market& market) {
  return (mean_price(market.buy_price) + mean_price(market.sell_price)) / 2;
}

}  // namespace milkrun
