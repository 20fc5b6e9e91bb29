// A measure of time that is the same on every machine, for spacing snapshots and budgeting
// searches.
#pragma once

#include "engine/world.h"

// What the last key cost, in the units of engine/limits.h.
static inline int64_t world_turn_work(const World *world) {
    return MAX_TURN_WORK - world->turn.work_left;
}
