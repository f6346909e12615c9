#include "input/instance/travel.hpp"

#include <fmt/core.h>

#include "input/instance/keys.hpp"
#include "input/instance/table_source.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "input/travel/matrix_file.hpp"
#include "input/travel/no_road_markers.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

/// For distances that are known to be in km.
void doubt_distance_label(Context& context) {
  const std::string& label = context.data().units.distance;
  const TravelUnit* unit = find_unit(label, Measure::distance);
  if (unit == nullptr || unit == &standard_unit(Measure::distance)) return;
  context.findings().warn(
      context.root().at("units.distance").place(),
      fmt::format("is {}, but the distances are in km; state costs and limits per km", in_quotes(label)));
}

/// Converts a matrix to km or minutes, and says so.
Matrix converted(Measured measured, Measure measure, const MatrixFile& file, Context& context) {
  if (measured.unit == nullptr || measured.entries.empty()) return std::move(measured.entries);
  const TravelUnit& target = standard_unit(measure);
  for (std::vector<double>& row : measured.entries) {
    for (double& entry : row) {
      if (entry > 0)
        entry = entry * measured.unit->size / target.size;  // An error quotes a negative one as written.
    }
  }
  const std::string change =
      measured.unit == &target ? "are in " : fmt::format("were converted from {} to ", measured.unit->name);
  context.reading().conversions.push_back(
      {file.name, "",
       fmt::format("the {} of {} {}{}", plural_name(measure), file.kind, change, target.name)});
  if (measure == Measure::distance) {
    doubt_distance_label(context);
    context.data().units.distance = target.name;
  }
  return std::move(measured.entries);
}

std::optional<MatrixFile> open_matrix(const Field& field, Measure measure, Context& context) {
  const auto path = source_file(field, keys::matrix_file(), context);
  MatrixOptions options{measure, read_table_options(field), field["column"].text().value_or("")};
  if (const auto unit = field["unit"].text()) {
    options.unit = find_unit(*unit, measure);
    if (options.unit == nullptr)
      field["unit"].reject(measure == Measure::distance ? R"("m", "km" or "mi")" : R"("s", "min" or "h")");
  }
  std::optional<MatrixFile> file;
  // Without the customers, every entry would be out of place.
  if (path && !context.data().customers.empty()) {
    context.findings().attempt([&] {
      file = read_matrix_file(read_bytes(*path), path->string(), options, context.data(), context.findings());
    });
  }
  if (file) context.trace(field.place().path, {file->name});
  if (!file) context.findings().settle(field.place());
  return file;
}

/// For a response that has no distances.
Matrix distances_at_speed(MatrixFile& file, const Field& field, Context& context) {
  const std::optional<double> speed = context.data().speed;
  if (!speed) {
    context.findings().error(
        {file.name},
        "has durations only, no distances; ask for both, as `milkrun matrix-request` does, or give the "
        R"(instance a "speed" to estimate them, or name the file under "durations")");
    context.findings().settle(field.place());
    return {};
  }
  Matrix distances = converted(file.durations, Measure::duration, file, context);
  for (std::vector<double>& row : distances) {
    for (double& entry : row) entry *= *speed / 60;
  }
  context.findings().warn(
      {file.name}, fmt::format("has durations only, so distances were estimated at the speed of {} an hour",
                               readable(*speed)));
  return distances;
}

void read_distances(const Field& field, Context& context) {
  InstanceData& data = context.data();
  std::optional<MatrixFile> file = open_matrix(field, Measure::distance, context);
  if (!file) return;
  const bool timed_only = file->distances.entries.empty();
  data.distances = timed_only ? distances_at_speed(*file, field, context)
                              : converted(std::move(file->distances), Measure::distance, *file, context);
  if (data.distances.empty() || context.root()["durations"] || (data.speed && !timed_only)) return;
  data.durations = converted(std::move(file->durations), Measure::duration, *file, context);
  context.trace("durations", {file->name});
}

void read_durations(const Field& field, Context& context) {
  std::optional<MatrixFile> file = open_matrix(field, Measure::duration, context);
  if (!file) return;
  if (file->durations.entries.empty())
    field.fail("names a file without durations; ask for both, as `milkrun matrix-request` does");
  context.data().durations = converted(std::move(file->durations), Measure::duration, *file, context);
}

bool names_file(const Field& field) { return field.is(JsonKind::text) || field.is(JsonKind::object); }

Matrix written_matrix(const Field& field, Context& context) {
  if (!field) return {};
  Matrix matrix = read_rows(field);
  if (matrix.empty() && !context.findings().settled(field.place()))
    field.fail("is empty; give a row for each site, or leave it out");
  if (context.data().customers.empty()) context.findings().settle(field.place());
  // The instance's own numbers stand as they are written.
  if (const std::optional<double> marker = least_no_road_marker(matrix)) {
    context.findings().warn(field.place(),
                            fmt::format("has {}, far above its other entries, which was taken as it "
                                        "stands; write null where there is no road",
                                        *marker));
  }
  return matrix;
}

}  // namespace

void read_travel(Context& context, Matrices matrices) {
  InstanceData& data = context.data();
  const Field distances = context.root()["distances"];
  const Field durations = context.root()["durations"];
  data.detour_factor = context.root()["detour_factor"].number().value_or(1);
  data.speed = context.root()["speed"].number();
  if (matrices == Matrices::skip) {
    for (Vehicle& vehicle : data.vehicles) vehicle.max_duration.reset();
    for (Customer& customer : data.customers) customer.window.reset();
    data.producer.window.reset();
    return;
  }
  if (names_file(distances)) {
    read_distances(distances, context);
  } else {
    data.distances = written_matrix(distances, context);
  }
  if (names_file(durations)) {
    read_durations(durations, context);
  } else if (durations) {
    data.durations = written_matrix(durations, context);
  }
  if (data.geographic && !distances) doubt_distance_label(context);
}

}  // namespace milkrun::input
