#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "input/history/refills.hpp"
#include "input/history/spans.hpp"
#include "support/text.hpp"

// The spans of the readings that show a state and not a flow: counters, and tanks' levels.
namespace milkrun::input {
namespace {

/// A meter that is read on working days only must still account for a long weekend.
std::int64_t longest_span(int step) {
  constexpr std::int64_t long_weekend = 4LL * seconds_a_day + seconds_a_day / 2;
  return std::max<std::int64_t>(long_weekend, 3LL * step / 2);
}

std::vector<Observation> with_values(const Timeline& timeline) {
  std::vector<Observation> rows = timeline.rows;
  std::erase_if(rows, [](const Observation& row) { return !row.value; });
  return rows;
}

double value_of(const Observation& row) { return row.value.value_or(0); }

enum class Cycle { none, day, month };

/// The first day of the cycle in which a reading was taken. One that is stamped 24:00 still belongs to its
/// day.
Day cycle_start(const Observation& row, Cycle cycle) {
  const std::chrono::year_month_day date(row.day);
  return cycle == Cycle::month ? Day(date.year() / date.month() / 1) : row.day;
}

class Counter {
 public:
  explicit Counter(const Timeline& timeline) : timeline_(timeline), rows_(with_values(timeline)) {
    std::vector<double> rates;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      highest_ = std::max({highest_, value_of(rows_[index - 1]), value_of(rows_[index])});
      if (rise(index) > 0) rates.push_back(rise(index) / static_cast<double>(seconds_before(index)));
    }
    high_rate_ = sample_quantile(std::move(rates), 0.95);
    for (const Cycle cycle : {Cycle::month, Cycle::day}) {
      if (resets_each(cycle)) cycle_ = cycle;
    }
    counts_ahead_ = cycle_ != Cycle::none && !timeline.marks_ends && starts_above_zero();
  }

  std::vector<Span> spans(Series& series) {
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const Observation& row = rows_[index];
      if (cycle_ != Cycle::none && (index == 0 || begins(index, cycle_))) {
        add(timeline_.start_of(cycle_start(row, cycle_)), row, value_of(row));
      } else if (index > 0) {
        if (const std::optional<double> quantity = passed_before(index))
          add(instant_of(rows_[index - 1]), row, *quantity);
      }
    }
    if (cycle_ != Cycle::none)
      series.notes.push_back(
          fmt::format("the counter starts again each {}", cycle_ == Cycle::day ? "day" : "month"));
    if (overflows_) series.notes.push_back(fmt::format("the counter overflows at {}", modulus()));
    return std::move(spans_);
  }

 private:
  [[nodiscard]] double rise(std::size_t index) const {
    return value_of(rows_[index]) - value_of(rows_[index - 1]);
  }
  [[nodiscard]] std::int64_t seconds_before(std::size_t index) const {
    return std::max<std::int64_t>(rows_[index].instant() - rows_[index - 1].instant(), 1);
  }
  [[nodiscard]] bool begins(std::size_t index, Cycle cycle) const {
    return cycle_start(rows_[index], cycle) != cycle_start(rows_[index - 1], cycle);
  }

