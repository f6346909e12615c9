#pragma once

#include "app/result.hpp"
#include "cli/arguments.hpp"

// What `sweep` and `compare` share.
namespace milkrun::cli {

/// --method, without the one that needs options of its own.
Parameter study_method_option();

/// -o, --output: any number of files, each in the format of its extension.
Parameter study_output_option();
/// Throws an InputError for an extension that promises a format which -o does not write.
void require_study_formats(const Arguments& arguments);
void write_study_files(const Arguments& arguments, const app::Result& result);

}  // namespace milkrun::cli
