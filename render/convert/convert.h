// Boards as a Hero Mesh set that can be walked through.
#pragma once

#include "data/board.h"
#include "data/mb/set.h"

#define EVERY_BOARD SIZE_MAX

// Takes one board, by its index, or EVERY_BOARD. The atlas's plans become grids on the way. On
// failure there is nothing to free.
bool atlas_to_set(Atlas *atlas, size_t only_board, MbSet *set, Report *report);
