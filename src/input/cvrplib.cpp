#include "input/cvrplib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "input/table/records.hpp"
#include "input/text/number.hpp"
#include "input/text/words.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "model/validation.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

constexpr std::string_view known_entries =
    "NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES DISTANCE SERVICE_TIME EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT "
    "NODE_COORD_TYPE "
    "DISPLAY_DATA_TYPE NODE_COORD_SECTION DISPLAY_DATA_SECTION DEMAND_SECTION DEPOT_SECTION "
    "EDGE_WEIGHT_SECTION TIME_WINDOW_SECTION SERVICE_TIME_SECTION";
constexpr std::size_t most_nodes = limits::customers + 1;

/// The keywords of a TSPLIB-style file, each with its value or the numbers of its section.
class Entries {
 public:
  Entries(std::string_view text, std::string file) : file_(std::move(file)) {
    Entry* section = nullptr;
    for (int line = 1; !text.empty(); ++line) {
      const std::size_t end = std::min(text.find('\n'), text.size());
      const std::string_view content = trimmed(text.substr(0, end));
      text.remove_prefix(std::min(end + 1, text.size()));
      if (content == "EOF") break;
      if (content.empty() || content.starts_with('#')) continue;
      if (section != nullptr &&
          (is_digit(content.front()) || content.front() == '-' || content.front() == '.')) {
        add_numbers(content, line, section->numbers);
      } else {
        section = add_keyword(content, line);
      }
    }
  }

  [[nodiscard]] bool has(const std::string& key) const { return entries_.contains(key); }
  [[nodiscard]] std::string text(const std::string& key) const { return entry(key).value; }
  [[nodiscard]] double number(const std::string& key) const {
    const std::optional<double> value = parse_plain_number(text(key));
    if (!value) refuse(key, fmt::format("is {}; use a number", in_quotes(text(key))));
    return *value;
  }
  [[nodiscard]] int whole(const std::string& key, int least, int most) const {
    const double value = number(key);
    if (value < least || value > most || value != std::floor(value)) {
      refuse(key, fmt::format("is {}; use a whole number from {} to the limit of {}", value, least, most));
    }
    return static_cast<int>(value);
  }
  [[nodiscard]] const std::vector<double>& numbers(const std::string& key) const {
    return entry(key).numbers;
  }

  /// A section of lines "node value...", as the values of each node in turn.
  [[nodiscard]] Matrix by_node(const std::string& key, std::size_t nodes, std::size_t values) const {
    const std::vector<double>& all = numbers(key);
    if (all.size() != nodes * (values + 1)) {
      refuse(key, fmt::format("has {} numbers; it needs {} for each of the {} nodes of DIMENSION", all.size(),
                              values + 1, nodes));
    }
    Matrix rows(nodes);
    for (auto line = all.begin(); line != all.end(); line += static_cast<std::ptrdiff_t>(values) + 1) {
      std::vector<double>& row = rows[node_index(key, *line, nodes)];
      if (!row.empty()) refuse(key, fmt::format("has node {} twice; list each once", *line));
      row.assign(line + 1, line + static_cast<std::ptrdiff_t>(values) + 1);
    }
    return rows;
  }
  [[nodiscard]] std::size_t node_index(const std::string& key, double node, std::size_t nodes) const {
    if (node < 1 || node > static_cast<double>(nodes) || node != std::floor(node)) {
      refuse(key, fmt::format("names node {}; nodes run from 1 to {}", node, nodes));
    }
    return static_cast<std::size_t>(node) - 1;
  }

  [[noreturn]] void refuse(const std::string& key, const std::string& message) const {
    throw InputError(file_, has(key) ? fmt::format("{} (line {})", key, entries_.at(key).line) : key,
                     message);
  }

 private:
  struct Entry {
    int line = 0;
    std::string value;
    std::vector<double> numbers;
  };

