#pragma once

#include "input/history/series.hpp"

namespace milkrun::input {

/// Takes the value from each row that holds an error code, or is further below 0 than standby use explains,
/// and tells the series.
void leave_out_bad_readings(Timeline& timeline, Series& series);

/// Takes the value from the rows at which a counter or a level drops out, or leaps, and then comes back.
void leave_out_glitches(Timeline& timeline, Series& series);

/// Adds the caveat that names the readings that were left out.
void name_bad_readings(Series& series);

}  // namespace milkrun::input
