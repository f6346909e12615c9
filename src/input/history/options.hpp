#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/table/table.hpp"
#include "input/text/date.hpp"

namespace milkrun::input {

/// How a history file is laid out. Whatever is left empty is found from the file.
struct HistoryLayout {
  TableOptions table = {};
  std::string date_column = {};
  std::string site_column = {};
  std::optional<DateOrder> date_order = {};
  auto operator<=>(const HistoryLayout&) const = default;
};

/// Which quantities to take from a history file.
struct HistoryOptions {
  HistoryLayout layout = {};
  std::string column = {};  ///< The heading of the quantities, where there are several.
  std::string site = {};    ///< In a long table, whose rows to take.
  std::optional<Day> from = {};
  std::optional<Day> to = {};
  std::vector<int> months = {};  ///< From 1. Empty keeps all.
  bool sum_rows = false;         ///< Add up whatever rows a day has, as in a log of sales.
  bool gaps_are_zero = false;    ///< A day without any row had a quantity of 0.
  bool hourly_rate = false;      ///< The values are per hour, as kW are, and together span the whole day.
  std::optional<double> factor = {};
  std::optional<double> scale_to_mean = {};

  [[nodiscard]] bool keeps(Day day) const;
};

}  // namespace milkrun::input
