#pragma once

#include <cstddef>

namespace milkrun::purchasing {

/// The functions of kernels.hpp, compiled for one instruction set.
struct KernelTable {
  double (*dot_doubles)(const double*, const double*, std::size_t);
  float (*dot_floats)(const float*, const float*, std::size_t);
  void (*add_scaled_doubles)(double*, const double*, double, std::size_t);
  void (*add_scaled_floats)(float*, const float*, float, std::size_t);
  void (*combine_float_rows)(float*, const float*, const float*, int, int);
  void (*add_float_correlation)(float*, const float*, int, const float*, int, int);
  void (*sample_float_normal)(float*, int, float, float, float);
};

}  // namespace milkrun::purchasing
