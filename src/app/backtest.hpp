#pragma once

#include "app/histories.hpp"
#include "app/result.hpp"
#include "milkrun/solve.hpp"
#include "study/backtest.hpp"

namespace milkrun::app {

struct BacktestRequest {
  std::optional<input::Day> split = {};    ///< The first day to replay. By default, the first of `later`.
  HistoryRequests later = {};              ///< In place of the later days of the case's own files.
  std::vector<std::string> models = {};    ///< Of the supply. By default, the case's own.
  std::vector<std::string> policies = {};  ///< By default, the fixed one.
  SolveOptions search = {};                ///< Its seed, threads and monitor serve the replays too.
};

/// Fits on the earlier days, plans, and replays the later ones, for each model under each policy.
struct BacktestResult final : Result {
  BacktestResult(const Case& given, const BacktestRequest& request, Listener& listener);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<DataTable> table() const override;
  [[nodiscard]] std::optional<std::string> page() const override;

  Instance instance;
  Backtest backtest;
};

}  // namespace milkrun::app
