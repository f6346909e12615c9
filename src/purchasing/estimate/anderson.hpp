#pragma once

#include <array>
#include <vector>

namespace milkrun::purchasing {

/// Anderson's acceleration of a fixed-point iteration: the next point is the blend of the latest results
/// whose changes cancel best.
class Anderson {
 public:
  /// The `length` of a point is a multiple of the widest vector.
  explicit Anderson(int length);

  void restart() { steps_ = 0; }

  /// Where the caller puts this step's result, and its change from the point that it came from.
  float* result() { return &results_[row(steps_ % depth)]; }
  float* change() { return &changes_[row(steps_ % depth)]; }

  /// Ends the step.
  void propose(float* next);

 private:
  static constexpr int depth = 5;

  [[nodiscard]] std::size_t row(int slot) const { return static_cast<std::size_t>(slot) * length_; }
  [[nodiscard]] std::array<float, depth> blend(int count) const;

  int length_;
  int steps_ = 0;
  std::vector<float> results_;
  std::vector<float> changes_;
  std::array<std::array<double, depth>, depth> products_{};  ///< Of the changes.
};

}  // namespace milkrun::purchasing
