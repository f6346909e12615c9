#pragma once

#include <chrono>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "milkrun/distribution.hpp"
#include "milkrun/errors.hpp"

// In C++, periods, customers, vehicles and regimes count from 0. Files and messages count periods from 1.
namespace milkrun {

/// A value that is the same in every period, or one value for each period of the cycle.
template <class Value>
struct PerPeriod {
  std::vector<Value> values;

  PerPeriod(Value value = {}) : values{std::move(value)} {}
  explicit PerPeriod(std::vector<Value> by_period) : values(std::move(by_period)) {}

  const Value& operator[](int period) const { return values[values.size() == 1 ? 0 : period]; }
  /// Whether any two periods differ.
  [[nodiscard]] bool varies() const {
    for (const Value& value : values) {
      if (!(value == values.front())) return true;
    }
    return false;
  }
  bool operator==(const PerPeriod&) const = default;
};

/// A point in the plane or, with `InstanceData::geographic`, longitude (x) and latitude (y) in degrees.
struct Location {
  double x = 0;
  double y = 0;
  bool operator==(const Location&) const = default;
};

/// One kind of weather, and what the plant makes in it.
struct Regime {
  std::string name = {};
  PerPeriod<Distribution> output = {};
  /// Set on all but the last regime when regimes are ascending bands of the day's output:
  /// a day belongs to the first regime whose `up_to` its output does not exceed.
  std::optional<double> up_to = {};
  bool operator==(const Regime&) const = default;
};

/// A past day's output, and what had been forecast for it.
struct RecordedDay {
  std::chrono::sys_days date = {};
  double output = 0;
  std::vector<double> forecasts = {};  ///< Made 1, 2, ... days earlier, if forecasts are used.
  bool operator==(const RecordedDay&) const = default;
};

/// A Markov chain of regimes. With one regime, supply is independent from period to period.
/// Each period draws its regime, then its output; the plant sees both before it trades.
struct Supply {
  std::vector<Regime> regimes;
  std::vector<std::vector<double>> transitions = {{1.0}};  ///< [from][to]; each row sums to 1.
  /// The days that the supply was fitted from, in order, or none. From them the flexible policy learns how
  /// long a spell of weather lasts and, if they have forecasts, how far to trust those. Nothing else uses
  /// them.
  std::vector<RecordedDay> record = {};
  /// Empty, or a factor for each month from January, which multiplies every output and band. Only their
  /// ratios count: the regimes describe an average month.
  std::vector<double> seasons = {};

  Supply(PerPeriod<Distribution> output = {}) : regimes{Regime{.output = std::move(output)}} {}
  Supply(Distribution output) : Supply(PerPeriod<Distribution>(std::move(output))) {}

