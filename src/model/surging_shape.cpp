#include "model/shape.hpp"
#include "model/sum_distribution.hpp"
#include "model/surge.hpp"

namespace milkrun {
namespace {

class SurgingShape final : public Shape {
 public:
  SurgingShape(const RandomSum& sum, Surge surge)
      : calm_(centred(sum, surge.calm())),
        high_(centred(sum, surge.high())),
        over_calm_(sum.sd() /
                   std::sqrt(sum.variance() + (surge.calm() * surge.calm() - 1) * sum.normal_variance())) {}

  [[nodiscard]] double cdf(double x) const override {
    return std::lerp(calm_.cdf(x), high_.cdf(x), Surge::share);
  }

  [[nodiscard]] double quantile(double probability) const override {
    constexpr int halvings = 44;  // To thirteen digits.
    auto [below, above] = std::minmax({calm_.quantile(probability), high_.quantile(probability)});
    for (int step = 0; step < halvings; ++step) {
      const double middle = (below + above) / 2;
      (cdf(middle) < probability ? below : above) = middle;
    }
    return above;
  }

  [[nodiscard]] double cover(double probability) const override {
    return std::max(quantile(probability), over_calm_ * calm_.quantile(probability));
  }

  [[nodiscard]] double excess(double x) const override {
    return std::lerp(calm_.expected_excess(x), high_.expected_excess(x), Surge::share);
  }

 private:
  static SumDistribution centred(RandomSum sum, double multiplier) {
    return SumDistribution(
        sum.set_surge(1).add_normal(-sum.mean(), (multiplier * multiplier - 1) * sum.normal_variance()));
  }

  SumDistribution calm_;
  SumDistribution high_;
  double over_calm_;  ///< The deviation over all periods, to that of a calm one.
};

}  // namespace

std::unique_ptr<Shape> surging_shape(const RandomSum& sum) {
  return std::make_unique<SurgingShape>(sum, Surge(sum.surge()));
}

}  // namespace milkrun
