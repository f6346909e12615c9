#include "mip/linear/coin.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglClique.hpp>
#include <CglGomory.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <optional>

// Only the model classes are used. Their drivers (CbcMain1, ClpSimplex::initialSolve) keep their
// settings in globals and take over SIGINT.
namespace milkrun {
namespace {

// Coin's tolerances are absolute, so costs are scaled, by a power of two, to about this size.
constexpr double typical_cost = 1024;
constexpr double cost_tolerance = 1e-6;

double cost_scale(const LinearProgram& program) {
  double sum = 0;
  for (int column = 0; column < program.columns(); ++column) sum += std::abs(program.cost(column));
  return sum > 0 ? std::ldexp(typical_cost, -std::ilogb(sum / program.columns())) : 1;
}

void append_columns(ClpSimplex& simplex, const LinearProgram& program, double scale) {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  std::vector<double> values;
  std::vector<double> costs;
  for (int column = 0; column < program.columns(); ++column) {
    for (const LinearProgram::Entry& entry : program.entries(column)) {
      rows.push_back(entry.row);
      values.push_back(entry.value);
    }
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(program.cost(column) * scale);
  }
  simplex.addColumns(program.columns(), nullptr, nullptr, costs.data(), starts.data(), rows.data(),
                     values.data());
}

void load(ClpSimplex& simplex, const LinearProgram& program, double scale) {
  simplex.setLogLevel(0);
  simplex.resize(static_cast<int>(program.rows().size()), 0);
  for (int index = 0; const LinearProgram::Row& row : program.rows()) {
    simplex.setRowBounds(index++, row.equality ? row.limit : -COIN_DBL_MAX,
                         std::min(row.limit, COIN_DBL_MAX));
  }
  append_columns(simplex, program, scale);
  simplex.setPerturbation(50);  // Partitions are highly degenerate.
}

/// Tells a solve and all of its copies when to stop.
class Watch {
 public:
  Watch(Deadline deadline, double grace_seconds) : deadline_(std::move(deadline)), grace_(grace_seconds) {}

  [[nodiscard]] bool reached() const { return deadline_.reached(); }
  /// Whether to abandon an LP midway. Cbc gets some grace to stop cleanly between two nodes.
  bool must_abandon() {
    if (!abandoned_ && reached()) {
      if (!reached_at_) reached_at_ = deadline_.elapsed();
      abandoned_ = deadline_.elapsed() >= *reached_at_ + grace_;
    }
    return abandoned_;
  }
  /// If so, Cbc may have taken an unfinished LP for an infeasible one, and its bound is void.
  [[nodiscard]] bool abandoned() const { return abandoned_; }

 private:
  Deadline deadline_;
  double grace_;
  std::optional<double> reached_at_;
  bool abandoned_ = false;
};

class PivotWatcher : public ClpEventHandler {
 public:
  explicit PivotWatcher(std::shared_ptr<Watch> watch) : watch_(std::move(watch)) {}
  int event(Event which) override { return which == endOfIteration && watch_->must_abandon() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new PivotWatcher(*this); }

 private:
  std::shared_ptr<Watch> watch_;
};

class NodeWatcher : public CbcEventHandler {
 public:
  explicit NodeWatcher(std::shared_ptr<Watch> watch) : watch_(std::move(watch)) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override { return which == node && watch_->reached() ? stop : noAction; }
  [[nodiscard]] CbcEventHandler* clone() const override { return new NodeWatcher(*this); }

