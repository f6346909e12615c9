#pragma once

#include <cstdint>
#include <vector>

#include "input/history/day_book.hpp"

namespace milkrun::input {

/// A stretch of real time, and the quantity that passed in it. Between two spans, nothing is known.
struct Span {
  std::int64_t start;
  std::int64_t end;
  double quantity;
  int step;                   ///< The usual time between readings there.
  bool after_refill = false;  ///< A refill is why nothing is known of the time just before it.
};

// Each gives spans in the order of time.
std::vector<Span> spans_of_rate(const Timeline& timeline, bool absent_is_zero, int per_seconds);
std::vector<Span> spans_of_counter(const Timeline& timeline, Series& series);
std::vector<Span> spans_of_level(const Timeline& timeline);

/// Gives each day its share of the spans, and closes the book. A short hole between spans is filled at the
/// rate around it, and one that recurs each night with nothing. Any other leaves its day out.
void add_up_spans(const std::vector<Span>& spans, const Timeline& timeline, Series& series, DayBook& book);

/// Weather and use seldom change much within this, so the readings on either side can stand in for lost ones.
inline constexpr int longest_bridge = 3 * seconds_an_hour;

}  // namespace milkrun::input
