#include "model/validation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "model/calendar.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "model/seasons.hpp"
#include "model/supply_record.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

class Validator {
 public:
  explicit Validator(const InstanceData& data) : data_(data) {}

  std::vector<Problem> run() {
    if (data_.periods < 1 || data_.periods > limits::periods) {
      fail("periods", fmt::format("is {}; use a whole number from 1 to {}", data_.periods, limits::periods));
    }
    check_producer();
    check_customers();
    check_vehicles();
    amount("costs.holding", data_.costs.holding);
    amount("costs.emergency", data_.costs.emergency);
    probability("service.customer", data_.service.customer);
    probability("service.vehicle", data_.service.vehicle);
    check_correlation();
    check_market();
    check_travel();
    check_grid();
    return std::move(problems_);
  }

 private:
  void fail(std::string place, std::string message) {
    problems_.push_back({"", std::move(place), std::move(message)});
  }

  bool number(const std::string& place, double value) {
    if (std::abs(value) <= limits::magnitude) return true;
    fail(place, fmt::format("is {}; use a finite number, at most {:g} in size", value, limits::magnitude));
    return false;
  }

  void amount(const std::string& place, double value) {
    if (number(place, value) && value < 0) fail(place, fmt::format("is {}; use 0 or more", value));
  }

  void positive(const std::string& place, std::optional<double> value) {
    if (value && number(place, *value) && *value <= 0) {
      fail(place, fmt::format("is {}; use a number above 0", *value));
    }
  }

  void probability(const std::string& place, double value) {
    if (value > 0 && value < 1) return;
    const std::string hint =
        value > 1 && value < 100 ? fmt::format("{:g} for {:g}%", value / 100, value) : "0.95";
    fail(place, fmt::format("is {}; use a probability above 0 and below 1, such as {}", value, hint));
  }

  bool count(const std::string& place, std::size_t size, int limit) {
    if (size == 0) fail(place, "is empty; give at least one");
    if (size > static_cast<std::size_t>(limit)) {
      fail(place, fmt::format("has {} entries; the limit is {}", size, limit));
    }
    return size > 0 && size <= static_cast<std::size_t>(limit);
  }

  template <class Value, class Check>
  bool per_period(const std::string& place, const PerPeriod<Value>& field, Check check) {
    const std::size_t size = field.values.size();
    if (size != 1 && (size == 0 || size != static_cast<std::size_t>(data_.periods))) {
      fail(place,
           fmt::format("has {} values; give one, or one for each of the {} periods", size, data_.periods));
      return false;
    }
    for (std::size_t period = 0; period < size; ++period) {
      check(size == 1 ? place : fmt::format("{}[{}]", place, period), field.values[period]);
    }
    return true;
  }

  void empirical(const std::string& place, const Distribution& given) {
    const std::size_t known = problems_.size();
    if (given.values.empty()) fail(place + ".values", "is empty; give at least one outcome");
    for (const double value : given.values) {
      if (problems_.size() == known) amount(place + ".values", value);
    }
    if (problems_.size() > known) return;
    const Distribution derived = Distribution::empirical(given.values);
    const double tolerance = 1e-9 * derived.mean;
    if (derived.values != given.values || !(std::abs(derived.mean - given.mean) <= tolerance) ||
        !(std::abs(derived.sd - given.sd) <= tolerance)) {
      fail(place,
           "has a mean, sd or order that does not follow from its values; use Distribution::empirical");
    }
  }

  void distributions(const std::string& field, const PerPeriod<Distribution>& by_period) {
    per_period(field, by_period, [&](const std::string& place, const Distribution& given) {
      if (given.family == Family::empirical) return empirical(place, given);
      amount(place + ".mean", given.mean);
      amount(place + ".sd", given.sd);
      if (given.family != Family::normal && given.mean == 0 && given.sd > 0) {
        fail(place + ".sd", fmt::format("is {} with a mean of 0, but a gamma or lognormal quantity is never "
                                        "negative; raise the mean or set the sd to 0",
                                        given.sd));
      }
    });
  }

  void seasons(const std::string& place, const std::vector<double>& factors) {
    const std::size_t known = problems_.size();
    if (!factors.empty() && factors.size() != months_a_year)
      return fail(place,
                  fmt::format("has {} values; give a factor for each month from January", factors.size()));
    for (std::size_t month = 0; month < factors.size(); ++month)
      amount(fmt::format("{}[{}]", place, month), factors[month]);
    if (problems_.size() == known && !factors.empty() && std::ranges::max(factors) < 1e-9)
      fail(place, "is 0 in every month; give factors around 1");
  }

