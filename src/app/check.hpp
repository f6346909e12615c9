#pragma once

#include "app/case.hpp"
#include "app/result.hpp"

namespace milkrun::app {

/// What was understood of a case, and what keeps it from having any plan.
struct CheckResult final : Result {
  explicit CheckResult(const Case& checked);

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;

  const Case& given;
  std::vector<std::string> reasons;  ///< Each is proven.
};

}  // namespace milkrun::app
