#include "output/atomic_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "milkrun/errors.hpp"

namespace milkrun {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

/// Spelled out, since `strerror` follows the locale and offers no remedy.
std::string cause_and_remedy(int error) {
  switch (error) {
    case ENOENT:
    case ENOTDIR:
      return "its folder does not exist. Create the folder, or choose another path";
    case EISDIR:
      return "it is a folder. Give the name of a file";
    case EACCES:
    case EPERM:
    case EROFS:
      return "the file or its folder is read-only. Choose another path, or change the permissions";
    case ENOSPC:
    case EDQUOT:
      return "there is no space left on the device. Free some, or choose another path";
    case EFBIG:
      return "it would pass the limit on file sizes. Raise the limit (ulimit -f), or choose another disk";
    default:
      return std::generic_category().message(error) + ". Choose another path";
  }
}

[[noreturn]] void fail_to_write(const fs::path& file, int error) {
  throw OutputError(fmt::format("{}: cannot be written: {}.", file.string(), cause_and_remedy(error)));
}

std::optional<FileStatus> status_of(const fs::path& file) {
  FileStatus status{};
  return ::stat(file.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool is_open_as(const fs::path& file, int descriptor) {
  const auto named = status_of(file);
  FileStatus opened{};
  return named && ::fstat(descriptor, &opened) == 0 && named->st_dev == opened.st_dev &&
         named->st_ino == opened.st_ino;
}

/// Unlike `canonical`, this also follows a link whose target does not exist yet.
fs::path behind_links(fs::path file) {
  constexpr int longest_chain = 40;
  std::error_code ignored;
  for (int step = 0; step < longest_chain && fs::is_symlink(file, ignored); ++step) {
    file = file.parent_path() / fs::read_symlink(file, ignored);
  }
  return file;
}

/// The new content, beside the file that it will replace. Where the file system allows, it has no name
/// until it is complete, so that even a kill leaves nothing behind.
class TemporaryFile {
 public:
  explicit TemporaryFile(fs::path file) : shown_(std::move(file)), target_(behind_links(shown_)) {
    static std::atomic<unsigned> serial = 0;
    const fs::path folder = target_.has_parent_path() ? target_.parent_path() : ".";
    name_ = folder / fmt::format(".milkrun-{}-{}.tmp", ::getpid(), serial++);
#ifdef O_TMPFILE
    if (::access("/proc/self/fd", X_OK) == 0) {
      descriptor_ = ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
#endif
    if (descriptor_ >= 0) return;
    ::unlink(name_.c_str());  // Left by a killed process that had our number.
    descriptor_ = ::open(name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    check(descriptor_);
    named_ = true;
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    ::close(descriptor_);
    if (named_) ::unlink(name_.c_str());
  }

  void write(std::string_view content) const {
    if (const int error = write_all(descriptor_, content)) fail_to_write(shown_, error);
  }

  void publish() {
    // Some file systems have no permissions to keep.
    if (const auto earlier = status_of(target_)) ::fchmod(descriptor_, earlier->st_mode & 0777);
    if (::fsync(descriptor_) != 0 && errno != EINVAL) fail_to_write(shown_, errno);
    if (!named_) {
      const std::string handle = fmt::format("/proc/self/fd/{}", descriptor_);
      ::unlink(name_.c_str());
      check(::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name_.c_str(), AT_SYMLINK_FOLLOW));
      named_ = true;
    }
    check(std::rename(name_.c_str(), target_.c_str()));
    named_ = false;
  }

 private:
  void check(int result) const {
    if (result < 0) fail_to_write(shown_, errno);
  }

  fs::path shown_;
  fs::path target_;
  fs::path name_;
  int descriptor_ = -1;
  bool named_ = false;
};

/// Whether the file is a device, a pipe or one of our own streams, which renaming would destroy.
/// Throws if the path cannot take a file at all.
bool must_write_in_place(const fs::path& file) {
  if (file.empty()) throw OutputError("The name of an output file is empty. Give a path.");
  const auto status = status_of(file);
  if (!status) {
    if (errno != ENOENT || !file.has_filename()) fail_to_write(file, errno);
    return false;
  }
  if (S_ISDIR(status->st_mode)) fail_to_write(file, EISDIR);
  if (is_open_as(file, STDOUT_FILENO) || is_open_as(file, STDERR_FILENO)) return true;
  if (::access(file.c_str(), W_OK) != 0) fail_to_write(file, errno);
  return !S_ISREG(status->st_mode);
}

/// Returns 0 or an `errno`.
int write_in_place(const fs::path& file, std::string_view content) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (is_open_as(file, stream)) return write_all(stream, content);
  }
  const int descriptor = ::open(file.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content);
  ::close(descriptor);
  return error;
}

}  // namespace

int write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // A parent left the pipe non-blocking.
      pollfd room{descriptor, POLLOUT, 0};
      ::poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void write_file(const fs::path& file, std::string_view content) {
  if (must_write_in_place(file)) {
    const int error = write_in_place(file, content);
    const bool reader_had_enough = error == EPIPE && is_standard_output(file);
    if (error != 0 && !reader_had_enough) fail_to_write(file, error);
    return;
  }
  TemporaryFile temporary(file);
  temporary.write(content);
  temporary.publish();
}

void require_writable(const fs::path& file) {
  if (!must_write_in_place(file)) TemporaryFile(file).write(" ");  // One byte also finds a disk that is full.
}

bool same_file(const fs::path& first, const fs::path& second) {
  std::error_code error;
  if (fs::equivalent(first, second, error)) return true;
  const auto resolved = [&](const fs::path& file) {
    return fs::weakly_canonical(fs::absolute(behind_links(file), error), error);
  };
  return !resolved(first).empty() && resolved(first) == resolved(second);
}

bool is_standard_output(const fs::path& file) {
  return is_open_as(file, STDOUT_FILENO) && !same_file(file, "/dev/null");
}

}  // namespace milkrun
