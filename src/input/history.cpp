#include "input/history.hpp"

#include <fmt/core.h>

#include "input/history/history_file.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"

namespace milkrun {

History read_supply_history(const std::filesystem::path& file, const input::HistoryOptions& options,
                            std::vector<Problem>* warnings) {
  input::Findings findings;
  input::HistoryFile history(input::read_bytes(file), file.string(), options.layout, findings);
  input::Series series = history.read(history.choose(options, "", true), options);
  findings.throw_errors();
  input::report_caveats({&series}, findings);
  findings.pass_warnings(warnings);
  return std::move(series.days);
}

std::map<std::string, History> read_demand_history(const std::filesystem::path& file,
                                                   const Instance& instance,
                                                   const input::HistoryOptions& options,
                                                   std::vector<Problem>* warnings) {
  input::Findings findings;
  input::HistoryFile history(input::read_bytes(file), file.string(), options.layout, findings);
  std::map<std::string, input::Series> by_id;
  std::vector<std::string> absent;
  for (const Customer& customer : instance->customers) {
    if (history.names(customer.id) || instance.customer_count() == 1) {
      by_id[customer.id] =
          history.read(history.choose(options, customer.id, instance.customer_count() == 1), options);
    } else {
      absent.push_back(input::in_quotes(customer.id));
    }
  }
  findings.throw_errors();
  if (by_id.empty()) {
    throw InputError(
        file.string(), "",
        fmt::format("names none of the customers; use their ids, such as {}, as headings or in a "
                    "column \"site\"",
                    absent.front()));
  }
  if (!absent.empty()) findings.warn({file.string()}, "has no history of " + input::some_of(absent));
  std::vector<const input::Series*> all;
  std::map<std::string, History> histories;
  for (auto& [id, series] : by_id) {
    all.push_back(&series);
    histories[id] = std::move(series.days);
  }
  input::report_caveats(all, findings);
  findings.pass_warnings(warnings);
  return histories;
}

}  // namespace milkrun
