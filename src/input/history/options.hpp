#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/table/table.hpp"
#include "input/text/time_zone.hpp"

namespace milkrun::input {

/// What a value is: a quantity since the last, a flow, a running total, or a tank's content.
enum class ReadingKind { amount, rate, counter, level };
/// In that order.
std::vector<std::string> reading_names();

enum class RatePer { second, minute, hour, day };

/// Which end of its interval a row's time marks.
enum class Stamps { start, end };

/// How a history file is laid out. Whatever is left empty is found from the file.
struct HistoryLayout {
  TableOptions table = {};
  std::string date_column = {};
  std::string site_column = {};
  std::optional<DateOrder> date_order = {};
  std::string time_zone = {};  ///< An IANA name: where days begin.
  std::optional<Stamps> stamps = {};

  [[nodiscard]] std::optional<TimeZone> zone() const;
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
  bool hourly_rate = false;      ///< The readings are a rate, and it is per hour.
  std::optional<double> factor = {};
  std::optional<double> scale_to_mean = {};
  std::optional<ReadingKind> readings =
      {};  ///< It wins over `hourly_rate` and `rate_per`, which imply a rate.
  std::optional<RatePer> rate_per = {};

  [[nodiscard]] bool keeps(Day day) const;
};

}  // namespace milkrun::input
