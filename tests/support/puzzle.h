// Small puzzle sets made on the spot, and views of a world for comparing it with another.
#pragma once

#include "engine/world.h"
#include "tests/support/support.h"

// A hero that walks with the arrow keys and ignores any other.
#define WALKER                                          \
    "on MSG_KEY {\n"                                    \
    "  if Key == KEY_UP { Move(Self, DirN) }\n"         \
    "  else if Key == KEY_DOWN { Move(Self, DirS) }\n"  \
    "  else if Key == KEY_LEFT { Move(Self, DirW) }\n"  \
    "  else if Key == KEY_RIGHT { Move(Self, DirE) }\n" \
    "  else { IgnoreKey }\n"                            \
    "}\n"

// A set of one level, whose rows are separated by '/': . Floor, # Wall, $ Crate, > Exit (wins),
// ~ Pit (kills, or is filled by a crate), * Gem (is picked up), @ Hero and ? Thing. The last two
// have the given source. Returns the path of its file; see load_set.
const char *make_puzzle(const char *hero, const char *thing, const char *map);

// Freed when the test ends.
const Program *load_program(const MbSet *set);
Bytes keys_named(const char *names);
const char *names_of(Bytes keys);

// Of all the state that lasts from turn to turn, serials and references included. It is read from
// the board, and owes nothing to world_hash.
uint64_t exact_state(const World *world);

// A seeded generator; the seed is its state.
uint32_t next_random(uint64_t *seed);
// Calls `check` on every level of every `stride`th random conformance set.
typedef void LevelCheck(const Program *program, size_t level, Bytes stored_keys, uint64_t seed);
void for_random_levels(size_t stride, LevelCheck *check);
