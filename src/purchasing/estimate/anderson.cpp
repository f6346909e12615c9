#include "purchasing/estimate/anderson.hpp"

#include <algorithm>

#include "purchasing/kernels.hpp"

namespace milkrun::purchasing {

Anderson::Anderson(int length) : length_(length), results_(row(depth)), changes_(row(depth)) {}

void Anderson::propose(float* next) {
  const int latest = steps_ % depth;
  const int count = std::min(++steps_, depth);
  for (int slot = 0; slot < count; ++slot) {
    products_[latest][slot] = products_[slot][latest] =
        dot(&changes_[row(latest)], &changes_[row(slot)], length_);
  }
  combine_rows(next, results_.data(), blend(count).data(), count, length_);
}

/// The weights are in proportion to the solution of products × weights = 1.
std::array<float, Anderson::depth> Anderson::blend(int count) const {
  constexpr double ridge = 1 + 1e-5;  // Above the rounding error of the products.
  auto matrix = products_;
  std::array<double, depth> solution{};
  std::array<double, depth> inverse_pivots{};
  for (int slot = 0; slot < count; ++slot) {
    matrix[slot][slot] = ridge * matrix[slot][slot] + 1e-30;
    solution[slot] = 1;
  }
  for (int pivot = 0; pivot < count; ++pivot) {
    inverse_pivots[pivot] = 1 / matrix[pivot][pivot];
    for (int below = pivot + 1; below < count; ++below) {
      const double factor = matrix[pivot][below] * inverse_pivots[pivot];
      for (int column = below; column < count; ++column)
        matrix[below][column] -= factor * matrix[pivot][column];
      solution[below] -= factor * solution[pivot];
    }
  }
  double sum = 0;
  for (int pivot = count - 1; pivot >= 0; --pivot) {
    for (int column = pivot + 1; column < count; ++column)
      solution[pivot] -= matrix[pivot][column] * solution[column];
    solution[pivot] *= inverse_pivots[pivot];
    sum += solution[pivot];
  }
  std::array<float, depth> weights{};
  for (int slot = 0; slot < count; ++slot) weights[slot] = static_cast<float>(solution[slot] / sum);
  return weights;
}

}  // namespace milkrun::purchasing
