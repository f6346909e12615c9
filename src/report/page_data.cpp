#include "report/page_data.hpp"

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "model/geometry.hpp"
#include "model/seasons.hpp"
#include "output/instructions.hpp"
#include "output/result_json.hpp"
#include "output/study/backtest_output.hpp"
#include "output/wording.hpp"
#include "report/page_numbers.hpp"
#include "report/site_layout.hpp"
#include "study/sweep_inputs.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

Html embedded(const ordered_json& document) {
  return Html::script_data(document.dump(-1, ' ', false, ordered_json::error_handler_t::replace));
}

ordered_json words_json(const InstanceData& data) {
  return {{"quantity", data.units.quantity}, {"currency", data.units.currency},
          {"distance", distance_unit(data)}, {"unit", unit_noun(data)},
          {"period", period_noun(data)},     {"cycle", cycle_noun(data)}};
}

std::vector<Location> site_places(const Instance& instance) {
  if (!every_site_located(instance.data())) return layout_from_distances(instance);
  std::vector<Location> places(instance.customer_count() + 1);
  for (int site = 0; site < std::ssize(places); ++site) {
    places[site] = site_location(instance.data(), site).value_or(Location{});
  }
  return places;
}

/// How the sites were placed, and what the map's scale measures.
ordered_json map_json(const InstanceData& data) {
  if (!every_site_located(data)) return {{"layout", "distances"}, {"unit", data.units.distance}};
  if (data.geographic) return {{"layout", "geographic"}, {"unit", "km"}};
  // Beside a matrix, nothing says that the coordinates are in its unit.
  return {{"layout", "plane"}, {"unit", data.distances.empty() ? data.units.distance : ""}};
}

ordered_json customer_setting(const InstanceData& data, const Customer& customer, Location place) {
  double demand = 0;
  for (int period = 0; period < data.periods; ++period) demand += customer.demand[period].mean;
  return {{"id", customer.id},
          {"x", place.x},
          {"y", place.y},
          {"capacity", customer.capacity},
          {"demand", demand / data.periods},
          {"service_target", customer.service_level.value_or(data.service.customer)}};
}

ordered_json point_json(const InstanceData& data, const Sweep& sweep, const SweepPoint& point) {
  ordered_json json = {{"values", point.values},
                       {"feasible", point.status == PointStatus::feasible},
                       {"invalid", point.status == PointStatus::invalid},
                       {"message", point.message}};
  if (!point.figures) return json;
  const PointFigures& figures = *point.figures;
  json["figures"] = cost_json(data, figures.cost);
  json["figures"].update({{"total_with_storage", to_json(sweep.total_with_storage(point))},
                          {"cost_per_unit", to_json(figures.cost_per_unit())},
                          {"trips", figures.trips},
                          {"service_level", figures.service_level},
                          {"bought", figures.bought},
                          {"sold", figures.sold},
                          {"shortage_probability", figures.shortage_probability}});
  return json;
}

}  // namespace

Html result_data(const Instance& instance, const Evaluation& evaluation) {
  return embedded(to_json(instance, evaluation));
}

Html result_data(const Instance& instance, const Solution& solution) {
  return embedded(to_json(instance, solution, Timings::omit));
}

Html result_data(const Instance& instance, const Evaluation& evaluation, const Instructions& orders) {
  return embedded(to_json(instance, evaluation, orders));
}

Html setting_data(const Instance& instance) { return embedded(setting_json(instance)); }

ordered_json setting_json(const Instance& instance) {
  const InstanceData& data = instance.data();
  const Producer& plant = data.producer;
  const std::vector<Location> places = site_places(instance);
  ordered_json json = {{"words", words_json(data)}, {"map", map_json(data)}};
  json["plant"] = {{"id", plant.id}, {"x", places[0].x}, {"y", places[0].y}, {"capacity", plant.capacity}};
  json["customers"] = ordered_json::array();
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    json["customers"].push_back(customer_setting(data, data.customers[customer], places[customer + 1]));
  }
  for (const Vehicle& vehicle : data.vehicles) {
    json["vehicles"].push_back({{"id", vehicle.id}, {"capacity", vehicle.capacity}});
  }
  for (int regime = 0; regime < std::ssize(plant.supply.regimes); ++regime) {
    json["regimes"].push_back(regime_name(data, regime));
  }
  for (int period = 0; period < data.periods; ++period) {
    json["periods"].push_back({{"label", period_label(data, period)},
                               {"supply_sd", plant.supply.sd(period)},
                               {"closed", std::ranges::count(plant.closed, period) > 0}});
  }
  return json;
}

Html stretch_data(const InstanceData& data, const PolicyComparison& comparison) {
  constexpr std::size_t most_days = 84;  // More would not show on a phone.
  std::size_t count = most_days;
  for (const Simulation& run : comparison.runs)
    count = std::min(count, run.ledger ? run.ledger->days.size() : 0);
  const auto series = [&](const Simulation& run, const auto& value_of) {
    ordered_json values = ordered_json::array();
    for (std::size_t day = 0; day < count; ++day)
      values.push_back(std::invoke(value_of, run.ledger.value().days[day]));
    return values;
  };
  const Simulation& first = comparison.runs.front();
  const auto label = [&](const LedgerDay& day) {
    return day.date ? iso_date(*day.date) : std::to_string(&day - first.ledger.value().days.data() + 1);
  };
  const auto title = [&](const LedgerDay& day) {
    return (day.date ? "" : "Day ") + label(day) + ", " + period_name(data, day.period) +
           (day.counted ? "" : " (drawn)");
  };
  ordered_json json = {{"labels", series(first, label)},
                       {"titles", series(first, title)},
                       {"supply", series(first, &LedgerDay::supply)},
                       {"demand", first.delivered.mean / data.periods}};
  for (const Simulation& run : comparison.runs) {
    json["runs"].push_back({{"policy", policy_name(run.policy)},
                            {"stock", series(run, &LedgerDay::closing_stock)},
                            {"tanks", series(run, &LedgerDay::closing_tanks)},
                            {"bought", series(run, &LedgerDay::buy)},
                            {"sold", series(run, &LedgerDay::sell)}});
  }
  return embedded(json);
}

Html backtest_data(const Instance& instance, const Backtest& backtest) {
  return embedded(to_json(instance, backtest));
}

Html sweep_data(const Instance& instance, const Sweep& sweep) {
  ordered_json json = {{"words", words_json(instance.data())},
                       {"storage_priced", sweep.storage_cost.has_value()},
                       {"points", ordered_json::array()}};
  for (const SweepAxis& axis : sweep.axes) {
    json["axes"].push_back(
        {{"label", axis_label(axis)}, {"values", axis.values}, {"size", varies_storage(axis)}});
  }
  for (const SweepPoint& point : sweep.points)
    json["points"].push_back(point_json(instance.data(), sweep, point));
  for (const BestSize& best : sweep.best_sizes) json["points"][best.point]["best"] = true;
  return embedded(json);
}

}  // namespace milkrun
