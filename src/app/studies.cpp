#include "app/studies.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "output/study/comparison_output.hpp"
#include "output/study/point_json.hpp"
#include "output/study/sweep_output.hpp"
#include "report/sweep_page.hpp"
#include "study/sweep_points.hpp"

namespace milkrun::app {

ComparisonResult::ComparisonResult(Instance compared, const std::vector<NamedPlan>& plans,
                                   const std::vector<std::string>& methods, const SolveOptions& options)
    : instance(std::move(compared)) {
  std::vector<Method> parsed(methods.size());
  std::ranges::transform(methods, parsed.begin(), parse_method);
  comparison = compare(instance, plans, parsed, options);
}

nlohmann::ordered_json ComparisonResult::json() const { return to_json(instance, comparison); }

std::string ComparisonResult::text(Detail /*detail*/) const {
  return comparison_summary(instance, comparison);
}

std::optional<DataTable> ComparisonResult::table() const {
  return comparison_table(instance.data(), comparison);
}

std::vector<std::string> plan_names(const std::vector<std::filesystem::path>& files) {
  std::vector<std::string> names;
  for (const std::filesystem::path& file : files) {
    const bool unique = std::ranges::count(files, file.filename(), &std::filesystem::path::filename) == 1;
    names.push_back((unique ? file.filename() : file).string());
  }
  return names;
}

nlohmann::ordered_json SweepResult::json() const { return to_json(instance, sweep); }

std::string SweepResult::text(Detail /*detail*/) const { return sweep_summary(instance, sweep); }

std::optional<DataTable> SweepResult::table() const { return sweep_table(instance.data(), sweep); }

std::optional<std::string> SweepResult::page() const { return sweep_page(instance, sweep); }

void SweepJob::resume_from(const std::filesystem::path& file) {
  options_.finished = checkpoint_.emplace(file, instance_, options_).points();
}

std::vector<std::vector<double>> SweepJob::pending() const {
  return pending_combinations(instance_, options_);
}

std::optional<std::string> SweepJob::compute(const std::vector<double>& values) const {
  const std::optional<SweepPoint> point = compute_point(instance_, options_, values);
  return point ? std::optional(point_text(*point)) : std::nullopt;
}

void SweepJob::record(const std::string& point) {
  options_.finished.push_back(
      point_from_json(instance_.data(), options_.axes, nlohmann::ordered_json::parse(point)));
  if (checkpoint_) checkpoint_->append(options_.finished.back());
}

SweepResult SweepJob::finish(const std::function<void(const std::string&)>& on_point) {
  SweepOptions options = options_;
  options.on_point = [&](const SweepPoint& point) {
    if (checkpoint_) checkpoint_->append(point);
    if (on_point) on_point(point_text(point));
  };
  return {instance_, sweep(instance_, options)};
}

std::string SweepJob::point_text(const SweepPoint& point) const {
  return to_json(instance_.data(), options_.axes, point).dump();
}

}  // namespace milkrun::app
