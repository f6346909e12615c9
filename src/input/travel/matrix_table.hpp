#pragma once

#include "input/text/name_index.hpp"
#include "input/travel/matrix_file.hpp"

namespace milkrun::input {

/// The ids of the producer and then the customers.
NameIndex site_index(const InstanceData& data);

/// Whether a table looks like one that `read_matrix_table` reads.
bool holds_matrix(const Table& table, const NameIndex& sites);

/// Reads a from/to list, a matrix labelled with ids in any order, or a bare one in the order of the sites.
/// Sites that the instance does not have are ignored.
MatrixFile read_matrix_table(Table table, const MatrixOptions& options, const NameIndex& sites,
                             Findings& findings);

}  // namespace milkrun::input
