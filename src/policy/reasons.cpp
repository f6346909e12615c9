#include "policy/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "model/calendar.hpp"
#include "policy/flexible/tanks.hpp"

namespace milkrun::policy {
namespace {

using simulation::Call;
using simulation::Drop;
using simulation::Morning;
using simulation::Orders;
using simulation::Run;

// A use this much above the model's is worth telling.
constexpr double notable_growth = 1.05;

double need_of(const Morning& morning, const Drop& drop) {
  return std::max(drop.level - morning.tanks[drop.customer], 0.0);
}

double need_of(const Morning& morning, const Run& run) {
  double need = 0;
  for (const Drop& drop : run.drops) need += need_of(morning, drop);
  return need;
}

std::string cover_text(const InstanceData& data, const Drop& drop, double stock) {
  if (drop.rate <= 0) return "uses nothing";
  const double periods = stock / drop.rate;
  return fmt::format("has {:.{}f} {} of use", periods, periods < 10 ? 1 : 0,
                     follows_weekdays(data) ? "days" : "periods");
}

std::string why_skipped(const simulation::Setting& setting, const Morning& morning, const Orders& orders,
                        const Run& run) {
  const Market& market = setting.instance->market;
  if (run.trips == 0) {
    const double middle = (market.buy_price[morning.period] + market.sell_price[morning.period]) / 2;
    return orders.unit_value > middle ? "the plant's stock is scarce" : "a trip is not worth its cost yet";
  }
  const Vehicle& vehicle = setting.instance->vehicles[run.vehicle];
  return run.load() >= run.trips * vehicle.capacity * (1 - 1e-9) ? "the load goes to other stops"
                                                                 : "not worth the stop yet";
}

std::string why_filled(const Instance& instance, const Morning& morning, const Orders& orders, const Run& run,
                       const Drop& drop) {
  if (need_of(morning, drop) > 0) return "is low, and a larger drop saves a later call";
  const double on_hand = morning.stock + morning.supply;
  double need = 0;
  for (const Run& each : orders.runs) need += need_of(morning, each);
  if (orders.trade_to > on_hand - orders.load()) return "takes part of today's purchase";
  if (on_hand - need > instance->producer.capacity) return "stores what the plant has no room for";

  return need_of(morning, run) > 0 ? "the trip runs anyway, and this saves a later call"
                                   : "filled early, to keep room at the plant and on later trips";
}

/// The next period in which the customer can get a delivery.
int next_chance(const simulation::Setting& setting, const Run& run, int customer, int period) {
  const int periods = setting.instance->periods;
  if (run.route != simulation::no_route)
    return (period +
            std::ranges::find(setting.evaluation.routes[run.route].deliveries, period, &Delivery::period)
                ->periods_until_next) %
           periods;
  int next = (period + 1) % periods;
  while (next != period && !can_be_served(setting.instance, customer, next)) next = (next + 1) % periods;
  return next;
}

}  // namespace

std::string reason_for(const simulation::Setting& setting, const Morning& morning, const Orders& orders,
                       const Run& run, std::size_t stop) {
  const InstanceData& data = setting.instance.data();
  const Drop& drop = run.drops[stop];
  const std::string cover = cover_text(data, drop, morning.tanks[drop.customer]);
  if (drop.call == Call::pass) return cover + "; only on the way";
  if (drop.call == Call::skip) return cover + "; " + why_skipped(setting, morning, orders, run);

  if (drop.quantity == 0) return cover + "; already at its level";

  if (morning.exceptions != nullptr &&
      std::ranges::count(morning.exceptions->required, drop.customer, &LedgerStop::customer) > 0)
    return "as the dispatcher requires";
  std::string reason = drop.quantity > need_of(morning, drop) + 1e-9 * data.customers[drop.customer].capacity
                           ? why_filled(setting.instance, morning, orders, run, drop)
                           : "needs this to last until " +
                                 period_name(data, next_chance(setting, run, drop.customer, morning.period));
  if (drop.quantity < need_of(morning, drop) * (1 - 1e-6) && run.route == simulation::no_route)
    reason = "is low, and gets what room there is";
  double modelled = 0;
  for (int period = 0; period < data.periods; ++period) {
    modelled += data.customers[drop.customer].demand[period].mean / data.periods;
  }
  modelled *= month_factors(data.customers[drop.customer].seasons).at(morning.season.month);
  if (modelled > 0 && drop.rate > notable_growth * modelled) {
    reason += fmt::format("; its use is up {:.0f}%", 100 * (drop.rate / modelled - 1));
  }
  return reason;
}

}  // namespace milkrun::policy
