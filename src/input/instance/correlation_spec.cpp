#include "input/instance/correlation_spec.hpp"

#include <fmt/core.h>

#include "input/instance/keys.hpp"
#include "model/correlation.hpp"

namespace milkrun::input {
namespace {

void fit_from_histories(const Field& field, Context& context) {
  Reading& reading = context.reading();
  const std::size_t count = demand_fits(reading.fits).size();
  if (!context.findings().errors().empty()) return;
  if (count == 0)
    return field.fail(
        R"(is "history", but no customer's demand has one; give a number, or a "history" in the demand)");
  reading.correlation_fitted = true;
  const CommonFactor factor = set_correlation(reading.fits, context.data());
  if (factor.shared_days == 0 && context.data().customers.size() > 1) {
    context.findings().warn(field.place(),
                            "needs two customers' histories with days in common to tell how customers move "
                            "together, so they are taken as independent; give a number instead");
  }
  context.findings().note(
      field.place(),
      fmt::format(
          "is fitted as {:.2f} between customers on average, and {:.2f} from one day to the next{}{}",
          factor.correlation.between_customers, factor.correlation.memory,
          factor.correlation.surge > 1
              ? fmt::format(", with surges of {:.1f} times the usual swing", factor.correlation.surge)
              : "",
          count < context.data().customers.size() ? "; customers without a history get that average" : ""));
}

}  // namespace

void read_demand_correlation(Context& context) {
  const Field field = context.root()["demand_correlation"];
  DemandCorrelation& correlation = context.data().demand_correlation;
  Reading& reading = context.reading();
  if (field.is(JsonKind::text)) {
    if (field.choice({"history"})) fit_from_histories(field, context);
  } else if (field.is(JsonKind::object) && field.object(keys::demand_correlation())) {
    correlation.between_customers = field["between_customers"].number().value_or(0);
    correlation.memory = field["memory"].number().value_or(0);
    correlation.retention = field["retention"].number().value_or(correlation.memory);
    if (!field["retention"] && correlation.memory >= 1)
      field["memory"].reject("a correlation from 0 to below 1");
    if (!field["retention"]) context.trace("demand_correlation.retention", field["memory"].place());
    correlation.surge = field["surge"].number().value_or(1);
  } else if (field.is(JsonKind::number)) {
    correlation.between_customers = field.number().value_or(0);
    context.trace("demand_correlation.between_customers", field.place());
  } else if (field) {
    field.reject(R"(a number from 0 to 1, or "history")");
  } else if (const auto fits = demand_fits(reading.fits);
             fits.size() > 1 && !has_correlated_demand(context.data())) {
    if (const auto warning = fit_common_factor(fits).warning())
      context.findings().warn({fits.front()->series.source.place.file}, *warning);
  }
  for (SiteFit& fitted : reading.fits) {
    if (!fitted.is_supply && (reading.correlation_fitted || correlation.memory > 0))
      std::erase_if(fitted.fit.series.caveats,
                    [](const Caveat& caveat) { return caveat.kind == Caveat::Kind::correlation; });
  }
}

}  // namespace milkrun::input
