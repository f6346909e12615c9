#pragma once

#include <functional>
#include <string>
#include <utility>

#include "input/history/series.hpp"

namespace milkrun::input {

/// Enters each day of a series, in order, as a quantity or as left out, and then says what is missing.
class DayBook {
 public:
  /// All three must outlive this.
  DayBook(Series& series, const HistoryOptions& options, const RowContrast& contrast)
      : series_(series), options_(options), contrast_(contrast) {}

  /// Both pass over a day that is not chosen. No day counts below 0.
  void keep(Day day, double quantity);
  void leave_out(Day day, Omission why);

  /// Makes one row of those that claim the same moment: by their sum if rows are to be added up, else by
  /// their common value. If they differ, it has none. Throws an InputError if many days have such rows.
  void merge_duplicates(Timeline& timeline, bool by_day);

  /// `partial` says what an incomplete day has, and `remedy` what to do about it.
  void close(const std::string& partial, const std::string& remedy);

 private:
  void merge(Observation& kept, const Observation& other);
  [[nodiscard]] std::string conflict_remedy() const;
  void find_gaps();
  void add_gap(DayRange gap);
  void fill_gaps();
  void describe(Caveat::Kind kind, Omission why, std::string_view what, std::string_view remedy = "");

  Series& series_;
  const HistoryOptions& options_;
  const RowContrast& contrast_;
  DayList entered_;
  DayList conflicting_;
  DayList repeated_;
  std::pair<int, int> first_conflict_;
};

}  // namespace milkrun::input
