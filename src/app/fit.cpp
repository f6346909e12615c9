#include "app/fit.hpp"

#include <nlohmann/json.hpp>

#include "input/history/history_file.hpp"
#include "input/text/file.hpp"
#include "output/fits.hpp"
#include "report/fit_page.hpp"

namespace milkrun::app {

nlohmann::ordered_json FitResult::json() const { return to_json(fits); }

std::string FitResult::text(Detail detail) const { return fits_text(fits, detail); }

std::optional<std::string> FitResult::page() const { return fit_page(fits); }

FitResult fit_table(const std::filesystem::path& file, const input::HistoryOptions& options,
                    const input::FitOptions& model, Listener& listener) {
  input::Findings findings(listener.spelling());
  input::HistoryFile history(input::read_bytes(file), file.string(), options.layout, findings);
  std::vector<input::SiteFit> fits;
  for (const input::HistoryFile::Choice& choice : history.choose_all(options)) {
    findings.attempt([&] {
      input::Fit fit = input::fit_series(history.read(choice, options), model);
      fits.push_back({fit.series.source.name, false, std::move(fit)});
    });
  }
  std::vector<const input::Series*> series;
  series.reserve(fits.size());
  for (const input::SiteFit& fitted : fits) series.push_back(&fitted.fit.series);
  input::report_caveats(series, findings);
  if (const auto demands = input::demand_fits(fits); demands.size() > 1) {
    if (const auto warning = input::fit_common_factor(demands).warning())
      findings.warn({file.string()}, *warning);
  }
  listener.warn(findings.warnings());
  // How the table was understood may be what explains an error.
  for (const Problem& note : findings.notes()) listener.note(note.text());
  findings.throw_errors();
  for (const Problem& note : input::notes_of(series)) listener.note(note.text());
  return FitResult(std::move(fits));
}

FitResult fit_case(const Case& given, const std::string& file, Listener& listener) {
  if (given.fits.empty())
    throw InputError(file, "", R"(names no history; give a table, or write "history" in a supply or demand)");
  if (given.fits.front().fit.series.days.empty())
    throw InputError(file, "",
                     "is a copy without the days that it was fitted from; give the instance's file");
  for (const Problem& note : given.notes) listener.note(note.text());
  return FitResult(given.fits);
}

bool is_instance_file(const std::filesystem::path& file) {
  return input::extension_of(file).starts_with(".json");
}

}  // namespace milkrun::app
