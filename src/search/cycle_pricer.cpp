#include "search/cycle_pricer.hpp"

#include <bit>

namespace milkrun {
namespace {

std::size_t price_cache_size(const StockTable& table) {
  // For each triple of customers. A price that may take a convolution is worth more room.
  const std::size_t room = table.all_demand_is_normal() ? 4 : 64;
  constexpr std::size_t smallest = 1 << 10;
  constexpr std::size_t largest = 1 << 17;  // 2 MB, which still fits the processor's cache.
  const auto customers = static_cast<std::size_t>(table.instance().customer_count());
  return std::bit_ceil(std::clamp(room * customers * customers * customers, smallest, largest));
}

}  // namespace

CyclePricer::CyclePricer(const StockTable& table, const routing::Network& network, Precision precision)
    : network_(&network), cluster_(table, {}, precision), cache_(price_cache_size(table)) {}

std::optional<routing::RouteService> CyclePricer::price(int vehicle, const routing::RouteTotals& totals,
                                                        std::span<const int> stops, int extra) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;  // Spreads the vehicle types over the cache.
  const std::uint64_t key = totals.key + static_cast<std::uint64_t>(vehicle) * golden_ratio;
  Entry& entry = cache_[key & (cache_.size() - 1)];
  if (entry.key != key) entry = work_out(key, vehicle, totals.distance, stops, extra);
  if (entry.trips == 0) return {};
  return routing::RouteService{entry.trips, entry.other_cost};
}

CyclePricer::Entry CyclePricer::work_out(std::uint64_t key, int vehicle, double distance,
                                         std::span<const int> stops, int extra) {
  cluster_.assign(stops);
  if (extra != routing::nowhere) cluster_.add(extra);
  const double trip_cost =
      network_->trip_cost(vehicle, std::min(distance, network_->vehicles()[vehicle].max_distance));
  scheduler_.reset(cluster_, vehicle, trip_cost);
  const std::optional<PricedSchedule> best = scheduler_.cheapest();
  if (!best) return {key};
  return {key, static_cast<float>(best->cost - best->trips * trip_cost), best->trips};
}

}  // namespace milkrun
