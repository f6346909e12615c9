#include "app/backtest.hpp"

#include "app/refit.hpp"
#include "cli/history_options.hpp"
#include "cli/run_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/study_files.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_backtest(Invocation& call) {
  require_study_formats(call);
  const app::Case given = load_case(call);
  const app::BacktestResult result(given,
                                   {.split = call.date("--split"),
                                    .later = histories_of(call, with_history_options({})),
                                    .models = call.texts("--model"),
                                    .policies = call.texts("--policy"),
                                    .search = solve_options_of(call)},
                                   call);
  write_study_files(call, result);
  const auto page = call.path("--report");
  if (page) write_file(*page, result.page().value());
  call.show(result);
  if (page) call.print("\nWrote the report to " + page->string() + "\n");
  return ExitCode::done;
}

}  // namespace

Command backtest_command() {
  Parameter policy = policy_option("Run the plan under this policy. Give it once for each. Default: fixed.");
  policy.repeated = true;
  return {.name = "backtest",
          .group = Group::study,
          .summary = "Fit on earlier days, plan, and set the prediction beside the later days",
          .description =
              "Fits the instance's histories on the days before the split, finds a plan, and replays the "
              "days from the split on. "
              "It sets each predicted cost, the service and the overflows beside the outcome, year by year, "
              "and says how much of "
              "a miss is due to the later days having another mean.",
          .parameters = with_history_options(
              {instance_argument(),
               {"--split", Kind::text, "DATE",
                "The first day to replay, as 2024-01-01. Default: the first of the histories below."},
               {.name = "--model",
                .kind = Kind::text,
                .value_name = "MODEL",
                .help = "Fit the supply so: as the instance does, as one normal distribution, with weather "
                        "regimes, or with regimes and "
                        "seasons. Give it once for each. Default: own.",
                .repeated = true,
                .choices = app::supply_model_names()},
               policy,
               {"--supply-history", Kind::input_file, "FILE",
                "The plant's later days, if they are in another file."},
               {"--demand-history", Kind::input_file, "FILE",
                "The customers' later days, if they are in another file."},
               study_output_option(),
               {"--report", Kind::output_file, "FILE.html", "Write the tables and a chart as one page."},
               time_limit_option("Give each search this many seconds of wall time."),
               seed_option(),
               threads_option()}),
          .examples = {{"milkrun backtest examples/seasons/instance.json --split 2024-01-01",
                        "See whether the prediction holds on two later years."},
                       {"milkrun backtest examples/seasons/instance.json --split 2024-01-01 --model regimes "
                        "--model seasons",
                        "See what leaving out the seasons does."}},
          .run = run_backtest};
}

}  // namespace milkrun::cli
