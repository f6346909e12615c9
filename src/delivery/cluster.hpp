#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "delivery/schedule.hpp"
#include "delivery/stock_table.hpp"
#include "model/sum_distribution.hpp"

namespace milkrun {

/// One feasible delivery of a cluster, up to the next.
struct DeliveryPrice {
  int trips = 1;
  double load_mean = 0;
  double load_variance = 0;  ///< Without covariances, so that it adds up over routes.
  double holding = 0;
  double emergency = 0;

  [[nodiscard]] double cost(double trip_cost) const { return trips * trip_cost + holding + emergency; }
};

/// How loads are priced. The vehicle test of a normal load or a lone customer is always exact.
enum class Precision {
  exact,
  quick,  ///< By a LoadEstimate.
};

/// Customers that share a route, whatever their order: the sums that price its deliveries.
/// It caches what it works out, so one thread uses it at a time.
class Cluster {
 public:
  /// The table must outlive the cluster.
  explicit Cluster(const StockTable& table, std::span<const int> customers = {},
                   Precision precision = Precision::exact);

  /// Replaces the customers, without allocating once the buffers have grown.
  void assign(std::span<const int> customers);
  void add(int customer);

  [[nodiscard]] const StockTable& table() const { return *table_; }
  [[nodiscard]] std::span<const int> customers() const { return customers_; }
  /// No longer gap fits every tank.
  [[nodiscard]] int longest_gap() const { return longest_gap_; }
  [[nodiscard]] Schedule open_periods() const { return open_; }
  [[nodiscard]] bool allows(int vehicle) const { return (vehicles_ >> vehicle & 1U) != 0; }

  /// No feasible schedule on that vehicle has a longer gap. At most `longest_gap()`.
  [[nodiscard]] int longest_gap(int vehicle) const;

  /// Nothing if the period is closed, or a tank or the vehicle is too small. Does not test `allows`.
  [[nodiscard]] std::optional<DeliveryPrice> price(int vehicle, Visit visit) const;

 private:
  [[nodiscard]] bool takes_several_loads() const;
  /// Of the customers' joint demand over a window.
  [[nodiscard]] const SumDistribution& demand_distribution(int start, int length) const;
  /// The γ quantile of that demand, or a cheaper figure that serves to compare it with `limit`.
  [[nodiscard]] double demand_quantile(int start, int length, double limit) const;
  [[nodiscard]] double demand_excess(int start, int length, double limit) const;

  const StockTable* table_;
  Precision precision_;
  std::vector<int> customers_;
  std::vector<BaseStock> base_stocks_;
  std::vector<Schedule> fitting_starts_;
  int longest_gap_ = 0;
  Schedule open_ = 0;
  std::uint32_t vehicles_ = 0;
  bool normal_ = true;
  mutable std::vector<std::optional<SumDistribution>> distributions_;
};

}  // namespace milkrun
