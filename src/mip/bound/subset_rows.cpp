#include "mip/bound/subset_rows.hpp"

#include <algorithm>
#include <set>

namespace milkrun {
namespace {

constexpr double least_surplus = 0.1;  // Of one route. Smaller breaches hardly raise the bound.
constexpr int rows_per_customer = 2;   // In one round. More would mostly forbid the same routes again.

using Triple = std::array<int, 3>;

/// The row that remembers just enough to count all pairs of calls in these columns.
SubsetRow row_for(Triple triple, int customers, std::span<const UsedColumn> solution) {
  SubsetRow row{triple, std::vector<bool>(customers)};
  const auto is_member = [&](int customer) { return std::ranges::count(triple, customer) > 0; };
  for (const int customer : triple) row.remembered[customer] = true;
  for (const auto& [column, value] : solution) {
    const std::vector<int>& stops = column->customers;
    const auto first = std::ranges::find_if(stops, is_member);
    const auto second = first == stops.end() ? first : std::find_if(first + 1, stops.end(), is_member);
    if (second == stops.end()) continue;
    for (const int stop : std::span(first, second)) row.remembered[stop] = true;
  }
  return row;
}

/// The triples of which more than one route serves two, with the most routes first.
std::vector<std::pair<double, Triple>> broken_triples(int customers, std::span<const UsedColumn> solution) {
  std::vector<std::vector<int>> serving(customers);
  std::vector<std::set<int>> partners(customers);
  for (int index = 0; index < std::ssize(solution); ++index) {
    for (const int stop : solution[index].first->customers) {
      serving[stop].push_back(index);
      partners[stop].insert(solution[index].first->customers.begin(), solution[index].first->customers.end());
    }
  }
  std::vector<std::pair<double, Triple>> broken;
  std::vector<int> calls(solution.size());
  const auto test = [&](Triple triple) {
    double pairs = 0;
    for (const int customer : triple) {
      for (const int index : serving[customer]) pairs += ++calls[index] % 2 == 0 ? solution[index].second : 0;
    }
    for (const int customer : triple) {
      for (const int index : serving[customer]) calls[index] = 0;
    }
    if (pairs > 1 + least_surplus) broken.emplace_back(pairs, triple);
  };
  // Unless each two share a route, all pairs call at the same customer, who has one route in all.
  for (int first = 0; first < customers; ++first) {
    const std::set<int>& others = partners[first];
    for (auto second = others.upper_bound(first); second != others.end(); ++second) {
      for (auto third = std::next(second); third != others.end(); ++third) {
        if (partners[*second].contains(*third)) test({first, *second, *third});
      }
    }
  }
  std::ranges::sort(broken, std::greater());
  return broken;
}

}  // namespace

int SubsetRow::count(const BoundColumn& column) const {
  int pairs = 0;
  for (int calls = 0; const int customer : column.customers) {
    if (!remembered[customer]) {
      calls = 0;
    } else if (std::ranges::count(customers, customer) > 0 && ++calls % 2 == 0) {
      ++pairs;
    }
  }
  return pairs;
}

std::vector<SubsetRow> broken_subset_rows(int customers, std::span<const UsedColumn> solution,
                                          std::size_t most) {
  std::vector<SubsetRow> rows;
  std::vector<int> uses(customers);
  for (const auto& [pairs, triple] : broken_triples(customers, solution)) {
    if (rows.size() == most) break;
    if (std::ranges::any_of(triple, [&](int customer) { return uses[customer] == rows_per_customer; }))
      continue;
    for (const int customer : triple) ++uses[customer];
    rows.push_back(row_for(triple, customers, solution));
  }
  return rows;
}

PairPenalties::PairPenalties(std::span<const SubsetRow> rows, const Duals& duals)
    : member_(duals.values.size()), remembered_(member_.size()) {
  for (std::size_t row = 0; row < duals.penalties.size(); ++row) {
    if (duals.penalties[row] == 0) continue;
    const Unpaired bit = Unpaired{1} << penalties_.size();
    penalties_.push_back(duals.penalties[row]);
    for (const int customer : rows[row].customers) member_[customer] |= bit;
    for (std::size_t customer = 0; customer < remembered_.size(); ++customer)
      remembered_[customer] |= rows[row].remembered[customer] ? bit : 0;
  }
}

}  // namespace milkrun
