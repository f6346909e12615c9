#pragma once

#include <string>
#include <string_view>

#include "milkrun/instance.hpp"
#include "output/figure_table.hpp"
#include "report/html.hpp"

namespace milkrun {

/// Text without names in it, with its numbers set as on the page: thousands separators and true minus signs.
std::string typeset(std::string_view text);

/// A number with any unit, to about four digits.
std::string page_amount(double value, const std::string& unit = {});
/// A value that the user chose, with all its digits: 99.999 must not become 100.
std::string page_setting(double value);

/// A figure rounded like `largest`, which also carries its exact value and, if given, an id.
Html exact_figure(double value, double largest, const std::string& id = {});

Html page_table(const FigureTable& table, const std::string& id = {});

}  // namespace milkrun
