#include "report/backtest_page.hpp"

#include <fmt/core.h>

#include "output/study/backtest_output.hpp"
#include "output/wording.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"

namespace milkrun {

std::string backtest_page(const Instance& instance, const Backtest& backtest) {
  const InstanceData& data = instance.data();
  Html sections;
  if (backtest.runs.size() > 1) {
    sections += element("section", element("h2", "Side by side") +
                                       element("div", page_table(runs_table(data, backtest), "runs"),
                                               {{"class", "card scroll"}}));
  }
  for (const BacktestRun& run : backtest.runs) {
    sections += fill_part(
        "backtest/run.html",
        {{"title", run_title(run)},
         {"miss", typeset(miss_text(data, run))},
         {"warnings", run.replayed.warnings.empty()
                          ? Html()
                          : element("div", sentence_list(run.replayed.warnings), {{"class", "card notice"}})},
         {"outcome", page_table(outcome_table(data, run))},
         {"per_cycle",
          heading_with_unit(fmt::format("Total cost per {}", cycle_noun(data)), data.units.currency)},
         {"years", page_table(by_year_table(data, run))}});
  }
  const std::string name = data.name.empty() ? data.producer.id : data.name;
  return assemble_page("backtest", name + ": backtest",
                       {{"name", name},
                        {"subtitle", split_text(backtest)},
                        {"runs", sections},
                        {"legend", backtest_legend()},
                        {"backtest", backtest_data(instance, backtest)}});
}

}  // namespace milkrun
