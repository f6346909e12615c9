#include "policy/flexible/weather.hpp"

namespace milkrun::policy {
namespace {

class RegimeWeather final : public Weather {
 public:
  explicit RegimeWeather(const Supply& supply) {
    outlooks = static_cast<int>(supply.regimes.size());
    for (int regime = 0; regime < outlooks; ++regime) {
      kinds.push_back(supply.regimes[regime].output);
      outcomes.push_back({regime, regime});
      for (const std::vector<double>& row : supply.transitions)
        outcomes.back().chances.push_back(row[regime]);
    }
  }

  void blend(const simulation::Morning& morning, std::span<const double> /*scores*/,
             std::vector<Weight>& weights) const override {
    weights = {{morning.regime, 1}};
  }
};

}  // namespace

std::unique_ptr<Weather> weather_of_regimes(const Instance& instance) {
  return std::make_unique<RegimeWeather>(instance->producer.supply);
}

}  // namespace milkrun::policy
