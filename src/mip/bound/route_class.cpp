#include "mip/bound/route_class.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "mip/linear/program.hpp"

namespace milkrun {
namespace {

/// By number of visits, a customer's least holding cost, with each gap at its cheapest start.
std::vector<double> least_holding(const StockTable& table, int customer) {
  const int periods = table.periods();
  std::vector<double> by_gap(table.longest_gap(customer) + 1, unbounded);
  for (int gap = 1; gap < std::ssize(by_gap); ++gap) {
    for (const int start : to_periods(table.fitting_starts(customer, gap) & table.open_periods(customer))) {
      by_gap[gap] = std::min(by_gap[gap], table.base_stocks(customer)[table.window(start, gap)].holding);
    }
  }
  std::vector<double> by_visits(periods + 1, unbounded);
  std::vector<double> by_span(periods + 1, unbounded);
  by_span[0] = 0;
  for (int visits = 1; visits <= std::popcount(table.open_periods(customer)); ++visits) {
    for (int span = periods; span >= 0; --span) {
      by_span[span] = unbounded;
      for (int gap = 1; gap <= span && gap < std::ssize(by_gap); ++gap) {
        by_span[span] = std::min(by_span[span], by_span[span - gap] + by_gap[gap]);
      }
    }
    by_visits[visits] = by_span[periods];
  }
  return by_visits;
}

/// Turns the screen into whole sizes. The deviation of a load is replaced by its chord from 0 to the
/// largest possible variance, which lies below it and is a sum over customers.
void measure_members(RouteClass& routes, int resolution) {
  const LoadScreen& screen = routes.screen;
  // No set has more variance than the customers with most of it for their weight, until they fill the
  // vehicle.
  std::ranges::stable_sort(routes.members, std::greater(), [&](const RouteClass::Member& member) {
    return screen.variances[member.customer] / (screen.weights[member.customer] + 1e-300);
  });
  double largest_variance = 0;
  for (double room = screen.capacity; const RouteClass::Member& member : routes.members) {
    const double weight = screen.weights[member.customer];
    largest_variance += screen.variances[member.customer] * (weight <= room ? 1 : room / weight);
    room = std::max(room - weight, 0.0);
  }
  const double chord = largest_variance > 0 ? screen.score / std::sqrt(largest_variance) : 0;
  routes.room = resolution;
  for (RouteClass::Member& member : routes.members) {
    member.load = screen.weights[member.customer] + chord * screen.variances[member.customer];
    member.size = static_cast<int>(member.load / screen.capacity * resolution);
    if (member.size > 0) continue;
    member.size = 1;  // With no size, a relaxed path could go round for ever.
    ++routes.room;
  }
  std::ranges::sort(routes.members, {},
                    [](const RouteClass::Member& member) { return std::pair(member.size, member.customer); });
}

/// Whether the class with fewer visits gives every route of the other a bound that is no higher: the
/// trips that it saves cost more than any stock that it adds.
bool dominates(const RouteClass& fewer, const RouteClass& more, const Vehicle& vehicle) {
  const auto same_size = [](const RouteClass::Member& one, const RouteClass::Member& other) {
    return one.customer == other.customer && one.size == other.size;
  };
  if (fewer.vehicle != more.vehicle || fewer.screen.weights != more.screen.weights ||
      fewer.screen.variances != more.screen.variances || fewer.screen.capacity != more.screen.capacity ||
      !std::ranges::equal(fewer.members, more.members, same_size)) {
    return false;
  }
  double stock_per_size = 0;
  for (std::size_t index = 0; index < more.members.size(); ++index) {
    const double added = fewer.members[index].holding - more.members[index].holding;
    stock_per_size = std::max(stock_per_size, added / more.members[index].size);
  }
  return stock_per_size * more.room <= (more.visits - fewer.visits) * vehicle.fixed_cost;
}

}  // namespace

bool enrol_members(RouteClass& routes, const std::vector<double>& holding, int resolution) {
  for (int customer = 0; customer < std::ssize(holding); ++customer) {
    if (holding[customer] < unbounded &&
        routes.screen.admits(routes.screen.weights[customer], routes.screen.variances[customer]))
      routes.members.push_back({.customer = customer, .holding = holding[customer]});
  }
  measure_members(routes, resolution);
  return !routes.members.empty();
}

std::vector<RouteClass> route_classes(const StockTable& table, int resolution, LoneRoutes lone_routes) {
  const Instance& instance = table.instance();
  Matrix holding;
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    holding.push_back(least_holding(table, customer));
  }
  std::vector<RouteClass> classes;
  for (int vehicle = 0; vehicle < std::ssize(instance->vehicles); ++vehicle) {
    if (instance->vehicles[vehicle].max_trips_per_period == 0) continue;
    for (int visits = 1; visits <= table.periods(); ++visits) {
      RouteClass routes{vehicle, visits, LoadScreen(table, vehicle, visits)};
      std::vector<double> own;
      for (const std::vector<double>& by_visits : holding) own.push_back(by_visits[visits]);
      if (!enrol_members(routes, own, resolution)) continue;
      const bool shared =
          routes.members.size() > 1 && routes.members[0].size + routes.members[1].size <= routes.room;
      if (!shared && lone_routes == LoneRoutes::left_out) continue;
      if (!classes.empty() && dominates(classes.back(), routes, instance->vehicles[vehicle])) continue;
      classes.push_back(std::move(routes));
    }
  }
  return classes;
}

}  // namespace milkrun
