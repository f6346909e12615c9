#include "purchasing/kernels.hpp"

#include "purchasing/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "purchasing/kernels.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace milkrun::purchasing::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

double dot_kernel(const double* left, const double* right, std::size_t count) {
  const hn::ScalableTag<double> tag;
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
  double sum = hn::GetLane(hn::SumOfLanes(tag, hn::Add(hn::Add(first, second), hn::Add(third, fourth))));
  for (; at < count; ++at) sum += left[at] * right[at];
  return sum;
}

void add_scaled_kernel(double* sum, const double* terms, double factor, std::size_t count) {
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const auto factors = hn::Set(tag, factor);
  std::size_t at = 0;
  for (; at + lanes <= count; at += lanes) {
    hn::StoreU(hn::MulAdd(factors, hn::LoadU(tag, terms + at), hn::LoadU(tag, sum + at)), tag, sum + at);
  }
  for (; at < count; ++at) sum[at] += factor * terms[at];
}

}  // namespace milkrun::purchasing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace milkrun::purchasing {

HWY_EXPORT(dot_kernel);
HWY_EXPORT(add_scaled_kernel);

double dot(const double* left, const double* right, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(dot_kernel)(left, right, count);
}

void add_scaled(double* sum, const double* terms, double factor, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(add_scaled_kernel)(sum, terms, factor, count);
}

}  // namespace milkrun::purchasing
#endif
