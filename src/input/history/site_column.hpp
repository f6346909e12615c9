#pragma once

#include <optional>
#include <vector>

#include "input/history/dates.hpp"

namespace milkrun::input {

/// Which of the `columns` says whose each row is, if any does. The findings learn which was taken.
std::optional<int> find_site_column(const Records& records, const std::vector<Moment>& moments,
                                    const std::vector<int>& columns, Findings& findings);

/// Whether each value of a column recurs many times, as a label does and a quantity does not.
bool takes_few_values(const Records& records, const std::vector<Moment>& moments, int column);

/// One number is enough, so that a column with bad cells is refused for them and not overlooked.
bool holds_numbers(const Records& records, const std::vector<Moment>& moments, int column);

}  // namespace milkrun::input
