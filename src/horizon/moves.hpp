#pragma once

#include "horizon/mover.hpp"

namespace milkrun::horizon {

using Bias = PatternInserter::Bias;

/// Makes one random change of the timetable, and leaves it uncommitted. False if it came to nothing. Each
/// move has a file in moves/, and a line in the list in moves.cpp.
using Move = bool (*)(Mover& mover, Bias bias);

/// Takes out all visits of a few customers, who then choose their patterns afresh.
bool change_patterns(Mover& mover, Bias bias);
/// Takes strings of stops off the trips of one day, and puts them back on that day.
bool change_day(Mover& mover, Bias bias);
/// Makes two near stops of a day follow each other.
bool exchange_legs(Mover& mover, Bias bias);
/// Gives a trip up, or moves or copies it to another day. Its customers then choose their patterns afresh.
bool change_trip(Mover& mover, Bias bias);
/// Takes another type if one is free, and otherwise swaps with a trip that has it.
bool change_vehicle(Mover& mover, Bias bias);
/// Drops a visit, adds a few on one trip, or both, and leaves the quantities to the flow. This reaches what
/// no single pattern can: two kinds of load on one day, or stops that have a road only through each other.
bool change_visits(Mover& mover, Bias bias);

/// Draws a move from the list by its odds, and makes it.
bool make_move(Mover& mover, Bias bias);

}  // namespace milkrun::horizon
