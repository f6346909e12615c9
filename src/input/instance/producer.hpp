#pragma once

#include "input/instance/context.hpp"

namespace milkrun::input {

Producer read_producer(const Field& field, Context& context);

}  // namespace milkrun::input
