#pragma once

#include <complex>
#include <span>
#include <vector>

#include "model/random_sum.hpp"

namespace milkrun::purchasing {

/// Convolution with a lattice over the cells of the store, by FFT.
class FftFilter {
 public:
  FftFilter(const Lattice& change, int cells);

  /// result[i] = Σ mass(d) × values[i + d]
  void gather(std::span<const double> values, std::span<double> result) const;
  /// result[i] = Σ mass(d) × values[i − d]
  void scatter(std::span<const double> values, std::span<double> result) const;

 private:
  void apply(std::span<const double> values, std::span<double> result, bool conjugate) const;

  int size_ = 4;
  std::vector<std::complex<double>> spectrum_;
};

}  // namespace milkrun::purchasing
