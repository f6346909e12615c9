#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace milkrun {
namespace {

int decimals_for(double value) {
  return std::max(0, 3 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
}

char lower(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 32) : letter; }

/// Insertions, deletions, changes and swaps of neighbours, ignoring letter case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> before(to.size() + 1);
  std::vector<std::size_t> last(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  const auto same = [&](std::size_t i, std::size_t j) { return lower(from[i - 1]) == lower(to[j - 1]); };
  for (std::size_t i = 1; i <= from.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], before[j - 2] + 1);
    }
    std::swap(before, last);
    std::swap(last, row);
  }
  return last.back();
}

}  // namespace

std::string readable(double value) {
  if (value == 0) return "0";
  if (!std::isfinite(value) || std::abs(value) >= 1e15 || std::abs(value) < 1e-6) {
    return fmt::format("{:.4g}", value);
  }
  std::string text = fmt::format("{:.{}f}", value, decimals_for(value));
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string readable_at_least(double value) {
  if (value == 0 || !std::isfinite(value)) return readable(value);
  const double scale = std::pow(10.0, decimals_for(value));
  return readable(std::ceil(value * scale - 1e-7) / scale);
}

std::string listed(const std::vector<std::string>& items, std::string_view conjunction) {
  std::string text;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index > 0) text += index + 1 == items.size() ? fmt::format(" {} ", conjunction) : ", ";
    text += items[index];
  }
  return text;
}

std::string some_of(const std::vector<std::string>& items, std::size_t shown) {
  if (items.size() <= shown + 1) return listed(items);
  std::vector<std::string> first(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(shown));
  first.push_back(fmt::format("{} more", items.size() - shown));
  return listed(first);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::string> nearest_match(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_word = 200;  // Keeps the quadratic comparison quick.
  if (word.size() > longest_word) return {};
  std::optional<std::string> best;
  std::size_t allowed = std::max<std::size_t>(1, (word.size() + 1) / 3) + 1;
  for (const std::string& candidate : candidates) {
    if (candidate.size() >= word.size() + allowed || word.size() >= candidate.size() + allowed) continue;
    if (const std::size_t distance = edit_distance(word, candidate); distance < allowed) {
      allowed = distance;
      best = candidate;
    }
  }
  return best;
}

}  // namespace milkrun
