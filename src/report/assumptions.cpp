#include "report/assumptions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "model/calendar.hpp"
#include "model/correlation.hpp"
#include "model/geometry.hpp"
#include "model/seasons.hpp"
#include "output/wording.hpp"
#include "report/page_numbers.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::string shape_of(const std::set<Family>& families) {
  constexpr std::array names{"a normal distribution", "a gamma distribution", "a lognormal distribution",
                             "a list of observed values"};
  std::vector<std::string> shapes;
  shapes.reserve(families.size());
  for (const Family family : families) shapes.emplace_back(names.at(static_cast<std::size_t>(family)));
  return listed(shapes, "or");
}

/// "10 EUR", or "8 to 12 EUR".
std::string amount_range(const std::vector<double>& values, const std::string& unit) {
  const auto [low, high] = std::ranges::minmax(values);
  return (page_amount(low) == page_amount(high) ? "" : page_amount(low) + " to ") + page_amount(high, unit);
}

std::string regimes_sentence(const InstanceData& data) {
  const std::vector<double> shares = data.producer.supply.regime_shares();
  std::vector<std::string> regimes(shares.size());
  for (int regime = 0; regime < std::ssize(shares); ++regime) {
    regimes[regime] = fmt::format("{} ({})", regime_name(data, regime), percent(shares[regime], 0));
  }
  return fmt::format(
      "It depends on the weather, which moves from one {0} to the next between {1}. The plant knows the "
      "{0}'s "
      "weather when it trades.",
      period_noun(data), listed(regimes));
}

std::string supply_sentence(const InstanceData& data) {
  const Supply& supply = data.producer.supply;
  std::vector<double> means;
  std::vector<double> deviations;
  std::set<Family> families;
  for (int period = 0; period < data.periods; ++period) {
    means.push_back(supply.mean(period));
    deviations.push_back(supply.sd(period));
    families.insert(supply.regimes.front().output[period].family);
  }
  const std::string amount =
      fmt::format("{} per {}", amount_range(means, data.units.quantity), period_noun(data));
  if (std::ranges::max(deviations) == 0) return fmt::format("Supply is certain: {}.", amount);
  const std::string start = fmt::format("Supply averages {}, with a standard deviation of {}. ", amount,
                                        amount_range(deviations, ""));
  if (supply.regimes.size() > 1) return start + regimes_sentence(data);
  return start + fmt::format(
                     "It follows {}, and one {} says nothing about the next. If poor {}s come in spells, as "
                     "with wind, "
                     "purchasing will cost more than is shown.",
                     shape_of(families), period_noun(data), period_noun(data));
}

std::string dependence_clause(const InstanceData& data) {
  if (!has_correlated_demand(data))
    return fmt::format("independently for each customer and {}", period_noun(data));
  double sum = 0;
  double squares = 0;
  for (int customer = 0; customer < std::ssize(data.customers); ++customer) {
    sum += factor_loading(data, customer);
    squares += std::pow(factor_loading(data, customer), 2);
  }
  const auto count = static_cast<double>(data.customers.size());
  const DemandCorrelation& correlation = data.demand_correlation;
  return fmt::format(
      "with a correlation of {:.2f} between customers on average and {:.2f} from one {} to the next{}",
      (sum * sum - squares) / std::max(count * (count - 1), 1.0), correlation.memory, period_noun(data),
      correlation.surge > 1
          ? fmt::format(", and now and then with swings {:.1f} times as large as usual", correlation.surge)
          : "");
}

std::string seasons_sentence(const InstanceData& data) {
  if (!has_seasons(data)) return "Every month of the year is taken to be alike.";
  std::string text;
  if (varies_by_month(data.producer.supply.seasons)) {
    const MonthFactors factors = month_factors(data.producer.supply.seasons);
    const auto [low, high] = std::ranges::minmax_element(factors);
    text = fmt::format("Supply follows the year, from {} of its mean in {} to {} in {}. ", percent(*low, 0),
                       month_name(static_cast<int>(low - factors.begin())), percent(*high, 0),
                       month_name(static_cast<int>(high - factors.begin())));
  }
  if (has_seasonal_demand(data))
    text +=
        "Demand follows the year, and the tanks' levels with it. Every limit is kept with each customer in "
        "its busiest month. ";
  return text + "Costs are the means over a whole year.";
}

std::string demand_sentence(const InstanceData& data) {
  std::set<Family> families;
  double total = 0;
  bool varies = false;
  for (const Customer& customer : data.customers) {
    varies = varies || customer.demand.varies();
    for (int period = 0; period < data.periods; ++period) {
      total += customer.demand[period].mean;
      if (customer.demand[period].sd > 0) families.insert(customer.demand[period].family);
    }
  }
  const std::string start = fmt::format(
      "Demand averages {} per {} in all{}. ", page_amount(total / data.periods, data.units.quantity),
      period_noun(data), varies ? ", with a pattern that repeats every cycle" : "");
  if (families.empty()) return start + "It is certain.";
  return start + fmt::format("It follows {}, {}. Demand that finds a tank empty waits for the next delivery.",
                             shape_of(families), dependence_clause(data));
}

