#pragma once

#include <cstddef>

// The fine grid's inner loops, on the widest vector instructions that the processor has.
namespace milkrun::purchasing {

double dot(const double* left, const double* right, std::size_t count);

/// sum[k] += factor × terms[k]
void add_scaled(double* sum, const double* terms, double factor, std::size_t count);

}  // namespace milkrun::purchasing
