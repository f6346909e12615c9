#include "input/instance/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/instance/keys.hpp"
#include "input/limits.hpp"
#include "model/limits.hpp"

namespace milkrun::input {
namespace {

std::optional<Numbers> read_numbers(const Field& field, std::size_t limit) {
  if (!field) return {};
  return Numbers{field.numbers(limit), field.place()};
}

QuantitySpec read_one_period(const Field& field) {
  QuantitySpec spec{.place = field.place(),
                    .family = field["distribution"].choice_of<Family>(keys::families()),
                    .mean = read_numbers(field["mean"], limits::periods),
                    .sd = read_numbers(field["sd"], limits::periods),
                    .cv = read_numbers(field["cv"], limits::periods),
                    .values = read_numbers(field["values"], limits::empirical_values)};
  if (spec.sd && spec.cv) field["cv"].fail("is given beside sd; keep one of the two");
  if (spec.values &&
      (spec.mean || spec.sd || spec.cv || spec.family.value_or(Family::empirical) != Family::empirical)) {
    field["values"].fail(
        "makes the distribution empirical and sets its mean and sd; remove it, or the other keys");
  }
  return spec;
}

/// Reports a key that is missing from an object, or a value that is missing from a row of a table.
void report_missing(const QuantitySpec& spec, std::string_view key, std::string_view remedy,
                    Findings& findings) {
  Place place = spec.place;
  const bool in_table = place.path.starts_with("row ");
  if (!in_table) place.path += fmt::format(".{}", key);
  findings.follow_up(place,
                     fmt::format("{}; {}", in_table ? fmt::format("has no {}", key) : "is missing", remedy));
}

bool fits_cycle(const Numbers& numbers, std::size_t periods, Findings& findings) {
  if (numbers.value.size() == 1 || (!numbers.value.empty() && numbers.value.size() == periods)) return true;
  findings.follow_up(
      numbers.place,
      fmt::format("has {} values; give one{}", numbers.value.size(),
                  periods == 1 ? "" : fmt::format(", or one for each of the {} periods", periods)));
  return false;
}

std::vector<Distribution> from_moments(const QuantitySpec& spec, const std::string& path, std::size_t periods,
                                       Context& context) {
  Findings& findings = context.findings();
  const std::optional<Numbers>& spread = spec.sd ? spec.sd : spec.cv;
  if (spec.family == Family::empirical) {
    report_missing(spec, "values", "an empirical distribution needs a list of outcomes, or a history",
                   findings);
    return {{}};
  }
  if (!spec.mean) report_missing(spec, "mean", "give the mean per period, or a history", findings);
  if (!spread)
    report_missing(spec, "sd", "give the standard deviation per period (0 if it is constant), or cv",
                   findings);
  if (!spec.mean || !spread) return {{}};
  const bool mean_fits = fits_cycle(*spec.mean, periods, findings);
  if (!fits_cycle(*spread, periods, findings) || !mean_fits) return {{}};

  const PerPeriod<double> means(spec.mean->value);
  const PerPeriod<double> spreads(spread->value);
  const int count = static_cast<int>(std::max(means.values.size(), spreads.values.size()));
  std::vector<Distribution> distributions;
  for (int period = 0; period < count; ++period) {
    const double sd = spec.sd ? spreads[period] : spreads[period] * std::abs(means[period]);
    distributions.push_back({spec.family.value_or(Family::normal), means[period], sd});
    const std::string step = count == 1 ? "" : fmt::format("[{}]", period);
    for (const auto& [key, numbers] : {std::pair{".mean", &*spec.mean}, std::pair{".sd", &*spread}}) {
      Place place = numbers->place;
      if (numbers->value.size() > 1) place.path += step;
      context.trace(path + step + key, std::move(place));
    }
  }
  return distributions;
}

std::vector<Distribution> resolve(const QuantitySpec& spec, const std::string& path, std::size_t periods,
                                  Context& context) {
  context.trace(path, spec.place);
  if (!spec.values) return from_moments(spec, path, periods, context);
  context.trace(path + ".values", spec.values->place);
  return {Distribution::empirical(spec.values->value)};
}

}  // namespace

void QuantitySpec::fill_from(const QuantitySpec& defaults) {
  if (values || !by_period.empty() || history) return;
  if (!mean && defaults.history) {
    history = defaults.history;
    if (family) history->fit.family = family;
    return;
  }
  if (!mean && !sd && !cv && !family && (defaults.values || !defaults.by_period.empty())) {
    *this = defaults;
    return;
  }
  if (!family && defaults.family != Family::empirical) family = defaults.family;
  if (!mean) mean = defaults.mean;
  if (!sd && !cv) {
    sd = defaults.sd;
    cv = defaults.cv;
  }
}

QuantitySpec read_quantity(const Field& field) {
  QuantitySpec spec = read_one_period(field);
  const Field by_period = field["by_period"];
  if (!by_period) return spec;
  if (spec.has_level() || spec.sd || spec.cv || spec.family) {
    by_period.fail("describes each period in full; remove it, or the keys beside it");
  }
  for (const Field& period : by_period.list(limits::periods)) {
    spec.by_period.push_back(period.object(keys::one_period()) ? read_one_period(period)
                                                               : QuantitySpec{period.place()});
  }
  return spec;
}

PerPeriod<Distribution> resolve_quantity(const QuantitySpec& spec, const std::string& path,
                                         Context& context) {
  if (spec.by_period.empty()) {
    return PerPeriod<Distribution>(
        resolve(spec, path, static_cast<std::size_t>(context.data().periods), context));
  }
  context.trace(path, spec.place);
  std::vector<Distribution> distributions;
  for (const QuantitySpec& period : spec.by_period) {
    const std::string step = spec.by_period.size() == 1 ? "" : fmt::format("[{}]", distributions.size());
    distributions.push_back(resolve(period, path + step, 1, context).front());
  }
  return PerPeriod<Distribution>(std::move(distributions));
}

}  // namespace milkrun::input
