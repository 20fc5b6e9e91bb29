// Turning a plan, whose rooms lie anywhere, into a grid that can be walked on.
#pragma once

#include "data/board.h"

// Gives the board squares, with walls round its rooms, and puts its things on whole squares.
void plan_to_grid(Atlas *atlas, Board *board);
