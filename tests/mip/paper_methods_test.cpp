#include "mip/paper_methods.hpp"

#include <gmock/gmock.h>

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <filesystem>
#include <fstream>

#include "cases.hpp"
#include "fixtures/brute_force.hpp"
#include "fixtures/toy.hpp"
#include "mip/paper/model_solver.hpp"

namespace milkrun {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

struct Etas {
  double eta1;
  double eta2;
};

/// The paper's objective as it prints it, from the evaluation alone.
double paper_objective(const Evaluation& priced, Etas etas) {
  const auto periods = static_cast<double>(priced.periods.size());
  double mean = 0;
  double variance = 0;
  for (const PeriodEvaluation& period : priced.periods) {
    mean += period.load_mean / periods;
    variance += period.load_sd * period.load_sd / periods;
  }
  double objective = priced.cost.tactical();
  for (const PeriodEvaluation& period : priced.periods) {
    objective += etas.eta1 / periods * std::abs(period.load_mean - mean) +
                 etas.eta2 / periods * std::abs(period.load_sd * period.load_sd - variance);
  }
  return objective;
}

std::vector<double> least_objectives(const StockTable& table, const std::vector<Etas>& points) {
  std::vector<double> least(points.size(), unbounded);
  fixtures::for_each_feasible_plan(table, [&](const Plan& plan) {
    const Evaluation priced = price_routes(table, plan).evaluation;
    for (std::size_t point = 0; point < points.size(); ++point) {
      least[point] = std::min(least[point], paper_objective(priced, points[point]));
    }
  });
  return least;
}

Solution run_method(const InstanceData& data, const SolveOptions& options,
                    const Deadline& deadline = Deadline()) {
  return solve_with_paper_method(StockTable(Instance(data)), options, deadline);
}

void expect_cbc_alone_finds(const StockTable& table, Etas etas, double least) {
  const Catalogue catalogue(table, Catalogue::Schedules::all, 1, Deadline());
  ModelState state;
  improve_with_cbc(Objective(catalogue, etas.eta1, etas.eta2), GroupBounds(catalogue, Deadline()), 1'000'000,
                   Deadline(), state);
  EXPECT_TRUE(state.proven());
  ASSERT_EQ(state.selection.empty(), least == unbounded);
  if (state.selection.empty()) return;
  const Evaluation priced = price_routes(table, catalogue.plan(state.selection)).evaluation;
  EXPECT_TRUE(priced.feasible());
  EXPECT_NEAR(paper_objective(priced, etas), least, 1e-6 * least);
}

void expect_method_finds(const StockTable& table, Etas etas, double least) {
  try {
    const Solution solution = solve_with_paper_method(
        table, {.method = Method::penalty, .eta1 = etas.eta1, .eta2 = etas.eta2}, Deadline());
    EXPECT_TRUE(solution.evaluation.feasible());
    EXPECT_NEAR(paper_objective(solution.evaluation, etas), least,
                1e-7 * solution.evaluation.cost.tactical());
    ASSERT_EQ(solution.visited.size(), 1U);
    EXPECT_TRUE(solution.visited[0].optimal);
    EXPECT_NEAR(solution.visited[0].cost.total(), solution.evaluation.cost.total(), 1e-3);
  } catch (const InfeasibleError& error) {
    EXPECT_EQ(least, unbounded);
    EXPECT_TRUE(error.proven());
    EXPECT_FALSE(error.reasons().empty());
  }
}

TEST(PaperModel, MatchesBruteForceWithAndWithoutPenalties) {
  const std::vector<Etas> points = {{0, 0}, {3, 0}, {0, 1}, {6, 2}};
  int feasible = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE(seed);
    const StockTable table(
        Instance(fixtures::featured_case(seed, seed % 5 == 0 ? 4 : 3, seed % 5 == 1 ? 4 : 3)));
    const std::vector<double> least = least_objectives(table, points);
    feasible += least[0] < unbounded ? 1 : 0;
    for (std::size_t point = 0; point < points.size(); ++point) {
      expect_method_finds(table, points[point], least[point]);
      expect_cbc_alone_finds(table, points[point], least[point]);
    }
  }
  EXPECT_THAT(feasible, testing::AllOf(testing::Gt(20), testing::Lt(40)));
}

