#pragma once

#include <optional>
#include <vector>

#include "milkrun/sweep.hpp"

// The parts of `sweep`, for a caller that has the points computed elsewhere.
namespace milkrun {

inline constexpr int most_sweep_points = 100'000;

/// The values of every point, in order. Throws an InputError for options that make no sense.
std::vector<std::vector<double>> sweep_combinations(const Instance& instance, const SweepOptions& options);

/// Those that are not among `options.finished`.
std::vector<std::vector<double>> pending_combinations(const Instance& instance, const SweepOptions& options);

/// One point, which depends on no other. Nothing if the monitor stopped the work.
std::optional<SweepPoint> compute_point(const Instance& instance, const SweepOptions& options,
                                        const std::vector<double>& values);

}  // namespace milkrun
