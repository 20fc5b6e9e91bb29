// The used part of a world's board, as large as fits.
#pragma once

#include "engine/world.h"
#include "render/painter.h"

typedef struct BoardPicture BoardPicture;

BoardPicture *board_picture_create(const MbSet *set);
void board_picture_free(BoardPicture *picture);
// Call it for a new level: until then the part shown only grows, so that it does not jump about.
void board_picture_reset(BoardPicture *picture);
void board_picture_draw(BoardPicture *picture, const Painter *painter, Rect room,
                        const World *world);

// These two go by how it was last drawn. Cells count from 1,1, and 0,0 is none.
Rect board_picture_cell_area(const BoardPicture *picture, Point cell);
Point board_picture_cell_at(const BoardPicture *picture, Point point);
