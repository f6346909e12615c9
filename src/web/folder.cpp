#include "web/folder.hpp"

#include <fmt/chrono.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>

#include "input/json/document.hpp"
#include "input/text/encoding.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::web {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view data_endings = ".json .csv .tsv .txt .dat .xlsx .geojson .kml .kmz";
constexpr std::size_t longest_name =
    200;  // In bytes. An earlier version's name is longer, and must fit in 255.

bool is_plain_name(const std::string& name) {
  const auto is_odd = [](unsigned char letter) { return letter < ' ' || letter == '/' || letter == '\\'; };
  return !name.empty() && name.size() <= longest_name && name.front() != '.' &&
         std::ranges::none_of(name, is_odd) && input::find_invalid_utf8(name) == std::string::npos;
}

/// By its keys, so that a file with a slip in its syntax still counts.
Folder::Kind kind_of(const std::string& name, const std::string& bytes) {
  if (name == "instance.json") return Folder::Kind::instance;
  if (input::extension_of(name) != ".json" || name.ends_with(".schema.json")) return Folder::Kind::other;
  try {
    input::Findings unused;
    const input::JsonDocument document(input::decode(bytes, name, unused), name);
    if (document.root().kind() != input::JsonKind::object) return Folder::Kind::other;
    if (document.root().find("producer")) return Folder::Kind::instance;
    return document.root().find("routes") && !document.root().find("skipped") ? Folder::Kind::plan
                                                                              : Folder::Kind::other;
  } catch (const InputError&) {
    if (bytes.find("\"producer\"") != std::string::npos) return Folder::Kind::instance;
    return name.ends_with("plan.json") ? Folder::Kind::plan : Folder::Kind::other;
  }
}

bool is_taken(const fs::path& file) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(file, ignored));
}

}  // namespace

std::string stamp_of(const std::string& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0) return "";
  return fmt::format("{}-{}-{}.{}", status.st_ino, status.st_size, status.st_ctim.tv_sec,
                     status.st_ctim.tv_nsec);
}

const std::string& Folder::checked(const std::string& name) {
  if (!input::rank_among(input::extension_of(name), data_endings))
    throw InputError(
        "", "",
        fmt::format("{} is not of a kind that is read; save it as .xlsx or .csv", input::in_quotes(name)));
  if (!is_plain_name(name))
    throw InputError("", "",
                     fmt::format("{} cannot be the name of a file here; use a short one without slashes that "
                                 "does not begin with a point",
                                 input::in_quotes(name)));
  input::require_within_reach(name);
  std::error_code ignored;
  if (is_taken(name) && !fs::is_regular_file(name, ignored))
    throw InputError(name, "", "is not an ordinary file; use another name");
  return name;
}

std::string Folder::version_of(std::string_view bytes) {
  return fmt::format("{:x}-{}", std::hash<std::string_view>()(bytes), bytes.size());
}

std::vector<Folder::Entry> Folder::list() {
  const std::scoped_lock lock(mutex_);
  std::map<std::string, Entry> found;
  std::error_code ignored;
  for (const fs::directory_entry& file : fs::directory_iterator(".")) {
    const std::string name = file.path().filename().string();
    try {
      Entry& entry = known_[checked(name)];
      if (const std::string stamp = stamp_of(name); entry.stamp != stamp) {
        const std::string bytes = input::read_bytes(name);
        entry = {name, version_of(bytes), kind_of(name, bytes), stamp, file.last_write_time(ignored)};
      }
      found[name] = entry;
    } catch (const InputError&) {
      continue;  // Not one that the page could use.
    }
  }
  known_ = std::move(found);
  std::vector<Entry> entries;
  for (const auto& [name, entry] : known_) entries.push_back(entry);
  return entries;
}

std::string Folder::write(const std::string& name, std::string_view bytes, const std::string& replaces) {
  const std::scoped_lock lock(mutex_);
  const std::string earlier = require_version(name, replaces);
  if (!replaces.empty() && earlier == bytes) return replaces;
  if (!replaces.empty()) keep_earlier(name, earlier);
  require_version(name, replaces);  // An editor may have saved while that copy was made.
  write_file(name, bytes);
  return version_of(bytes);
}

void Folder::remove(const std::string& name, const std::string& version) {
  const std::scoped_lock lock(mutex_);
  keep_earlier(name, require_version(name, version));
  fs::remove(name);
}

std::string Folder::write_new(const std::string& stem, const std::string& ending, std::string_view bytes) {
  const std::scoped_lock lock(mutex_);
  std::string name;
  for (int number = 1; name.empty() || is_taken(name); ++number)
    name = fmt::format("{} {}{}", stem, number, ending);
  write_file(checked(name), bytes);
  return name;
}

std::string Folder::require_version(const std::string& name, const std::string& version) {
  const bool exists = is_taken(checked(name));
  std::string bytes = exists ? input::read_bytes(name) : "";
  if ((exists ? version_of(bytes) : "") == version) return bytes;
  throw Conflict(
      fmt::format("{} {}, so it was left as it is.", name,
                  version.empty() ? "exists already" : "was changed meanwhile by another tab or program"));
}

void Folder::keep_earlier(const std::string& name, std::string_view bytes) {
  input::require_within_reach(earlier_folder);
  std::error_code ignored;  // Writing into it tells what is wrong.
  fs::create_directory(earlier_folder, ignored);
  const std::string time = fmt::format("{:%Y-%m-%d %H.%M.%S}", fmt::localtime(std::time(nullptr)));
  fs::path kept;
  for (int number = 1; kept.empty() || is_taken(kept); ++number)
    kept = fs::path(earlier_folder) / fmt::format("{} {:02} {}", time, number, name);
  write_file(kept, bytes);
}

}  // namespace milkrun::web