  /// The long-run share of periods spent in each regime.
  [[nodiscard]] std::vector<double> regime_shares() const;
  /// The long-run mean and deviation of a period's output in an average month, over all regimes.
  [[nodiscard]] double mean(int period) const;
  [[nodiscard]] double sd(int period) const;
  bool operator==(const Supply&) const = default;
};

/// A span of time, in minutes from the start of a period.
struct TimeWindow {
  double earliest = 0;
  double latest = 0;
  bool operator==(const TimeWindow&) const = default;
};

struct Producer {
  std::string id = "plant";
  std::optional<Location> location = {};
  Supply supply = {};
  double capacity = 0;                    ///< C, the plant's store.
  double holding_cost = 0;                ///< Per unit in the store at the end of a period.
  std::vector<int> closed = {};           ///< Periods in which no vehicle leaves. Supply and trade go on.
  std::optional<TimeWindow> window = {};  ///< In which every trip leaves and returns.
  bool operator==(const Producer&) const = default;
};

struct Customer {
  std::string id = {};
  std::optional<Location> location = {};
  PerPeriod<Distribution> demand = {};
  double capacity = 0;                       ///< U, the tank.
  std::vector<int> closed = {};              ///< Periods without deliveries. Demand goes on.
  std::optional<double> service_level = {};  ///< Overrides `Service::customer`.
  double stop_duration = 0;                  ///< Minutes spent at each visit.
  std::vector<std::string> vehicles = {};    ///< Ids of the types that may call. Empty allows all.
  std::vector<double> seasons = {};          ///< As those of a supply.
  /// The correlation of its demand with the factor that all customers share. Two customers' demands are
  /// correlated by the product of theirs. By default it is the root of
  /// `DemandCorrelation::between_customers`.
  std::optional<double> loading = {};
  std::optional<TimeWindow> window = {};  ///< In which a stop begins. A vehicle that is early waits.
  bool operator==(const Customer&) const = default;
};

/// A vehicle type.
struct Vehicle {
  std::string id = "vehicle";
  double capacity = 0;           ///< Q
  double fixed_cost = 0;         ///< W, per trip.
  double cost_per_distance = 0;  ///< w
  std::optional<int> max_trips_per_period = {};
  std::optional<double> max_distance = {};  ///< Per trip.
  std::optional<double> max_duration = {};  ///< Minutes per trip, driving and stops together.
  bool operator==(const Vehicle&) const = default;
};

struct Costs {
  double holding = 0;    ///< h, per unit and period at a customer.
  double emergency = 0;  ///< e, per unit that does not fit on the vehicle.
  bool operator==(const Costs&) const = default;
};

enum class VehicleTest {
  per_delivery,  ///< Each delivery's real load must fit.
  paper,         ///< As if each delivery came after a gap as long as the one that it covers.
};

struct Service {
  double customer = 0.95;  ///< α, the chance that a tank lasts until the next delivery.
  double vehicle = 0.9;    ///< γ, the chance that a load fits.
  VehicleTest vehicle_test = VehicleTest::per_delivery;
  /// Whether a customer too large for one load gets several in a period, on a route of its own.
  bool multiple_loads = true;
  bool operator==(const Service&) const = default;
};

struct Market {
  PerPeriod<double> buy_price = {};      ///< b₁
  PerPeriod<double> sell_price = {};     ///< b₂
  PerPeriod<double> order_cost = {};     ///< K₁
  PerPeriod<double> shortage_cost = {};  ///< K₂
  bool operator==(const Market&) const = default;
};

/// How demands move together. The default is independence.
struct DemandCorrelation {
  double between_customers = 0;  ///< Of any two in one period, unless they have loadings of their own.
  double memory = 0;             ///< Of a demand with itself one period later.
  double retention = 0;          ///< The share of that which each further period keeps; at least `memory`.
  /// In one period of twenty, all demands stray this many times as far from their means as in the others.
  double surge = 1;
  bool operator==(const DemandCorrelation&) const = default;
};

/// Labels for display. Nothing is converted by them.
struct Units {
  std::string quantity = {};
  std::string currency = {};
  std::string distance = {};
  bool operator==(const Units&) const = default;
};

/// The entry of a travel matrix where there is no road. No route drives such a leg.
inline constexpr double no_road = std::numeric_limits<double>::infinity();

/// [from][to] over the sites: the producer is site 0 and customer i is site i + 1.
using Matrix = std::vector<std::vector<double>>;

enum class Weekday { monday, tuesday, wednesday, thursday, friday, saturday, sunday };

/// A planning problem as plain values, open to editing. `Instance` validates it.
struct InstanceData {
  std::string name = {};
  int periods = 7;                          ///< T
  Weekday first_weekday = Weekday::monday;  ///< The weekday of the first period.
  Producer producer = {};
  std::vector<Customer> customers = {};
  std::vector<Vehicle> vehicles = {};
  Costs costs = {};
  Service service = {};
  Market market = {};
  bool geographic = false;
  double detour_factor = 1;               ///< Multiplies distances that come from coordinates.
  Matrix distances = {};                  ///< Wins over coordinates unless empty.
  Matrix durations = {};                  ///< Minutes. Wins over `speed` unless empty.
  std::optional<double> speed = {};       ///< Distance per hour.
  std::optional<double> stock_step = {};  ///< The purchasing grid. Chosen from the data if absent.
  Units units = {};
  DemandCorrelation demand_correlation = {};
  bool operator==(const InstanceData&) const = default;
};

/// Validated problem data that never changes. Copies are cheap and share it.
class Instance {
 public:
  /// Throws an InputError that lists every problem.
  explicit Instance(InstanceData data);

  [[nodiscard]] const InstanceData& data() const { return *data_; }
  const InstanceData* operator->() const { return data_.get(); }

  [[nodiscard]] int customer_count() const { return static_cast<int>(data_->customers.size()); }
  /// Between two sites (0 is the producer, customer i is i + 1), or `no_road`.
  [[nodiscard]] double distance(int from_site, int to_site) const;
  /// Whether driving times are known, from `durations` or `speed`.
  [[nodiscard]] bool has_durations() const;
  /// Minutes of driving between two sites; 0 unless `has_durations()`.
  [[nodiscard]] double duration(int from_site, int to_site) const;

 private:
  std::shared_ptr<const InstanceData> data_;
};

}  // namespace milkrun
