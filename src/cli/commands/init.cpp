#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "cli/invocation.hpp"
#include "cli/starter_files.hpp"
#include "output/atomic_file.hpp"

namespace milkrun::cli {
namespace {

ExitCode run_init(Invocation& call) {
  const std::filesystem::path folder = call.text("FOLDER").value_or("");
  std::error_code error;
  for (const StarterFile& file : starter_files) {
    if (std::filesystem::exists(folder / file.name, error)) {
      throw InputError((folder / file.name).string(), "",
                       "exists already and was left alone; name another folder");
    }
  }
  std::filesystem::create_directories(folder, error);
  if (error)
    throw OutputError(
        fmt::format("{}: cannot be created ({}); name another folder", folder.string(), error.message()));
  nlohmann::ordered_json written;
  std::string summary;
  for (const StarterFile& file : starter_files) {
    const std::string path = (folder / file.name).string();
    write_file(path, file.text);
    written["files"].push_back({{"file", path}, {"content", file.content}});
    summary += fmt::format("Wrote the {} to {}\n", file.content, path);
  }
  if (call.json()) call.print_json(written);
  call.print(fmt::format("{}Edit the first two, then run: milkrun solve {}\n", summary,
                         (folder / starter_files.front().name).string()));
  return ExitCode::done;
}

}  // namespace

Command init_command() {
  return {.name = "init",
          .group = Group::prepare,
          .summary = "Write a small instance to start from",
          .description =
              "Writes a working instance, its customer table and the JSON Schema. It overwrites nothing.",
          .parameters = {{.name = "FOLDER",
                          .kind = Kind::folder,
                          .help = "Created if it is missing.",
                          .required = true}},
          .examples = {{"milkrun init my-network", "Start a new network."}},
          .run = run_init};
}

}  // namespace milkrun::cli
