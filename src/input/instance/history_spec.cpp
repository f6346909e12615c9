#include "input/instance/history_spec.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/history/forecasts.hpp"
#include "input/instance/keys.hpp"
#include "input/instance/table_source.hpp"
#include "input/text/words.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"

#include "model/seasons.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

std::vector<int> read_months(const Field& field) {
  std::vector<int> months;
  for (const Field& item : field.list(12)) {
    const std::optional<int> month =
        item.is(JsonKind::text) ? parse_month(item.text().value_or("")) : item.integer();
    if (month >= 1 && month <= 12) {
      months.push_back(*month);
    } else if (!item.findings().settled(item.place())) {
      item.reject("a month's name, or its number from 1 to 12");
    }
  }
  if (field.is(JsonKind::list) && field.value()->child_count() == 0)
    field.fail("is empty; name some months, or leave it out");
  return months;
}

std::optional<double> read_positive(const Field& field) {
  const std::optional<double> value = field.number();
  if (value && *value <= 0) field.reject("a number above 0");
  return value;
}

std::string read_time_zone(const Field& field) {
  const std::optional<std::string> name = field.text();
  if (name && !TimeZone::named(*name)) field.reject(time_zone_wanted);
  return name.value_or("");
}

}  // namespace

std::optional<Day> read_day(const Field& field) {
  const std::optional<std::string> text = field.text();
  if (!text) return {};
  const DateText date = parse_date(*text);
  if (!date.is_certain()) field.reject("a date such as \"2024-03-31\"");
  return date.under(DateOrder::ymd);
}

HistoryOptions read_history_options(const Field& field) {
  if (field["factor"] && field["scale_to_mean"])
    field["factor"].fail("is given beside scale_to_mean; keep one of the two");
  return {.layout = {read_table_options(field), field["date_column"].text().value_or(""),
                     field["site_column"].text().value_or(""),
                     field["date_order"].choice_of<DateOrder>(keys::date_orders()),
                     read_time_zone(field["time_zone"]), field["stamps"].choice_of<Stamps>(keys::stamps())},
          .column = field["column"].id().value_or(""),
          .site = field["site"].id().value_or(""),
          .from = read_day(field["from"]),
          .to = read_day(field["to"]),
          .months = read_months(field["months"]),
          .sum_rows = field["sum_rows"].boolean().value_or(false),
          .gaps_are_zero = field["gaps_are_zero"].boolean().value_or(false),
          .hourly_rate = field["hourly_rate"].boolean().value_or(false),
          .factor = read_positive(field["factor"]),
          .scale_to_mean = read_positive(field["scale_to_mean"]),
          .readings = field["readings"].choice_of<ReadingKind>(reading_names()),
          .rate_per = field["rate_per"].choice_of<RatePer>(keys::rate_times())};
}

std::vector<double> read_monthly_factors(const Field& field) {
  constexpr double rounding = 0.02;  // Of factors that are typed with one or two decimals.
  if (!field || (field.is(JsonKind::boolean) && field.boolean() == false)) return {};
  std::vector<double> factors;
  if (field.is(JsonKind::list)) factors = field.numbers(limits::empirical_values);
  if (factors.size() != months_a_year || std::ranges::min(factors) < 0 || std::ranges::max(factors) <= 0) {
    field.fail(
        R"(needs 12 factors from January, none negative and not all 0, such as 1.3 for a month 30% above the year's mean; or set it to true beside a "history", to fit them)");
    return {};
  }
  if (const double mean = mean_over_months(factors); std::abs(mean - 1) > rounding) {
    field.findings().warn(field.place(),
                          fmt::format("average {}, and only their ratios count, so the mean beside them "
                                      "stays the year's mean; divide them by that to silence this",
                                      readable(mean)));
  }
  return factors;
}

FitOptions read_fit_options(const Field& field, const InstanceData& cycle) {
  FitOptions fit{field["distribution"].choice_of<Family>(keys::families()),
                 field["regimes"].integer().value_or(1), field["by_weekday"].boolean().value_or(false)};
  if (const Field seasons = field["seasons"]; seasons.is(JsonKind::boolean)) {
    fit.seasons = seasons.boolean().value_or(false);
  } else {
    fit.monthly = read_monthly_factors(seasons);
  }
  if (fit.regimes < 1 || fit.regimes > limits::regimes) {
    field["regimes"].reject(fmt::format("a whole number from 1 to the limit of {}", limits::regimes));
  }
  if (fit.by_weekday && !follows_weekdays(cycle)) {
    field["by_weekday"].fail(
        fmt::format("needs a cycle of whole weeks, but there are {}; remove it, or use a multiple of 7",
                    counted(cycle.periods, "period")));
  }
  return fit;
}

bool names_history(const Field& field) {
  if (field["history"]) return true;
  if (!field.is(JsonKind::object) || field["mean"] || field["values"] || field["by_period"] ||
      field["transitions"])
    return false;
  // Only a history has a text that names a file.
  return std::ranges::any_of(
      field.value()->children(2 * keys::supply_history().size()),
      [](const JsonValue& member) { return member.text().find('.') != std::string_view::npos; });
}

HistorySpec read_history_spec(const Field& field, HistoryOf subject, Context& context) {
  const std::size_t known = context.findings().errors().size();
  if (!field.object(subject == HistoryOf::supply ? keys::supply_history() : keys::demand_history()))
    return {subject, {}, {}, {}};
  HistorySpec spec{
      subject, context.file_named(field.require("history", "the path of a table of dates and quantities")),
      read_history_options(field), read_fit_options(field, context.data())};
  if (field["forecasts"].boolean().value_or(false)) spec.forecasts = field["forecasts"].place();
  if (context.findings().errors().size() > known) spec.file.reset();
  return spec;
}

Supply fit_history(const HistorySpec& spec, const std::string& site, bool or_only, Context& context) {
  HistoryFile* history = spec.file ? context.history(*spec.file, spec.options.layout) : nullptr;
  Supply model;
  if (history == nullptr) return model;
  context.findings().attempt([&] {
    const HistoryFile::Choice choice = history->choose(spec.options, site, or_only);
    Fit fit = fit_series(history->read(choice, spec.options, Undecided::warn), spec.fit);
    model = in_cycle(fit.model, context.data());
    if (spec.forecasts) {
      const std::vector<History> forecasts =
          read_forecasts(*history, choice, spec.options, fit.series, context.findings());
      if (!forecasts.empty()) model.record = supply_record(fit.series.days, forecasts);
      context.trace("producer.supply.record", *spec.forecasts);
      if (model.record.empty()) {
        context.findings().error(
            *spec.forecasts,
            fmt::format("is true, but {} has no day with forecasts; add the columns forecast_1, "
                        "forecast_2 and so on, for those made 1, 2 and more days earlier",
                        spec.file->filename().string()));
      }
    } else if (spec.subject == HistoryOf::supply) {
      model.record = supply_record(fit.series.days, {});
      if (!shows_spells(model.record)) model.record.clear();
    }
    // A replay of this file then reads it alike, where on its own it would refuse to choose.
    HistoryOptions options = spec.options;
    if (fit.series.presumed) options.readings = fit.series.readings;
    context.reading().fits.push_back(
        {site, spec.subject == HistoryOf::supply, std::move(fit), *spec.file, options});
  });
  return model;
}

}  // namespace milkrun::input
