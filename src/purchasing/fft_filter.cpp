#include "purchasing/fft_filter.hpp"

#include <algorithm>
#include <unsupported/Eigen/FFT>

namespace milkrun::purchasing {
namespace {

/// It keeps its tables of sines from call to call.
Eigen::FFT<double>& engine() {
  thread_local Eigen::FFT<double> fft({}, Eigen::FFT<double>::HalfSpectrum);
  return fft;
}

std::vector<std::complex<double>> transform(const std::vector<double>& signal) {
  std::vector<std::complex<double>> spectrum(signal.size() / 2 + 1);
  engine().fwd(spectrum.data(), signal.data(), std::ssize(signal));
  return spectrum;
}

}  // namespace

FftFilter::FftFilter(const Lattice& change, int cells) {
  const std::int64_t low = std::max<std::int64_t>(change.first, 1 - cells);
  const std::int64_t high = std::min<std::int64_t>(change.first + std::ssize(change.mass), cells) - 1;
  const std::int64_t needed = cells + (low <= high ? std::max(-low, high) : 0);  // So that nothing wraps.
  while (size_ < needed) size_ *= 2;
  if (size_ >= 16 && size_ / 4 * 3 >= needed) size_ = size_ / 4 * 3;
  std::vector<double> taps(size_);
  for (std::int64_t move = low; move <= high; ++move) {
    taps[(move + size_) % size_] = change.mass[move - change.first];
  }
  spectrum_ = transform(taps);
}

void FftFilter::gather(std::span<const double> values, std::span<double> result) const {
  apply(values, result, true);
}

void FftFilter::scatter(std::span<const double> values, std::span<double> result) const {
  apply(values, result, false);
}

void FftFilter::apply(std::span<const double> values, std::span<double> result, bool conjugate) const {
  std::vector<double> signal(size_);
  std::ranges::copy(values, signal.begin());
  std::vector<std::complex<double>> product = transform(signal);
  for (std::size_t at = 0; at < product.size(); ++at) {
    product[at] *= conjugate ? std::conj(spectrum_[at]) : spectrum_[at];
  }
  engine().inv(signal.data(), product.data(), size_);
  std::copy_n(signal.begin(), result.size(), result.begin());
}

}  // namespace milkrun::purchasing
