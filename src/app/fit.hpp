#pragma once

#include "app/case.hpp"
#include "app/result.hpp"

namespace milkrun::app {

struct FitResult final : Result {
  explicit FitResult(std::vector<input::SiteFit> found) : fits(std::move(found)) {}

  [[nodiscard]] nlohmann::ordered_json json() const override;
  [[nodiscard]] std::string text(Detail detail) const override;
  [[nodiscard]] std::optional<std::string> page() const override;

  std::vector<input::SiteFit> fits;
};

/// Fits each series of a table that the options leave open.
FitResult fit_table(const std::filesystem::path& file, const input::HistoryOptions& options,
                    const input::FitOptions& model, Listener& listener);

/// What was fitted from the histories that an instance names. `file` is the instance's, for an error.
FitResult fit_case(const Case& given, const std::string& file, Listener& listener);

/// Whether `fit` takes a file for an instance, and not for a table.
bool is_instance_file(const std::filesystem::path& file);

}  // namespace milkrun::app
