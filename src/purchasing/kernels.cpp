#include "purchasing/kernels.hpp"

#include <algorithm>

#include "purchasing/kernel_table.hpp"

// Each target compiles this file once more, so only those that `choose` can pick are kept.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "purchasing/kernels.cpp"
#include <hwy/foreach_target.h>
// These must follow it.
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace milkrun::purchasing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, widest_vector>;

template <class Real>
Real dot_of(const Real* left, const Real* right, std::size_t count) {
  const hn::ScalableTag<Real> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto add_at = [&](std::size_t at, auto sum) HWY_ATTR {
    return hn::MulAdd(hn::LoadU(tag, left + at), hn::LoadU(tag, right + at), sum);
  };
  // Four sums hide the latency of an addition.
  auto first = hn::Zero(tag);
  auto second = first;
  auto third = first;
  auto fourth = first;
  std::size_t at = 0;
  for (; at + 4 * lanes <= count; at += 4 * lanes) {
    first = add_at(at, first);
    second = add_at(at + lanes, second);
    third = add_at(at + 2 * lanes, third);
    fourth = add_at(at + 3 * lanes, fourth);
  }
  for (; at + lanes <= count; at += lanes) first = add_at(at, first);
  Real sum = hn::GetLane(hn::SumOfLanes(tag, hn::Add(hn::Add(first, second), hn::Add(third, fourth))));
  for (; at < count; ++at) sum += left[at] * right[at];
  return sum;
}

template <class Real>
void add_scaled_of(Real* sum, const Real* terms, Real factor, std::size_t count) {
  const hn::ScalableTag<Real> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto factors = hn::Set(tag, factor);
  std::size_t at = 0;
  for (; at + lanes <= count; at += lanes) {
    hn::StoreU(hn::MulAdd(factors, hn::LoadU(tag, terms + at), hn::LoadU(tag, sum + at)), tag, sum + at);
  }
  for (; at < count; ++at) sum[at] += factor * terms[at];
}

void combine_float_rows(float* sum, const float* rows, const float* factors, int row_count, int length) {
  const Floats tag;
  const auto lanes = static_cast<int>(hn::Lanes(tag));
  for (int at = 0; at < length; at += lanes) {
    auto total = hn::Zero(tag);
    const float* terms = rows + at;
    for (int row = 0; row < row_count; ++row, terms += length) {
      total = hn::MulAdd(hn::Set(tag, factors[row]), hn::LoadU(tag, terms), total);
    }
    hn::StoreU(total, tag, sum + at);
  }
}

void add_float_correlation(float* sum, const float* values, int cells, const float* taps, int lowest,
                           int highest) {
  const Floats tag;
  const auto lanes = static_cast<int>(hn::Lanes(tag));
  for (int cell = 0; cell < cells; cell += lanes) {
    const auto add_from = [&](int position, auto total) HWY_ATTR {
      return hn::MulAdd(hn::Set(tag, values[position]), hn::LoadU(tag, taps + (cell - position)), total);
    };
    auto first = hn::LoadU(tag, sum + cell);
    auto second = hn::Zero(tag);
    auto third = second;
    auto fourth = second;
    const int end = std::min(cells, cell + lanes + highest);
    int position = std::max(0, cell + lowest);
    for (; position + 4 <= end; position += 4) {
      first = add_from(position, first);
      second = add_from(position + 1, second);
      third = add_from(position + 2, third);
      fourth = add_from(position + 3, fourth);
    }
    for (; position < end; ++position) second = add_from(position, second);
    hn::StoreU(hn::Add(hn::Add(first, second), hn::Add(third, fourth)), tag, sum + cell);
  }
}

void sample_float_normal(float* samples, int count, float start, float variance, float total) {
  const Floats tag;
  const auto lanes = static_cast<int>(hn::Lanes(tag));
  const auto steepness = hn::Set(tag, -0.5F / variance);
  const auto floor = hn::Set(tag, -30.0F);  // Spare lanes must not reach the slow subnormal numbers.
  auto sum = hn::Zero(tag);
  for (int at = 0; at < count; at += lanes) {
    const auto offset = hn::Iota(tag, start + static_cast<float>(at));
    const auto exponent = hn::Max(floor, hn::Mul(hn::Mul(offset, offset), steepness));
    const auto density = hn::IfThenElseZero(hn::FirstN(tag, count - at), hn::Exp(tag, exponent));
    hn::StoreU(density, tag, samples + at);
    sum = hn::Add(sum, density);
  }
  const auto scale = hn::Div(hn::Set(tag, total), hn::SumOfLanes(tag, sum));
  for (int at = 0; at < count; at += lanes)
    hn::StoreU(hn::Mul(hn::LoadU(tag, samples + at), scale), tag, samples + at);
}

constexpr KernelTable table{dot_of<double>,       dot_of<float>,      add_scaled_of<double>,
                            add_scaled_of<float>, combine_float_rows, add_float_correlation,
                            sample_float_normal};

}  // namespace milkrun::purchasing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milkrun::purchasing {
namespace {

/// Highway's own dispatch needs its shared library, which spends 6 ms timing the clock whenever it is loaded.
const KernelTable* choose([[maybe_unused]] int most_bits) {
#if HWY_TARGETS & HWY_AVX3
  if (most_bits >= 512 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    return &N_AVX3::table;
  }
#endif
#if HWY_TARGETS & HWY_AVX2
  if (most_bits >= 256 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    return &N_AVX2::table;
  }
#endif
  return &HWY_STATIC_DISPATCH(table);
}

const KernelTable*& chosen() {
  static const KernelTable* kernels = choose(widest_vector_bits);
  return kernels;
}

}  // namespace

void limit_vector_bits(int most_bits) { chosen() = choose(most_bits); }

double dot(const double* left, const double* right, std::size_t count) {
  return chosen()->dot_doubles(left, right, count);
}

float dot(const float* left, const float* right, std::size_t count) {
  return chosen()->dot_floats(left, right, count);
}

void add_scaled(double* sum, const double* terms, double factor, std::size_t count) {
  chosen()->add_scaled_doubles(sum, terms, factor, count);
}

void add_scaled(float* sum, const float* terms, float factor, std::size_t count) {
  chosen()->add_scaled_floats(sum, terms, factor, count);
}

void combine_rows(float* sum, const float* rows, const float* factors, int row_count, int length) {
  chosen()->combine_float_rows(sum, rows, factors, row_count, length);
}

void add_correlation(float* sum, const float* values, int cells, const float* taps, int lowest, int highest) {
  chosen()->add_float_correlation(sum, values, cells, taps, lowest, highest);
}

void sample_normal(float* samples, int count, float start, float variance, float total) {
  chosen()->sample_float_normal(samples, count, start, variance, total);
}

}  // namespace milkrun::purchasing
#endif
