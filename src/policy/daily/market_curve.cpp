#include "policy/daily/market_curve.hpp"

#include <algorithm>

#include "policy/daily/tuning.hpp"

namespace milkrun::policy {

horizon::Curve market_curve(MarketView& market, double least, double most, double usual_load,
                            double holding) {
  const double emptying = market.emptying_load();
  const double close = 1e-3 * usual_load;
  const bool lacks = least > emptying || emptying < close;
  const double first =
      lacks ? std::max(least, emptying + close) : std::max(std::min(least, emptying - usual_load), 0.0);
  const double last = std::min(std::max(most, first + usual_load), lacks ? no_road : emptying);
  std::vector<double> loads;
  for (int piece = 0; piece <= daily_tuning::market_pieces; ++piece) {
    const double share = 1.0 * piece / daily_tuning::market_pieces;
    loads.push_back(first + (last - first) * share * (1 + share) / 2);  // Closer where most days' loads lie.
  }
  if (market.filling_load() > first && market.filling_load() < last) loads.push_back(market.filling_load());
  std::ranges::sort(loads);

  struct Corner {
    double load;
    double cost;
    [[nodiscard]] double slope_to(const Corner& next) const {
      return (next.cost - cost) / (next.load - load);
    }
  };
  std::vector<Corner> hull;
  for (const double load : loads) {
    if (!hull.empty() && load - hull.back().load < 1e-3 * close) continue;
    const Corner corner{load, market.cost(load)};
    while (hull.size() > 1 && hull[hull.size() - 2].slope_to(hull.back()) >= hull.back().slope_to(corner))
      hull.pop_back();
    hull.push_back(corner);
  }
  horizon::Curve curve{hull[0].slope_to(hull[1])};
  double slope = curve.slope;
  for (std::size_t index = 1; index + 1 < hull.size(); ++index) {
    const double next = hull[index].slope_to(hull[index + 1]);
    curve.hinges.push_back({hull[index].load, 0, next - slope, hull[index].load == market.filling_load()});
    slope = next;
  }
  if (!lacks) {
    const double beyond = (market.cost(emptying + usual_load) - market.cost(emptying)) / usual_load;
    curve.hinges.push_back({emptying, 0, std::max(beyond - slope, 0.0)});
  } else if (least <= emptying) {  // The store is empty, and any load would make the plant short.
    curve.slope += (market.cost(first) - market.cost(0)) / usual_load;
  }
  // What even the last unit in the store gains by leaving, it would gain tomorrow too. Later loads are not
  // credited with it, so it would draw them forward day after day.
  if (!lacks) curve.slope += std::clamp(-slope, 0.0, daily_tuning::lasting_gain_days * holding);
  return curve;
}

}  // namespace milkrun::policy
