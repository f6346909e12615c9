#pragma once

#include <filesystem>

namespace milkrun {

/// Whether a study's results go to this file as JSON, rather than as CSV. Throws an InputError if its
/// extension promises another format.
bool wants_json(const std::filesystem::path& file);

}  // namespace milkrun
