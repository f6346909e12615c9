#pragma once

#include <filesystem>

#include "input/json/document.hpp"
#include "input/reading.hpp"

namespace milkrun::input {

/// Fills `reading` from an instance's JSON and the files that it names, which are relative to `folder`.
/// Throws an InputError only for what stops all further reading.
void read_instance_document(const JsonDocument& document, const std::filesystem::path& folder,
                            Reading& reading, Matrices matrices = Matrices::read);

}  // namespace milkrun::input
