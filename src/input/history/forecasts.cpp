#include "input/history/forecasts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/supply_record.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

// Real forecasts are biased by tens of percent at most. Beyond this ratio, a unit is the likelier cause.
constexpr double largest_bias = 2;

void doubt_unit(const Series& forecast, const Series& output, Findings& findings) {
  double forecast_sum = 0;
  double output_sum = 0;
  for (const auto& [day, value] : forecast.days) {
    const auto found = output.days.find(day);
    if (found == output.days.end()) continue;
    forecast_sum += value;
    output_sum += found->second;
  }
  if (output_sum == 0 ||
      std::max(forecast_sum, output_sum) <= largest_bias * std::min(forecast_sum, output_sum))
    return;
  findings.warn(
      forecast.source.place,
      fmt::format("adds up to {} times the output; give forecasts in the output's unit, here and each day",
                  readable(forecast_sum / output_sum)));
}

}  // namespace

std::vector<History> read_forecasts(HistoryFile& file, const HistoryFile::Choice& choice,
                                    HistoryOptions options, const Series& output, Findings& findings) {
  if (options.scale_to_mean) options.factor = output.scaled_by;
  options.scale_to_mean.reset();
  // They are in the output's unit, which their own headings do not repeat.
  options.readings = output.readings == ReadingKind::rate ? ReadingKind::rate : ReadingKind::amount;
  options.rate_per = RatePer::hour;
  if (output.readings == ReadingKind::rate)
    options.factor = options.factor.value_or(1) * seconds_an_hour / output.rate_seconds;
  options.gaps_are_zero = false;  // A forecast that was not made is not one of 0.
  std::vector<History> forecasts;
  for (const int column : file.forecast_columns()) {
    Series series = file.read({column, choice.site}, options);
    // The output's own caveats already tell of the rows that are missing or repeated.
    std::erase_if(series.caveats, [](const Caveat& caveat) {
      return caveat.kind != Caveat::Kind::blanks && caveat.kind != Caveat::Kind::negatives &&
             caveat.kind != Caveat::Kind::codes;
    });
    report_caveats({&series}, findings);
    doubt_unit(series, output, findings);
    forecasts.push_back(std::move(series.days));
  }
  return forecasts;
}

bool shows_spells(const std::vector<RecordedDay>& record) {
  constexpr int days_to_learn_spells = 120;
  return std::ssize(usable_steps(usable_mornings(record))) >= days_to_learn_spells;
}

std::vector<RecordedDay> supply_record(const History& output, const std::vector<History>& forecasts) {
  std::vector<RecordedDay> record;
  for (const auto& [date, value] : output) {
    RecordedDay day{date, value};
    for (const History& lead : forecasts) {
      if (const auto found = lead.find(date); found != lead.end()) day.forecasts.push_back(found->second);
    }
    if (day.forecasts.size() == forecasts.size()) record.push_back(std::move(day));
  }
  return record;
}

}  // namespace milkrun::input
