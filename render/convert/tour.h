// Which levels a set needs, and how they are joined.
//
// A board is cut into sheets the size of a level, which overlap by two squares or more. Stepping
// on the rim of one goes to the next. Nothing is carried from level to level, not even where the
// player was, so a sheet has one level for each place where it can be entered.
#pragma once

#include "data/board.h"
#include "data/mb/set.h"
#include "render/geometry.h"

enum {
    SHEET_SQUARES = BOARD_WIDTH * BOARD_HEIGHT,
};

typedef enum {
    CELL_BLOCKED, // or not on the board
    CELL_OPEN,
    CELL_SPEAKS, // open, and shows a popup
    CELL_EXIT,
    CELL_GOAL,
} CellKind;

// Its arrays are by sheet_index.
typedef struct {
    size_t board;
    int column, row;
    Rect squares; // of the board; one that is smaller than a level lies in the middle of this
    uint8_t kinds[SHEET_SQUARES];
    Place destinations[SHEET_SQUARES];   // of exits, on a board that has sheets
    uint32_t exit_levels[SHEET_SQUARES]; // the same as levels, from 1; 0 until it is reached
    uint32_t levels[SHEET_SQUARES];      // for someone who arrives here, from 1; or 0
} Sheet;

typedef struct {
    Sheet *sheet;
    Point start;     // on the board
    Buffer solution; // the keys to the nearest goal, if one can be reached
} Stop;

typedef struct {
    int columns, rows;
    Sheet *sheets; // row by row; NULL for a board that is left out
} SheetGrid;

typedef struct {
    const Atlas *atlas;
    SheetGrid *grids; // by board
    LIST(Stop) stops; // the levels: the start, then one for each other sheet, then the rest
} Tour;

// Fails if even the fewest levels that would do are too many for a file.
bool tour_plan(Tour *tour, const Atlas *atlas, size_t only_board, Report *report);
void tour_free(Tour *tour);

// The first half of tour_plan: cuts the boards up, and finds what each square does.
void tour_cut_sheets(Tour *tour, size_t only_board);
// The sheet on which a place lies furthest from the rim.
Sheet *tour_sheet_at(const Tour *tour, Place place);

static inline Point step_towards(Point from, Facing side) {
    return (Point){from.x + (side == FACING_EAST) - (side == FACING_WEST),
                   from.y + (side == FACING_SOUTH) - (side == FACING_NORTH)};
}

// For a square of the board that is within sheet->squares.
static inline int sheet_index(const Sheet *sheet, Point at) {
    return (at.y - sheet->squares.y) * BOARD_WIDTH + at.x - sheet->squares.x;
}

static inline Point sheet_point(const Sheet *sheet, int index) {
    return (Point){sheet->squares.x + index % BOARD_WIDTH, sheet->squares.y + index / BOARD_WIDTH};
}

// The squares that it covers.
Rect thing_squares(const Thing *thing);
