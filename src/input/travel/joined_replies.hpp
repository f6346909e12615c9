#pragma once

#include <string>
#include <string_view>

#include "input/travel/service_reply.hpp"

namespace milkrun::input {

/// The matrix of so many sites in a file of one reply, or of several: one after the other, or in a JSON list.
/// Blocks come from left to right and then from top to bottom. Throws an InputError.
ServiceReply read_joined_replies(std::string_view text, const std::string& file, Measure measure,
                                 std::size_t sites, Findings& findings);

}  // namespace milkrun::input
