#include <boost/math/special_functions/gamma.hpp>

#include "model/normal.hpp"
#include "model/shape.hpp"

namespace milkrun {
namespace {

namespace policies = boost::math::policies;
using Policy =
    policies::policy<policies::promote_double<false>, policies::overflow_error<policies::ignore_error>,
                     policies::evaluation_error<policies::ignore_error>>;

class Normal final : public SmoothShape {
 public:
  Normal(double mean, double sd) : mean_(mean), sd_(sd) {}

  [[nodiscard]] double cdf(double x) const override { return normal_cdf((x - mean_) / sd_); }
  [[nodiscard]] double quantile(double p) const override { return mean_ + sd_ * normal_quantile(p); }
  [[nodiscard]] double excess(double x) const override { return expected_positive_part(mean_ - x, sd_); }
  [[nodiscard]] double density(double x) const override { return normal_density((x - mean_) / sd_); }
  [[nodiscard]] double finest_detail() const override { return sd_; }

 private:
  double mean_;
  double sd_;
};

class Gamma final : public SmoothShape {
 public:
  Gamma(double mean, double sd) : mean_(mean), scale_(sd * sd / mean), shape_(mean / scale_) {}

  [[nodiscard]] double cdf(double x) const override {
    return x <= 0 ? 0 : boost::math::gamma_p(shape_, x / scale_, Policy());
  }
  [[nodiscard]] double quantile(double p) const override {
    return scale_ * boost::math::gamma_p_inv(shape_, p, Policy());
  }
  [[nodiscard]] double excess(double x) const override {
    if (x <= 0) return mean_ - x;
    return std::max(0.0, mean_ * boost::math::gamma_q(shape_ + 1, x / scale_, Policy()) -
                             x * boost::math::gamma_q(shape_, x / scale_, Policy()));
  }
  [[nodiscard]] double density(double x) const override {
    return x <= 0 ? 0 : std::exp((shape_ - 1) * std::log(x / mean_) - (x - mean_) / scale_);
  }
  [[nodiscard]] double finest_detail() const override {
    return shape_ > 4 ? scale_ * std::sqrt(shape_ - 4) / 2 : 0;
  }

 private:
  double mean_;
  double scale_;
  double shape_;
};

class Lognormal final : public SmoothShape {
 public:
  Lognormal(double mean, double sd)
      : mean_(mean),
        sigma_(std::sqrt(std::log1p(sd * sd / (mean * mean)))),
        median_(mean * std::exp(-sigma_ * sigma_ / 2)) {}

  [[nodiscard]] double cdf(double x) const override { return x <= 0 ? 0 : normal_cdf(score(x)); }
  [[nodiscard]] double quantile(double p) const override {
    return median_ * std::exp(sigma_ * normal_quantile(p));
  }
  [[nodiscard]] double excess(double x) const override {
    if (x <= 0) return mean_ - x;
    return std::max(0.0, mean_ * normal_cdf(sigma_ - score(x)) - x * normal_cdf(-score(x)));
  }
  [[nodiscard]] double density(double x) const override { return x <= 0 ? 0 : normal_density(score(x)) / x; }
  [[nodiscard]] double finest_detail() const override { return sigma_ * median_ * std::exp(-3 * sigma_); }

 private:
  [[nodiscard]] double score(double x) const { return std::log(x / median_) / sigma_; }

  double mean_;
  double sigma_;
  double median_;
};

}  // namespace

std::unique_ptr<SmoothShape> smooth_shape(const Distribution& distribution) {
  const auto& [family, mean, sd, values] = distribution;
  // So narrow a gamma or lognormal differs from a normal by less than its formulas' rounding.
  if (family == Family::normal || sd < 1e-5 * mean) return std::make_unique<Normal>(mean, sd);
  if (family == Family::gamma) return std::make_unique<Gamma>(mean, sd);
  return std::make_unique<Lognormal>(mean, sd);
}

}  // namespace milkrun
