#include "output/ledger_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "model/calendar.hpp"
#include "output/result_json.hpp"

namespace milkrun {
namespace {

using nlohmann::ordered_json;

std::string one_line(const ordered_json& json) {
  return json.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

/// Ids are distinct, so the search for an earlier key, which grows with their square, can be left out.
ordered_json by_customer(const InstanceData& data, const std::vector<double>& quantities) {
  ordered_json::object_t members;
  members.reserve(quantities.size());
  for (std::size_t customer = 0; customer < quantities.size(); ++customer) {
    members.emplace_back(data.customers[customer].id, quantities[customer]);
  }
  return members;
}

ordered_json day_json(const InstanceData& data, const LedgerDay& day) {
  ordered_json json = {{"period", day.period + 1}};
  if (day.date) json["date"] = iso_date(*day.date);
  if (!day.counted) json["counted"] = false;
  json["regime"] = day.regime + 1;
  json["supply"] = day.supply;
  for (const std::optional<double>& forecast : day.forecasts) json["forecasts"].push_back(to_json(forecast));
  ordered_json trips = ordered_json::array();
  for (const LedgerTrip& trip : day.trips) {
    ordered_json stops = ordered_json::array();
    for (const auto& [customer, quantity] : trip.stops) {
      stops.push_back({{"id", data.customers[customer].id}, {"quantity", quantity}});
    }
    trips.push_back({{"vehicle", data.vehicles[trip.vehicle].id}, {"stops", std::move(stops)}});
  }
  json["trips"] = std::move(trips);
  json["buy"] = day.buy;
  json["sell"] = day.sell;
  json["closing_stock"] = day.closing_stock;
  json["demand"] = by_customer(data, day.demand);
  return json;
}

}  // namespace

// A long ledger as one JSON value would take ten times the memory of its text.
std::string ledger_text(const Instance& instance, const Simulation& simulation) {
  const Ledger& ledger = simulation.ledger.value();
  const ordered_json opening = {{"stock", ledger.opening_stock},
                                {"tanks", by_customer(instance.data(), ledger.opening_tanks)}};
  std::string text = fmt::format(
      "{{\n  \"format_version\": {},\n  \"instance\": {},\n  \"policy\": \"{}\",\n  \"opening\": {},\n  "
      "\"days\": [",
      result_format_version, one_line(instance->name), policy_name(simulation.policy), one_line(opening));
  for (const LedgerDay& day : ledger.days) {
    text.append(&day == ledger.days.data() ? "\n    " : ",\n    ")
        .append(one_line(day_json(instance.data(), day)));
  }
  return text + "\n  ]\n}\n";
}

}  // namespace milkrun
