#include "output/study/file_format.hpp"

#include "milkrun/errors.hpp"

namespace milkrun {

bool wants_json(const std::filesystem::path& file) {
  const std::filesystem::path extension = file.extension();
  if (extension == ".json" || extension == ".JSON") return true;
  if (extension.empty() || extension == ".csv" || extension == ".CSV") return false;
  throw InputError(file.string(), "",
                   "a study's results are written as CSV or JSON; end the name in .csv or .json");
}

}  // namespace milkrun
