#include "milkrun/files.hpp"

#include "input/cvrplib.hpp"
#include "input/instance/reader.hpp"
#include "input/instance_text.hpp"
#include "input/plan_reader.hpp"
#include "input/reading.hpp"
#include "input/text/encoding.hpp"
#include "input/text/file.hpp"
#include "input/text/words.hpp"

namespace milkrun {
namespace {

bool is_table(const std::filesystem::path& file) {
  const std::string extension = input::extension_of(file);
  return extension == ".csv" || extension == ".tsv" || extension == ".xlsx";
}

Instance instance_or_throw(const input::Reading& reading, std::vector<Problem>* warnings) {
  reading.findings.pass_warnings(warnings);
  if (!reading.instance) throw InputError(reading.findings.errors());
  return *reading.instance;
}

Plan plan_from_bytes(std::string bytes, const std::string& file, const Instance& instance) {
  input::Findings unused;  // A wrong guess at the encoding shows as an unknown id.
  return input::read_plan_document({input::decode(std::move(bytes), file, unused), file}, instance);
}

}  // namespace

input::Reading input::inspect_instance(const std::filesystem::path& file, Matrices matrices) {
  Reading reading;
  try {
    if (is_table(file)) {
      throw InputError(
          file.string(), "",
          "is a table, not an instance; `milkrun init FOLDER` writes an instance that names one");
    }
    const std::string text = decode(read_bytes(file), file.string(), reading.findings);
    if (extension_of(file) == ".dat" && !text.empty() && is_digit(text.front()))
      throw InputError(file.string(), "",
                       "is a DIMACS inventory routing file, which only `milkrun schedule` opens");
    if (extension_of(file) == ".vrp" || text.starts_with("NAME")) {
      reading.instance = parse_cvrplib(text, file.string(), &reading.conversions);
    } else {
      read_instance_document({text, file.string()}, file.parent_path(), reading, matrices);
    }
  } catch (const InputError& error) {
    reading.findings.add(error);
  }
  return reading;
}

Instance read_instance(const std::filesystem::path& file, std::vector<Problem>* warnings) {
  return instance_or_throw(input::inspect_instance(file), warnings);
}

input::Reading input::inspect_instance_text(std::string_view json, const std::filesystem::path& folder) {
  Reading reading;
  read_instance_document({decode(std::string(json), "", reading.findings), ""}, folder, reading);
  return reading;
}

Instance parse_instance(std::string_view json, const std::filesystem::path& base_folder,
                        std::vector<Problem>* warnings) {
  return instance_or_throw(input::inspect_instance_text(json, base_folder), warnings);
}

Plan read_plan(const std::filesystem::path& file, const Instance& instance) {
  if (is_table(file) || input::extension_of(file) == ".sol")
    throw InputError(file.string(), "", "is not a plan; give the JSON file that `milkrun solve -o` writes");
  return plan_from_bytes(input::read_bytes(file), file.string(), instance);
}

Plan parse_plan(std::string_view json, const Instance& instance) {
  return plan_from_bytes(std::string(json), "", instance);
}

}  // namespace milkrun
