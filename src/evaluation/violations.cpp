#include <fmt/core.h>

#include <algorithm>

#include "delivery/tour.hpp"
#include "evaluation/priced_routes.hpp"
#include "model/calendar.hpp"
#include "model/geometry.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

class Inspector {
 public:
  Inspector(const StockTable& table, const Evaluation& evaluation)
      : table_(table), data_(table.instance().data()), evaluation_(evaluation) {}

  std::vector<Violation> run(const Matrix& required) {
    check_coverage();
    for (int route = 0; route < std::ssize(evaluation_.routes); ++route) {
      check_tour(route);
      for (std::size_t index = 0; index < required[route].size(); ++index) {
        check_delivery(route, evaluation_.routes[route].deliveries[index], required[route][index]);
      }
    }
    check_fleet();
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::string when(int period) const {
    return (follows_weekdays(data_) ? "on " : "in ") + period_name(data_, period);
  }

  void check_coverage() {
    std::vector<int> visits(data_.customers.size());
    for (const Route& route : evaluation_.plan.routes) {
      for (const int stop : route.stops) ++visits[stop];
    }
    for (int customer = 0; customer < std::ssize(visits); ++customer) {
      if (visits[customer] == 1) continue;
      const std::string fault =
          visits[customer] == 0 ? "is on no route" : fmt::format("is listed {} times", visits[customer]);
      found_.push_back({Constraint::coverage,
                        fmt::format("{} {}; each customer must be on exactly one route.",
                                    data_.customers[customer].id, fault),
                        {},
                        customer});
    }
  }

  void check_tour(int index) {
    const Route& route = evaluation_.plan.routes[index];
    const RouteEvaluation& result = evaluation_.routes[index];
    const Vehicle& vehicle = data_.vehicles[route.vehicle];
    const auto add = [&](Constraint constraint, const std::string& fault, std::optional<int> customer = {}) {
      found_.push_back({constraint, fmt::format("Route {} {}.", index + 1, fault), index, customer});
    };
    Segment driven = departure(table_.instance());
    for_each_leg(route.stops, [&](SiteIndex from, SiteIndex to) {
      const std::string& id = site_id(data_, to.row());
      const std::optional<int> customer = to.is_plant() ? std::nullopt : std::optional(to.customer());
      if (table_.instance().distance(from.row(), to.row()) == no_road) {
        add(Constraint::missing_road,
            fmt::format("drives from {} to {}, where there is no road", site_id(data_, from.row()), id));
      }
      if (customer && (table_.allowed_vehicles(*customer) >> route.vehicle & 1U) == 0) {
        add(Constraint::vehicle_type,
            fmt::format("sends {} to {}, which takes only {}", vehicle.id, id,
                        listed(data_.customers[*customer].vehicles, "or")),
            customer);
      }
      const bool was_on_time = driven.on_time();
      driven = merge(driven, leg_between(table_.instance(), from, to, MissingRoad::left_out));
      if (was_on_time && !driven.on_time()) {
        add(Constraint::time_window,
            fmt::format("reaches {} {} minutes after its window has closed, however early it leaves", id,
                        readable(driven.lateness)),
            customer);
      }
    });
    if (vehicle.max_distance && !within(result.distance, *vehicle.max_distance)) {
      add(Constraint::max_distance,
          fmt::format("is {} long, but the max_distance of {} is {}", readable_at_least(result.distance),
                      vehicle.id, *vehicle.max_distance));
    }
    if (vehicle.max_duration && result.duration && !within(*result.duration, *vehicle.max_duration)) {
      add(Constraint::max_duration,
          fmt::format("takes {} minutes, but the max_duration of {} is {}",
                      readable_at_least(*result.duration), vehicle.id, *vehicle.max_duration));
    }
  }

  void check_delivery(int index, const Delivery& delivery, double required) {
    const Route& route = evaluation_.plan.routes[index];
    const Vehicle& vehicle = data_.vehicles[route.vehicle];
    const auto add = [&](Constraint constraint, const std::string& fault, std::optional<int> customer = {}) {
      found_.push_back({constraint, fmt::format("Route {} {} {}.", index + 1, when(delivery.period), fault),
                        index, customer, delivery.period});
    };
    if (std::ranges::count(data_.producer.closed, delivery.period) > 0) {
      add(Constraint::closed_period, fmt::format("leaves {}, which is closed then", data_.producer.id));
    }
    for (std::size_t stop = 0; stop < route.stops.size(); ++stop) {
      const Customer& customer = data_.customers[route.stops[stop]];
      if (std::ranges::count(customer.closed, delivery.period) > 0) {
        add(Constraint::closed_period, fmt::format("calls at {}, which is closed then", customer.id),
            route.stops[stop]);
      }
      if (!within(delivery.levels[stop], customer.capacity)) {
        add(Constraint::tank,
            fmt::format("must fill {} to {}, but its tank holds {}", customer.id,
                        readable_at_least(delivery.levels[stop]), customer.capacity),
            route.stops[stop]);
      }
    }
    if (!within(required, delivery.trips * vehicle.capacity)) {
      add(Constraint::vehicle_capacity,
          fmt::format(
              "needs a vehicle capacity of {} for its load to fit {:g}% of the time, but {} carries {}",
              readable_at_least(required / delivery.trips), 100 * data_.service.vehicle, vehicle.id,
              vehicle.capacity));
    }
  }

  void check_fleet() {
    for (int period = 0; period < data_.periods; ++period) {
      for (std::size_t type = 0; type < data_.vehicles.size(); ++type) {
        const Vehicle& vehicle = data_.vehicles[type];
        const int trips = evaluation_.periods[period].trips[type];
        if (!vehicle.max_trips_per_period || trips <= *vehicle.max_trips_per_period) continue;
        found_.push_back(
            {Constraint::max_trips,
             fmt::format("The plan needs {} of {} {}, but its max_trips_per_period is {}.",
                         counted(trips, "trip"), vehicle.id, when(period), *vehicle.max_trips_per_period),
             {},
             {},
             period});
      }
    }
  }

  const StockTable& table_;
  const InstanceData& data_;
  const Evaluation& evaluation_;
  std::vector<Violation> found_;
};

}  // namespace

std::vector<Violation> list_violations(const StockTable& table, const Evaluation& evaluation,
                                       const Matrix& required) {
  return Inspector(table, evaluation).run(required);
}

}  // namespace milkrun
