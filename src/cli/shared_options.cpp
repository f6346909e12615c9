#include "cli/shared_options.hpp"

#include <utility>

#include "milkrun/files.hpp"
#include "output/tile_server.hpp"
#include "output/wording.hpp"
#include "support/text.hpp"

namespace milkrun::cli {

Parameter instance_argument() {
  return {.name = "INSTANCE",
          .kind = Kind::input_file,
          .help = "The instance file: JSON, or a .vrp file of CVRPLIB or VRPLIB.",
          .required = true};
}

Parameter plan_argument() {
  return {.name = "PLAN",
          .kind = Kind::input_file,
          .help = "The plan file, written by solve or by hand.",
          .required = true};
}

Parameter output_option(std::string help, std::string value_name) {
  return {"--output", Kind::output_file, std::move(value_name), std::move(help), 'o'};
}

Parameter json_output_option(std::string help) {
  Parameter option = output_option(std::move(help));
  option.json_only = true;
  return option;
}

Parameter seed_option() {
  return {.name = "--seed",
          .kind = Kind::integer,
          .value_name = "N",
          .help = "The seed of the random numbers. Default: 1.",
          .minimum = 0};
}

Parameter threads_option() {
  return {.name = "--threads",
          .kind = Kind::integer,
          .value_name = "N",
          .help = "Use at most this many threads. Default: 0, which is one for each core.",
          .minimum = 0,
          .maximum = 1024};
}

Parameter time_limit_option(std::string help) {
  return {.name = "--time-limit",
          .kind = Kind::number,
          .value_name = "SECONDS",
          .help = std::move(help),
          .minimum = 0,
          .maximum = 1e9};
}

Parameter method_option() {
  return {.name = "--method",
          .kind = Kind::text,
          .value_name = "METHOD",
          .help = "How to find the plan. Default: direct.",
          .choices = {"direct", "exact", "step-by-step", "line-search", "grid-search", "penalty"}};
}

Parameter full_option() { return {.name = "--full", .help = "Cut no list in the summary short."}; }

Parameter tiles_option() {
  return {"--map-tiles", Kind::text, "URL",
          "The server of the page's street map, as https://tiles.example.org/{z}/{x}/{y}.png. Default: "
          "OpenStreetMap's."};
}

Parameter tiles_credit_option() {
  return {"--map-credit", Kind::text, "TEXT",
          "Whom the street map credits. Default: OpenStreetMap's contributors."};
}

ReportOptions report_options_of(const Arguments& arguments, const app::Case& given) {
  ReportOptions options{.warnings = given.warnings,
                        .tiles_credit = arguments.text("--map-credit").value_or("")};
  options.tiles = arguments.text("--map-tiles").value_or(options.tiles);
  tile_origin(options.tiles, "--map-tiles");
  return options;
}

app::Case load_case(Invocation& call, input::Matrices matrices, const std::string& parameter) {
  app::Case given = case_of(input::inspect_instance(*call.path(parameter), matrices), call);
  for (const std::filesystem::path& file : given.files) call.protect(file, "a file that the instance reads");
  return given;
}

Plan load_plan(const Invocation& call, const Instance& instance, const std::string& parameter) {
  return read_plan(*call.path(parameter), instance);
}

app::PlanResult priced_plan(const Invocation& call, const app::Case& given) {
  return {given.instance, load_plan(call, given.instance)};
}

ExitCode exit_code_for(Invocation& call, const app::PlanResult& plan) {
  const std::vector<Violation>& violations = plan.evaluation().violations;
  if (violations.empty()) return ExitCode::done;
  call.warn("the plan is not feasible. " + violations.front().message +
            (violations.size() > 1 ? " It has " + counted(std::ssize(violations) - 1, "more violation") + "."
                                   : ""));
  return ExitCode::infeasible;
}

std::uint64_t seed_of(const Arguments& arguments) { return arguments.integer("--seed").value_or(1); }

int threads_of(const Arguments& arguments) {
  return static_cast<int>(arguments.integer("--threads").value_or(0));
}

SolveOptions solve_options_of(Invocation& call) {
  return {.method = parse_method(call.text("--method").value_or("direct")),
          .time_limit = call.number("--time-limit"),
          .seed = seed_of(call),
          .threads = threads_of(call),
          .monitor = call.monitor()};
}

}  // namespace milkrun::cli
