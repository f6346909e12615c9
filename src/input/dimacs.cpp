#include "input/dimacs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "input/text/encoding.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

/// The lines that are not blank, each as numbers with known names.
class NumberLines {
 public:
  NumberLines(std::string text, std::string file) : text_(std::move(text)), file_(std::move(file)) {}

  [[noreturn]] void refuse(const std::string& message) const {
    throw InputError(file_, fmt::format("line {}", line_), message);
  }

  bool more() {
    for (words_.clear(); words_.empty() && next_ < text_.size(); ++line_) {
      const std::size_t end = std::min(text_.find('\n', next_), text_.size());
      words_ = split(std::string_view(text_).substr(next_, end - next_), " \t");
      next_ = end + 1;
    }
    return !words_.empty();
  }

  /// Coordinates may be negative, and only they and holding costs may have a fraction.
  std::vector<double> read(const std::vector<std::string>& names) {
    if (!more())
      throw InputError(file_, "",
                       fmt::format("ends where a line with {} should follow; check that the file is whole",
                                   listed(names)));
    if (words_.size() != names.size())
      refuse(fmt::format("has {}; give {}: {}", counted(std::ssize(words_), "value"), names.size(),
                         listed(names)));
    std::vector<double> numbers;
    for (const std::string& name : names) {
      const std::string_view word = words_[numbers.size()];
      const std::optional<double> number = parse_plain_number(word);
      const bool place = name == "x" || name == "y";
      const bool whole = !place && name != "holding cost";
      if (!number || std::abs(*number) > limits::magnitude || (!place && *number < 0) ||
          (whole && *number != std::floor(*number)))
        refuse(fmt::format("the {} is {}; use a {}number{}", name, in_quotes(word), whole ? "whole " : "",
                           place ? "" : " of 0 or more"));
      numbers.push_back(*number);
    }
    return numbers;
  }

  [[nodiscard]] int count(double value, std::string_view name, int least, int most) const {
    if (value < least || value > most)
      refuse(fmt::format("the number of {} is {}; use {} to {}", name, value, least, most));
    return static_cast<int>(value);
  }

 private:
  std::string text_;
  std::string file_;
  std::size_t next_ = 0;
  int line_ = 0;
  std::vector<std::string_view> words_;
};

Matrix rounded_lengths(const InstanceData& data) {
  std::vector<Location> sites{data.producer.location.value()};
  for (const Customer& customer : data.customers) sites.push_back(customer.location.value());
  Matrix lengths;
  for (const Location& from : sites) {
    lengths.emplace_back();
    for (const Location& to : sites)
      lengths.back().push_back(std::round(std::hypot(from.x - to.x, from.y - to.y)));
  }
  return lengths;
}

}  // namespace

InventoryRoutingCase read_dimacs(const std::filesystem::path& file) {
  Findings findings;  // Numbers read the same in any encoding.
  NumberLines lines(decode(read_bytes(file), file.string(), findings), file.string());
  const std::vector<double> head =
      lines.read({"number of nodes", "number of days", "vehicle capacity", "number of vehicles"});
  const int nodes = lines.count(head[0], "nodes", 2, limits::customers + 1);
  InstanceData data{.name = file.stem().string(),
                    .periods = lines.count(head[1], "days", 1, limits::periods)};
  if (head[2] == 0) lines.refuse("the vehicle capacity is 0; use 1 or more");
  data.vehicles = {{"vehicle", head[2], 0, 1, lines.count(head[3], "vehicles", 1, limits::customers)}};
  const std::vector<double> depot = lines.read({"node", "x", "y", "stock", "production", "holding cost"});
  data.producer = {fmt::format("{:.0f}", depot[0]), Location{depot[1], depot[2]},
                   Distribution::normal(depot[4], 0)};
  std::set<double> known{depot[0]};
  std::vector<InventoryRoutingCase::Stock> tanks;
  for (int node = 1; node < nodes; ++node) {
    const std::vector<double> site =
        lines.read({"node", "x", "y", "stock", "maximum", "minimum", "demand", "holding cost"});
    if (!known.insert(site[0]).second)
      lines.refuse(fmt::format("node {} is given twice; give each its own number", site[0]));
    if (site[4] == 0 || std::max(site[3], site[5]) > site[4])
      lines.refuse(fmt::format("the maximum is {}; use at least 1, the stock and the minimum", site[4]));
    data.customers.push_back({fmt::format("{:.0f}", site[0]), Location{site[1], site[2]},
                              Distribution::normal(site[6], 0), site[4]});
    tanks.push_back({site[3], site[5], site[7]});
  }
  if (lines.more())
    lines.refuse(fmt::format("follows the last of {} nodes; remove it, or correct the first line", nodes));
  data.distances = rounded_lengths(data);
  return {Instance(std::move(data)), {depot[3], 0, depot[5]}, std::move(tanks)};
}

}  // namespace milkrun::input
