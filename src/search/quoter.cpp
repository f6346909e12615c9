#include "search/quoter.hpp"

#include <bit>

namespace milkrun {
namespace {

std::size_t cache_size(const Network& network) {
  if (network.plain_routing()) return 0;
  const auto customers = static_cast<std::size_t>(network.customers());
  // A price that may take a convolution is worth more room.
  const std::size_t room = network.table().all_demand_is_normal() ? 4 : 64;
  return std::bit_ceil(std::clamp<std::size_t>(room * customers * customers * customers, 1 << 10, 1 << 17));
}

}  // namespace

Quoter::Quoter(const Network& network, Precision precision)
    : network_(&network), cluster_(network.table(), {}, precision), cache_(cache_size(network)) {}

Quoter::Entry Quoter::work_out(std::uint64_t key, int truck, const RouteSize& size,
                               std::span<const int> stops, int extra) {
  cluster_.assign(stops);
  if (extra != Draft::nowhere) cluster_.add(extra);
  const double trip_cost =
      network_->trip_cost(truck, std::min(size.distance, network_->trucks()[truck].max_distance));
  scheduler_.reset(cluster_, truck, trip_cost);
  const std::optional<PricedSchedule> best = scheduler_.cheapest();
  if (!best) return {key};
  return {key, static_cast<float>(best->cost - best->trips * trip_cost), best->trips};
}

}  // namespace milkrun
