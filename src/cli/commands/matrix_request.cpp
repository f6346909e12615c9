#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "input/travel/matrix_table.hpp"
#include "input/travel/request.hpp"

namespace milkrun::cli {
namespace {

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

ExitCode run_matrix_request(Invocation& call) {
  const Instance instance = load_case(call, input::Matrices::skip).instance;
  const input::MatrixRequest request = input::matrix_request(
      instance, call.text("--service").value_or("osrm"), call.text("--server").value_or(""));
  if (call.json()) {
    call.print_json({{"service", request.service},
                     {"url", request.url},
                     {"body", request.body},
                     {"needs_key", request.needs_key},
                     {"sites", input::site_index(instance.data()).names()}});
    return ExitCode::done;
  }
  std::string line = "curl --fail -o roads.json " + shell_word(request.url);
  if (request.needs_key) line += R"( -H "Authorization: $API_KEY")";
  if (!request.body.empty()) line += " -H 'Content-Type: application/json' -d " + shell_word(request.body);
  call.print_product(line + "\n");
  return ExitCode::done;
}

}  // namespace

Command matrix_request_command() {
  return {.name = "matrix-request",
          .group = Group::prepare,
          .summary = "Print the request that fetches road distances",
          .description =
              "Prints a curl command with the sites in the instance's order. Milkrun sends nothing. Name the "
              "saved response under \"distances\".",
          .parameters = {instance_argument(),
                         {.name = "--service",
                          .kind = Kind::text,
                          .value_name = "NAME",
                          .help = "The routing service. Default: osrm.",
                          .choices = input::routing_services()},
                         {"--server", Kind::text, "URL",
                          "The service's address. Default: port 5000 of this computer for OSRM, port 8002 "
                          "for Valhalla, and the public openrouteservice."}},
          .examples = {{"milkrun matrix-request examples/emmen.json --service valhalla",
                        "Print the request for Valhalla."}},
          .run = run_matrix_request};
}

}  // namespace milkrun::cli
