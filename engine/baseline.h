// The level as it stood after its start, and a record of what has differed from that since.
// Snapshots and hashes share it.
#pragma once

#include "engine/snapshot.h"

typedef struct Baseline {
    Status status;
    char *objects; // copies, by slot; their pointers lead into the live world
    Value *arrays;
    Object *bottoms[GRID_CELLS];

    LIST(Object *) changed; // those with MARK_CHANGED
    CellSet changed_cells;
    LIST(Object *) created; // world_restore's working space

    const HashFilter *filter;
    CellSet unhashed_cells; // their Cell.hash is out of date
    uint64_t hash_of_cells; // the sum of every Cell.hash
} Baseline;

void baseline_record(World *world);
// At the end of a turn, takes note of the touched objects.
void baseline_note_changes(World *world);
void baseline_note_object(Baseline *baseline, Object *object);
void baseline_note_cell(Baseline *baseline, const Cell *cell);
void baseline_forget_hashes(World *world);
void baseline_free(Baseline *baseline);

// For a slot that the level had at its start.
static inline const Object *baseline_object(const World *world, size_t slot) {
    return (const Object *)(world->baseline->objects + slot * world->object_size);
}

enum {
    STATE_OFFSET = offsetof(Object, flags),
};

static inline size_t state_size(const Class *class) {
    return offsetof(Object, variables) - STATE_OFFSET + class->variable_count * sizeof(Value);
}
