#include "policy/daily/days_ahead.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "delivery/tour.hpp"
#include "horizon/ways_round.hpp"
#include "policy/daily/reserves.hpp"
#include "policy/daily/tuning.hpp"
#include "policy/flexible/tuning.hpp"
#include "support/parallel.hpp"

namespace milkrun::policy {
namespace {

/// The local part of a call is taken as the way to this neighbour. The nearest is seldom due on the same day.
constexpr std::size_t calling_neighbour = 3;

DailyTerms::Upkeep upkeep_of(const Instance& instance, const routing::Network& network, const Tank& tank,
                             int index, const std::vector<int>& way_round) {
  const Customer& customer = instance->customers[index];
  const Tour round_trip =
      measure_tour(instance, way_round.empty() ? std::vector{index} : way_round, MissingRoad::left_out);
  DailyTerms::Upkeep upkeep{.per_unit = no_limit, .site = {.vehicles = 0}};
  const std::span<const int> near = network.neighbours(index);
  const double way = std::min(network.distance(index, near[std::min(calling_neighbour, near.size() - 1)]),
                              round_trip.distance / 2);
  const double room = std::max(std::ranges::min(tank.course, {}, &TankCourse::room).room + tank.rate, 1e-9);
  const double holding = tank.rate > 0 ? instance->costs.holding / tank.rate : 0;
  for (int type = 0; type < std::ssize(instance->vehicles); ++type) {
    const Vehicle& vehicle = instance->vehicles[type];
    if (!customer.vehicles.empty() && std::ranges::count(customer.vehicles, vehicle.id) == 0) continue;
    upkeep.site.vehicles |= std::uint64_t{1} << type;
    upkeep.site.several_loads = upkeep.site.several_loads ||
                                (instance->service.multiple_loads && customer.capacity > vehicle.capacity);
    const double call = vehicle.cost_per_distance * way;
    const double drop =
        std::max(std::min({room, vehicle.capacity, holding > 0 ? std::sqrt(2 * call / holding) : no_limit}),
                 std::min(tank.rate, room));
    const double trip = trip_cost(vehicle, round_trip.distance);
    upkeep.lone_trip = std::max(upkeep.lone_trip, trip + call);
    // A tank that takes a whole load needs no call but its trip.
    const double calls = drop > 0 ? call * std::max(1 / drop - 1 / vehicle.capacity, 0.0) : 0;
    upkeep.per_unit = std::min(upkeep.per_unit, trip / vehicle.capacity + calls + holding * drop / 2);
  }
  return upkeep;
}

double tolerated_deviations(int ahead) {
  return ahead == 0 ? daily_tuning::lack_today : daily_tuning::lack_later;
}

/// What a tank lacks of its level is worth a trip of its own once it passes `tolerated` deviations.
void price_level(horizon::Curve& cost, const DailyTerms& terms, int customer, const TankDay& day,
                 double tolerated, double dry_price) {
  if (day.level + day.lacking <= 0) return;
  const DailyTerms::Upkeep& upkeep = terms.upkeep[customer];
  const double rate = std::max(terms.tanks[customer].rate, daily_tuning::negligible * terms.usual_use);
  const double deviation = std::max(day.deviation, daily_tuning::least_deviation * rate);
  const double trip = upkeep.lone_trip +
                      daily_tuning::negligible * daily_tuning::dry_share * terms.dry_price * terms.usual_use;
  cost.hinges.push_back(
      {day.level + day.lacking, std::min(trip / (deviation * tolerated) + upkeep.per_unit, dry_price)});
}

/// Stock above a later day's level lowers the risk that a visit is forced before then.
void price_cushion(horizon::Curve& cost, const DailyTerms& terms, int customer, const TankDay& day) {
  const double safer =
      std::min(day.level + daily_tuning::cushion * day.deviation, terms.tanks[customer].capacity) +
      day.lacking;
  if (day.deviation > 0 && safer > 0)
    cost.hinges.push_back(
        {safer, daily_tuning::cushion_price * terms.upkeep[customer].lone_trip / day.deviation});
}

/// A delivery aims at an empty tank in the evening only where the level is less than the day's use.
void price_running_dry(horizon::Curve& cost, const TankDay& day, double dry_price) {
  if (day.lacking_at_close() > 0)
    cost.hinges.push_back({day.lacking_at_close(), dry_price, 0, day.level < day.use});
}

/// At one price for every unit that a tank lacks, too few vehicles would abandon some tanks for good.
void price_depth(horizon::Curve& cost, double lacking, double rate, double dry_price) {
  double depth = rate;
  for (int step = 0; step < daily_tuning::depth_steps && depth > 0 && depth < lacking; ++step, depth *= 2)
    cost.hinges.push_back({lacking - depth, daily_tuning::depth_surcharge * dry_price});
}

}  // namespace

DailyTerms::DailyTerms(const UsualMonth& usual, const Plan& plan, int threads)
    : instance(usual.instance()),
      network(instance, {std::vector<routing::Client>(instance->customers.size())}, threads),
      tanks(instance->customers.size()),
      upkeep(tanks.size()) {
  const std::vector<std::vector<int>> ways = horizon::ways_round(network);
  parallel_for(instance.customer_count(), threads, [&](int customer) {
    tanks[customer] = tank_course(instance, customer, deliveries_when_open(instance, {&customer, 1}), 0);
    upkeep[customer] = upkeep_of(instance, network, tanks[customer], customer, ways[customer]);
  });
  const auto add_way = [&](int customer, const std::vector<int>& tour) {
    upkeep[customer].site.ways_round.push_back(tour);
    // A stop on the way may have had its own delivery that day.
    for (const int stop : tour) upkeep[stop].site.several_loads = instance->service.multiple_loads;
  };
  for (int customer = 0; customer < instance.customer_count(); ++customer) {
    if (!ways[customer].empty()) add_way(customer, ways[customer]);
  }
  for (const Route& route : plan.routes) {
    for (const int stop : route.stops) {
      if (route.stops.size() > 1 &&
          !can_drive(instance->vehicles[route.vehicle], measure_tour(instance, {&stop, 1})))
        add_way(stop, route.stops);
    }
  }
  reserves = policy::reserves(instance, tanks);
  double use = 0;
  for (const Tank& tank : tanks) use += tank.rate / static_cast<double>(tanks.size());
  usual_use = use > 0 ? use : 1;
  // Trips may be free, and a dry tank must still cost more than any stock.
  const double dearest =
      std::ranges::max(upkeep, {}, &Upkeep::lone_trip).lone_trip +
      usual_use * (instance->costs.holding + std::ranges::max(instance->market.buy_price.values));
  dry_price = std::max(dearest, 1e-6) / (daily_tuning::dry_share * usual_use);
}

DaysAhead::DaysAhead(const DailyTerms& terms, const simulation::Morning& morning, const RecentUse& recent,
                     std::span<const int> months)
    : terms_(terms),
      first_period_(morning.period),
      stocks_(morning.tanks.begin(), morning.tanks.end()),
      problem_{.network = &terms.network, .usual_use = terms.usual_use} {
  constexpr int unlimited_trips = 10'000;
  for (int day = 0; day < std::ssize(months); ++day) {
    const bool closed = std::ranges::count(terms.instance->producer.closed, period_of(day)) > 0;
    horizon::PlantDay& plant = problem_.days.emplace_back();
    for (const Vehicle& vehicle : terms.instance->vehicles)
      plant.trips.push_back(
          closed ? 0 : std::min(vehicle.max_trips_per_period.value_or(unlimited_trips), unlimited_trips));
  }
  for (int customer = 0; customer < std::ssize(stocks_); ++customer) {
    tank_days_.push_back(foresee(customer, recent, months));
    add_site(customer);
  }
  if (morning.exceptions != nullptr) heed(*morning.exceptions);
}

std::vector<TankDay> DaysAhead::foresee(int customer, const RecentUse& recent,
                                        std::span<const int> months) const {
  const Tank& tank = terms_.tanks[customer];
  std::vector<TankDay> days;
  TankDay day{.lacking = -stocks_[customer]};
  double variance = 0;
  for (int ahead = 0; ahead < std::ssize(months); ++ahead) {
    const int period = period_of(ahead);
    const TankCourse& course = tank.course[period];
    const Drift drift = recent.drift(customer, months[ahead]);
    day.lacking = day.lacking_at_close();
    day.use = drift.mean * terms_.instance->customers[customer].demand[period].mean;
    day.rate = drift.mean * tank.rate;

    day.safe_level = std::min(course.stock() + drift.growth(course.ahead, course.safety), tank.capacity);
    // Today's own level leaves the reserve out, which is to be built over days and never forces a trip.
    const double reserve = ahead > 0 ? terms_.reserves[customer][period] : 0;
    day.level =
        std::min(day.safe_level + daily_tuning::later_margin * std::sqrt(variance) + reserve, tank.capacity);
    variance += drift.spread * drift.spread * course.variance;
    day.deviation = std::sqrt(variance);

    const double fullest =
        std::min(day.level + tuning::longest_cover * drift.mean * tank.rate, tank.capacity);
    // Back-orders of many tankfuls are a slip, and would call for thousands of trips.
    const double believable = (ahead + 1) * daily_tuning::most_tankfuls * tank.capacity;
    day.most = std::max(day.most, std::min(fullest + day.lacking, believable));
    days.push_back(day);
  }
  return days;
}

void DaysAhead::add_site(int customer) {
  horizon::Site& site = problem_.sites.emplace_back(terms_.upkeep[customer].site);
  double dry_price = terms_.dry_price;
  for (int ahead = 0; ahead < std::ssize(problem_.days); ++ahead) {
    const TankDay& day = tank_days_[customer][ahead];
    const bool open = can_be_served(terms_.instance, customer, period_of(ahead));
    horizon::Curve cost{.slope = terms_.instance->costs.holding};
    if (open) price_level(cost, terms_, customer, day, tolerated_deviations(ahead), dry_price);
    if (open && ahead > 0) price_cushion(cost, terms_, customer, day);
    price_running_dry(cost, day, dry_price);
    if (terms_.network.limited_fleet())
      price_depth(cost, day.lacking_at_close(), terms_.tanks[customer].rate, dry_price);
    site.days.push_back({std::move(cost), day.most, open});
    dry_price *= daily_tuning::urgency_fading;
  }
  add_end_value(customer);
}

/// A unit that is left saves its delivery later, but is held until all those before it are used.
void DaysAhead::add_end_value(int customer) {
  const TankDay& day = tank_days_[customer].back();
  if (day.rate <= 0) return;
  const double spare_from = day.lacking_at_close() - day.use + day.level;
  horizon::SiteDay& last = problem_.sites[customer].days.back();
  const double piece = std::max(last.most - spare_from, 0.0) / daily_tuning::end_value_pieces;
  const double waiting = terms_.instance->costs.holding * piece / day.rate;
  last.cost.slope += waiting / 2 - terms_.upkeep[customer].per_unit;
  for (int index = 1; index < daily_tuning::end_value_pieces && waiting > 0; ++index)
    last.cost.hinges.push_back({spare_from + index * piece, 0, waiting});
}

void DaysAhead::heed(const simulation::Exceptions& exceptions) {
  constexpr double before_any_need = 20;  // The days' dry prices add up to less than this many.
  for (const int customer : exceptions.shut) problem_.sites[customer].days[0].open = false;
  for (const auto& [vehicle, trips] : exceptions.trips_out) {
    int& left = problem_.days[0].trips[vehicle];
    left -= std::min(left, trips);
  }
  for (const auto& [customer, quantity] : exceptions.required) {
    horizon::SiteDay& today = problem_.sites[customer].days[0];
    for (horizon::SiteDay& day : problem_.sites[customer].days) day.most = std::max(day.most, quantity);
    today.most = quantity;
    today.cost.hinges.push_back({today.most, before_any_need * terms_.dry_price});
  }
}

std::vector<Risk> DaysAhead::risks(const horizon::Itinerary& itinerary) const {
  const double rounding = 1e-6 * terms_.usual_use;
  std::vector<double> stocks = stocks_;
  std::vector<Risk> risks(stocks.size());
  for (int customer = 0; Risk & risk : risks) risk.customer = customer++;
  for (int day = 0; day < std::ssize(itinerary); ++day) {
    for (const LedgerTrip& trip : itinerary[day]) {
      for (const LedgerStop& stop : trip.stops) stocks[stop.customer] += stop.quantity;
    }
    for (Risk& risk : risks) {
      double& stock = stocks[risk.customer];
      const double lacking = tank_days_[risk.customer][day].safe_level - stock;
      // Less than that would not be worth a trip, so it is no sign of a limit.
      const double tolerated =
          tolerated_deviations(day) * std::sqrt(terms_.tanks[risk.customer].course[period_of(day)].variance);
      if (!risk.low_in && lacking > tolerated + rounding) {
        risk.low_in = day;
        if (!risk.dry_in) risk.lacking = lacking;
      }
      stock -= use(risk.customer, day);
      if (stock >= -rounding) continue;
      risk.deepest = std::max(risk.deepest, -stock);
      if (risk.dry_in) continue;
      risk.dry_in = day;
      risk.lacking = -stock;
    }
  }
  std::erase_if(risks, [](const Risk& risk) { return !risk.dry_in && !risk.low_in; });
  std::ranges::stable_sort(risks, {}, [](const Risk& risk) {
    return std::tuple(!risk.dry_in, risk.dry_in ? risk.dry_in : risk.low_in, -risk.lacking);
  });
  return risks;
}

}  // namespace milkrun::policy
