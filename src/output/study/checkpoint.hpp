#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "milkrun/sweep.hpp"

namespace milkrun {

/// A digest of all that decides a point's result besides its values: the release, the instance, the inputs
/// varied, and the plan or the search.
std::string sweep_fingerprint(const Instance& instance, const SweepOptions& options);

/// A file that gains a line for each finished point, so that a kill loses at most the line being written.
/// Each line bears its sweep's fingerprint. Lines of other sweeps are neither used nor disturbed.
class Checkpoint {
 public:
  /// Throws an OutputError if the file cannot be written, or holds something else.
  Checkpoint(std::filesystem::path file, Instance instance, const SweepOptions& options);

  /// This sweep's points that were in the file at the start.
  [[nodiscard]] const std::vector<SweepPoint>& points() const { return points_; }
  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  void append(const SweepPoint& point);

 private:
  void read_points();

  std::filesystem::path file_;
  Instance instance_;
  std::vector<SweepAxis> axes_;
  std::string line_start_;
  std::vector<SweepPoint> points_;
  bool ends_mid_line_ = false;
};

}  // namespace milkrun
