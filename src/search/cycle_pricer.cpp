#include "search/cycle_pricer.hpp"
#include "support/random.hpp"

#include <bit>

namespace milkrun {
namespace {

std::size_t price_cache_size(const StockTable& table) {
  constexpr std::size_t per_triple = 4;  // Of customers.
  constexpr std::size_t smallest = 1 << 10;
  const std::size_t largest = 1 << 14;  // Half a megabyte, which leaves room in the processor's cache.
  const auto customers = static_cast<std::size_t>(table.instance().customer_count());
  return std::bit_ceil(std::clamp(per_triple * customers * customers * customers, smallest, largest));
}

}  // namespace

CyclePricer::CyclePricer(RouteScheduler scheduler, const routing::Network& network)
    : network_(&network), scheduler_(std::move(scheduler)), cache_(price_cache_size(scheduler_.table())) {}

std::optional<routing::RouteService> CyclePricer::price(int vehicle, const routing::RouteTotals& totals,
                                                        double distance, std::span<const int> stops,
                                                        int extra, routing::Days busy) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;  // Spreads the vehicle types over the cache.
  const std::uint64_t key =
      totals.key + static_cast<std::uint64_t>(vehicle) * golden_ratio + (busy == 0 ? 0 : mix_bits(~busy));
  Entry& entry = cache_[key & (cache_.size() - 1)];
  if (entry.key != key) {
    scheduler_.reset(stops, extra, vehicle, distance);
    const std::optional<PricedSchedule> best = scheduler_.cheapest(busy);
    entry = best ? Entry{key,
                         best->schedule,
                         scheduler_.duty_of(*best).uneven,
                         static_cast<float>(best->cost - best->trips * scheduler_.trip_cost()),
                         static_cast<float>(scheduler_.room(best->schedule)),
                         best->trips}
                 : Entry{key};
  }
  if (entry.trips == 0) return {};
  return routing::RouteService{entry.trips, entry.other_cost, entry.schedule, entry.uneven, entry.room};
}

std::span<const routing::RouteService> CyclePricer::ways_with_several_trips(int vehicle, int customer) {
  constexpr std::size_t most_ways = 64;  // All that a week with a closed day has.
  const StockTable& table = scheduler_.table();
  if (!table.needs_several_loads(customer) || table.periods() > ScheduleList::most_periods) return {};
  const auto [known, fresh] = ways_.try_emplace({vehicle, customer});
  std::vector<routing::RouteService>& ways = known->second;
  if (!fresh) return ways;
  const double round_trip =
      network_->distance(network_->depot(), customer) + network_->distance(customer, network_->depot());
  scheduler_.reset({}, customer, vehicle, round_trip);
  std::vector<PricedSchedule> all;
  scheduler_.list(all);
  std::ranges::stable_sort(all, {}, &PricedSchedule::cost);
  all.resize(std::min(all.size(), most_ways));
  for (const PricedSchedule& way : all)
    ways.push_back({way.trips, way.cost - way.trips * scheduler_.trip_cost(), way.schedule,
                    scheduler_.duty_of(way).uneven});
  return ways;
}

}  // namespace milkrun
