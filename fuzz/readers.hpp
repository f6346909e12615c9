#pragma once

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

#include "fixtures/toy.hpp"
#include "input/cvrplib.hpp"
#include "input/history/fit.hpp"
#include "input/history/forecasts.hpp"
#include "input/history/history_file.hpp"
#include "input/history/replay.hpp"
#include "input/instance_text.hpp"
#include "input/tank_readings.hpp"
#include "input/text/encoding.hpp"
#include "input/travel/matrix_file.hpp"

// Each reader of users' files as a function of bytes. It returns, or throws an InputError; anything else is a
// fault.
namespace milkrun::fuzz {

/// A file in memory, for the readers that take a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : descriptor_(memfd_create("milkrun", 0)) {
    if (write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes))
      throw std::runtime_error("no room for a file");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

 private:
  int descriptor_;
};

inline const Instance& toy() {
  static const Instance instance(fixtures::toy());
  return instance;
}

inline void require_round_trip(const Instance& instance) {
  const std::string text = instance_to_json(instance);
  try {
    if (parse_instance(text).data() == instance.data()) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("an accepted instance is refused once it is written: ") +
                           error.what());
  }
  throw std::logic_error("an accepted instance does not read back as itself");
}

inline void instance(const std::string& bytes) {
  input::Findings findings;
  const std::string text = input::decode(bytes, "", findings);
  // A path from the root would leave the folder.
  if (text.find("\"/") != std::string::npos || text.find("\"\\") != std::string::npos) return;
  require_round_trip(parse_instance(text, "no-such-folder"));
}

inline void plan(const std::string& bytes) { parse_plan(bytes, toy()); }

inline void cvrplib(const std::string& bytes) {
  input::Findings findings;
  require_round_trip(input::parse_cvrplib(input::decode(bytes, "file.vrp", findings), "file.vrp"));
}

inline void customers(const std::string& bytes) {
  const MemoryFile table(bytes);
  require_round_trip(parse_instance(fmt::format(
      R"({{"periods": 7, "customers": "{}", "customer_defaults": {{"capacity": 900}},
          "producer": {{"id": "plant", "lat": 53, "lon": 6, "supply": {{"mean": 80, "sd": 9}}, "capacity": 500}},
          "vehicles": [{{"id": "van", "capacity": 900, "fixed_cost": 1, "cost_per_distance": 1}}],
          "costs": {{"holding": 1, "emergency": 1}}, "service": {{"customer": 0.9, "vehicle": 0.9}},
          "market": {{"buy_price": 2, "sell_price": 1, "order_cost": 1, "shortage_cost": 1}}}})",
      table.path())));
}

inline void tanks(const std::string& bytes) {
  input::Findings findings;
  const MemoryFile file(bytes);
  if (input::is_tank_log(file.path(), {})) {
    input::read_latest_levels({file.path()}, toy(), {"c1", "c2"}, {}, findings);
  } else {
    input::read_tank_readings(file.path(), {}, toy(), findings);
  }
}

inline void matrix(const std::string& bytes) {
  InstanceData data = toy().data();
  data.geographic = true;  // So that a response's points are matched to the sites.
  input::Findings findings;
  input::read_matrix_file(bytes, "matrix", {}, data, findings);
}

inline void history(const std::string& bytes) {
  // The length picks the settings, so that the fuzzer reaches each. A closing "!" adds that of the readings.
  const std::size_t setting = bytes.size() % 4;
  input::HistoryOptions options{.sum_rows = setting == 1, .gaps_are_zero = setting == 1};
  if (const std::size_t kind = bytes.size() % 7; kind < 4 && bytes.ends_with('!'))
    options.readings = static_cast<input::ReadingKind>(kind);
  if (bytes.size() % 3 == 0) options.layout.time_zone = "Europe/Amsterdam";
  input::Findings findings;
  input::HistoryFile file(bytes, "history", options.layout, findings);
  for (const input::HistoryFile::Choice& choice : file.choose_all(options)) {
    const input::Series series = file.read(choice, options, input::Undecided::warn);
    fit_series(series,
               {.regimes = setting == 2 ? 3 : 1, .by_weekday = setting == 3 && series.days.size() >= 14});
    input::supply_record(series.days, read_forecasts(file, choice, options, series, findings));
  }
  findings.throw_errors();
}

/// Takes the XML parts of a workbook, one a line, since changes to a packed one would only break its
/// checksums.
inline void workbook(const std::string& bytes) {
  zip_source_t* packed = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_t* archive = zip_open_from_source(packed, ZIP_TRUNCATE, nullptr);
  zip_source_keep(packed);
  std::string_view rest = bytes;
  for (const char* name : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml",
                           "xl/styles.xml", "xl/sheet.xml"}) {
    const std::string_view part = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), part.size() + 1));
    const zip_int64_t index =
        zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(packed, &status);
  std::string file(status.size, '\0');
  zip_source_open(packed);
  zip_source_read(packed, file.data(), file.size());
  zip_source_close(packed);
  zip_source_free(packed);
  bytes.find(">lat<") != std::string::npos ? customers(file) : history(file);
}

/// By the name of their folder in fuzz/seeds/.
inline const std::map<std::string, void (*)(const std::string&)> readers{
    {"customers", customers}, {"cvrplib", cvrplib}, {"history", history}, {"instance", instance},
    {"matrix", matrix},       {"plan", plan},       {"tanks", tanks},     {"workbook", workbook}};

}  // namespace milkrun::fuzz
