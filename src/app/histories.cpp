#include "app/histories.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/policy_traits.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::app {
namespace {

input::HistoryOptions completed(input::HistoryOptions options, const HistoryRequest& request) {
  const input::HistoryOptions& given = request.given;
  const auto take = [](auto& kept, const auto& stated) {
    if (stated != std::remove_cvref_t<decltype(stated)>{}) kept = stated;
  };
  if (!request.fitted_days) {
    options.from = options.to = std::nullopt;
    options.months.clear();
  }
  // Days after those of the fit are wanted, so its end no longer applies.
  if (given.from > options.to) options.to.reset();
  take(options.layout.table.sheet, given.layout.table.sheet);
  take(options.layout.table.encoding, given.layout.table.encoding);
  take(options.layout.table.delimiter, given.layout.table.delimiter);
  take(options.layout.table.decimal, given.layout.table.decimal);
  take(options.layout.date_column, given.layout.date_column);
  take(options.layout.site_column, given.layout.site_column);
  take(options.layout.date_order, given.layout.date_order);
  take(options.column, given.column);
  take(options.site, given.site);
  take(options.from, given.from);
  take(options.to, given.to);
  take(options.months, given.months);
  take(options.sum_rows, given.sum_rows);
  take(options.gaps_are_zero, given.gaps_are_zero);
  take(options.layout.time_zone, given.layout.time_zone);
  take(options.layout.stamps, given.layout.stamps);
  // Together they say one thing, so the case's must not outvote a part that is given.
  if (given.readings || given.hourly_rate || given.rate_per) {
    options.readings = given.readings;
    options.hourly_rate = given.hourly_rate;
    options.rate_per = given.rate_per;
  }
  if (given.factor || given.scale_to_mean) {
    options.factor = given.factor;
    options.scale_to_mean = given.scale_to_mean;
  }
  return options;
}

bool is_fitted_from(const input::SiteFit& fitted, const HistoryRequest& request, bool is_supply) {
  return fitted.is_supply == is_supply && same_file(fitted.file, request.known_as.value_or(request.file));
}

input::HistorySource source_of(const Case& given, const HistoryRequest& request, bool is_supply) {
  input::HistorySource source{request.file, request.given};
  for (const input::SiteFit& fitted : given.fits) {
    if (!is_fitted_from(fitted, request, is_supply)) continue;
    // Other customers share the file's layout, but not one customer's column, scale or days.
    source.options =
        completed(is_supply ? fitted.options : input::HistoryOptions{fitted.options.layout}, request);
    if (!is_supply) source.by_customer[fitted.site] = completed(fitted.options, request);
  }
  return source;
}

/// Another file is read as it stands, which is wrong if it is a copy or a part of the case's own.
void note_settings(const Case& given, const HistoryRequest& request, bool is_supply, Listener& listener) {
  const auto is_own = [&](const input::SiteFit& fitted) {
    return is_fitted_from(fitted, request, is_supply);
  };
  if (std::ranges::any_of(given.fits, is_own))
    return listener.note(request.file.string() + ": is read with the instance's settings for it");
  const auto scaled = std::ranges::find_if(given.fits, [&](const input::SiteFit& fitted) {
    return fitted.is_supply == is_supply && (fitted.options.factor || fitted.options.scale_to_mean);
  });
  if (scaled == given.fits.end() || request.given.factor || request.given.scale_to_mean) return;
  const double factor = scaled->options.factor.value_or(scaled->fit.series.scaled_by);
  listener.warn(fmt::format(
      "the instance scales its own history, but this {} history is taken as it stands; check its "
      "unit and season, and set {} to {} to scale it alike, or to 1",
      is_supply ? "supply" : "demand", listener.spelling()("factor"),
      scaled->fit.series.days.empty() && !scaled->options.factor ? "the instance's"
                                                                 : fmt::format("{:.6g}", factor)));
}

/// A policy that has learned from the very days that it is judged on looks better than it is.
void note_fitted_days(const Case& given, const HistoryRequest& request, const History& history,
                      Listener& listener) {
  for (const input::SiteFit& fitted : given.fits) {
    if (!is_fitted_from(fitted, request, true)) continue;
    const auto seen =
        std::ranges::count_if(history, [&](const auto& day) { return fitted.options.keeps(day.first); });
    if (seen == 0) return;
    listener.note(fmt::format(
        "the supply was fitted on {} of these {} days; later days are the fairer test of a policy", seen,
        history.size()));
  }
}

}  // namespace

input::HistorySource demand_source(const Case& given, const HistoryRequest& request) {
  return source_of(given, request, false);
}

std::set<std::string> read_histories(const Case& given, const HistoryRequests& requests, Listener& listener,
                                     SimulateOptions& options) {
  input::Findings findings(listener.spelling());
  if (const auto& request = requests.supply) {
    note_settings(given, *request, true, listener);
    read_supply_history(source_of(given, *request, true), given.instance, findings, options);
    if (traits_of(options.policy).adapts) note_fitted_days(given, *request, options.supply_history, listener);
  }
  input::DemandHistories demand;
  if (const auto& request = requests.demand) {
    note_settings(given, *request, false, listener);
    demand = read_demand_history(demand_source(given, *request), given.instance, findings);
    options.demand_history = std::move(demand.use);
  }
  listener.warn(findings.warnings());
  for (const Problem& note : findings.notes()) listener.note(note.text());
  return demand.from_levels;
}

}  // namespace milkrun::app
