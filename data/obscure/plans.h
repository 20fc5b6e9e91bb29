// ObsCure's maps and placements as boards.
#pragma once

#include "data/board.h"
#include "data/obscure/map.h"
#include "data/obscure/placements.h"

// Each adds one board, and warns of what has no place on it.
void obscure_map_to_board(const ObscureMap *map, const char *name, Atlas *atlas, Report *report);
void obscure_placements_to_board(const ObscurePlacements *placements, const char *name,
                                 Atlas *atlas, Report *report);