  [[nodiscard]] const Entry& entry(const std::string& key) const {
    if (!has(key)) refuse(key, "is missing; a CVRPLIB file needs it");
    return entries_.at(key);
  }

  /// Returns the entry if it opens a section.
  Entry* add_keyword(std::string_view content, int line) {
    const std::size_t end = std::min(content.find_first_of(": \t"), content.size());
    std::string key(content.substr(0, end));
    for (char& letter : key)
      letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    std::string_view value = trimmed(content.substr(end));
    if (value.starts_with(':')) value = trimmed(value.substr(1));
    if (!rank_among(key, known_entries)) {
      throw InputError(file_, fmt::format("line {}", line),
                       fmt::format("{} is not part of a plain CVRP or VRPTW; remove it if the problem is one",
                                   in_quotes(key)));
    }
    if (has(key) && key != "COMMENT") refuse(key, fmt::format("is given again in line {}; keep one", line));
    Entry& added = entries_[key] = {line, std::string(value), {}};
    return key.ends_with("_SECTION") ? &added : nullptr;
  }

  void add_numbers(std::string_view content, int line, std::vector<double>& numbers) const {
    while (!content.empty()) {
      const std::string_view word = content.substr(0, content.find_first_of(" \t"));
      content = trimmed(content.substr(word.size()));
      const std::optional<double> number = parse_plain_number(word);
      if (!number || numbers.size() == most_nodes * most_nodes) {
        throw InputError(
            file_, fmt::format("line {}", line),
            number ? fmt::format("has more numbers than the limit of {} nodes needs", most_nodes)
                   : fmt::format("{} is not a number; write digits, with a decimal point", in_quotes(word)));
      }
      numbers.push_back(*number);
    }
  }

  std::string file_;
  std::map<std::string, Entry> entries_;
};

Matrix explicit_weights(const Entries& entries, std::size_t nodes) {
  const std::string format = entries.text("EDGE_WEIGHT_FORMAT");
  // The matrix is symmetric, so one triangle by columns is the other by rows.
  const bool lower = rank_among(format, "LOWER_ROW LOWER_DIAG_ROW UPPER_COL UPPER_DIAG_COL").has_value();
  const bool upper = rank_among(format, "UPPER_ROW UPPER_DIAG_ROW LOWER_COL LOWER_DIAG_COL").has_value();
  const bool full = format == "FULL_MATRIX";
  if (!lower && !upper && !full) {
    entries.refuse("EDGE_WEIGHT_FORMAT",
                   fmt::format("is {}; use FULL_MATRIX or a triangle such as LOWER_ROW", in_quotes(format)));
  }
  const std::size_t diagonal = format.find("DIAG") == std::string::npos ? 0 : 1;
  const std::size_t needed = full ? nodes * nodes : nodes * (nodes - 1) / 2 + diagonal * nodes;
  const std::vector<double>& numbers = entries.numbers("EDGE_WEIGHT_SECTION");
  if (numbers.size() != needed) {
    entries.refuse("EDGE_WEIGHT_SECTION", fmt::format("has {} numbers; {} needs {} for {} nodes",
                                                      numbers.size(), format, needed, nodes));
  }
  Matrix weights(nodes, std::vector<double>(nodes));
  auto next = numbers.begin();
  for (std::size_t from = 0; from < nodes; ++from) {
    for (std::size_t to = upper ? from + 1 - diagonal : 0; to < (lower ? from + diagonal : nodes);
         ++to, ++next) {
      if (from != to) weights[from][to] = *next;
      if (from != to && !full) weights[to][from] = *next;
    }
  }
  return weights;
}

bool has_windows(const Entries& entries) {
  return entries.has("TIME_WINDOW_SECTION") ||
         (entries.has("TYPE") && rank_among(entries.text("TYPE"), "VRPTW CVRPTW"));
}

/// How a distance between coordinates is cut short, and the words for that.
struct Rounding {
  double (*apply)(double exact);
  std::string_view note = {};
};

