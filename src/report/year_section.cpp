#include "report/year_section.hpp"

#include "output/wording.hpp"
#include "output/year_output.hpp"
#include "report/page_numbers.hpp"

namespace milkrun {

Html year_card(const InstanceData& data, const YearRange& range) {
  const std::vector<std::string> remarks = year_remarks(data, range);
  return element("div",
                 element("h3", "Good and bad years") +
                     element("div", page_table(year_table(data, range)), {{"class", "scroll"}}) +
                     sentence_list(remarks, remarks.size()),
                 {{"id", "years"}, {"class", "card"}});
}

Html month_section(const InstanceData& data, const Evaluation& evaluation) {
  if (evaluation.months.empty()) return {};
  return fill_part("plan/months.html",
                   {{"cycle", std::string(cycle_noun(data))},
                    {"in_quantity", data.units.quantity.empty() ? "" : ", in " + data.units.quantity},
                    {"table", page_table(month_table(data, evaluation), "month-figures")}});
}

}  // namespace milkrun
