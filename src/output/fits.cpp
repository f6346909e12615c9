#include "output/fits.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "input/instance/keys.hpp"
#include "model/calendar.hpp"
#include "model/seasons.hpp"
#include "output/result_json.hpp"
#include "output/terminal_text.hpp"
#include "output/text_table.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

std::string fitted_family(const input::Fit& fit) {
  return input::keys::families()[static_cast<std::size_t>(fit.model.regimes.front().output[0].family)];
}

/// One row for each regime and, in a fit by weekday, each day.
std::string fit_details(const input::SiteFit& fitted) {
  const Supply& model = fitted.fit.model;
  TextTable table(
      {TextTable::left("Regime"), TextTable::left("Day"), {"Mean"}, {"SD"}, {"Up to"}, {"Chance to stay"}});
  for (std::size_t index = 0; index < model.regimes.size(); ++index) {
    const Regime& regime = model.regimes[index];
    for (int day = 0; day < std::ssize(regime.output.values); ++day) {
      table.add_row(
          {std::to_string(index + 1),
           std::string(fitted.fit.options.by_weekday ? weekday_name(static_cast<Weekday>(day)) : "any"),
           readable(regime.output[day].mean), readable(regime.output[day].sd),
           regime.up_to ? readable(*regime.up_to) : "",
           fmt::format("{:.0f}%", 100 * model.transitions[index][index])});
    }
  }
  return "\n" + fitted.site + "\n" + table.text();
}

std::string seasons_text(const std::vector<input::SiteFit>& fits) {
  std::vector columns{TextTable::left("Site")};
  for (int month = 0; month < months_a_year; ++month)
    columns.push_back(TextTable::right(std::string(month_name(month).substr(0, 3))));
  TextTable table(columns);
  bool any = false;
  for (const input::SiteFit& fitted : fits) {
    if (fitted.fit.model.seasons.empty()) continue;
    std::vector row{fitted.site};
    for (const double factor : month_factors(fitted.fit.model.seasons))
      row.push_back(fmt::format("{:.2f}", factor));
    table.add_row(row);
    any = true;
  }
  return any ? "\nSeasons: each month over the year's mean. The model below is that of an average month\n" +
                   table.text()
             : "";
}

std::optional<input::CommonFactor> common_factor_of(const std::vector<input::SiteFit>& fits) {
  const std::vector<const input::Fit*> demands = input::demand_fits(fits);
  return demands.size() > 1 ? std::optional(input::fit_common_factor(demands)) : std::nullopt;
}

}  // namespace

std::string fits_text(const std::vector<input::SiteFit>& fits, Detail detail) {
  TextTable table({TextTable::left("Site"),
                   TextTable::left("Model"),
                   {"Days"},
                   {"Missing"},
                   {"From"},
                   {"To"},
                   {"Mean"},
                   {"SD"},
                   {"Skew"},
                   {"Correlation"}});
  std::string details;
  for (const input::SiteFit& fitted : fits) {
    const auto& [series, options, statistics, model] = fitted.fit;
    table.add_row({fitted.site, fitted_family(fitted.fit), std::to_string(series.days.size()),
                   std::to_string(series.missing_days()), iso_date(series.days.begin()->first),
                   iso_date(series.days.rbegin()->first), readable(statistics.mean), readable(statistics.sd),
                   fmt::format("{:.2f}", statistics.skewness),
                   statistics.correlation ? fmt::format("{:.2f}", *statistics.correlation) : ""});
    if (options.by_weekday || options.regimes > 1) details += fit_details(fitted);
    if (detail == Detail::full && !series.caveats.empty()) {
      details += "\nWarnings of " + printable_line(fitted.site) + "\n";
      for (const input::Caveat& caveat : series.caveats) details += "  " + caveat.text + "\n";
    }
  }
  if (const auto factor = common_factor_of(fits); factor && factor->shared_days > 0) {
    details += "\n" + wrapped(fmt::format(
                          "Taken as demands, the series have a correlation of {:.2f} with each other on "
                          "average, and their total has one of {:.2f} from one day to the next.",
                          factor->correlation.between_customers, factor->correlation.memory));
  }
  return table.text() + seasons_text(fits) + details;
}

nlohmann::ordered_json to_json(const std::vector<input::SiteFit>& fits) {
  using Document = nlohmann::ordered_json;
  const std::optional<input::CommonFactor> factor = common_factor_of(fits);
  const std::vector<const input::Fit*> demands = input::demand_fits(fits);
  std::size_t next_demand = 0;
  Document list = Document::array();
  for (const input::SiteFit& fitted : fits) {
    const input::Fit& fit = fitted.fit;
    Document regimes = Document::array();
    for (const Regime& regime : fit.model.regimes) {
      Document entry = Document::object();
      for (const Distribution& output : regime.output.values) {
        entry["mean"].push_back(output.mean);
        entry["sd"].push_back(output.sd);
      }
      if (regime.up_to) entry["up_to"] = *regime.up_to;
      regimes.push_back(entry);
    }
    Document caveats = Document::array();
    for (const input::Caveat& caveat : fit.series.caveats) caveats.push_back(caveat.text);
    list.push_back(
        {{"site", fitted.site},
         {"readings", input::reading_names()[static_cast<std::size_t>(fit.series.readings)]},
         {"distribution", fitted_family(fit)},
         {"days", fit.series.days.size()},
         {"missing_days", fit.series.missing_days()},
         {"first_day", iso_date(fit.series.days.begin()->first)},
         {"last_day", iso_date(fit.series.days.rbegin()->first)},
         {"mean", fit.statistics.mean},
         {"sd", fit.statistics.sd},
         {"skewness", fit.statistics.skewness},
         {"correlation", fit.statistics.correlation ? Document(*fit.statistics.correlation) : Document()},
         {"regimes", regimes},
         {"transitions", fit.model.transitions},
         {"warnings", caveats}});
    if (!fit.model.seasons.empty()) list.back()["seasons"] = month_factors(fit.model.seasons);
    if (factor && next_demand < demands.size() && demands[next_demand] == &fit)
      list.back()["loading"] = factor->loadings[next_demand++];
  }
  Document document = {{"format_version", result_format_version}, {"fits", list}};
  if (factor) {
    const auto& [between_customers, memory, retention, surge] = factor->correlation;
    document["demand_correlation"] = {{"between_customers", between_customers},
                                      {"memory", memory},
                                      {"retention", retention},
                                      {"surge", surge}};
  }
  return document;
}

}  // namespace milkrun
