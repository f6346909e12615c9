#pragma once

#include "app/result.hpp"
#include "milkrun/sweep.hpp"
#include "output/study/checkpoint.hpp"
#include "study/compare.hpp"

namespace milkrun::app {

/// Plans and methods side by side.
struct ComparisonResult final : Result {
  ComparisonResult(Instance compared, const std::vector<NamedPlan>& plans,
                   const std::vector<std::string>& methods, const SolveOptions& options);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<DataTable> table() const override;

  Instance instance;
  Comparison comparison;
};

/// Plans go by their file's name, or by the whole path where two files share a name.
std::vector<std::string> plan_names(const std::vector<std::filesystem::path>& files);

struct SweepResult final : Result {
  SweepResult(Instance varied, Sweep points) : instance(std::move(varied)), sweep(std::move(points)) {}

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<DataTable> table() const override;
  [[nodiscard]] std::optional<std::string> page() const override;

  Instance instance;
  Sweep sweep;
};

/// A sweep whose points may be computed here, or elsewhere and then recorded. Those travel as JSON.
class SweepJob {
 public:
  SweepJob(Instance instance, SweepOptions options)
      : instance_(std::move(instance)), options_(std::move(options)) {}

  /// Takes the finished points from that file, and adds each new one to it.
  void resume_from(const std::filesystem::path& file);
  [[nodiscard]] const std::optional<Checkpoint>& checkpoint() const { return checkpoint_; }

  [[nodiscard]] std::vector<std::vector<double>> pending() const;
  /// Nothing if it was interrupted.
  [[nodiscard]] std::optional<std::string> compute(const std::vector<double>& values) const;
  void record(const std::string& point);
  /// Computes the points that are left.
  SweepResult finish(const std::function<void(const std::string&)>& on_point = {});

 private:
  [[nodiscard]] std::string point_text(const SweepPoint& point) const;

  Instance instance_;
  SweepOptions options_;
  std::optional<Checkpoint> checkpoint_;
};

}  // namespace milkrun::app
