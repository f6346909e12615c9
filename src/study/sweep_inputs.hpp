#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "milkrun/instance.hpp"
#include "milkrun/sweep.hpp"

namespace milkrun {

/// Every input that a sweep can vary, such as "producer.capacity".
std::vector<std::string> sweep_input_names();

/// For a heading or a chart's axis: "Plant's store", "Tank size of c1", "Supply deviation (multiplier)".
std::string axis_label(const SweepAxis& axis);

/// Whether the axis varies the plant's store or the tanks.
bool varies_storage(const SweepAxis& axis);

/// Throws an InputError unless the axis names an input that the instance has.
void require_input(const InstanceData& data, const SweepAxis& axis);

/// Gives the axis's input one of its values. Throws an InputError if the input cannot take it.
void change_input(InstanceData& data, const SweepAxis& axis, double value);

/// The total size of the store and the tanks that the axes vary.
double varied_storage(const InstanceData& data, const std::vector<SweepAxis>& axes);

}  // namespace milkrun
