// Files made for the tests. What these return may be changed, and lasts until the test ends.
#pragma once

#include "data/board.h"
#include "tests/support/support.h"

enum {
    MAZE_WALLS = 0x200,
    MAZE_HEROES = 0x400,
    MAZE_TREASURE = 0x40C,
    MAZE_TRAPS = 0x437,
    MAZE_HEADER = 0x462,
    MAZE_MONSTERS = MAZE_HEADER + 12,
    MAZE_OBJECTS = MAZE_HEADER + 82,
    MAZE_BRIEFING = MAZE_HEADER + 127,
};

uint8_t *reconstructed_maze(size_t *size);
const char *maze_path(void);

typedef enum {
    FOR_MAC,
    FOR_PC,
} Platform;

// Two outdoor sections side by side, and a town of each size. The party starts at 5,5 in a hut in
// the first town, with a sign at 5,3, a door at 8,5, and stairs to the third town at 4,6.
uint8_t *constructed_scenario(Platform platform, size_t *size);
const char *scenario_path(void);

uint8_t *keep_until_the_end(Buffer *file, size_t *size);
// The boards of a file, which must be readable.
const Atlas *atlas_of(const char *path);
// The last thing with its corner on this square, which there must be.
const Thing *thing_at(const Board *board, int x, int y);
