#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "input/json/field.hpp"
#include "input/reading.hpp"

namespace milkrun::input {

class HistoryFile;

/// What the readers of an instance's parts share.
class Context {
 public:
  Context(Field root, std::filesystem::path folder, Reading& reading)
      : root_(std::move(root)), folder_(std::move(folder)), reading_(reading) {}

  [[nodiscard]] const Field& root() const { return root_; }
  [[nodiscard]] Findings& findings() const { return root_.findings(); }
  Reading& reading() { return reading_; }
  /// The instance as far as it has been read.
  InstanceData& data() { return data_; }

  /// Records where the value at a path of the validator came from, if not from that path of the file.
  void trace(std::string path, Place place) { origins_.insert_or_assign(std::move(path), std::move(place)); }
  /// Where the user gave the value at a path of the validator.
  [[nodiscard]] Place origin(std::string_view path) const;

  /// The file that a field names, relative to the instance. Records an error if there is no such file.
  [[nodiscard]] std::optional<std::filesystem::path> file_named(const Field& field) const;

  /// Opens each history once, however many sites use it. Null if that failed, with the errors recorded.
  HistoryFile* history(const std::filesystem::path& file, const HistoryLayout& layout);

  /// Notes the kind of a site's coordinates, and records an error if earlier sites had the other kind.
  void use_coordinates(bool geographic, const Place& place);

 private:
  Field root_;
  std::filesystem::path folder_;
  Reading& reading_;
  InstanceData data_;
  std::map<std::pair<std::string, HistoryLayout>, std::shared_ptr<HistoryFile>> histories_;
  std::map<std::string, Place, std::less<>> origins_;
  bool has_coordinates_ = false;
  bool mixes_coordinates_ = false;
};

}  // namespace milkrun::input
