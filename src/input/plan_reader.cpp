#include "input/plan_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/format_version.hpp"
#include "input/periods.hpp"
#include "input/text/name_index.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "model/validation.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// Room for a plan that repeats customers, which is priced and reported as a violation.
constexpr std::size_t most_stops = std::size_t{2} * limits::customers;

class PlanReader {
 public:
  explicit PlanReader(const Instance& instance)
      : data_(instance.data()), customers_(ids_of(data_.customers)), vehicles_(ids_of(data_.vehicles)) {}

  Route route(const Field& field) {
    if (!field.open_object({"stops", "periods", "vehicle"})) return {{0}, {0}};
    Route route{stops(field.require("stops", "the customers' ids in driving order")),
                periods(field.require("periods", "the periods of delivery, counted from 1"))};
    const Field vehicle = data_.vehicles.size() == 1
                              ? field["vehicle"]
                              : field.require("vehicle", "one of the types " + some_of(vehicles_.names()));
    if (const auto id = vehicle.id()) {
      const std::optional<int> type = vehicles_.find(*id);
      if (!type) {
        vehicle.fail(fmt::format("{} is not a vehicle type{}; the instance has {}", in_quotes(*id),
                                 field.findings().suggestion(*id, vehicles_.names()),
                                 some_of(vehicles_.names())));
      }
      route.vehicle = type.value_or(0);
    }
    return route;
  }

 private:
  std::vector<int> stops(const Field& field) {
    std::vector<int> found;
    for (const Field& stop : field.list(most_stops)) found.push_back(customer(stop));
    stop_count_ += found.size();
    if (stop_count_ > most_stops) {
      throw InputError({field.place().problem(
          fmt::format("takes the plan past the limit of {} stops; name each customer once", most_stops))});
    }
    return found;
  }

  /// 0 after an error.
  [[nodiscard]] int customer(const Field& stop) const {
    const std::optional<std::string> id = stop.id();
    if (!id) return 0;
    if (const auto index = customers_.find(*id); index && *id != data_.producer.id) return *index;
    if (*id == data_.producer.id) {
      stop.fail(fmt::format("{} is the producer; leave it out, as every route starts and ends there",
                            in_quotes(*id)));
    } else {
      stop.fail(fmt::format("{} is not a customer{}; use an id from the instance", in_quotes(*id),
                            stop.findings().suggestion(*id, customers_.names())));
    }
    return 0;
  }

  [[nodiscard]] std::vector<int> periods(const Field& field) const {
    const std::size_t known = field.findings().errors().size();
    std::vector<int> found = read_periods(field, data_);
    if (field.findings().errors().size() > known) field.findings().settle(field.place());
    std::ranges::sort(found);
    return found;
  }

  const InstanceData& data_;
  NameIndex customers_;
  NameIndex vehicles_;
  std::size_t stop_count_ = 0;
};

}  // namespace

Plan read_plan_document(const JsonDocument& document, const Instance& instance) {
  Findings findings;
  const Field root(document, findings);
  require_known_version(root);
  Plan plan;
  if (root.open_object({"routes", "format_version"})) {
    PlanReader reader(instance);
    const Field routes = root.require("routes", root["producer"] && root["market"]
                                                    ? "a plan here: this file looks like an instance"
                                                    : "a list of routes, each with its stops and periods");
    for (const Field& route : routes.list(most_stops)) plan.routes.push_back(reader.route(route));
  }
  try {
    require_well_formed(instance, plan);
  } catch (const InputError& error) {
    for (const Problem& problem : error.problems())
      findings.follow_up(root.at(problem.place).place(), problem.message);
  }
  findings.throw_errors();
  return plan;
}

}  // namespace milkrun::input
