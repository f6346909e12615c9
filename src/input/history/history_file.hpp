#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/history/dates.hpp"
#include "input/history/series.hpp"
#include "input/table/number_cells.hpp"
#include "input/text/name_index.hpp"

namespace milkrun::input {

/// A table of dated quantities: long, with a column that names the site, or wide, with a column a site.
/// A bad cell is recorded in the findings. What stops all reading is thrown as an InputError.
class HistoryFile {
 public:
  /// One series of the table.
  struct Choice {
    int column;
    std::optional<int> site;        ///< In a long table.
    bool named_after_site = false;  ///< The heading is then a name, and says nothing of the readings.
  };

  HistoryFile(std::string bytes, const std::string& file, const HistoryLayout& layout, Findings& findings);
  HistoryFile(const HistoryFile&) = delete;
  HistoryFile& operator=(const HistoryFile&) = delete;
  ~HistoryFile() = default;

  /// Whether a site has rows or a column here.
  [[nodiscard]] bool names(const std::string& site) const { return find_site(site).has_value(); }
  /// The series that the options name, else that of the site `owner`, else, if `or_only`, the only one.
  [[nodiscard]] Choice choose(const HistoryOptions& options, const std::string& owner, bool or_only) const;
  /// Every series that the options leave open.
  [[nodiscard]] std::vector<Choice> choose_all(const HistoryOptions& options) const;
  /// Those headed forecast_1, forecast_2 and so on, in that order.
  [[nodiscard]] std::vector<int> forecast_columns() const;
  Series read(const Choice& choice, const HistoryOptions& options, Undecided undecided = Undecided::refuse);
  /// The last sound reading of a tank's level on the days that the options keep, if there is one.
  std::optional<Observation> latest_level(const Choice& choice, const HistoryOptions& options);

 private:
  void find_readings_in_a_row();
  void index_sites();
  [[nodiscard]] std::optional<int> find_site(const std::string& name) const;
  [[nodiscard]] std::vector<int> without_forecasts(std::vector<int> columns) const;
  [[nodiscard]] int long_column(const HistoryOptions& options) const;
  [[nodiscard]] std::string column_name(int column) const;
  [[nodiscard]] std::string label_of(const Choice& choice) const;
  [[nodiscard]] std::string contrast(int line, int other_line) const;
  std::pair<std::vector<Observation>, SeriesSource> observe(const Choice& choice,
                                                            const HistoryOptions& options);
  [[noreturn]] void refuse(const std::string& message) const;

  Findings& findings_;
  DateLayout dates_;
  Records records_;
  Moments moments_;
  DayRange span_;
  std::optional<int> site_column_;
  std::optional<int> unit_column_;
  std::vector<int> quantity_columns_;
  std::vector<int> label_columns_;  ///< Those that may tell two rows of one moment apart.
  std::vector<std::pair<int, TimeOfDay>> times_in_a_row_;  ///< Columns that are one series together.
  NameIndex sites_{{}};                            ///< In a wide table, the headings of `quantity_columns_`.
  NameIndex sites_without_unit_{{}};               ///< "North" for the heading "North (kg)".
  std::vector<std::vector<Moment>> site_moments_;  ///< In a long table.
  std::optional<NumberCells> numbers_;
};

}  // namespace milkrun::input
