#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "input/text/date.hpp"
#include "model/calendar.hpp"
#include "support/text.hpp"

namespace milkrun::input {

/// Both ends included.
struct DayRange {
  Day first = {};
  Day last = {};
};

/// Days in ascending order, kept as runs so that a long gap takes no more room than a short one.
class DayList {
 public:
  void add(DayRange range) {
    count_ += (range.last - range.first).count() + 1;
    if (!ranges_.empty() && ranges_.back().last + std::chrono::days(1) == range.first) {
      ranges_.back().last = range.last;
    } else {
      ranges_.push_back(range);
    }
  }
  void add(Day day) { add({day, day}); }

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] const std::vector<DayRange>& ranges() const { return ranges_; }
  /// "2024-01-03 to 2024-01-05 and 2024-02-01".
  [[nodiscard]] std::string text() const {
    constexpr std::size_t shown = 3;
    std::vector<std::string> texts(ranges_.size());
    for (std::size_t index = 0; index < std::min(shown + 1, ranges_.size()); ++index)
      texts[index] = iso_dates(ranges_[index].first, ranges_[index].last);
    return some_of(texts, shown);
  }

 private:
  std::vector<DayRange> ranges_;
  std::int64_t count_ = 0;
};

}  // namespace milkrun::input
