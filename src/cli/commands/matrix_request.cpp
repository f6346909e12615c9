#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "input/travel/matrix_table.hpp"
#include "input/travel/request.hpp"
#include "model/limits.hpp"

namespace milkrun::cli {
namespace {

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

/// Commands that gather the replies in one file. They stop at the first that fails, whose error the file then
/// ends with.
std::string curl_commands(const input::MatrixRequest& request) {
  std::string text;
  for (const input::HttpRequest& block : request.blocks) {
    const bool first = text.empty();
    if (!first)
      text += request.pause_seconds > 0 ? fmt::format(" && sleep {} &&\n", request.pause_seconds) : " &&\n";
    text +=
        fmt::format("curl --fail-with-body {}{}", first ? "-o roads.json " : "-sS ", shell_word(block.url));
    if (request.needs_key) text += R"( -H "Authorization: $API_KEY")";
    if (!block.body.empty()) text += " -H 'Content-Type: application/json' -d " + shell_word(block.body);
    if (!first) text += " >> roads.json";
  }
  return text + "\n";
}

ExitCode run_matrix_request(Invocation& call) {
  const Instance instance = load_case(call, input::Matrices::skip).instance;
  input::RequestOptions options{.server = call.text("--server").value_or(""),
                                .max_sites = call.integer("--max-sites"),
                                .dangerous_goods = call.has("--dangerous-goods")};
  options.service = call.text("--service").value_or(options.service);
  const input::MatrixRequest request = input::matrix_request(instance, options);
  if (request.blocks.size() > 1) {
    call.note(fmt::format(
        "{} sites are more than one request takes, so there are {} requests, whose replies go one "
        "after the other into one file; set --max-sites if your server takes more",
        instance.customer_count() + 1, request.blocks.size()));
  }
  if (!call.json()) {
    call.print_product(curl_commands(request));
    return ExitCode::done;
  }
  nlohmann::ordered_json blocks = nlohmann::ordered_json::array();
  for (const input::HttpRequest& block : request.blocks)
    blocks.push_back({{"url", block.url}, {"body", block.body}});
  call.print_json({{"service", options.service},
                   {"url", request.whole.url},
                   {"body", request.whole.body},
                   {"needs_key", request.needs_key},
                   {"sites", input::site_index(instance.data()).names()},
                   {"requests", blocks}});
  return ExitCode::done;
}

}  // namespace

Command matrix_request_command() {
  return {.name = "matrix-request",
          .group = Group::prepare,
          .summary = "Print the request that fetches road distances",
          .description =
              "Prints a curl command with the sites in the instance's order, or one for each block of a "
              "network that "
              "is too large for the service. Milkrun sends nothing. Run the commands in a shell, and name "
              "the file "
              "roads.json that they write under \"distances\".",
          .parameters = {instance_argument(),
                         {.name = "--service",
                          .kind = Kind::text,
                          .value_name = "NAME",
                          .help = "The routing service. Default: osrm.",
                          .choices = input::routing_services()},
                         {"--server", Kind::text, "URL",
                          "The service's address. Default: port 5000 of this computer for OSRM, port 8002 "
                          "for Valhalla, and the public openrouteservice."},
                         {.name = "--max-sites",
                          .kind = Kind::integer,
                          .value_name = "N",
                          .help = "The most sites that the server takes at once. Default: 100 for OSRM, 50 "
                                  "for Valhalla and 59 for openrouteservice.",
                          .minimum = 4,
                          .maximum = limits::customers + 1},
                         {.name = "--dangerous-goods",
                          .help = "Keep to the roads that are open to them. Only Valhalla offers this."}},
          .examples = {{"milkrun matrix-request examples/emmen.json --service valhalla",
                        "Print the request for Valhalla."}},
          .run = run_matrix_request};
}

}  // namespace milkrun::cli
