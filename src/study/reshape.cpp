#include "study/reshape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "milkrun/errors.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

constexpr double highest_power = 64;

/// Passes each outcome through `map`. A part without listed outcomes has its mean mapped, and its
/// deviation multiplied by the map's `slope` there.
template <class Map, class Slope>
Mixture mapped(Mixture mixture, Map map, Slope slope) {
  for (Distribution& part : mixture.parts) {
    if (part.family == Family::empirical) {
      std::ranges::transform(part.values, part.values.begin(), map);
      part = Distribution::empirical(std::move(part.values));
    } else {
      part.sd *= slope(part.mean);
      part.mean = map(part.mean);
    }
  }
  return mixture;
}

Mixture stretched(const Mixture& mixture, double factor, double offset) {
  return mapped(
      mixture, [=](double value) { return factor * value + offset; }, [=](double) { return factor; });
}

Mixture raised(const Mixture& mixture, double power, double unit) {
  return mapped(
      mixture, [=](double value) { return std::pow(value / unit, power); },
      [=](double value) { return power / unit * (value > 0 ? std::pow(value / unit, power - 1) : 1); });
}

double variation(const Mixture& mixture) {
  const Moments moments = mixture.moments();
  return moments.mean > 0 ? moments.sd / moments.mean : 0;
}

[[noreturn]] void refuse(Moments target) {
  throw InputError(
      fmt::format("its outcomes cannot be spread to a deviation of {} around a mean of {} without "
                  "turning negative; use a lower deviation or a higher mean",
                  readable(target.sd), readable(target.mean)));
}

Mixture widened(const Mixture& mixture, Moments target) {
  double unit = 0;  // The largest outcome, so that no power overflows.
  for (const Distribution& part : mixture.parts) {
    unit = std::max(unit, part.values.empty() ? part.mean : part.values.back());
  }
  const auto wide_enough = [&](double power) {
    return variation(raised(mixture, power, unit)) * target.mean >= target.sd;
  };
  if (unit == 0 || !wide_enough(highest_power)) refuse(target);
  double low = 1;
  double high = highest_power;
  while (high - low > 1e-13 * high) {
    const double middle = (low + high) / 2;
    (wide_enough(middle) ? high : low) = middle;
  }
  const Mixture wide = raised(mixture, high, unit);
  return stretched(wide, target.mean / wide.moments().mean, 0);
}

}  // namespace

Moments Mixture::moments() const {
  double mean = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) mean += shares[index] * parts[index].mean;
  double variance = 0;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    variance += shares[index] * (std::pow(parts[index].sd, 2) + std::pow(parts[index].mean - mean, 2));
  }
  return {mean, std::sqrt(variance)};
}

Mixture reshaped(const Mixture& mixture, Moments target) {
  if (target.mean < 0 || target.sd < 0)
    throw InputError("a mean or deviation cannot be negative; use 0 or more");
  const Moments now = mixture.moments();
  if (target.mean == now.mean && target.sd == now.sd) return mixture;
  if (mixture.parts.size() == 1 && mixture.parts[0].family != Family::empirical) {
    return {{{mixture.parts[0].family, target.mean, target.sd}}};
  }
  if (target.sd == 0) return stretched(mixture, 0, target.mean);
  if (now.sd == 0) refuse(target);
  const double factor = target.sd / now.sd;
  const double offset = target.mean - factor * now.mean;
  if (std::abs(offset) <= 1e-12 * target.mean) return stretched(mixture, factor, 0);
  return offset > 0 ? stretched(mixture, factor, offset) : widened(mixture, target);
}

}  // namespace milkrun
