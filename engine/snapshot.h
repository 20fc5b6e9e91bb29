// Saving, restoring and hashing a world between keys.
//
// A snapshot holds only what differs from the level's start, and each of these functions costs in
// proportion to that, not to the size of the level.
#pragma once

#include "engine/world.h"

// Adds the state to `out`. The bytes can be copied anywhere, with no alignment, but mean something
// only in this process, to a world that has started the same level of the same Program.
void world_snapshot(World *world, Buffer *out);
void world_restore(World *world, Bytes snapshot);

// What of one class's objects the future is known not to depend on.
typedef struct {
    bool direction;
    bool inertia;
    bool image;            // and a looping animation
    uint64_t variables[4]; // a bit for each
} IgnoredState;

typedef struct {
    bool ignore_move_number;
    const IgnoredState *classes; // by Class.index; may be NULL
} HashFilter;

// The filter must outlive its use. NULL, as at first, ignores nothing.
void world_set_hash_filter(World *world, const HashFilter *filter);

// Equal for worlds of one level that play alike from here on. Serials and the numeric values of
// references are left out, so two like crates that have swapped places make no difference, unless
// their order as listeners matters.
uint64_t world_hash(World *world);
