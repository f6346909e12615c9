#include "app/schedule.hpp"

#include <nlohmann/json.hpp>

#include "input/dimacs.hpp"
#include "output/days_output.hpp"
#include "policy/readings.hpp"

namespace milkrun::app {

ScheduleResult::ScheduleResult(const std::filesystem::path& file, const SolveOptions& options)
    : ScheduleResult(input::read_dimacs(file), options) {}

ScheduleResult::ScheduleResult(const InventoryRoutingCase& given, const SolveOptions& options)
    : instance_(given.instance), schedule_(schedule_days(given, options)) {}

ScheduleResult::ScheduleResult(const Case& given, const TodayRequest& request, int days,
                               const SolveOptions& options, Listener& listener)
    : instance_(given.instance) {
  const Readings readings = readings_of(given, request, listener);
  for (const std::string& warning : policy::warnings_of_readings(instance_, readings)) listener.warn(warning);
  if (std::ssize(readings.forecasts) > days)
    listener.warn("the supply is given for more days than are planned, and the rest is not used");
  schedule_ = schedule_days(instance_, readings, days, options);
  for (const std::string& warning :
       policy::warnings_of_trips(instance_, readings, schedule_.ledger.days.front().trips, schedule_.at_risk))
    listener.warn(warning);
}

nlohmann::ordered_json ScheduleResult::json() const { return to_json(instance_, schedule_); }

std::string ScheduleResult::text(Detail /*detail*/) const { return schedule_text(instance_, schedule_); }

std::vector<DataTable> ScheduleResult::tables() const { return schedule_tables(instance_, schedule_); }

}  // namespace milkrun::app
