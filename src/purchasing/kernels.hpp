#pragma once

#include <cstddef>

// The inner loops of purchasing, on the widest vector instructions that the processor has.
namespace milkrun::purchasing {

/// No vector holds more floats than this.
inline constexpr int widest_vector = 16;
inline constexpr int widest_vector_bits = 32 * widest_vector;

/// For tests and benchmarks, while no kernel runs. At 0 only the compiler's baseline is used: scalar on
/// x86-64.
void limit_vector_bits(int most_bits);

double dot(const double* left, const double* right, std::size_t count);
float dot(const float* left, const float* right, std::size_t count);

/// sum[k] += factor × terms[k]
void add_scaled(double* sum, const double* terms, double factor, std::size_t count);
void add_scaled(float* sum, const float* terms, float factor, std::size_t count);

// The outputs below are written in whole vectors, so they need room up to a multiple of the widest.

/// sum[k] = Σ factors[r] × rows[r × length + k]
void combine_rows(float* sum, const float* rows, const float* factors, int row_count, int length);

/// sum[i] += Σ values[p] × taps[i − p] for cells i and p. A tap is 0 unless lowest ≤ p − i ≤ highest.
void add_correlation(float* sum, const float* values, int cells, const float* taps, int lowest, int highest);

/// The density of a centred normal at `start`, `start` + 1 and so on, scaled to sum to `total`.
void sample_normal(float* samples, int count, float start, float variance, float total);

}  // namespace milkrun::purchasing
