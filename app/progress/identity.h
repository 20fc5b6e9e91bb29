// How saved progress knows a level again, whatever its file is called.
//
// Stored file names are made of these numbers, so the way they are computed must never change.
#pragma once

#include "data/mb/set.h"

typedef struct {
    uint64_t layout; // the level's objects
    uint64_t rules;  // all else that can change how it plays
} LevelIdentity;

// One for each level, for free().
LevelIdentity *identify_levels(const MbSet *set);
