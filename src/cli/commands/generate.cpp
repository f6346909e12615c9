#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "input/instance_text.hpp"
#include "model/limits.hpp"
#include "output/atomic_file.hpp"
#include "study/generator.hpp"

namespace milkrun::cli {
namespace {

GeneratorOptions generator_options_of(const Arguments& arguments) {
  const GeneratorOptions base;
  return {.customers = static_cast<int>(arguments.integer("--customers").value_or(base.customers)),
          .periods = static_cast<int>(arguments.integer("--periods").value_or(base.periods)),
          .uncertainty = arguments.text("--uncertainty") == "high" ? Uncertainty::high : Uncertainty::low,
          .vehicle_capacity = arguments.number("--vehicle-capacity").value_or(base.vehicle_capacity),
          .supply_ratio = arguments.number("--supply-ratio").value_or(base.supply_ratio),
          .seed = seed_of(arguments)};
}

ExitCode run_generate(Invocation& call) {
  const Instance instance = generate_instance(generator_options_of(call));
  const std::string text = instance_to_json(instance);
  const auto file = call.path("--output");
  if (file) write_file(*file, text);
  if (call.json()) {
    call.print_json(nlohmann::ordered_json::parse(text));
  } else if (file) {
    call.print(fmt::format("Wrote the instance {} to {}.\n", instance->name, file->string()));
  } else {
    call.print_product(text);
  }
  return ExitCode::done;
}

std::vector<Parameter> generate_parameters() {
  return {
      json_output_option("Write the instance to this file. Default: standard output."),
      {.name = "--customers",
       .kind = Kind::integer,
       .value_name = "N",
       .help = "The number of customers. Default: 15.",
       .minimum = 1,
       .maximum = limits::customers},
      {.name = "--periods",
       .kind = Kind::integer,
       .value_name = "T",
       .help = "The periods in a cycle. Default: 7.",
       .minimum = 1,
       .maximum = limits::periods},
      {.name = "--uncertainty",
       .kind = Kind::text,
       .value_name = "LEVEL",
       .help =
           "A customer's deviation is 2.5% to 5% of its mean demand if low (the paper's L), and 2% to 10% if "
           "high (H). Default: low.",
       .choices = {"low", "high"}},
      {.name = "--vehicle-capacity",
       .kind = Kind::number,
       .value_name = "Q",
       .help = "What a vehicle carries. Default: 1000.",
       .minimum = 0},
      {.name = "--supply-ratio",
       .kind = Kind::number,
       .value_name = "RATIO",
       .help = "Mean supply over mean demand. Default: 1.",
       .minimum = 0},
      seed_option()};
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .group = Group::study,
      .summary = "Make a random instance of the paper's benchmark family",
      .description =
          "The plant and the customers lie at random in a 10 by 10 square, and each customer uses 100 to 400 "
          "units a period. The defaults are the paper's base system. A seed gives the same instance on "
          "every machine.",
      .parameters = generate_parameters(),
      .examples = {{"milkrun generate --customers 20 --seed 3 -o random.json",
                    "Make an instance with 20 customers."},
                   {"milkrun generate --uncertainty high --supply-ratio 0.3 -o short.json",
                    "Make one whose plant covers 30% of demand."}},
      .run = run_generate};
}

}  // namespace milkrun::cli
