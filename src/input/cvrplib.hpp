#pragma once

#include <string>
#include <string_view>

#include "milkrun/instance.hpp"

namespace milkrun::input {

/// A CVRP or VRPTW file as an instance of one period whose total cost is the distance driven. Each site's id
/// is its node number. Adds a note if it rounds the distances. Throws an InputError.
Instance parse_cvrplib(std::string_view text, const std::string& file, std::vector<Problem>* notes = nullptr);

}  // namespace milkrun::input