TEST(PaperModel, ListsExactlyTheFeasibleSetsAndSchedules) {
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    InstanceData data = fixtures::featured_case(seed, 4, 3);
    data.vehicles = {data.vehicles[0]};
    data.vehicles[0].max_trips_per_period.reset();
    data.customers[1].vehicles.clear();
    if (seed % 2 == 0) data.customers[2].demand = Distribution::normal(5, 25);  // Its orders can be negative.
    const StockTable table{Instance(data)};
    const Catalogue catalogue(table, Catalogue::Schedules::all, 2, Deadline());
    std::vector<Route> listed;
    for (int column = 0; column < std::ssize(catalogue.columns()); ++column) {
      std::ranges::sort(listed.emplace_back(catalogue.route(column)).stops);
    }
    std::vector<Route> expected;
    for (unsigned set = 1; set < 16; ++set) {
      for (const Route& route : fixtures::every_route(table, set))
        std::ranges::sort(expected.emplace_back(route).stops);
    }
    EXPECT_TRUE(std::ranges::is_permutation(listed, expected)) << seed;
  }
}

TEST(PaperModel, MpsIsReadBackAndSolvedToTheSameOptimum) {
  InstanceData data = fixtures::random_case(3, 3, 4);
  data.vehicles[0].max_trips_per_period = 1;
  data.vehicles.push_back({"van", 55, 30, 5});
  const Instance instance(data);
  const std::vector<Etas> points = {{0, 0}, {2, 0.5}};
  const std::vector<double> least = least_objectives(StockTable(instance), points);
  const std::string path = testing::TempDir() + "milkrun-" + std::to_string(getpid()) + ".mps";
  for (std::size_t point = 0; point < points.size(); ++point) {
    std::ofstream(path) << model_as_mps(instance, points[point].eta1, points[point].eta2);
    OsiClpSolverInterface reader;
    reader.messageHandler()->setLogLevel(0);
    ASSERT_EQ(reader.readMps(path.c_str(), ""), 0);
    CbcModel model(reader);
    model.setLogLevel(0);
    model.branchAndBound();
    EXPECT_NEAR(model.getObjValue(), least[point], 1e-6 * least[point]);
  }
  std::filesystem::remove(path);
}

TEST(PaperMethods, LineSearchFindsThePapersPlanForItsExample) {
  const Solution solution = run_method(fixtures::toy(), {.method = Method::line_search});
  const Cost published = evaluate(Instance(fixtures::toy()), fixtures::toy_plan()).cost;
  EXPECT_NEAR(solution.evaluation.cost.total(), published.total(), 1e-3);
  EXPECT_NEAR(solution.tactical_bound.value(), published.tactical(), 1e-3);
  EXPECT_GE(solution.routes_first.value().total(), published.total());
  EXPECT_EQ(solution.outcome, Outcome::finished);
}

TEST(PaperMethods, LineSearchRaisesEachPenaltyUntilTheTotalRises) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Solution solution = run_method(fixtures::random_case(seed, 5, 5), {.method = Method::line_search});
    auto next = solution.visited.begin();
    VisitedPoint kept = *next++;
    EXPECT_EQ(std::pair(kept.eta1, kept.eta2), std::pair(1e-4, 1e-4));
    for (const Etas step : {Etas{1, 0}, Etas{0, 0.5}}) {
      while (kept.eta1 + step.eta1 < 8.1 && kept.eta2 + step.eta2 < 4.1) {
        ASSERT_NE(next, solution.visited.end());
        const VisitedPoint point = *next++;
        EXPECT_NEAR(point.eta1, kept.eta1 + step.eta1, 1e-9);
        EXPECT_NEAR(point.eta2, kept.eta2 + step.eta2, 1e-9);
        if (point.cost.total() > kept.cost.total() + 1e-5) break;
        kept = point;
      }
    }
    EXPECT_EQ(next, solution.visited.end());
    EXPECT_NEAR(solution.evaluation.cost.total(), kept.cost.total(), 1e-3);
  }
}

