#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <nlohmann/json.hpp>

#include "cli/invocation.hpp"
#include "web/server.hpp"

namespace milkrun::cli {
namespace {

bool open_browser(std::string address) {
  std::string program = "xdg-open";
  const std::array<char*, 3> words{program.data(), address.data(), nullptr};
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  posix_spawn_file_actions_addclosefrom_np(&actions,
                                           STDERR_FILENO + 1);  // Or the browser would hold the port.
  pid_t process = 0;
  const int failure = posix_spawnp(&process, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return failure == 0;
}

ExitCode run_serve(Invocation& call) {
  web::serve(
      *call.path("FOLDER"), static_cast<int>(call.integer("--port").value_or(0)), call.monitor(),
      [&](const web::Addresses& addresses) {
        call.json() ? call.print_json({{"address", addresses.lasting}})
                    : call.print_product(addresses.lasting + "\n");
        const bool opened = !call.has("--no-browser") && open_browser(addresses.for_one_use);
        call.note(opened
                      ? "the workbench is opening in your browser. If it does not, open the address above. "
                        "Ctrl-C ends it."
                      : "open the address above in a browser on this computer. Ctrl-C ends the workbench.");
      });
  return ExitCode::done;
}

}  // namespace

Command serve_command() {
  return {.name = "serve",
          .group = Group::prepare,
          .summary = "Open the workbench in a browser, to go from a spreadsheet to the day's trips",
          .description =
              "Prints the address of a page on this computer, and runs until Ctrl-C. There you drop in your "
              "tables, plan, compare and get each day's trips. It works offline, and only the holder of the "
              "address can use it.\n"
              "The folder holds ordinary instance and plan files. The workbench reads and writes nothing "
              "outside it.",
          .parameters = {{.name = "FOLDER",
                          .kind = Kind::folder,
                          .help = "Created if it is missing.",
                          .required = true},
                         {.name = "--port",
                          .kind = Kind::integer,
                          .value_name = "N",
                          .help = "The port on 127.0.0.1. Default: 0, which takes any that is free.",
                          .minimum = 0,
                          .maximum = 65535},
                         {.name = "--no-browser", .help = "Only print the address."}},
          .examples = {{"milkrun serve my-network", "Start a new network, or go on with one."}},
          .run = run_serve};
}

}  // namespace milkrun::cli
