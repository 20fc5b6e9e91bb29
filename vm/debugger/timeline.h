// One level's keys, and the snapshots from which any part of their play can be run again.
#pragma once

#include "engine/world.h"

// Turn 0 starts the level, and turn N plays the Nth key. Moment 0 is before the turn begins, which
// is also when the last has ended.
typedef struct {
    size_t turn;
    uint64_t moment;
} Position;

static inline bool is_earlier(Position first, Position second) {
    return first.turn != second.turn ? first.turn < second.turn : first.moment < second.moment;
}

static inline bool is_same_position(Position first, Position second) {
    return first.turn == second.turn && first.moment == second.moment;
}

// The world as a turn is about to begin.
typedef struct {
    size_t turn;
    KeyEffect last_effect;
    Buffer snapshot;
} Checkpoint;

typedef struct {
    size_t level_index;
    Buffer keys;
    LIST(Checkpoint) checkpoints; // evenly spaced, from turn 1
    unsigned thinnings;           // each has doubled the spacing
    size_t checkpoint_bytes;
    size_t byte_limit; // past it, every other checkpoint is dropped
} Timeline;

// Keeps a checkpoint if one is due and is not there yet.
void timeline_pass(Timeline *timeline, World *world, size_t turn, KeyEffect last_effect);
// The latest that is not after the turn; NULL if there is none.
const Checkpoint *timeline_checkpoint(const Timeline *timeline, size_t turn);
// Keeps the first `kept` keys, and follows them with others.
void timeline_replace_keys(Timeline *timeline, size_t kept, Bytes keys);
void timeline_free(Timeline *timeline);
