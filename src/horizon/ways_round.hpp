#pragma once

#include <vector>

#include "routing/network.hpp"

namespace milkrun::horizon {

/// By customer, a short tour that reaches it through other customers, for one whose own round trip some
/// vehicle type cannot drive. It is empty for the others, and where none is found.
std::vector<std::vector<int>> ways_round(const routing::Network& network);

}  // namespace milkrun::horizon
