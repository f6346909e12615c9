#include "model/convolution.hpp"

#include <algorithm>
#include <bit>
#include <complex>
#include <numeric>
#include <unsupported/Eigen/FFT>

namespace milkrun {
namespace {

using Masses = std::vector<double>;

Masses convolve_directly(const Masses& shorter, const Masses& longer) {
  Masses result(shorter.size() + longer.size() - 1);
  for (std::size_t i = 0; i < shorter.size(); ++i) {
    for (std::size_t j = 0; j < longer.size(); ++j) result[i + j] += shorter[i] * longer[j];
  }
  return result;
}

Masses convolve_by_fft(Masses left, Masses right) {
  thread_local Eigen::FFT<double> fft(Eigen::FFT<double>::impl_type(), Eigen::FFT<double>::HalfSpectrum);
  const std::size_t size = left.size() + right.size() - 1;
  const std::size_t padded = std::bit_ceil(size);
  const auto spectrum = [&](Masses& masses) {
    masses.resize(padded);
    std::vector<std::complex<double>> result(padded / 2 + 1);
    fft.fwd(result.data(), masses.data(), static_cast<Eigen::Index>(padded));
    return result;
  };
  std::vector<std::complex<double>> product = spectrum(left);
  std::ranges::transform(product, spectrum(right), product.begin(), std::multiplies());
  fft.inv(left.data(), product.data(), static_cast<Eigen::Index>(padded));
  left.resize(size);
  for (double& mass : left) mass = std::max(mass, 0.0);
  return left;
}

}  // namespace

Lattice convolve(const Lattice& left, const Lattice& right) {
  if (left.mass.size() > right.mass.size()) return convolve(right, left);
  constexpr std::size_t fft_pays_from = 64;
  Lattice sum{left.first + right.first, left.mass.size() < fft_pays_from
                                            ? convolve_directly(left.mass, right.mass)
                                            : convolve_by_fft(left.mass, right.mass)};
  trim_and_normalise(sum);
  return sum;
}

void trim_and_normalise(Lattice& lattice) {
  Masses& mass = lattice.mass;
  const double negligible = 1e-13 * std::accumulate(mass.begin(), mass.end(), 0.0);
  for (double tail = mass.back(); mass.size() > 1 && tail < negligible; tail += mass.back()) mass.pop_back();
  auto kept = mass.begin();
  for (double tail = *kept; kept + 1 != mass.end() && tail < negligible; tail += *kept) ++kept;
  lattice.first += kept - mass.begin();
  mass.erase(mass.begin(), kept);
  const double total = std::accumulate(mass.begin(), mass.end(), 0.0);
  for (double& share : mass) share /= total;
}

}  // namespace milkrun
