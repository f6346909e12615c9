#include "report/page_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun {

std::string typeset(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  std::string result;
  for (auto start = text.find_first_of(digits); start != std::string_view::npos;
       start = text.find_first_of(digits)) {
    const std::size_t end = std::min(text.find_first_not_of(digits, start), text.size());
    result += text.substr(0, start);
    const bool decimals = result.ends_with('.');
    if (result == "-" || result.ends_with(" -")) result.replace(result.size() - 1, 1, "−");
    for (std::size_t place = start; place < end; ++place) {
      if (!decimals && place > start && (end - place) % 3 == 0) result += ',';
      result += text[place];
    }
    text.remove_prefix(end);
  }
  return result.append(text);
}

std::string page_amount(double value, const std::string& unit) {
  return with_unit(typeset(readable(value)), unit);
}

std::string page_setting(double value) { return typeset(fmt::format("{:.12g}", value)); }

Html exact_figure(double value, double largest, const std::string& id) {
  Attributes attributes{{"value", fmt::format("{}", value)}};
  if (!id.empty()) attributes.emplace_back("id", id);
  return element("data", typeset(figure(value, largest)), attributes);
}

Html page_table(const FigureTable& table, const std::string& id) {
  Html headings;
  for (const std::string& heading : table.headings) headings += element("th", heading, {{"scope", "col"}});
  Html rows;
  for (const FigureTable::Row& row : table.rows) {
    Html cells = element("th", row.label, {{"scope", "row"}});
    for (const std::string& cell : row.cells) cells += element("td", typeset(cell));
    rows += element("tr", cells, {{"class", row.total ? "total" : ""}});
  }
  return element("table", element("thead", element("tr", headings)) + element("tbody", rows),
                 id.empty() ? Attributes() : Attributes{{"id", id}});
}

}  // namespace milkrun