Rounding rounding_of(const Entries& entries) {
  const std::string type = entries.text("EDGE_WEIGHT_TYPE");
  if (type == "EUC_2D" && has_windows(entries)) {
    // A distance that is a whole number of tenths must not lose one to rounding.
    return {[](double exact) { return std::floor(10 * exact + 1e-9) / 10; },
            "truncated to a tenth, as in the DIMACS challenge on time windows"};
  }
  if (type == "EUC_2D") {
    return {[](double exact) { return std::floor(exact + 0.5); },
            "rounded to the nearest whole number, as EUC_2D demands"};
  }
  if (type == "CEIL_2D")
    return {[](double exact) { return std::ceil(exact); },
            "rounded up to a whole number, as CEIL_2D demands"};
  return {[](double exact) { return exact; }};
}

/// Between the nodes in the given order.
Matrix node_distances(const Entries& entries, const std::vector<std::size_t>& order,
                      const std::vector<std::optional<Location>>& points) {
  const std::string type = entries.text("EDGE_WEIGHT_TYPE");
  if (!rank_among(type, "EUC_2D CEIL_2D EXACT_2D EXPLICIT")) {
    entries.refuse("EDGE_WEIGHT_TYPE",
                   fmt::format("is {}; use EUC_2D, CEIL_2D, EXACT_2D or EXPLICIT", in_quotes(type)));
  }
  const Matrix given = type == "EXPLICIT" ? explicit_weights(entries, order.size()) : Matrix();
  if (given.empty() && !entries.has("NODE_COORD_SECTION"))
    entries.refuse("NODE_COORD_SECTION", fmt::format("is missing; {} needs it", type));
  const Rounding rounding = rounding_of(entries);
  const auto distance = [&](std::size_t from, std::size_t to) {
    if (!given.empty()) return given[from][to];
    return rounding.apply(
        straight_distance(points[from].value_or(Location{}), points[to].value_or(Location{}), false));
  };
  Matrix distances(order.size());
  for (std::size_t site = 0; site < order.size(); ++site) {
    distances[site].reserve(order.size());
    for (const std::size_t to : order) distances[site].push_back(distance(order[site], to));
  }
  return distances;
}

/// The depot, and then the other nodes.
std::vector<std::size_t> site_order(const Entries& entries, std::size_t nodes) {
  std::vector<double> depots =
      entries.has("DEPOT_SECTION") ? entries.numbers("DEPOT_SECTION") : std::vector{1.0};
  std::erase(depots, -1);
  if (depots.size() != 1)
    entries.refuse("DEPOT_SECTION",
                   fmt::format("names {}; give exactly one", counted(depots.size(), "depot")));
  std::vector<std::size_t> order{entries.node_index("DEPOT_SECTION", depots.front(), nodes)};
  for (std::size_t node = 0; node < nodes; ++node) {
    if (node != order.front()) order.push_back(node);
  }
  return order;
}

std::vector<std::optional<Location>> node_points(const Entries& entries, std::size_t nodes) {
  const std::string key = entries.has("NODE_COORD_SECTION") ? "NODE_COORD_SECTION" : "DISPLAY_DATA_SECTION";
  std::vector<std::optional<Location>> points;
  if (entries.has(key)) {
    for (const std::vector<double>& point : entries.by_node(key, nodes, 2))
      points.emplace_back(Location{point[0], point[1]});
  }
  points.resize(nodes);
  return points;
}

void add_fleet(const Entries& entries, InstanceData& data) {
  Vehicle& vehicle =
      data.vehicles.emplace_back(Vehicle{.capacity = entries.number("CAPACITY"), .cost_per_distance = 1});
  data.service.multiple_loads = false;
  if (entries.has("VEHICLES")) vehicle.max_trips_per_period = entries.whole("VEHICLES", 1, 1'000'000);
  // With service times, the limit counts those too.
  if (entries.has("DISTANCE"))
    (data.speed ? vehicle.max_duration : vehicle.max_distance) = entries.number("DISTANCE");
}

