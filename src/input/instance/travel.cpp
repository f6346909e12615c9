#include "input/instance/travel.hpp"

#include "model/limits.hpp"

namespace milkrun::input {
namespace {

Matrix read_matrix(const Field& field) {
  Matrix matrix;
  for (const Field& row : field.list(limits::customers + 1))
    matrix.push_back(row.numbers(limits::customers + 1, no_road));
  return matrix;
}

}  // namespace

void read_travel(Context& context) {
  InstanceData& data = context.data();
  const Field& root = context.root();
  data.detour_factor = root["detour_factor"].number().value_or(1);
  data.speed = root["speed"].number();
  data.distances = read_matrix(root["distances"]);
  data.durations = read_matrix(root["durations"]);
}

}  // namespace milkrun::input
