#include "input/instance/context.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "input/history/history_file.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"

namespace milkrun::input {

Place Context::origin(std::string_view path) const {
  for (std::string_view above = path; !above.empty(); above = parent_path(above)) {
    const auto traced = origins_.find(above);
    if (traced == origins_.end()) continue;
    Place place = traced->second;
    if (place.path == above) place.path = path;
    return place;
  }
  return root_.at(path).place();
}

std::optional<std::filesystem::path> Context::file_named(const Field& field) const {
  std::optional<std::string> name = field.text();
  if (!name) return {};
  std::ranges::replace(*name, '\\', '/');  // As typed on Windows.
  const std::filesystem::path file = folder_ / *name;
  if (!is_within_reach(file)) {
    field.fail(
        fmt::format("is {}, which leads out of the workbench's folder; drop the file itself onto the page",
                    in_quotes(*name)));
    return {};
  }
  std::error_code ignored;
  if (name->find('\0') == std::string::npos && std::filesystem::is_regular_file(file, ignored)) {
    reading_.files.insert(file);
    return file;
  }
  field.fail(fmt::format("is {}, but there is no such file; give a path relative to the instance's folder{}",
                         in_quotes(*name), folder_.empty() ? "" : ", " + folder_.string()));
  return {};
}

HistoryFile* Context::history(const std::filesystem::path& file, const HistoryLayout& layout) {
  const auto [entry, added] = histories_.try_emplace({file.string(), layout});
  if (added) {
    findings().attempt([&, &opened = entry->second] {
      opened = std::make_shared<HistoryFile>(read_bytes(file), file.string(), layout, findings());
    });
  }
  return entry->second.get();
}

void Context::use_coordinates(bool geographic, const Place& place) {
  if (!has_coordinates_) data_.geographic = geographic;
  has_coordinates_ = true;
  if (geographic == data_.geographic) return;
  if (!mixes_coordinates_) {
    findings().error(
        place, fmt::format("has {}, but earlier sites have {}; use one kind for all sites",
                           geographic ? "lat and lon" : "x and y", geographic ? "x and y" : "lat and lon"));
  }
  findings().settle(place);
  mixes_coordinates_ = true;
}

}  // namespace milkrun::input