  void correlation(const std::string& place, double value) {
    if (!(value >= 0 && value <= 1)) fail(place, fmt::format("is {}; use a correlation from 0 to 1", value));
  }

  void check_correlation() {
    const auto& [between_customers, memory, retention, surge] = data_.demand_correlation;
    correlation("demand_correlation.between_customers", between_customers);
    correlation("demand_correlation.memory", memory);
    if (!(surge >= 1 && surge <= limits::surge))
      fail("demand_correlation.surge",
           fmt::format("is {}; use a ratio from 1, for none, to {}", surge, limits::surge));
    if (!(retention >= std::min(memory, 1.0) && retention >= 0 && retention < 1))
      fail("demand_correlation.retention",
           fmt::format("is {}; use a share below 1, and at least the memory", retention));
  }

  void closed(const std::string& place, const std::vector<int>& periods) {
    for (const int period : periods) {
      if (period < 0 || period >= data_.periods) {
        fail(place, fmt::format("names period {}; periods run from 1 to {}", period + 1LL, data_.periods));
      }
    }
  }

  void window(const std::string& place, const std::optional<TimeWindow>& given) {
    if (!given) return;
    amount(place, given->earliest);
    if (number(place, given->latest) && given->latest < given->earliest) {
      fail(place, fmt::format("ends at {}, before it begins at {}; give the earlier time first",
                              given->latest, given->earliest));
    }
    needs_driving_times(place);
  }

  void needs_driving_times(const std::string& place) {
    if (data_.durations.empty() && !data_.speed)
      fail(place, "needs driving times; give the instance a speed or a matrix of durations");
  }

  void location(const std::string& place, const std::optional<Location>& at) {
    if (!at) {
      if (data_.distances.empty()) {
        fail(place,
             "has no location; give x and y, or lat and lon, or give the instance a matrix of distances");
      }
    } else if (!data_.geographic) {
      number(place + ".x", at->x);
      number(place + ".y", at->y);
    } else {
      if (!(std::abs(at->y) <= 90)) {
        fail(place + ".lat",
             fmt::format("is {}; use degrees from -90 to 90 (are lat and lon swapped?)", at->y));
      }
      if (!(std::abs(at->x) <= 180))
        fail(place + ".lon", fmt::format("is {}; use degrees from -180 to 180", at->x));
    }
  }

  void unique_id(const std::string& place, const std::string& id,
                 std::map<std::string, std::string>& owners) {
    if (id.empty()) return fail(place + ".id", "is empty; give a name");
    if (const auto [owner, added] = owners.emplace(id, place); !added) {
      fail(place + ".id",
           fmt::format("\"{}\" is a duplicate of the id of {}; give each its own", id, owner->second));
    }
  }

  void check_producer() {
    const Producer& producer = data_.producer;
    unique_id("producer", producer.id, sites_);
    location("producer", producer.location);
    amount("producer.capacity", producer.capacity);
    amount("producer.holding_cost", producer.holding_cost);
    closed("producer.closed", producer.closed);
    window("producer.window", producer.window);
    const std::vector<Regime>& regimes = producer.supply.regimes;
    if (!count("producer.supply.regimes", regimes.size(), limits::regimes)) return;
    for (std::size_t index = 0; index < regimes.size(); ++index) {
      const std::string place =
          regimes.size() == 1 ? "producer.supply" : fmt::format("producer.supply.regimes[{}]", index);
      distributions(place, regimes[index].output);
      const std::optional<double>& edge = regimes[index].up_to;
      if (edge.has_value() != (regimes.front().up_to && index + 1 < regimes.size())) {
        fail(place + ".up_to", "give it for every regime but the last, or for none");
      } else if (edge && number(place + ".up_to", *edge) && index > 0 && edge <= regimes[index - 1].up_to) {
        fail(place + ".up_to", fmt::format("is {}; list the regimes from the lowest band up", *edge));
      }
    }
    check_transitions(producer.supply.transitions, regimes.size());
    check_record(producer.supply.record);
    seasons("producer.supply.seasons", producer.supply.seasons);
  }

