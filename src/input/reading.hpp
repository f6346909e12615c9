#pragma once

#include <filesystem>
#include <optional>

#include "input/findings.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// All that reading an instance file brought to light.
struct Reading {
  std::optional<Instance> instance;  ///< Empty if there are errors.
  Findings findings;
};

/// As `read_instance`, but errors are returned with the rest.
Reading inspect_instance(const std::filesystem::path& file);

}  // namespace milkrun::input
