#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/json/field.hpp"
#include "input/table/records.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

/// The keywords of a column of customers, the most telling first.
inline constexpr std::string_view id_headings =
    "id customerid stationid siteid name customername stationname sitename customer station site client "
    "location label naam klant kunde nom nombre nome";

/// The user's own headings, by the name of what they hold.
using Headings = std::map<std::string, std::string>;

/// The names of what a customer table can hold: "id", "lat", "mean" and so on.
Keys column_roles();

/// What to write in an instance to give a role to a column.
std::string column_setting(std::string_view role, std::string_view heading = "\"YOUR HEADING\"");

/// The row that looks most like the header of a customer table, if any does.
std::optional<int> find_customer_header(const Table& table, const Headings& chosen);

/// Which column of a customer table holds what.
class CustomerColumns {
 public:
  /// Throws an InputError if a chosen heading is absent, or if two columns have the same.
  CustomerColumns(const Records& records, const Headings& chosen, const InstanceData& data,
                  Findings& findings, bool has_default_capacity = false);

  [[nodiscard]] std::optional<int> operator[](const std::string& role) const;
  /// For "mean" and "sd": a column for each period, or none.
  [[nodiscard]] std::vector<int> by_period(const std::string& role) const;
  [[nodiscard]] bool has(const std::string& role) const {
    return columns_.contains(role) || by_period_.contains(role);
  }
  [[nodiscard]] std::vector<int> all() const;
  /// Those that hold quantities, without the coordinates.
  [[nodiscard]] std::vector<int> quantities() const;

 private:
  [[nodiscard]] bool is_used(int column) const;
  void match(const std::string& role, std::string_view names);
  void match_with_prefix(const InstanceData& data);
  void choose_capacity(bool has_default, Findings& findings);
  [[nodiscard]] bool could_hold(const std::string& role, int column) const;
  void match_by_period(const std::string& role, std::string_view names, const InstanceData& data);
  void choose_coordinates(const Headings& chosen, const InstanceData& data);
  void report(const Headings& chosen, Findings& findings) const;
  void doubt_units(const std::string& stated, Findings& findings) const;

  const Records& records_;
  std::map<std::string, int> columns_;
  std::map<std::string, std::vector<int>> by_period_;
  std::vector<int> set_aside_;  ///< Those that are headed as a capacity, but hold a rate.
};

}  // namespace milkrun::input
