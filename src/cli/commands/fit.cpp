#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/history_options.hpp"
#include "cli/shared_options.hpp"
#include "input/history/history_file.hpp"
#include "input/instance/keys.hpp"
#include "input/reading.hpp"
#include "input/text/file.hpp"
#include "model/limits.hpp"
#include "output/fits.hpp"

namespace milkrun::cli {
namespace {

input::Reading fit_table(const Arguments& arguments, const std::filesystem::path& file) {
  const input::HistoryOptions options = with_given_series(with_given_days({}, arguments), arguments);
  const input::FitOptions model{.family = arguments.choice<Family>("--distribution", input::keys::families()),
                                .regimes = static_cast<int>(arguments.integer("--regimes").value_or(1)),
                                .by_weekday = arguments.has("--by-weekday")};
  input::Reading reading{.findings = input::Findings({.as_options = true})};
  input::HistoryFile history(input::read_bytes(file), file.string(), options.layout, reading.findings);
  for (const input::HistoryFile::Choice& choice : history.choose_all(options)) {
    reading.findings.attempt([&] {
      input::Fit fit = input::fit_series(history.read(choice, options), model);
      reading.fits.push_back({fit.series.source.name, false, std::move(fit)});
    });
  }
  std::vector<const input::Series*> series;
  series.reserve(reading.fits.size());
  for (const input::SiteFit& fitted : reading.fits) series.push_back(&fitted.fit.series);
  input::report_caveats(series, reading.findings);
  return reading;
}

ExitCode run_fit(Invocation& call) {
  const std::filesystem::path file = call.text("FILE").value_or("");
  const bool is_instance = input::extension_of(file).starts_with(".json");
  for (const Parameter& option :
       with_history_options({{"--regimes"}, {"--distribution"}, {"--by-weekday"}})) {
    if (is_instance && call.has(option.name)) {
      throw InputError(file.string(), option.name,
                       "applies to a table; an instance sets this beside each history");
    }
  }
  const input::Reading reading = is_instance ? input::inspect_instance(file) : fit_table(call, file);
  call.warn(reading.findings.warnings());
  reading.findings.throw_errors();
  if (reading.fits.empty()) {
    throw InputError(file.string(), "",
                     R"(names no history; give a table, or write "history" in a supply or demand)");
  }
  for (const Problem& note : reading.findings.notes()) call.note(note.text());
  if (call.json()) {
    call.print_json(to_json(reading.fits));
  } else {
    call.print(fits_text(reading.fits, detail_of(call)));
  }
  return ExitCode::done;
}

}  // namespace

Command fit_command() {
  return {
      .name = "fit",
      .group = Group::prepare,
      .summary = "Show what a history says about demand or supply",
      .description =
          "Estimates each series of a table, or each history that an instance names. It warns of gaps, "
          "and of a trend, weekday pattern, skew or correlation that the model ignores.",
      .parameters = with_history_options({{.name = "FILE",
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
                                          {.name = "--full", .help = "List the warnings of every series."}}),
      .examples = {{"milkrun fit examples/winter/output.csv --regimes 3",
                    "Fit three regimes to a plant's output."}},
      .run = run_fit};
}

}  // namespace milkrun::cli