TEST(PaperMethods, GridSearchKeepsTheBestOfItsHundredPoints) {
  int reports = 0;
  const Solution solution = run_method(fixtures::random_case(2, 4, 5), {.method = Method::grid_search},
                                       Deadline({}, {.on_progress = [&](const Progress&) { ++reports; }}));
  ASSERT_EQ(solution.visited.size(), 100U);
  EXPECT_GE(reports, 100);
  EXPECT_EQ(std::pair(solution.visited.back().eta1, solution.visited.back().eta2), std::pair(8.0, 4.0));
  const auto total = [](const VisitedPoint& point) { return point.cost.total(); };
  EXPECT_NEAR(solution.evaluation.cost.total(), total(std::ranges::min(solution.visited, {}, total)), 1e-3);
}

TEST(PaperMethods, NeverReturnAPlanDearerThanTheStart) {
  const Solution solution =
      run_method(fixtures::toy(), {.method = Method::step_by_step, .start = fixtures::toy_plan()});
  EXPECT_LE(solution.evaluation.cost.total(),
            evaluate(Instance(fixtures::toy()), fixtures::toy_plan()).cost.total() + 1e-6);
}

TEST(PaperMethods, ReturnAPlanAndClaimNothingFalseWheneverTheyAreStopped) {
  const InstanceData data = fixtures::random_case(4, 9, 6);
  const double least = run_method(data, {.method = Method::step_by_step}).evaluation.cost.tactical();
  int bounds = 0;
  for (const int polls : {0, 50, 400, 450, 600}) {
    std::atomic<int> left = polls;
    const Solution solution = run_method(data, {.method = Method::grid_search},
                                         Deadline({}, {.should_stop = [&] { return left-- <= 0; }}));
    EXPECT_TRUE(solution.evaluation.feasible());
    EXPECT_EQ(solution.outcome, Outcome::interrupted);
    if (solution.tactical_bound) {
      EXPECT_LE(*solution.tactical_bound, least + 1e-6);
      ++bounds;
    }
    const VisitedPoint& first = solution.visited.at(0);
    EXPECT_TRUE(!first.optimal || std::abs(first.cost.tactical() - least) < 1e-6);
  }
  EXPECT_GE(bounds, 1);
  const Solution late = run_method(data, {.method = Method::line_search}, Deadline(0.0));
  EXPECT_TRUE(late.evaluation.feasible());
  EXPECT_EQ(late.outcome, Outcome::time_limit);
  EXPECT_FALSE(late.visited.at(0).optimal);
}

TEST(PaperMethods, NameTheTripLimitThatLeavesNoPlan) {
  InstanceData data = fixtures::toy();
  data.vehicles[0].capacity = 700;
  data.vehicles[0].max_trips_per_period = 1;
  EXPECT_THAT([&] { run_method(data, {.method = Method::step_by_step}); },
              ThrowsMessage<InfeasibleError>(HasSubstr("max_trips_per_period of trailer is 1")));
}

TEST(PaperMethods, RefuseWhatIsTooLargeToEnumerate) {
  EXPECT_THAT([] { run_method(fixtures::random_case(1, 300, 7), {.method = Method::step_by_step}); },
              ThrowsMessage<InputError>(HasSubstr("too large to enumerate")));
  const InstanceData month = fixtures::random_case(1, 3, 31);
  EXPECT_THAT([&] { run_method(month, {.method = Method::line_search}); },
              ThrowsMessage<InputError>(HasSubstr("31 periods")));
  EXPECT_TRUE(run_method(month, {.method = Method::step_by_step}).visited.at(0).optimal);
}

TEST(PaperMethods, RefuseANegativePenalty) {
  EXPECT_THAT([] { run_method(fixtures::toy(), {.method = Method::penalty, .eta2 = -1}); },
              ThrowsMessage<InputError>(HasSubstr("eta2")));
}

}  // namespace
}  // namespace milkrun
