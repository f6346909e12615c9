#include "app/refit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/history/forecasts.hpp"
#include "input/text/file.hpp"
#include "model/calendar.hpp"
#include "model/supply_record.hpp"

namespace milkrun::app {
namespace {

constexpr int usual_regimes = 5;  // On real wind and sun, more gain little.

input::FitOptions options_for(SupplyModel model, const input::FitOptions& own) {
  if (model == SupplyModel::own) return own;
  if (model == SupplyModel::normal) return {};
  input::FitOptions options = own.regimes > 1 ? own : input::FitOptions{.regimes = usual_regimes};
  options.seasons = model == SupplyModel::seasons;
  options.monthly.clear();
  return options;
}

/// A scale that came from the mean of all days would carry knowledge of the later ones.
void keep_days_before(input::Day split, input::SiteFit& fitted) {
  input::Series& series = fitted.fit.series;
  series.days.erase(series.days.lower_bound(split), series.days.end());
  if (series.days.empty()) {
    throw InputError(
        {series.source.place.problem(fmt::format("has no day before {} to fit from", iso_date(split)))});
  }
  if (!fitted.options.scale_to_mean) return;
  double sum = 0;
  for (const auto& [day, value] : series.days) sum += value;
  const double factor =
      sum > 0 ? *fitted.options.scale_to_mean * static_cast<double>(series.days.size()) / sum : 1;
  for (auto& [day, value] : series.days) value *= factor;
  series.scaled_by *= factor;
}

void fit_supply(const input::SiteFit& fitted, double rescaled, InstanceData& data) {
  std::vector<RecordedDay> record = std::move(data.producer.supply.record);
  std::erase_if(record, [&](const RecordedDay& day) { return !fitted.fit.series.days.contains(day.date); });
  for (RecordedDay& day : record) {
    day.output *= rescaled;
    for (double& forecast : day.forecasts) forecast *= rescaled;
  }
  data.producer.supply = input::in_cycle(fitted.fit.model, data);
  if (input::shows_spells(record) || (!record.empty() && !record.front().forecasts.empty()))
    data.producer.supply.record = std::move(record);
}

void fit_demand(const input::SiteFit& fitted, InstanceData& data) {
  Customer& customer = *std::ranges::find(data.customers, fitted.site, &Customer::id);
  customer.demand = input::in_cycle(fitted.fit.model, data).regimes.front().output;
  customer.seasons = fitted.fit.model.seasons;
}

}  // namespace

std::vector<std::string> supply_model_names() { return {"own", "normal", "regimes", "seasons"}; }

void require_fitted_days(const Case& given, const std::string& place, bool of_supply) {
  if (std::ranges::none_of(given.fits,
                           [&](const input::SiteFit& fitted) { return fitted.is_supply || !of_supply; })) {
    throw InputError(
        "", place,
        fmt::format(
            R"(needs a history to fit from, and the instance names none; write "history" in the plant's supply{})",
            of_supply ? "" : " or a customer's demand"));
  }
  if (given.fits.front().fit.series.days.empty())
    throw InputError(
        "", place,
        "needs the days that the instance was fitted from, which a copy lacks; read it from its file");
}

Case refitted(Case given, SupplyModel model, std::optional<input::Day> split) {
  InstanceData data = given.instance.data();
  for (input::SiteFit& fitted : given.fits) {
    input::Series& series = fitted.fit.series;
    const double scale = series.scaled_by;
    if (split) keep_days_before(*split, fitted);
    std::erase_if(series.caveats, [](const input::Caveat& caveat) { return caveat.is_of_model(); });
    fitted.fit = fit_series(std::move(series),
                            options_for(fitted.is_supply ? model : SupplyModel::own, fitted.fit.options));
    fitted.is_supply ? fit_supply(fitted, fitted.fit.series.scaled_by / scale, data)
                     : fit_demand(fitted, data);
  }
  if (given.correlation_fitted) set_correlation(given.fits, data);
  given.instance = Instance(std::move(data));
  return given;
}

Case with_seasons(Case given) {
  for (input::SiteFit& fitted : given.fits) {
    if (fitted.is_supply && fitted.fit.options.monthly.empty()) fitted.fit.options.seasons = true;
  }
  return refitted(std::move(given), SupplyModel::own);
}

void add_fitted_days(const Case& given, SimulateOptions& options) {
  for (const input::SiteFit& fitted : given.fits) {
    if (!fitted.fit.series.days.empty())
      (fitted.is_supply ? options.supply_history : options.demand_history[fitted.site]) =
          fitted.fit.series.days;
  }
}

void add_later_days(const Case& given, const Case& earlier, input::Day split, Listener& listener,
                    SimulateOptions& options) {
  input::Findings findings(listener.spelling());
  std::map<std::pair<std::filesystem::path, input::HistoryLayout>, std::optional<input::HistoryFile>> files;
  for (std::size_t index = 0; index < given.fits.size(); ++index) {
    const input::SiteFit& fitted = given.fits[index];
    const input::Series& series = fitted.fit.series;
    const double scale = earlier.fits[index].fit.series.scaled_by;
    History later(series.days.lower_bound(split), series.days.end());
    for (auto& [day, value] : later) value *= scale / series.scaled_by;
    // The instance holds no day past its own last one, and no forecast of a day that lacks another.
    const bool forecast = fitted.is_supply && forecast_days(given.instance->producer.supply) > 0;
    const bool beyond = fitted.options.to && split > *fitted.options.to;
    if ((beyond && split <= series.source.span.last) || (forecast && !later.empty())) {
      input::HistoryOptions days = fitted.options;
      days.from = split;
      if (beyond) days.to.reset();
      days.scale_to_mean.reset();
      days.factor = scale;
      auto& file = files[{fitted.file, days.layout}];
      if (!file) file.emplace(input::read_bytes(fitted.file), fitted.file.string(), days.layout, findings);
      const input::HistoryFile::Choice choice = file->choose(days, fitted.site, true);
      input::Series read = file->read(choice, days);
      if (forecast) options.supply_forecasts = read_forecasts(*file, choice, days, read, findings);
      later = std::move(read.days);
    }
    if (!later.empty())
      (fitted.is_supply ? options.supply_history : options.demand_history[fitted.site]) = std::move(later);
  }
  findings.throw_errors();
}

}  // namespace milkrun::app
