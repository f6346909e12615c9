#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "input/findings.hpp"
#include "input/site_fit.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// All that reading an instance file brought to light.
struct Reading {
  std::optional<Instance> instance = {};  ///< Empty if there are errors.
  Findings findings = {};
  std::vector<Problem> conversions =
      {};  ///< What was done to the numbers, which every command should mention.
  std::vector<SiteFit> fits = {};
  std::set<std::filesystem::path> files = {};  ///< Those that the instance names.
  bool correlation_fitted = false;
};

enum class Matrices { read, skip };

/// As `read_instance`, but errors are returned with the rest. Without its matrices, an instance can
/// be read before they have been fetched.
Reading inspect_instance(const std::filesystem::path& file, Matrices matrices = Matrices::read);
/// The same for JSON text. The files that it names are relative to `folder`.
Reading inspect_instance_text(std::string_view json, const std::filesystem::path& folder);

}  // namespace milkrun::input
