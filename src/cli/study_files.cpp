#include "cli/study_files.hpp"

#include "cli/shared_options.hpp"
#include "output/atomic_file.hpp"
#include "output/csv.hpp"
#include "output/json_text.hpp"

namespace milkrun::cli {
namespace {

std::string extension_of(const std::filesystem::path& file) {
  std::string extension = file.extension().string();
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return extension;
}

}  // namespace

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
  for (const std::string& file : arguments.texts("--output")) {
    const std::string extension = extension_of(file);
    if (extension.empty() || extension == ".csv" || extension == ".json") continue;
    throw InputError(file, "--output", "writes CSV or JSON; end the name in .csv or .json");
  }
}

void write_study_files(const Arguments& arguments, const nlohmann::ordered_json& json,
                       const DataTable& table) {
  for (const std::string& file : arguments.texts("--output")) {
    write_file(file, extension_of(file) == ".json" ? json_text(json) : to_csv(table));
  }
}

}  // namespace milkrun::cli
