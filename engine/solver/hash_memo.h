// Restoring a snapshot puts the hash of every cell that differs from the level's start out of date.
// A search restores one snapshot for each key, so it keeps those hashes and works them out once.
#pragma once

#include "engine/world.h"

typedef struct {
    Cell *cell;
    uint64_t hash;
} CellHash;

// Start it as {0}, and free `overwritten.items`.
typedef struct {
    uint64_t hash_of_cells;
    CellSet unhashed_cells;
    LIST(CellHash) overwritten;
} HashMemo;

// Remembers the present state's hashes.
void hash_memo_take(HashMemo *memo, World *world);
// Stands in for world_hash from then on.
uint64_t hash_memo_hash(HashMemo *memo, World *world);
// For when the world has just been restored to the remembered state.
void hash_memo_recall(HashMemo *memo, World *world);
