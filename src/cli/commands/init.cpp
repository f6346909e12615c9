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
  std::vector<std::string> written;
  for (const StarterFile& file : starter_files) {
    write_file(folder / file.name, file.text);
    written.push_back((folder / file.name).string());
  }
  if (call.json()) call.print_json({{"files", written}});
  call.print(
      fmt::format("Wrote {0} and {1}.\nEdit them, then run: milkrun solve {0}\n", written[0], written[1]));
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
