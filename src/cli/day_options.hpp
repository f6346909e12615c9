#pragma once

#include "app/today.hpp"
#include "cli/invocation.hpp"

// What `today` and `schedule` share.
namespace milkrun::cli {

/// Which day it is, the tanks' readings, and the dispatcher's exceptions.
std::vector<Parameter> day_options();
/// From those.
app::TodayRequest day_request_of(const Arguments& arguments);
/// The values of an option that takes lists such as 2100,1850.
std::vector<double> quantities_of(const Arguments& arguments, const std::string& option);

/// -o, --output: any number of files, each in the format of its extension.
Parameter day_output_option(std::string help);
/// Throws an InputError for an extension that names no such format.
void require_day_formats(const Arguments& arguments, bool has_page);
void write_day_files(const Arguments& arguments, const app::Result& result);

}  // namespace milkrun::cli
