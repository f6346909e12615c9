#include "input/travel/matrix_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/table/open.hpp"
#include "input/table/other_formats.hpp"
#include "input/text/encoding.hpp"
#include "input/text/words.hpp"
#include "input/travel/matrix_table.hpp"
#include "input/travel/no_road_markers.hpp"
#include "input/travel/service_response.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace milkrun::input {
namespace {

/// By the first sign, past any byte-order mark and the zero bytes of UTF-16.
bool is_json(std::string_view bytes) {
  const auto* const first = std::ranges::find_if(bytes, [](char byte) { return byte > ' ' && byte <= '~'; });
  return first != bytes.end() && (*first == '{' || *first == '[' || *first == '/');
}

void replace_no_road_markers(Matrix& matrix, const std::string& name, Findings& findings) {
  const std::optional<double> marker = least_no_road_marker(matrix);
  if (!marker) return;
  for (std::vector<double>& row : matrix)
    std::ranges::replace_if(
        row, [&](double entry) { return entry >= *marker; }, no_road);
  findings.warn({name},
                fmt::format("has {}, far above its other entries, which was taken as no road", *marker));
}

}  // namespace

Matrix read_rows(const Field& field) {
  Matrix matrix;
  for (const Field& row : field.list(limits::customers + 1)) {
    if (!row.is(JsonKind::list)) {
      row.reject("a row of numbers in [ ]");
      row.findings().settle(field.place());
      return {};
    }
    matrix.push_back(row.numbers(limits::customers + 1, no_road));
  }
  return matrix;
}

MatrixFile read_matrix_file(std::string bytes, const std::string& name, const MatrixOptions& options,
                            const InstanceData& data, Findings& findings) {
  const std::size_t known = findings.errors().size();
  MatrixFile file;
  if (is_json(bytes)) {
    file = read_service_response(decode(std::move(bytes), name, findings), name, options, data, findings);
  } else if (name.ends_with(".json") && trimmed(bytes).find('\n') == std::string_view::npos) {
    throw InputError(name, "",
                     fmt::format("is no JSON, but {}; send the request again",
                                 quoted_reply(decode(std::move(bytes), name, findings))));
  } else {
    const NameIndex sites = site_index(data);
    const auto suits = [&](const Table& table) { return holds_matrix(table, sites); };
    file = read_matrix_table(open_table(std::move(bytes), name, options.table, suits, findings), options,
                             sites, findings);
  }
  if (findings.errors().size() > known) findings.throw_errors();
  replace_no_road_markers(file.distances.entries, name, findings);
  replace_no_road_markers(file.durations.entries, name, findings);
  file.name = name;
  return file;
}

}  // namespace milkrun::input
