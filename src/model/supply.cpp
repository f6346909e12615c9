#include <cmath>

#include "milkrun/instance.hpp"

namespace milkrun {

std::vector<double> Supply::regime_shares() const {
  const std::size_t count = regimes.size();
  // Staying put half the time keeps the shares and removes periodicity; squaring then reaches the limit.
  Matrix power = transitions;
  for (std::size_t from = 0; from < count; ++from) power[from][from] += 1;
  for (int squaring = 0; squaring < 50; ++squaring) {
    Matrix square(count, std::vector<double>(count));
    for (std::size_t from = 0; from < count; ++from) {
      double sum = 0;
      for (std::size_t via = 0; via < count; ++via) {
        for (std::size_t to = 0; to < count; ++to) {
          square[from][to] += power[from][via] * power[via][to];
          sum += power[from][via] * power[via][to];
        }
      }
      for (double& chance : square[from]) chance /= sum;
    }
    if (square == power) break;
    power = std::move(square);
  }
  std::vector<double> shares(count);
  for (const std::vector<double>& row : power) {
    for (std::size_t to = 0; to < count; ++to) shares[to] += row[to] / static_cast<double>(count);
  }
  return shares;
}

double Supply::mean(int period) const {
  const std::vector<double> shares = regime_shares();
  double mean = 0;
  for (std::size_t regime = 0; regime < regimes.size(); ++regime) {
    mean += shares[regime] * regimes[regime].output[period].mean;
  }
  return mean;
}

double Supply::sd(int period) const {
  const std::vector<double> shares = regime_shares();
  const double overall = mean(period);
  double variance = 0;
  for (std::size_t regime = 0; regime < regimes.size(); ++regime) {
    const Distribution& output = regimes[regime].output[period];
    variance += shares[regime] * (std::pow(output.sd, 2) + std::pow(output.mean - overall, 2));
  }
  return std::sqrt(variance);
}

}  // namespace milkrun
