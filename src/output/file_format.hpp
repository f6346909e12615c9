#pragma once

#include <filesystem>

namespace milkrun {

/// Whether a study's results go to this file as JSON, rather than as CSV. Throws an InputError if its
/// extension promises another format.
bool wants_json(const std::filesystem::path& file);

/// Throws an InputError for a name that promises another format than the JSON which the file will hold.
void require_json_name(const std::filesystem::path& file);

}  // namespace milkrun