  void check_record(const std::vector<RecordedDay>& record) {
    const std::string place = "producer.supply.record";
    const std::size_t known = problems_.size();
    if (record.empty() ||
        (!record[0].forecasts.empty() &&
         !count(place + "[0].forecasts", record[0].forecasts.size(), limits::forecast_days)))
      return;
    for (std::size_t index = 0; index < record.size() && problems_.size() == known; ++index) {
      const RecordedDay& day = record[index];
      const std::string own = fmt::format("{}[{}]", place, index);
      amount(own + ".output", day.output);
      for (const double forecast : day.forecasts) amount(own + ".forecasts", forecast);
      if (day.forecasts.size() != record[0].forecasts.size())
        fail(own + ".forecasts",
             fmt::format("has {}; give {}, as on the first day", counted(day.forecasts.size(), "value"),
                         record[0].forecasts.size()));
      if (index > 0 && day.date <= record[index - 1].date)
        fail(own + ".date", fmt::format("is {}; list each day once, in order", iso_date(day.date)));
    }
    if (problems_.size() > known) return;
    const auto days = std::ssize(usable_steps(usable_mornings(record)));
    if (days < fewest_record_steps) {
      fail(place, fmt::format("has only {} to learn from; give at least {} days in a row "
                              "with an output and every forecast",
                              counted(days, "day"),
                              fewest_record_steps + 1 + std::max<int>(std::ssize(record[0].forecasts), 2)));
    }
  }

  void check_transitions(const Matrix& transitions, std::size_t regimes) {
    const std::string place = "producer.supply.transitions";
    if (!square(place, transitions, regimes, "one for each regime")) return;
    const std::size_t known = problems_.size();
    std::vector<std::set<std::size_t>> reach(regimes);
    for (std::size_t from = 0; from < regimes; ++from) {
      const std::vector<double>& row = transitions[from];
      const double sum = std::accumulate(row.begin(), row.end(), 0.0);
      if (!(std::abs(sum - 1) <= 1e-6) || std::ranges::min(row) < 0) {
        fail(fmt::format("{}[{}]", place, from),
             fmt::format("sums to {:g}; a row holds probabilities of 0 or more that sum to 1", sum));
      }
      for (std::size_t to = 0; to < regimes; ++to) {
        if (row[to] > 0 || to == from) reach[from].insert(to);
      }
    }
    for (std::size_t via = 0; via < regimes; ++via) {
      for (auto& reached : reach) {
        if (reached.contains(via)) reached.insert(reach[via].begin(), reach[via].end());
      }
    }
    const auto reached_by_all = [&](std::size_t to) {
      return std::ranges::all_of(reach, [&](const auto& reached) { return reached.contains(to); });
    };
    if (problems_.size() == known && std::ranges::none_of(reach.front(), reached_by_all)) {
      fail(place,
           "splits the regimes into groups that never lead to each other, so the long run would depend "
           "on the first day; give some chance of moving between them");
    }
  }

  void check_customers() {
    if (!count("customers", data_.customers.size(), limits::customers)) return;
    std::vector<std::string> types;
    for (const Vehicle& vehicle : data_.vehicles) types.push_back(vehicle.id);
    for (std::size_t index = 0; index < data_.customers.size(); ++index) {
      const Customer& customer = data_.customers[index];
      const std::string place = fmt::format("customers[{}]", index);
      unique_id(place, customer.id, sites_);
      location(place, customer.location);
      distributions(place + ".demand", customer.demand);
      seasons(place + ".demand.seasons", customer.seasons);
      correlation(place + ".demand.loading", customer.loading.value_or(0));
      amount(place + ".capacity", customer.capacity);
      closed(place + ".closed", customer.closed);
      if (customer.service_level) probability(place + ".service_level", *customer.service_level);
      amount(place + ".stop_duration", customer.stop_duration);
      window(place + ".window", customer.window);
      for (const std::string& type : customer.vehicles) {
        if (std::ranges::find(types, type) == types.end()) {
          fail(place + ".vehicles",
               fmt::format("\"{}\" is not a vehicle type; use {}", type, listed(types, "or")));
        }
      }
    }
  }

  void check_vehicles() {
    if (!count("vehicles", data_.vehicles.size(), limits::vehicle_types)) return;
    std::map<std::string, std::string> owners;
    for (std::size_t index = 0; index < data_.vehicles.size(); ++index) {
      const Vehicle& vehicle = data_.vehicles[index];
      const std::string place = fmt::format("vehicles[{}]", index);
      unique_id(place, vehicle.id, owners);
      positive(place + ".capacity", vehicle.capacity);
      amount(place + ".fixed_cost", vehicle.fixed_cost);
      amount(place + ".cost_per_distance", vehicle.cost_per_distance);
      amount(place + ".max_trips_per_period", vehicle.max_trips_per_period.value_or(0));
      positive(place + ".max_distance", vehicle.max_distance);
      positive(place + ".max_duration", vehicle.max_duration);
      if (vehicle.max_duration) needs_driving_times(place + ".max_duration");
    }
  }

