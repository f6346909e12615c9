#pragma once

#include <span>
#include <vector>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::policy {

/// A tank in one period if every delivery just brings it to its level and every day's use is the mean.
/// Whatever it holds beyond this course is its *excess*: the stock that serves as storage.
struct TankCourse {
  double ahead = 0;     ///< Mean use from the start of the period until the next delivery.
  double safety = 0;    ///< What the level of the latest delivery holds beyond mean use.
  double planned = 0;   ///< The period's delivery on this course, if there is one.
  double room = 0;      ///< The most excess that the latest delivery could leave.
  double variance = 0;  ///< Of the period's use.

  /// After any delivery.
  [[nodiscard]] double stock() const { return ahead + safety; }
};

struct Tank {
  double capacity = 0;
  double rate = 0;                 ///< Mean use per period, over the cycle.
  std::vector<TankCourse> course;  ///< By period.
};

/// Of a customer that is the `stop` of a route with these deliveries.
Tank tank_course(const Instance& instance, int index, const std::vector<Delivery>& deliveries,
                 std::size_t stop);

/// Whether neither it nor the plant is closed.
bool can_be_served(const Instance& instance, int customer, int period);
/// The periods and levels of a route that runs whenever it can.
std::vector<Delivery> deliveries_when_open(const Instance& instance, std::span<const int> stops);

/// By customer. Each must be on exactly one route.
std::vector<Tank> tank_courses(const Instance& instance, const Evaluation& evaluation, int threads);

}  // namespace milkrun::policy
