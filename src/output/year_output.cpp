#include "output/year_output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/seasons.hpp"
#include "output/result_json.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

double size_of(const YearRange& range) {
  return std::max(std::abs(range.drawn.good), std::abs(range.drawn.bad));
}

std::string history_remark(const InstanceData& data, const YearRange& range) {
  if (range.history_days == 0)
    return "The drawn years take every mean as known. Real years differ in their means too, so the real "
           "range is wider.";
  if (!range.mean_margin) {
    return fmt::format(
        "The fit rests on only {}, less than a year, so it says nothing of other seasons or years. The real "
        "range is wider.",
        counted(range.history_days, "day"));
  }
  return fmt::format(
      "The fit rests on {:.1f} years, so the mean cost itself may be off by about {} per {} either way.{}",
      range.history_days / days_a_year,
      with_unit(figure(*range.mean_margin, size_of(range)), data.units.currency), cycle_noun(data),
      range.recorded_spread()
          ? ""
          : " So few years cannot show how bad a rare one is, and real years differ more than drawn ones.");
}

nlohmann::ordered_json spread_json(const YearSpread& spread) {
  return {{"years", spread.years}, {"good", spread.good}, {"middling", spread.middling}, {"bad", spread.bad}};
}

}  // namespace

FigureTable month_table(const InstanceData& data, const Evaluation& evaluation) {
  FigureTable table{{fmt::format("Per {}", cycle_noun(data)), "Supply", "Delivered", "Bought", "Sold",
                     "Mean stock", "Short", "Purchasing", "Total cost"}};
  double quantity = 0;
  double money = 0;
  for (const MonthEvaluation& month : evaluation.months) {
    quantity = std::max({quantity, month.supply, month.delivered});
    money = std::max(money, month.cost.tactical() + std::abs(month.cost.purchasing));
  }
  for (const MonthEvaluation& month : evaluation.months) {
    table.rows.push_back({std::string(month_name(static_cast<int>(table.rows.size()))),
                          {figure(month.supply, quantity), figure(month.delivered, quantity),
                           figure(month.bought, quantity), figure(month.sold, quantity),
                           figure(month.stock_mean, quantity), percent(month.shortage_probability),
                           figure(month.cost.purchasing, money), figure(month.cost.total(), money)}});
  }
  return table;
}

FigureTable year_table(const InstanceData& data, const YearRange& range) {
  FigureTable table{{heading_with_unit(fmt::format("Cost per {}", cycle_noun(data)), data.units.currency),
                     "Good year", "Middling", "Bad year"}};
  const auto add = [&](const YearSpread& spread, const char* kind) {
    const double size = size_of(range);
    table.rows.push_back(
        {fmt::format("In {} {} years", spread.years, kind),
         {figure(spread.good, size), figure(spread.middling, size), figure(spread.bad, size)}});
  };
  add(range.drawn, "drawn");
  if (const auto spread = range.recorded_spread()) add(*spread, "recorded");
  return table;
}

std::vector<std::string> year_remarks(const InstanceData& data, const YearRange& range) {
  constexpr std::size_t most_named = 12;
  std::vector<std::string> remarks{
      "One year in ten is cheaper than a good one, and one in ten dearer than a bad one."};
  std::vector<std::string> years;
  for (const auto& [name, cost] : range.recorded)
    years.push_back(fmt::format("{} in {}", figure(cost, size_of(range)), name));
  if (!years.empty())
    remarks.push_back(
        fmt::format("On the recorded days, the plan would have cost {}.", some_of(years, most_named)));
  remarks.push_back(history_remark(data, range));
  return remarks;
}

nlohmann::ordered_json to_json(const YearRange& range) {
  const std::optional<YearSpread> spread = range.recorded_spread();
  nlohmann::ordered_json years = nlohmann::ordered_json::array();
  for (const auto& [name, cost] : range.recorded) years.push_back({{"year", name}, {"total", cost}});
  return {{"drawn", spread_json(range.drawn)},
          {"recorded", spread ? spread_json(*spread) : nlohmann::ordered_json()},
          {"recorded_years", years},
          {"history_days", range.history_days},
          {"mean_margin", to_json(range.mean_margin)}};
}

YearRange year_range_from_json(const nlohmann::ordered_json& json) {
  const nlohmann::ordered_json& drawn = json.at("drawn");
  YearRange range{.drawn = {drawn.at("years"), drawn.at("good"), drawn.at("middling"), drawn.at("bad")},
                  .history_days = json.at("history_days")};
  for (const nlohmann::ordered_json& year : json.at("recorded_years"))
    range.recorded.emplace_back(year.at("year"), year.at("total"));
  if (!json.at("mean_margin").is_null()) range.mean_margin = json.at("mean_margin").get<double>();
  return range;
}

}  // namespace milkrun
