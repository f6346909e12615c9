#include "horizon/chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "routing/annealer.hpp"

namespace milkrun::horizon {
namespace {

double way_to_neighbour(const routing::Network& network, const Tuning& tuning) {
  const routing::VehicleType& vehicle =
      *std::ranges::max_element(network.vehicles(), {}, &routing::VehicleType::capacity);
  std::vector<double> ways;
  for (int customer = 0; customer < network.customers(); ++customer) {
    const std::span<const int> near = network.neighbours(customer);
    const int other = near[std::min(tuning.typical_neighbour, near.size() - 1)];
    ways.push_back(std::min(network.distance(customer, other == customer ? network.depot() : other),
                            network.distance(network.depot(), customer)));
  }
  const auto median = ways.begin() + std::ssize(ways) / 2;
  std::ranges::nth_element(ways, median);
  constexpr double without_costs = 1e-6;
  return std::max(vehicle.cost_per_distance * *median + tuning.fixed_cost_share * vehicle.fixed_cost,
                  without_costs);
}

/// More than a unit can save anywhere.
double dearest_unit(const Problem& problem) {
  const auto steepest = [](const Curve& curve) {
    return std::abs(curve.rise(-no_limit).price) + std::abs(curve.fall(no_limit).price);
  };
  double at_site = 0;
  for (const Site& site : problem.sites) {
    double sum = 0;
    for (const SiteDay& day : site.days) sum += steepest(day.cost);
    at_site = std::max(at_site, sum);
  }
  for (const PlantDay& day : problem.days) at_site += steepest(day.cost);
  return 2 * at_site;
}

}  // namespace

Chain::Chain(const Problem& problem, const Itinerary& start, const Tuning& tuning, Random random)
    : tuning_(tuning),
      random_(random),
      way_(way_to_neighbour(*problem.network, tuning)),
      usual_price_(tuning.first_overload_price * way_ / problem.usual_use),
      strict_price_(dearest_unit(problem) + usual_price_),
      timetable_(problem, start),
      flow_(timetable_, strict_price_),
      mover_(timetable_, flow_, tuning, random_, way_) {
  accept();
  settle();
}

void Chain::anneal(double heat, std::int64_t steps, const Deadline& deadline) {
  const double least_price = usual_price_ * tuning_.most_hopeful;
  const double batches = 1 + static_cast<double>(steps) / tuning_.batch;
  const double rise = std::pow(tuning_.overload_rise,
                               std::clamp(tuning_.pacing_batches / batches, 1.0, tuning_.quickest_pace));
  routing::AdaptivePenalty penalty{rise, tuning_.overload_fall, usual_price_};
  const routing::Cooling cooling(heat * way_, tuning_.cold * way_, std::max<std::int64_t>(steps, 1),
                                 deadline);
  routing::anneal(*this, cooling, tuning_.batch, [&](const routing::CoolingStage& stage) {
    set_overload_price(penalty.update(totals_.overload > 0, least_price, strict_price_));
    return stage.temperature;
  });
  settle();
}

void Chain::try_change(double limit) {
  ++steps_;
  const double price = flow_.overload_price();
  const double hoped = random_.chance(tuning_.hopeful_chance)
                           ? price * std::pow(tuning_.most_hopeful, random_.uniform())
                           : price;
  make_move(mover_, {hoped, tuning_.blink}) ? judge(limit) : reject();
}

void Chain::judge(double limit) {
  timetable_.totals().broken == 0 && flow_.mend(limit) ? accept() : reject();
}

void Chain::settle() {
  set_overload_price(strict_price_);
  std::vector<int> customers(timetable_.patterns().size());
  std::iota(customers.begin(), customers.end(), 0);
  random_.shuffle(customers);
  for (const int customer : customers) {
    mover_.inserter.insert_pattern(customer, {strict_price_});
    judge(cost());
  }
}

void Chain::set_overload_price(double price) {
  flow_.set_overload_price(price);
  accept();
}

void Chain::accept() {
  totals_ = timetable_.totals();
  timetable_.commit();
  flow_.commit();
  constexpr double rounding = 1e-7;
  if (totals_.overload == 0 && totals_.cost < best_.cost - rounding * way_)
    best_ = {timetable_.itinerary(), totals_.cost};
}

void Chain::reject() {
  flow_.roll_back();
  timetable_.roll_back();
}

}  // namespace milkrun::horizon
