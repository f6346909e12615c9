#include "policy/readings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "delivery/tour.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "policy/flexible/tanks.hpp"
#include "simulation/checks.hpp"
#include "support/text.hpp"

namespace milkrun::policy {
namespace {

void check_plant(const Instance& instance, const Readings& readings, std::vector<Problem>& problems) {
  if (readings.period < 0 || readings.period >= instance->periods) {
    problems.push_back(
        {"", "period", fmt::format("is {}; use 1 to {}", readings.period + 1LL, instance->periods)});
  }
  if (!readings.date && has_seasons(instance.data()))
    problems.push_back(
        {"", "date", "is missing; give it, since the rules of an instance with seasons depend on it"});
  const auto regimes = std::ssize(instance->producer.supply.regimes);
  if (readings.regime && (*readings.regime < 0 || *readings.regime >= regimes)) {
    problems.push_back({"", "regime", fmt::format("is {}; use 1 to {}", *readings.regime + 1LL, regimes)});
  }
  std::vector<std::pair<const char*, double>> quantities{{"stock", readings.stock},
                                                         {"supply", readings.supply}};
  for (const double forecast : readings.forecasts) quantities.emplace_back("forecast", forecast);
  for (const auto& [name, value] : quantities) {
    if (value >= 0 && value <= limits::magnitude) continue;
    problems.push_back(
        {"", name, fmt::format("is {}; give a quantity from 0 to {:g}", value, limits::magnitude)});
  }
}

std::pair<int, int> checked_trips_out(const Instance& instance, const std::string& id, int trips) {
  const auto vehicle = std::ranges::find(instance->vehicles, id, &Vehicle::id);
  if (vehicle == instance->vehicles.end()) {
    std::vector<std::string> ids;
    for (const Vehicle& known : instance->vehicles) ids.push_back(known.id);
    throw InputError("", "out", fmt::format("\"{}\" is not a vehicle type; give {}", id, listed(ids, "or")));
  }
  if (trips < 0) throw InputError("", "out", fmt::format("is {} trips of {}; give 0 or more", trips, id));
  if (!vehicle->max_trips_per_period && trips != Readings::every_trip && trips > 0)
    throw InputError("", "out",
                     fmt::format("{} has no limit on trips, so one fewer would change nothing; give it "
                                 "max_trips_per_period in the instance, or take all its trips out",
                                 id));
  return {static_cast<int>(vehicle - instance->vehicles.begin()), trips};
}

}  // namespace

TankReadings checked_tanks(const Instance& instance, const Readings& readings, const std::vector<int>& needed,
                           const std::string& remedy) {
  std::vector<Problem> problems;
  check_plant(instance, readings, problems);
  TankReadings tanks(instance->customers.size());
  for (const auto& [id, reading] : readings.tanks) {
    try {
      tanks[simulation::customer_index(instance, id, "tanks")] = reading;
    } catch (const InputError& unknown) {
      problems.push_back(unknown.problems().front());
    }
    if (!(std::abs(reading) <= limits::magnitude)) {
      problems.push_back(
          {"", "tanks", fmt::format("the reading of {} is {}; give the quantity in its tank", id, reading)});
    }
  }
  std::vector<std::string> unread;
  for (const int customer : needed) {
    if (!tanks[customer]) unread.push_back(instance->customers[customer].id);
  }
  if (!unread.empty())
    problems.push_back({"", "tanks", fmt::format("no reading for {}; {}", some_of(unread), remedy)});
  if (!problems.empty()) throw InputError(std::move(problems));
  return tanks;
}

std::vector<double> every_tank(const Instance& instance, const Readings& readings) {
  std::vector<int> everyone(instance->customers.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  std::vector<double> tanks;
  for (const std::optional<double> reading :
       checked_tanks(instance, readings, everyone, "give one for every customer, or your best estimate"))
    tanks.push_back(reading.value_or(0));
  return tanks;
}

simulation::Exceptions exceptions_of(const Instance& instance, const Readings& readings,
                                     const std::vector<double>& tanks) {
  simulation::Exceptions exceptions;
  for (const auto& [id, trips] : readings.trips_out)
    exceptions.trips_out.push_back(checked_trips_out(instance, id, trips));
  for (const std::string& id : readings.shut)
    exceptions.shut.push_back(simulation::customer_index(instance, id, "shut"));
  for (const auto& [id, quantity] : readings.required) {
    const int customer = simulation::customer_index(instance, id, "deliver");
    const double room = std::max(instance->customers[customer].capacity - tanks[customer], 0.0);
    if (!(quantity >= 0 && quantity <= room * (1 + 1e-9)))
      throw InputError("", "deliver",
                       fmt::format("is {} for {}, whose tank has room for {}; give 0 to that", quantity, id,
                                   readable(room)));
    if (quantity > 0 && std::ranges::count(exceptions.shut, customer) > 0)
      throw InputError("", "deliver", fmt::format("names {}, and so does shut; leave it out of one", id));
    if (quantity > 0 && !can_be_served(instance, customer, readings.period))
      throw InputError(
          "", "deliver",
          fmt::format("names {}, but it or the plant is closed on {}; leave it out, or open the site", id,
                      period_name(instance.data(), readings.period)));
    exceptions.required.push_back({customer, quantity});
  }
  return exceptions;
}

std::vector<std::string> warnings_of_readings(const Instance& instance, const Readings& readings) {
  std::vector<std::string> warnings;
  const auto check = [&](const std::string& name, double stock, double capacity) {
    if (std::abs(stock) > capacity * (1 + 1e-9))
      warnings.push_back(fmt::format("{} reads {}, {} its capacity of {}; check the unit", name,
                                     readable(stock), stock > 0 ? "above" : "a back-order beyond",
                                     readable(capacity)));
  };
  check("the plant's store", readings.stock, instance->producer.capacity);
  for (const Customer& customer : instance->customers) {
    if (const auto reading = readings.tanks.find(customer.id); reading != readings.tanks.end())
      check("the tank of " + customer.id, reading->second, customer.capacity);
  }
  return warnings;
}

std::vector<std::string> warnings_of_trips(const Instance& instance, const Readings& readings,
                                           const std::vector<LedgerTrip>& trips,
                                           const std::vector<Risk>& risks) {
  std::vector<std::string> warnings;
  for (const auto& [id, wanted] : readings.required) {
    double delivered = 0;
    for (const LedgerTrip& trip : trips) {
      for (const LedgerStop& stop : trip.stops)
        delivered += instance->customers[stop.customer].id == id ? stop.quantity : 0;
    }
    if (delivered < wanted * (1 - 1e-6))
      warnings.push_back(fmt::format("{} must get {}, but the vehicles can bring it only {}", id,
                                     readable(wanted), readable(delivered)));
  }
  std::vector<std::string> ids;
  for (const Risk& risk : risks) {
    const std::string& id = instance->customers[risk.customer].id;
    const bool closed =
        std::ranges::count(readings.shut, id) > 0 || !can_be_served(instance, risk.customer, readings.period);
    const bool remote = !(measure_tour(instance, {&risk.customer, 1}).distance < no_road);
    ids.push_back(id + (closed                           ? " (cannot be served today)"
                        : readings.required.contains(id) ? " (gets a given quantity)"
                        : remote ? " (has no direct road, so it needs a round through other open sites)"
                                 : ""));
  }
  if (!ids.empty())
    warnings.push_back(fmt::format(
        "no trips were found that keep every tank safe; at risk, the most urgent first: {}", some_of(ids)));
  return warnings;
}

}  // namespace milkrun::policy
