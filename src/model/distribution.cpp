#include "milkrun/distribution.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milkrun {

Distribution Distribution::empirical(std::vector<double> values) {
  Distribution result{Family::empirical, 0, 0, std::move(values)};
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (result.values.empty() || !std::ranges::all_of(result.values, is_finite)) return result;  // Invalid.
  std::ranges::sort(result.values);
  const auto count = static_cast<double>(result.values.size());
  if (result.values.front() == result.values.back()) {
    result.mean = result.values.front();
    return result;
  }
  result.mean = std::accumulate(result.values.begin(), result.values.end(), 0.0) / count;
  double squares = 0;
  for (const double value : result.values) squares += (value - result.mean) * (value - result.mean);
  result.sd = std::sqrt(squares / count);
  return result;
}

}  // namespace milkrun
