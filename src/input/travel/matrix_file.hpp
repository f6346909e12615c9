#pragma once

#include <string>

#include "input/json/field.hpp"
#include "input/table/table.hpp"
#include "input/travel/units.hpp"
#include "milkrun/instance.hpp"

namespace milkrun::input {

struct MatrixOptions {
  Measure measure = Measure::distance;  ///< What a file holds if it does not say.
  TableOptions table = {};
  std::string column = {};           ///< Of a from/to list.
  const TravelUnit* unit = nullptr;  ///< For a file that does not state one.
};

/// A matrix in the order of the sites, as yet in the file's unit.
struct Measured {
  Matrix entries = {};
  const TravelUnit* unit = nullptr;  ///< Null if unknown: the numbers then stand as they are.
};

/// What a file of distances or durations holds. A routing service's response may hold both.
struct MatrixFile {
  std::string name = {};
  std::string kind = {};  ///< For messages: "the OSRM response", "the from/to list".
  Measured distances = {};
  Measured durations = {};

  Measured& operator[](Measure measure) { return measure == Measure::distance ? distances : durations; }
};

/// Reads a table or JSON, told apart by content, for the sites of `data`. Throws an InputError.
MatrixFile read_matrix_file(std::string bytes, const std::string& name, const MatrixOptions& options,
                            const InstanceData& data, Findings& findings);

/// A list of rows of numbers, in which null is no road.
Matrix read_rows(const Field& field);

}  // namespace milkrun::input
