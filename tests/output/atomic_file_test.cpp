#include "output/atomic_file.hpp"

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <iterator>

#include "milkrun/errors.hpp"

namespace milkrun {
namespace {

class AtomicFile : public testing::Test {
 protected:
  AtomicFile() {
    std::filesystem::create_directory(folder);
    write_file(file, "earlier");
  }
  ~AtomicFile() override { std::filesystem::remove_all(folder); }

  [[nodiscard]] std::string content() const {
    std::ifstream stream(file);
    return {std::istreambuf_iterator<char>(stream), {}};
  }
  [[nodiscard]] auto entries() const {
    return std::distance(std::filesystem::directory_iterator(folder), {});
  }

  /// For a child process: the write stops after 100 of its 1000 bytes, with a SIGXFSZ.
  void write_past_size_limit(void (*on_signal)(int)) const {
    const rlimit limit{100, 100};
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, on_signal);
    exit_2_unless_written();
  }

  void exit_2_unless_written() const {
    try {
      write_file(file, std::string(1000, 'x'));
    } catch (const OutputError&) {
      _exit(2);
    }
    _exit(0);
  }

  std::filesystem::path folder = testing::TempDir() + "milkrun-atomic-" + std::to_string(getpid());
  std::filesystem::path file = folder / "plan.json";
};
using AtomicFileDeathTest = AtomicFile;

TEST_F(AtomicFile, ReplacesTheContentAndKeepsThePermissions) {
  const auto private_to_owner = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  std::filesystem::permissions(file, private_to_owner);
  write_file(file, "new");
  EXPECT_EQ(content(), "new");
  EXPECT_EQ(std::filesystem::status(file).permissions(), private_to_owner);
  EXPECT_EQ(entries(), 1);
}

TEST_F(AtomicFile, WritesThroughALinkWhoseTargetIsYetToBeMade) {
  std::filesystem::remove(file);
  std::filesystem::create_symlink("plan.json", folder / "link");
  EXPECT_TRUE(same_file(folder / "link", folder / "." / "plan.json"));
  write_file(folder / "link", "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(content(), "new");
}

TEST_F(AtomicFile, CheckingAPathChangesNothing) {
  require_writable(file);
  require_writable(folder / "other.json");
  EXPECT_EQ(content(), "earlier");
  EXPECT_EQ(entries(), 1);
}

TEST_F(AtomicFile, CheckingFindsPathsThatCannotTakeAFile) {
  std::filesystem::create_symlink("loop", folder / "loop");
  for (const char* name : {"missing/plan.json", ".", "new/", "plan.json/below", "loop"}) {
    EXPECT_THROW(require_writable(folder / name), OutputError) << name;
  }
  EXPECT_THROW(require_writable(folder / std::string(300, 'x')), OutputError);
}

TEST_F(AtomicFileDeathTest, AFullDiskLeavesTheEarlierFile) {
  EXPECT_EXIT(write_past_size_limit(SIG_IGN), testing::ExitedWithCode(2), "");
  EXPECT_EQ(content(), "earlier");
  EXPECT_EQ(entries(), 1);
}

TEST_F(AtomicFileDeathTest, AKillInTheMiddleOfAWriteLeavesTheEarlierFile) {
  EXPECT_EXIT(write_past_size_limit([](int) { std::raise(SIGKILL); }), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(content(), "earlier");
}

TEST_F(AtomicFileDeathTest, AReadOnlyFileIsNotReplacedThoughItsFolderWouldAllowIt) {
  std::filesystem::permissions(folder, std::filesystem::perms::all);
  std::filesystem::permissions(file, std::filesystem::perms::owner_read);
  const auto write_as_ordinary_user = [&] {
    constexpr uid_t nobody = 65534;
    if (geteuid() == 0 && setuid(nobody) != 0) _exit(1);
    exit_2_unless_written();
  };
  EXPECT_EXIT(write_as_ordinary_user(), testing::ExitedWithCode(2), "");
  EXPECT_EQ(content(), "earlier");
}

}  // namespace
}  // namespace milkrun
