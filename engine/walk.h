// Finding keys that take the player to a cell, by trying them on snapshots.
#pragma once

#include "engine/search.h"

// Adds the keys of a short way there that does not lose, and that shoves, breaks or picks up
// something on the way only if no other way is found. Returns false if a search of some tens of
// milliseconds finds none. It then adds any that lead next to the cell, and into it if that only
// brings up a popup. The world is left as it was, with no hash filter, and its observer is told
// nothing.
bool find_walk(World *world, const SearchSpace *space, Value x, Value y, Buffer *keys);
