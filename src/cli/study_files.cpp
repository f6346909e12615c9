#include "cli/study_files.hpp"

#include <nlohmann/json.hpp>

#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/csv.hpp"
#include "output/file_format.hpp"
#include "output/json_text.hpp"

namespace milkrun::cli {

Parameter study_method_option() {
  Parameter option = method_option();
  std::erase(option.choices, "penalty");
  return option;
}

Parameter study_output_option() {
  Parameter option =
      output_option("Write the results to this .csv or .json file. May be given more than once.");
  option.repeated = true;
  return option;
}

void require_study_formats(const Arguments& arguments) {
  for (const std::string& file : arguments.texts("--output")) wants_json(file);
}

void write_study_files(const Arguments& arguments, const app::Result& result) {
  for (const std::string& file : arguments.texts("--output")) {
    write_file(file, wants_json(file) ? json_text(result.json()) : to_csv(result.table().value()));
  }
}

}  // namespace milkrun::cli