 private:
  std::shared_ptr<Watch> watch_;
};

void configure(CbcModel& model, std::int64_t node_limit) {
  constexpr int root_only = -99;
  constexpr int pivots_per_node = 100;
  constexpr std::int64_t most = std::numeric_limits<int>::max() / (2 * pivots_per_node);
  const int nodes = static_cast<int>(std::min(node_limit, most));
  model.setLogLevel(0);
  model.setMaximumNodes(nodes);
  model.setMaximumNumberIterations((nodes + model.getNumRows()) * pivots_per_node);
  model.setCutoffIncrement(cost_tolerance);
  model.setNumberStrong(0);  // On partitions, strong branching costs more than it saves.
  model.setNumberBeforeTrust(0);
  model.setMaximumCutPassesAtRoot(5);

  CglClique cliques;
  cliques.setStarCliqueReport(false);
  cliques.setRowCliqueReport(false);
  model.addCutGenerator(&cliques, root_only);
  CglGomory gomory;
  model.addCutGenerator(&gomory, root_only);
}

/// Takes Cbc's solution, unless an abandoned LP has left one that breaks a row.
void take_solution(const LinearProgram& program, const double* values, IntegerResult& result) {
  std::vector<double> sums(program.rows().size());
  std::vector<int> chosen;
  double objective = 0;
  for (int column = 0; column < program.columns(); ++column) {
    const bool binary = program.kind(column) == LinearProgram::Kind::binary;
    const double value = binary ? std::round(values[column]) : values[column];
    if (binary && value > 0) chosen.push_back(column);
    objective += value * program.cost(column);
    for (const LinearProgram::Entry& entry : program.entries(column)) sums[entry.row] += value * entry.value;
  }
  for (std::size_t index = 0; index < sums.size(); ++index) {
    const LinearProgram::Row& row = program.rows()[index];
    const double excess = sums[index] - row.limit;
    if ((row.equality ? std::abs(excess) : excess) > 1e-4 * (1 + std::abs(row.limit))) return;
  }
  if (objective >= result.objective) return;
  result.chosen = std::move(chosen);
  result.objective = objective;
}

}  // namespace

Relaxation::Relaxation(const LinearProgram& program, const Deadline& deadline)
    : simplex_(std::make_unique<ClpSimplex>()), scale_(cost_scale(program)) {
  load(*simplex_, program, scale_);
  const PivotWatcher watcher(std::make_shared<Watch>(deadline, 0));
  simplex_->passInEventHandler(&watcher);
}

Relaxation::~Relaxation() = default;

void Relaxation::add_columns(const LinearProgram& more) {
  if (more.columns() > 0) append_columns(*simplex_, more, scale_);
}

void Relaxation::add_row(double limit, const std::vector<double>& values) {
  std::vector<int> columns;
  std::vector<double> entries;
  for (int column = 0; column < std::ssize(values); ++column) {
    if (values[column] == 0) continue;
    columns.push_back(column);
    entries.push_back(values[column]);
  }
  simplex_->addRow(static_cast<int>(columns.size()), columns.data(), entries.data(), -COIN_DBL_MAX, limit);
}

void Relaxation::forbid(int column) { simplex_->setColumnUpper(column, 0); }

std::span<const double> Relaxation::values() const {
  return {simplex_->getColSolution(), static_cast<std::size_t>(columns())};
}

void Relaxation::set_cost(int column, double cost) {
  simplex_->setObjectiveCoefficient(column, cost * scale_);
}

Relaxation::Status Relaxation::solve(int pivot_limit) {
  simplex_->setMaximumIterations(pivot_limit);
  // New columns and costs leave the last basis feasible, which suits the primal method.
  if (feasible_basis_) {
    simplex_->primal();
  } else {
    simplex_->dual();
  }
  feasible_basis_ = true;
  if (simplex_->isProvenOptimal()) return Status::optimal;
  return simplex_->isProvenPrimalInfeasible() ? Status::infeasible : Status::stopped;
}

int Relaxation::columns() const { return simplex_->numberColumns(); }
int Relaxation::pivots() const { return simplex_->numberIterations(); }
double Relaxation::objective() const { return simplex_->objectiveValue() / scale_; }

std::vector<double> Relaxation::duals() const {
  std::vector<double> duals(simplex_->getRowPrice(), simplex_->getRowPrice() + simplex_->numberRows());
  for (double& dual : duals) dual /= scale_;
  return duals;
}

IntegerResult branch_and_cut(const LinearProgram& program, double cutoff, std::int64_t node_limit,
                             const Deadline& deadline) {
  IntegerResult result{.objective = cutoff};
  const double scale = cost_scale(program);
  const auto watch = std::make_shared<Watch>(deadline, 0.05);

  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  ClpSolve leave_signals;
  leave_signals.setSpecialOption(2, 1);
  solver.setSolveOptions(leave_signals);
  ClpSimplex& simplex = *solver.getModelPtr();
  load(simplex, program, scale);
  for (int column = 0; column < program.columns(); ++column) {
    if (program.kind(column) != LinearProgram::Kind::binary) continue;
    solver.setColUpper(column, 1);
    solver.setInteger(column);
  }
  const PivotWatcher pivot_watcher(watch);
  simplex.passInEventHandler(&pivot_watcher);
  simplex.dual();
  if (simplex.isProvenPrimalInfeasible()) result.bound = cutoff;
  if (!simplex.isProvenOptimal()) return result;
  result.bound = std::min(cutoff, simplex.objectiveValue() / scale);
  if (result.proven() || watch->reached()) return result;
  solver.setWarmStart(nullptr);  // Adopts the basis that was just found.

  CbcModel model(solver);
  configure(model, node_limit);
  const NodeWatcher node_watcher(watch);
  model.passInEventHandler(&node_watcher);
  if (cutoff < unbounded) model.setCutoff(cutoff * scale - cost_tolerance);
  model.branchAndBound();

  result.nodes = model.getNodeCount();
  if (model.bestSolution() != nullptr) take_solution(program, model.bestSolution(), result);
  if (!watch->abandoned()) {
    const double open = model.status() == 0 ? unbounded : model.getBestPossibleObjValue() / scale;
    if (model.status() == 0 || open < result.objective) result.bound = std::max(result.bound, open);
  }
  result.bound = std::min(result.bound, result.objective);
  return result;
}

}  // namespace milkrun
