#include "report/sheets_page.hpp"

#include <fmt/core.h>

#include "model/calendar.hpp"
#include "output/days_output.hpp"
#include "output/driver_sheets.hpp"
#include "output/instructions.hpp"
#include "output/tile_server.hpp"
#include "output/wording.hpp"
#include "report/map_card.hpp"
#include "report/page_data.hpp"
#include "report/page_numbers.hpp"
#include "support/text.hpp"

namespace milkrun {
namespace {

Html stop_row(const InstanceData& data, const DriverSheet& sheet, std::size_t index) {
  const StopOrder& stop = sheet.stops[index];
  const Customer& customer = data.customers[stop.customer];
  const auto shown = [&](double quantity) { return typeset(figure(quantity, sheet.size)); };
  Html name = fmt::format("{}. {} ", index + 1, customer.id);
  if (data.geographic && customer.location) {
    name += element("small", fmt::format("{:.5f}, {:.5f}", customer.location->y, customer.location->x));
  }
  Html deliver = element("b", shown(stop.quantity));
  if (stop.emergency > 0) deliver += element("small", shown(stop.emergency) + " more by emergency shipment");
  return element("tr", element("th", name, {{"scope", "row"}}) + element("td", shown(stop.reading)) +
                           element("td", deliver) + element("td", shown(stop.level)) +
                           element("td", {}, {{"class", "blank"}}) + element("td", {}, {{"class", "blank"}}));
}

Html sheet_section(const InstanceData& data, const DriverSheet& sheet, const std::string& day) {
  Html headings;
  for (const std::string& heading :
       {std::string("Stop"), std::string("In tank"), heading_with_unit("Deliver", data.units.quantity),
        std::string("Fill to"), std::string("Delivered"), std::string("Signed")}) {
    headings += element("th", heading, {{"scope", "col"}});
  }
  Html rows;
  for (std::size_t stop = 0; stop < sheet.stops.size(); ++stop) rows += stop_row(data, sheet, stop);
  const Html table = element("table", element("thead", element("tr", headings)) + element("tbody", rows));
  return element(
      "section",
      element("h2", sheet.title) +
          element("p", fmt::format("{}, from {} and back: {}.", day, data.producer.id, sheet.outline)) +
          element("div", table, {{"class", "card scroll"}}),
      {{"class", "sheet"}});
}

}  // namespace

std::string sheets_page(const Instance& instance, const Evaluation& evaluation, const Instructions& orders,
                        const std::string& date) {
  const InstanceData& data = instance.data();
  std::string day = period_name(data, orders.period) + (date.empty() ? "" : " " + date);
  if (day.starts_with('p')) day.front() = 'P';
  const std::vector<DriverSheet> sheets = driver_sheets(instance, orders);
  Html sections;
  for (const DriverSheet& sheet : sheets) sections += sheet_section(data, sheet, day);
  const std::string name = data.name.empty() ? data.producer.id : data.name;
  std::vector<std::string> warnings = risk_sentences(data, orders.at_risk, orders.period);
  for (const std::string& warning : orders.warnings) warnings.push_back("Note: " + warning + ".");
  const ReportOptions options;
  return assemble_page(
      "sheets", name + ": drivers' sheets",
      {{"name", name},
       {"subtitle", day + " · " + counted(std::ssize(sheets), "trip")},
       {"sheets", sheets.empty() ? element("section", element("p", "No route runs.")) : sections},
       {"warnings",
        warnings.empty() ? Html() : element("div", sentence_list(warnings), {{"class", "card notice"}})},
       {"trade", fmt::format("{} on {}. {}", with_unit(orders.load, data.units.quantity),
                             counted(std::ssize(sheets), "trip"), action_text(orders, data.units.quantity))},
       {"map", map_card(options)},
       {"outlook", orders.outlook.empty()
                       ? Html()
                       : element("h3", "Outlook, which each morning's readings will change") +
                             page_table(outlook_figures(data, orders.outlook, 1), "outlook")},
       {"result", result_data(instance, evaluation, orders)},
       {"setting", setting_data(instance)}},
      tile_origin(options.tiles));
}

}  // namespace milkrun
