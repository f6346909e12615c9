#include <algorithm>
#include <cmath>

#include "model/shape.hpp"

namespace milkrun {
namespace {

class Tabulated final : public Shape {
 public:
  Tabulated(std::vector<double> outcomes, const std::vector<double>& probabilities, double width, double mean)
      : outcomes_(std::move(outcomes)), width_(width), mean_(mean) {
    for (std::size_t index = 0; index < outcomes_.size(); ++index) {
      below_.push_back(below_.back() + probabilities[index]);
      moment_below_.push_back(moment_below_.back() + probabilities[index] * outcomes_[index]);
    }
  }

  [[nodiscard]] double cdf(double x) const override {
    const auto [whole, share] = locate(x);
    return share > 0 ? below_[whole] + share * mass(whole) : std::min(1.0, below_[whole]);
  }

  [[nodiscard]] double quantile(double probability) const override {
    // Sums of equal shares may fall short of a round probability by rounding alone.
    const auto reached = std::lower_bound(below_.begin() + 1, below_.end() - 1, probability - 1e-12);
    const auto index = static_cast<std::size_t>(reached - below_.begin() - 1);
    const double share = mass(index) > 0 ? (probability - below_[index]) / mass(index) : 0;
    return outcomes_[index] + width_ * (std::clamp(share, 0.0, 1.0) - 0.5);
  }

  /// From the part below x, which a cut upper tail does not affect.
  [[nodiscard]] double excess(double x) const override {
    const auto [whole, share] = locate(x);
    if (whole == outcomes_.size()) return 0;
    const double slack = x * below_[whole] - moment_below_[whole] + mass(whole) * share * share * width_ / 2;
    return std::max(0.0, mean_ - x + slack);
  }

  [[nodiscard]] std::pair<double, double> range() const override {
    return {outcomes_.front() - width_ / 2, outcomes_.back() + width_ / 2};
  }

 private:
  [[nodiscard]] double mass(std::size_t index) const { return below_[index + 1] - below_[index]; }

  /// How many outcomes lie wholly at or below x, and what share of the next one does.
  [[nodiscard]] std::pair<std::size_t, double> locate(double x) const {
    const double rounding = width_ > 0 ? 0 : 1e-10 * (outcomes_.back() - outcomes_.front());
    const auto next = std::ranges::upper_bound(outcomes_, x - width_ / 2 + rounding);
    const bool partly = width_ > 0 && next != outcomes_.end();
    return {next - outcomes_.begin(), partly ? std::max(0.0, (x - *next) / width_ + 0.5) : 0};
  }

  std::vector<double> outcomes_;
  std::vector<double> below_ = {0};
  std::vector<double> moment_below_ = {0};
  double width_;
  double mean_;
};

}  // namespace

std::unique_ptr<Shape> tabulated_shape(std::vector<double> outcomes, const std::vector<double>& probabilities,
                                       double width, double mean) {
  return std::make_unique<Tabulated>(std::move(outcomes), probabilities, width, mean);
}

}  // namespace milkrun