std::string service_sentence(const InstanceData& data) {
  std::vector<double> targets;
  targets.reserve(data.customers.size());
  for (const Customer& customer : data.customers) {
    targets.push_back(100 * customer.service_level.value_or(data.service.customer));
  }
  const auto [lowest, highest] = std::ranges::minmax(targets);
  return fmt::format(
      "Each tank is filled so that it lasts until the next delivery {}% of the time. Holding stock there "
      "costs {} "
      "per {} and {}.",
      page_setting(lowest) + (highest > lowest ? " to " + page_setting(highest) : ""),
      page_amount(data.costs.holding, data.units.currency), unit_noun(data), period_noun(data));
}

std::string load_sentence(const InstanceData& data) {
  const bool looser = data.service.vehicle_test == VehicleTest::paper;
  return fmt::format(
      "A load must fit its vehicle {}% of the time{}. What does not fit goes by emergency shipment, at {} "
      "per {}.",
      page_setting(100 * data.service.vehicle),
      looser ? ", tested as if each delivery followed a gap as long as the one that it covers" : "",
      page_amount(data.costs.emergency, data.units.currency), unit_noun(data));
}

std::string vehicle_sentence(const InstanceData& data, const Vehicle& vehicle) {
  const Units& units = data.units;
  std::vector<std::string> limits;
  if (vehicle.max_trips_per_period) {
    limits.push_back(
        fmt::format("{} per {}", counted(*vehicle.max_trips_per_period, "trip"), period_noun(data)));
  }
  if (vehicle.max_distance)
    limits.push_back(page_amount(*vehicle.max_distance, distance_unit(data)) + " per trip");
  if (vehicle.max_duration) limits.push_back(page_amount(*vehicle.max_duration, "minutes per trip"));
  return fmt::format("Vehicle type “{}” carries {} and costs {} per trip plus {} per {}. {}{}", vehicle.id,
                     page_amount(vehicle.capacity, units.quantity),
                     page_amount(vehicle.fixed_cost, units.currency), page_amount(vehicle.cost_per_distance),
                     distance_unit(data).empty() ? "unit of distance" : distance_unit(data),
                     limits.empty() ? "" : "It is limited to " + listed(limits) + ". ",
                     vehicle.max_trips_per_period ? "" : "As many are available as the plan needs.");
}

std::string market_sentence(const InstanceData& data) {
  const Market& market = data.market;
  const std::string& currency = data.units.currency;
  return fmt::format(
      "The plant can buy at {} per {} and sell at {}, without limit or delay. An order costs {}, and {} more "
      "if the plant has "
      "already run short.",
      amount_range(market.buy_price.values, currency), unit_noun(data),
      amount_range(market.sell_price.values, ""), amount_range(market.order_cost.values, currency),
      amount_range(market.shortage_cost.values, ""));
}

std::string store_sentence(const InstanceData& data, const Purchasing& purchasing) {
  const Producer& plant = data.producer;
  const std::string holding =
      plant.holding_cost == 0
          ? "nothing to hold"
          : fmt::format("{} per {} and {}", page_amount(plant.holding_cost, data.units.currency),
                        unit_noun(data), period_noun(data));
  if (plant.capacity == 0)
    return "The plant has no store: it buys every shortfall and sells every surplus at once.";
  return fmt::format(
      "The plant's store takes {}, and stock in it costs {}. The buying rule is worked out in steps of {}.",
      page_amount(plant.capacity, data.units.quantity), holding,
      page_amount(purchasing.stock_step, data.units.quantity));
}

std::string distance_sentence(const InstanceData& data) {
  if (!data.distances.empty())
    return "Distances come from the table that was supplied, not from the lines on the map.";
  return fmt::format("Distances are as the crow flies{}.",
                     data.detour_factor == 1 ? ", with no allowance for roads"
                                             : ", times " + page_amount(data.detour_factor) + " for detours");
}

std::string calendar_sentence(const InstanceData& data) {
  std::string text = fmt::format("The plan repeats every {}", counted(data.periods, period_noun(data)));
  text += follows_weekdays(data) ? fmt::format(", starting on a {}.", weekday_name(data.first_weekday)) : ".";
  std::vector<std::string> closed;
  closed.reserve(data.producer.closed.size());
  for (const int period : data.producer.closed) closed.push_back(period_name(data, period));
  if (!closed.empty()) text += fmt::format(" No vehicle leaves the plant on {}.", listed(closed, "or"));
  const auto closing =
      std::ranges::count_if(data.customers, [](const Customer& each) { return !each.closed.empty(); });
  if (closing > 0) {
    text += fmt::format(" Some {}s are closed to deliveries at {}.", period_noun(data),
                        counted(closing, "customer"));
  }
  return text;
}

}  // namespace

std::vector<std::string> assumptions(const InstanceData& data, const Evaluation& evaluation) {
  std::vector<std::string> sentences{calendar_sentence(data), supply_sentence(data),  demand_sentence(data),
                                     seasons_sentence(data),  service_sentence(data), load_sentence(data)};
  for (const Vehicle& vehicle : data.vehicles) sentences.push_back(vehicle_sentence(data, vehicle));
  if (has_time_windows(data))
    sentences.emplace_back("Each stop must begin within its time window, and a vehicle that is early waits.");
  sentences.push_back(market_sentence(data));
  sentences.push_back(store_sentence(data, evaluation.purchasing));
  sentences.push_back(distance_sentence(data));
  sentences.emplace_back("Making the product, and owning the store and the tanks, are not in the costs.");
  sentences.emplace_back(
      "The figures come from formulas that allow an order, and normally distributed supply or demand, to be "
      "negative now and then. A day-by-day simulation allows neither, so it will differ a little.");
  return sentences;
}

}  // namespace milkrun
