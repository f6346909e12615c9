#include <fmt/core.h>

#include <iterator>

#include "mip/paper/model.hpp"
#include "mip/paper_methods.hpp"

namespace milkrun {
namespace {

/// As "1,4,6", counting from 1.
std::string numbered(const std::vector<int>& indices) {
  std::string text;
  for (const int index : indices) text += (text.empty() ? "" : ",") + std::to_string(index + 1);
  return text;
}

std::string legend(const Catalogue& catalogue, const std::vector<int>& columns, double eta1, double eta2) {
  std::string text = fmt::format(
      "* Milkrun's set-partitioning model with eta1 = {} and eta2 = {}, in free MPS format.\n"
      "* Rows: each customer; each period's load mean if eta1 > 0; its load variance if eta2 > 0;\n"
      "* then each period's trips, for each vehicle type with a limit.\n"
      "* The routes follow; later variables measure how far a period is above and below the average.\n"
      "* Customers and vehicle types are numbered from 1, in the instance's order.\n",
      eta1, eta2);
  for (int variable = 0; const int index : columns) {
    const Column& column = catalogue.columns()[index];
    fmt::format_to(std::back_inserter(text), "* x{} customers {} periods {} vehicle {}\n", ++variable,
                   numbered(catalogue.groups()[column.group].customers),
                   numbered(to_periods(column.schedule)), column.vehicle + 1);
  }
  return text;
}

/// The first `binaries` columns must be the binary ones.
void append_program(const LinearProgram& program, int binaries, std::string& text) {
  const auto out = std::back_inserter(text);
  text += "NAME milkrun FREE\nROWS\n N cost\n";
  for (int number = 0; const LinearProgram::Row& row : program.rows()) {
    fmt::format_to(out, " {} r{}\n", row.equality ? 'E' : 'L', ++number);
  }
  text += "COLUMNS\n";
  for (int column = 0; column < program.columns(); ++column) {
    if (column == 0 && binaries > 0) text += " routes 'MARKER' 'INTORG'\n";
    fmt::format_to(out, " x{} cost {}\n", column + 1, program.cost(column));
    for (const LinearProgram::Entry& entry : program.entries(column)) {
      fmt::format_to(out, " x{} r{} {}\n", column + 1, entry.row + 1, entry.value);
    }
    if (column + 1 == binaries) text += " routes 'MARKER' 'INTEND'\n";
  }
  text += "RHS\n";
  for (int number = 0; const LinearProgram::Row& row : program.rows()) {
    fmt::format_to(out, " rhs r{} {}\n", ++number, row.limit);
  }
  text += "BOUNDS\n";
  for (int column = 0; column < binaries; ++column) fmt::format_to(out, " UP bound x{} 1\n", column + 1);
  text += "ENDATA\n";
}

}  // namespace

std::string model_as_mps(const Instance& instance, double eta1, double eta2) {
  const StockTable table(instance, 0);
  const Catalogue catalogue(table, schedules_for(eta1, eta2), 0, Deadline());
  const Objective objective(catalogue, eta1, eta2);
  std::vector<int> columns;
  for (int column = 0; column < std::ssize(catalogue.columns()); ++column) {
    if (objective.uses(column)) columns.push_back(column);
  }
  std::string text = legend(catalogue, columns, eta1, eta2);
  append_program(build_model(objective, columns), static_cast<int>(columns.size()), text);
  return text;
}

}  // namespace milkrun