  void check_market() {
    const Market& market = data_.market;
    const auto price = [&](const std::string& place, double value) { number(place, value); };
    const auto cost = [&](const std::string& place, double value) { amount(place, value); };
    per_period("market.order_cost", market.order_cost, cost);
    per_period("market.shortage_cost", market.shortage_cost, cost);
    const bool buying = per_period("market.buy_price", market.buy_price, price);
    if (!per_period("market.sell_price", market.sell_price, price) || !buying) return;
    const int periods =
        static_cast<int>(std::max(market.buy_price.values.size(), market.sell_price.values.size()));
    for (int period = 0; period < periods; ++period) {
      if (market.sell_price[period] <= market.buy_price[period]) continue;
      fail("market.sell_price",
           fmt::format("is {}{}, above the buy_price of {}; lower it, or the plant could profit without end",
                       market.sell_price[period], periods > 1 ? fmt::format(" in period {}", period + 1) : "",
                       market.buy_price[period]));
    }
  }

  bool square(const std::string& place, const Matrix& matrix, std::size_t size, std::string_view meaning) {
    if (matrix.size() != size) {
      fail(place, fmt::format("has {} rows; it needs {}, {}", matrix.size(), size, meaning));
      return false;
    }
    for (std::size_t row = 0; row < size; ++row) {
      if (matrix[row].size() == size) continue;
      fail(fmt::format("{}[{}]", place, row),
           fmt::format("has {} entries; it needs {}, {}", matrix[row].size(), size, meaning));
      return false;
    }
    return true;
  }

  void travel_matrix(const std::string& place, const Matrix& matrix) {
    const int sites = static_cast<int>(data_.customers.size()) + 1;
    if (matrix.empty() || !square(place, matrix, sites, "for the producer and then each customer")) return;
    int reported = 0;
    for (int from = 0; from < sites; ++from) {
      for (int to = 0; to < sites; ++to) {
        const double entry = matrix[from][to];
        if (entry == no_road || (entry >= 0 && entry <= limits::magnitude)) continue;
        if (++reported > 20) return;
        fail(fmt::format("{}[{}][{}]", place, from, to),
             fmt::format("is {} from \"{}\" to \"{}\"; use 0 to {:g}, or null where there is no road", entry,
                         site_id(data_, from), site_id(data_, to), limits::magnitude));
      }
    }
  }

  void check_travel() {
    positive("detour_factor", data_.detour_factor);
    positive("speed", data_.speed);
    travel_matrix("distances", data_.distances);
    travel_matrix("durations", data_.durations);
  }

  void check_grid() {
    positive("stock_step", data_.stock_step);
    const int days =
        data_.periods > 0 && data_.periods <= limits::periods ? Year(data_).days() : data_.periods;
    const double states_per_cell = days * static_cast<double>(data_.producer.supply.regimes.size());
    const double cells = std::min<double>(limits::grid_cells,
                                          std::floor(limits::grid_states / std::max(1.0, states_per_cell)));
    if (data_.stock_step > 0 && data_.producer.capacity / *data_.stock_step > cells) {
      fail(
          "stock_step",
          fmt::format("is {}, which cuts the store into more than the limit of {} cells; use at least {}, or "
                      "leave it out",
                      *data_.stock_step, cells, readable_at_least(data_.producer.capacity / cells)));
    }
  }

  const InstanceData& data_;
  std::map<std::string, std::string> sites_;
  std::vector<Problem> problems_;
};

}  // namespace

std::vector<Problem> find_problems(const InstanceData& data) { return Validator(data).run(); }

void require_well_formed(const Instance& instance, const Plan& plan) {
  std::vector<Problem> problems;
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const Route& route = plan.routes[index];
    const auto fail = [&](std::string_view field, std::string message) {
      problems.push_back({"", fmt::format("routes[{}].{}", index, field), std::move(message)});
    };
    if (route.stops.empty()) fail("stops", "is empty; name a customer or remove the route");
    if (route.periods.empty()) fail("periods", "is empty; give at least one period");
    for (const int stop : route.stops) {
      if (stop < 0 || stop >= instance.customer_count())
        fail("stops", fmt::format("{} is not a customer's index", stop));
    }
    std::set<int> seen;
    for (const int period : route.periods) {
      if (period < 0 || period >= instance->periods) {
        fail("periods",
             fmt::format("names period {}; periods run from 1 to {}", period + 1LL, instance->periods));
      } else if (!seen.insert(period).second) {
        fail("periods", fmt::format("names period {} twice; list it once", period + 1));
      }
    }
    if (route.vehicle < 0 || route.vehicle >= std::ssize(instance->vehicles)) {
      fail("vehicle", fmt::format("{} is not a vehicle type's index", route.vehicle));
    }
  }
  if (!problems.empty()) throw InputError(std::move(problems));
}

}  // namespace milkrun
