// Undo, redo, restart and seek for one level, over a list of moves.
//
// The moves are the truth: the world is always in the state that replaying history_moves gives.
// Snapshots only make getting there quick, and take bounded memory however long the list grows.
//
// A restart is a step like any other, and can be undone. It begins a new *attempt*.
#pragma once

#include "engine/world.h"

#define HISTORY_SNAPSHOT_MEMORY ((size_t)32 << 20)

typedef struct History History;

// Starts the level in a world that has snapshots. From then on, change the world only through the
// history, or put it back afterwards. Its observer is told of starts, of played keys and of redone
// ones, but of nothing during an undo or a seek.
History *history_create(World *world, size_t level_index);
// Leaves the world as it is.
void history_free(History *history);

// Plays a key, and returns whether it was recorded: an ignored key that changed nothing is not, nor
// is any once the level is over. Recording drops what could be redone, unless it is that very key.
bool history_play(History *history, uint8_t key);

// Each returns false if there is nothing to do.
bool history_undo(History *history);
bool history_redo(History *history);
bool history_restart(History *history);
bool history_can_undo(const History *history);
bool history_can_redo(const History *history);

// Restarts, with `keys` waiting to be redone: a solution to watch, or a saved game to seek through.
// Any that turn out to follow the level's end are dropped then.
void history_load(History *history, Bytes keys);
// Goes to just after this many moves of the timeline, or to its end.
void history_seek(History *history, size_t move_count);

// The moves of this attempt that led to the present. Valid until the history next changes.
Bytes history_moves(const History *history);
// The same, followed by those of the attempt that can be redone.
Bytes history_timeline(const History *history);
// The bytes that its snapshots take.
size_t history_memory(const History *history);