  [[nodiscard]] bool resets_each(Cycle cycle) const {
    int starts = 0;
    int falls = 0;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      if (!begins(index, cycle) || value_of(rows_[index - 1]) == 0) continue;
      ++starts;
      falls += 2 * value_of(rows_[index]) < value_of(rows_[index - 1]) ? 1 : 0;
    }
    return 2 * falls > starts;
  }

  /// A reading that is above 0 at the very moment of the reset already counts the interval that it stamps.
  [[nodiscard]] bool starts_above_zero() const {
    int balance = 0;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      const Observation& row = rows_[index];
      if (begins(index, cycle_) && row.day == cycle_start(row, cycle_) && row.time.second == 0)
        balance += row.value > 0 ? 2 : -1;
    }
    return balance > 0;
  }

  [[nodiscard]] std::int64_t instant_of(const Observation& row) const {
    return row.instant() + (counts_ahead_ ? std::min(row.step, seconds_a_day) : 0);
  }

  /// The least size of a display or a register that holds every reading.
  [[nodiscard]] double modulus() const {
    double least = std::pow(10, std::floor(std::log10(highest_)) + 1);
    for (const double states : {0x1p10, 0x1p12, 0x1p14, 0x1p20}) {
      if (states > highest_) least = std::min(least, states);
    }
    for (const double states : {0x1p15, 0x1p16, 0x1p24, 0x1p31, 0x1p32}) {
      for (const double shift : {1, 10, 100, 1000}) {
        if (states / shift > highest_) least = std::min(least, states / shift);
      }
    }
    return least;
  }

  /// Empty where the counter was set back or replaced.
  std::optional<double> passed_before(std::size_t index) {
    const double before = value_of(rows_[index - 1]);
    const double now = value_of(rows_[index]);
    const double most = 2 * high_rate_ * static_cast<double>(seconds_before(index));
    if (2 * now >= before) {
      // A new meter's first reading would pass for a day's quantity many times over.
      constexpr double replaced = 50;
      return now - before < -most / 2 || now - before > replaced * most ? std::nullopt
                                                                        : std::optional(now - before);
    }
    if (now > most) return {};
    constexpr double least_modulus =
        1000;  // Below it, a day's total is as likely to end near a round number.
    const bool overflowed = cycle_ == Cycle::none && modulus() >= least_modulus &&
                            modulus() - before + now <= most && !often_resets();
    overflows_ = overflows_ || overflowed;
    // A counter that shows 0 was reset just now, and took the last interval with it.
    if (!overflowed && now == 0) return {};
    return now + (overflowed ? modulus() - before : 0);
  }

  /// Whether some reset comes from well below the top, as no overflow does.
  bool often_resets() {
    if (often_resets_) return *often_resets_;
    often_resets_ = false;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      const double before = value_of(rows_[index - 1]);
      const double most = 2 * high_rate_ * static_cast<double>(seconds_before(index));
      if (2 * value_of(rows_[index]) < before && modulus() - before > most) often_resets_ = true;
    }
    return *often_resets_;
  }

  void add(std::int64_t start, const Observation& row, double quantity) {
    if (!spans_.empty()) start = std::max(start, spans_.back().end);
    const std::int64_t end = std::max(instant_of(row), start + (quantity == 0 ? 0 : 1));
    if (end <= start || end - start > longest_span(row.step)) return;

    spans_.push_back({start, end, quantity, row.step});
  }

  const Timeline& timeline_;
  std::vector<Observation> rows_;
  double highest_ = 0;
  double high_rate_ = 0;  ///< A second's rise that few exceed.
  Cycle cycle_ = Cycle::none;
  bool counts_ahead_ = false;
  std::optional<bool> often_resets_;
  bool overflows_ = false;

  std::vector<Span> spans_;
};

}  // namespace

std::vector<Span> spans_of_counter(const Timeline& timeline, Series& series) {
  return Counter(timeline).spans(series);
}

std::vector<Span> spans_of_level(const Timeline& timeline) {
  const std::vector<Observation> rows = with_values(timeline);
  std::vector<double> levels(rows.size());
  std::ranges::transform(rows, levels.begin(), value_of);
  const std::vector<bool> refilling = refill_steps(levels, rows.empty() ? 1 : rows[rows.size() / 2].step);
  std::vector<Span> spans;
  for (std::size_t step = 0; step < refilling.size(); ++step) {
    const Span span{rows[step].instant(), rows[step + 1].instant(), levels[step] - levels[step + 1],
                    rows[step].step, step > 0 && refilling[step - 1]};
    // Over a longer time, a refill and the use after it could pass for a small fall.
    const std::int64_t longest = span.step >= seconds_a_day ? longest_span(span.step) : seconds_a_day;
    if (!refilling[step] && span.end > span.start && span.end - span.start <= longest) spans.push_back(span);
  }
  return spans;
}

}  // namespace milkrun::input
