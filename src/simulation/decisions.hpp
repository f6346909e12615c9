#pragma once

#include <algorithm>

#include "milkrun/evaluate.hpp"
#include "milkrun/instance.hpp"

// What is done on a day, given what is seen. The simulation and `today` share it.
namespace milkrun::simulation {

/// What brings a tank up to its level. Nothing is taken back from a tank above it.
inline double order_for(double level, double stock) { return std::max(level - stock, 0.0); }

/// The part of a load that is left to an emergency shipment.
inline double overflow(double load, double room) { return load > room * (1 + 1e-9) ? load - room : 0; }

/// What the trips of one delivery can carry.
inline double room_of(const Instance& instance, const Route& route, const Delivery& delivery) {
  return delivery.trips * instance->vehicles[route.vehicle].capacity;
}

struct TradeDecision {
  bool shortage = false;
  double bought = 0;
  double sold = 0;
  double closing_stock = 0;
};

/// Follows a rule that was made on a grid of `step`. A position between two grid points trades if either
/// does.
TradeDecision decide_trade(const BuyingRule& rule, double step, double position);

inline const BuyingRule& rule_for(const Instance& instance, const Purchasing& purchasing, int period,
                                  int regime) {
  return purchasing.policy[period * instance->producer.supply.regimes.size() + regime];
}

/// The first period that falls on a weekday, in a cycle of whole weeks.
inline int first_period_on(const InstanceData& data, Weekday day) {
  return (static_cast<int>(day) - static_cast<int>(data.first_weekday) + 7) % 7;
}

/// Throws an InputError unless the evaluation has the instance's periods, regimes, customers and vehicles.
void require_same_instance(const Instance& instance, const Evaluation& evaluation);

/// The index of a customer, or an InputError about `place` that suggests the nearest id.
int customer_index(const Instance& instance, const std::string& id, const std::string& place);

}  // namespace milkrun::simulation