void add_times(const Entries& entries, const std::vector<std::size_t>& order, InstanceData& data) {
  const bool by_node = entries.has("SERVICE_TIME_SECTION");
  if (by_node && entries.has("SERVICE_TIME"))
    entries.refuse("SERVICE_TIME_SECTION", "stands beside SERVICE_TIME; keep one");
  if (!has_windows(entries) && !(entries.has("DISTANCE") && (by_node || entries.has("SERVICE_TIME")))) return;
  data.speed = 60;  // A unit of distance takes a minute.
  const Matrix service =
      by_node ? entries.by_node("SERVICE_TIME_SECTION", order.size(), 1)
              : Matrix(order.size(), {entries.has("SERVICE_TIME") ? entries.number("SERVICE_TIME") : 0});
  if (by_node && service[order.front()].front() != 0)
    entries.refuse("SERVICE_TIME_SECTION", "gives the depot a service time; use 0 there");
  for (std::size_t site = 1; site < order.size(); ++site)
    data.customers[site - 1].stop_duration = service[order[site]].front();
  if (!has_windows(entries)) return;
  if (entries.has("DISTANCE"))
    entries.refuse("DISTANCE",
                   "could limit length or time beside time windows; remove it, and use the depot's window");
  const Matrix windows = entries.by_node("TIME_WINDOW_SECTION", order.size(), 2);
  for (std::size_t site = 0; site < order.size(); ++site) {
    const TimeWindow window{windows[order[site]][0], windows[order[site]][1]};
    if (window.earliest < 0 || window.latest < window.earliest) {
      entries.refuse("TIME_WINDOW_SECTION",
                     fmt::format("is {} to {} for node {}; use times of 0 or more, the earlier first",
                                 window.earliest, window.latest, order[site] + 1));
    }
    (site == 0 ? data.producer.window : data.customers[site - 1].window) = window;
  }
}

}  // namespace

Instance parse_cvrplib(std::string_view text, const std::string& file, std::vector<Problem>* notes) {
  const Entries entries(text, file);
  if (entries.has("TYPE") && !rank_among(entries.text("TYPE"), "CVRP DCVRP ACVRP VRPTW CVRPTW")) {
    entries.refuse("TYPE",
                   fmt::format("is {}; only CVRP and VRPTW can be read", in_quotes(entries.text("TYPE"))));
  }
  const auto nodes = static_cast<std::size_t>(entries.whole("DIMENSION", 2, most_nodes));
  const std::vector<std::size_t> order = site_order(entries, nodes);
  const Matrix demands = entries.by_node("DEMAND_SECTION", nodes, 1);
  const std::vector<std::optional<Location>> points = node_points(entries, nodes);
  InstanceData data{.name = entries.has("NAME") ? entries.text("NAME") : "", .periods = 1};
  double total = 0;
  for (const std::size_t node : std::span(order).subspan(1)) {
    const double demand = demands[node].front();
    if (demand < 0)
      entries.refuse("DEMAND_SECTION", fmt::format("is {} for node {}; use 0 or more", demand, node + 1));
    data.customers.push_back(
        {std::to_string(node + 1), points[node], Distribution::normal(demand, 0), demand});
    total += demand;
  }
  data.producer = {std::to_string(order.front() + 1), points[order.front()], Distribution::normal(total, 0)};
  add_times(entries, order, data);
  add_fleet(entries, data);
  data.distances = node_distances(entries, order, points);
  if (const std::string_view how = rounding_of(entries).note; notes != nullptr && !how.empty())
    notes->push_back({file, "", fmt::format("each distance is {}; EXACT_2D keeps it exact", how)});
  std::vector<Problem> problems = find_problems(data);
  for (Problem& problem : problems) problem.file = file;
  if (!problems.empty()) throw InputError(std::move(problems));
  return Instance(std::move(data));
}

}  // namespace milkrun::input
