#include "app/fit.hpp"

#include <fmt/core.h>

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "input/instance/keys.hpp"
#include "model/limits.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

app::FitResult fitted(Invocation& call) {
  const std::filesystem::path file = call.text("FILE").value_or("");
  if (!app::is_instance_file(file)) {
    const input::FitOptions model{.family = call.choice<Family>("--distribution", input::keys::families()),
                                  .regimes = static_cast<int>(call.integer("--regimes").value_or(1)),
                                  .by_weekday = call.has("--by-weekday"),
                                  .seasons = call.has("--seasons")};
    return app::fit_table(file, with_given_series(given_days(call), call), model, call);
  }
  for (const Parameter& option :
       with_history_options({{"--regimes"}, {"--distribution"}, {"--by-weekday"}, {"--seasons"}})) {
    if (call.has(option.name))
      throw InputError(file.string(), option.name,
                       "applies to a table; an instance sets this beside each history");
  }
  return app::fit_case(load_case(call, input::Matrices::read, "FILE"), file.string(), call);
}

ExitCode run_fit(Invocation& call) {
  const app::FitResult result = fitted(call);
  const auto page = call.path("--report");
  if (page) write_file(*page, result.page().value());
  call.show(result);
  if (page && !call.json()) call.print(fmt::format("\nWrote the charts to {}\n", page->string()));
  return ExitCode::done;
}

}  // namespace

Command fit_command() {
  return {.name = "fit",
          .group = Group::prepare,
          .summary = "Show what a history says about demand or supply",
          .description =
              "Estimates each series of a table, or each history that an instance names. It says what it "
              "took the readings for, and warns of gaps, "
              "and of seasons, drift, a weekday pattern, skew or correlation that the model ignores.",
          .parameters = with_history_options(
              {{.name = "FILE",
                .kind = Kind::input_file,
                .help = "A table of dates and quantities, or an instance.",
                .required = true},
               {.name = "--regimes",
                .kind = Kind::integer,
                .value_name = "N",
                .help = "Fit this many weather regimes. Default: 1.",
                .minimum = 1,
                .maximum = limits::regimes},
               {.name = "--distribution",
                .kind = Kind::text,
                .value_name = "NAME",
                .help = "Default: normal, or empirical within regimes.",
                .choices = input::keys::families()},
               {.name = "--by-weekday", .help = "Fit each weekday apart."},
               {.name = "--seasons", .help = "Fit an annual curve, and the rest of the model around it."},
               {"--report", Kind::output_file, "FILE.html",
                "Draw each series, with its gaps, the readings left out and the model."},
               {.name = "--full", .help = "List the warnings of every series."}}),
          .examples = {{"milkrun fit examples/winter/output.csv --regimes 3",
                        "Fit three regimes to a plant's output."}},
          .run = run_fit};
}

}  // namespace milkrun::cli
