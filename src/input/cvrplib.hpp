#pragma once

#include <string>
#include <string_view>

#include "milkrun/instance.hpp"

namespace milkrun::input {

/// A CVRPLIB file as an instance of one period whose total cost is the distance driven. Each site's id
/// is its node number. Throws an InputError.
Instance parse_cvrplib(std::string_view text, const std::string& file);

}  // namespace milkrun::input
