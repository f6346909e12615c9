#include "purchasing/extrapolation.hpp"
#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {
namespace {

class GeometricSeries final : public Extrapolation {
 public:
  [[nodiscard]] bool needs_policy() const override { return false; }
  [[nodiscard]] bool is_like_last(const Policy& /*policy*/) const override { return true; }
  double set_policy(const Policy& /*policy*/) override {
    last_.clear();  // Another iteration begins.
    return 0;
  }

  void extrapolate_values(const StateTable& change, StateTable& values) override {
    extrapolate(change, values);
  }
  void extrapolate_distribution(const StateTable& change, StateTable& distribution) override {
    extrapolate(change, distribution);
  }

 private:
  /// Of two tables about their means, since a constant is no error.
  static double covariation(const StateTable& one, const StateTable& other) {
    double products = 0;
    double one_sum = 0;
    double other_sum = 0;
    double count = 0;
    for (std::size_t regime = 0; regime < one.size(); ++regime) {
      for (std::size_t cell = 0; cell < one[regime].size(); ++cell, ++count) {
        products += one[regime][cell] * other[regime][cell];
        one_sum += one[regime][cell];
        other_sum += other[regime][cell];
      }
    }
    return products - one_sum * other_sum / count;
  }

  void extrapolate(const StateTable& change, StateTable& table) {
    constexpr double parallel = 0.995;  // The squared cosine at which two changes count as one error.
    constexpr double slowest = 0.995;
    const double both = last_.empty() ? 0 : covariation(change, last_);
    const double earlier = last_.empty() ? 0 : covariation(last_, last_);
    if (!(both > 0 && both < slowest * earlier &&
          both * both >= parallel * earlier * covariation(change, change))) {
      last_ = change;
      return;
    }
    for (std::size_t regime = 0; regime < table.size(); ++regime)
      add_scaled(table[regime].data(), change[regime].data(), both / (earlier - both), table[regime].size());
    last_.clear();
  }

  StateTable last_;
};

}  // namespace

std::unique_ptr<Extrapolation> geometric_series() { return std::make_unique<GeometricSeries>(); }

}  // namespace milkrun::purchasing
