#include "search/route_scheduler.hpp"

namespace milkrun {
namespace {

/// Calls `body` with each schedule that begins as the given one, whose last delivery so far is in `last`.
template <class Body>
void for_each_continuation(Schedule schedule, int last, int periods, int longest_gap, Body& body) {
  if (std::countr_zero(schedule) + periods - last <= longest_gap) body(schedule);
  for (int next = last + 1; next <= std::min(last + longest_gap, periods - 1); ++next)
    for_each_continuation(schedule | only_period(next), next, periods, longest_gap, body);
}

}  // namespace

RouteScheduler::RouteScheduler(const StockTable& table, const routing::Network& network, Precision precision,
                               const WindowTable* windows)
    : network_(&network),
      quick_(windows != nullptr ? std::make_unique<QuickScheduler>(*windows) : nullptr),
      cluster_(table, {}, precision) {}

void RouteScheduler::reset(std::span<const int> stops, int extra, int vehicle, double distance) {
  vehicle_ = vehicle;
  trip_cost_ = network_->trip_cost(vehicle, std::min(distance, network_->vehicles()[vehicle].max_distance));
  const bool alone = stops.size() + (extra == routing::nowhere ? 0 : 1) == 1;
  quickly_ = quick_ && !(alone && table().needs_several_loads(stops.empty() ? extra : stops.front()));
  if (quickly_) return quick_->reset(stops, extra, vehicle, trip_cost_);
  cluster_.assign(stops);
  if (extra != routing::nowhere) cluster_.add(extra);
  scheduler_.reset(cluster_, vehicle, trip_cost_);
}

void RouteScheduler::list(std::vector<PricedSchedule>& found) {
  if (quickly_) return quick_->list(found);
  const auto add = [&](Schedule schedule) {
    if (const std::optional<PricedSchedule> priced = scheduler_.price(schedule)) found.push_back(*priced);
  };
  for (int first = 0; first < longest_gap(); ++first)
    for_each_continuation(only_period(first), first, table().periods(), longest_gap(), add);
}

routing::Duty RouteScheduler::duty_of(const PricedSchedule& priced) {
  routing::Duty duty{vehicle_, priced.trips, priced.schedule};
  if (quickly_ || priced.trips == std::popcount(priced.schedule)) return duty;
  std::vector<int> trips;
  for_each_visit(priced.schedule, table().periods(),
                 [&](Visit visit) { trips.push_back(scheduler_.delivery(visit)->trips); });
  duty.uneven = routing::Duty::unevenness(trips);
  return duty;
}

}  // namespace milkrun
