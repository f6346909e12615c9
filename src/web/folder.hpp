#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "milkrun/errors.hpp"

namespace milkrun::web {

/// A file is not as the page last saw it.
class Conflict : public Error {
 public:
  using Error::Error;
};

/// The files of the current folder. Safe to share between threads.
///
/// A file's *version* is a hash of its bytes, or empty if there is no such file. A change names the version
/// that it replaces, and throws a Conflict if the file has another. What it replaces is kept in
/// `earlier_folder`.
class Folder {
 public:
  static constexpr const char* earlier_folder = "earlier-versions";

  enum class Kind { instance, plan, other };
  struct Entry {
    std::string name;
    std::string version;
    Kind kind = Kind::other;
    std::string stamp = {};  ///< Changes whenever the bytes may have.
    std::filesystem::file_time_type written = {};
  };

  /// Throws an InputError unless it is the name of a file of data that lies in the folder itself.
  static const std::string& checked(const std::string& name);
  static std::string version_of(std::string_view bytes);

  [[nodiscard]] std::vector<Entry> list();
  /// These return the new version.
  std::string write(const std::string& name, std::string_view bytes, const std::string& replaces);
  void remove(const std::string& name, const std::string& version);
  /// Under the first name of "stem 1.ending", "stem 2.ending" and so on that is free. Returns that name.
  std::string write_new(const std::string& stem, const std::string& ending, std::string_view bytes);

 private:
  /// Returns the file's bytes.
  static std::string require_version(const std::string& name, const std::string& version);
  static void keep_earlier(const std::string& name, std::string_view bytes);

  std::mutex mutex_;
  std::map<std::string, Entry> known_;
};

/// Of any file: it changes whenever the bytes may have.
std::string stamp_of(const std::string& file);

}  // namespace milkrun::web
