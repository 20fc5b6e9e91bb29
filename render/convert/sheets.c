// Cutting boards into sheets, and finding what each of their squares does.
#include <math.h>
#include <stdlib.h>

#include "render/convert/tour.h"

enum {
    OVERLAP = 2, // each sheet's rim is inside its neighbour's
};

static int sheets_across(int length, int span) {
    return length <= span ? 1 : (length - OVERLAP + span - OVERLAP - 1) / (span - OVERLAP);
}

static int sheet_start(int length, int span, int number) {
    int count = sheets_across(length, span);
    return count == 1 ? -((span - length) / 2) : (length - span) * number / (count - 1);
}

static int nearest_sheet(int length, int span, int position) {
    int best = 0;
    int least = INT32_MAX;
    for (int i = 0; i < sheets_across(length, span); i++) {
        int distance = abs(sheet_start(length, span, i) + span / 2 - position);
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best;
}

Sheet *tour_sheet_at(const Tour *tour, Place place) {
    const Board *board = tour->atlas->boards.items[place.board];
    const SheetGrid *grid = &tour->grids[place.board];
    return &grid->sheets[nearest_sheet(board->height, BOARD_HEIGHT, place.y) * grid->columns +
                         nearest_sheet(board->width, BOARD_WIDTH, place.x)];
}

Rect thing_squares(const Thing *thing) {
    return (Rect){(int)thing->x, (int)thing->y, most_of((int)lroundf(thing->width), 1),
                  most_of((int)lroundf(thing->height), 1)};
}

// The same place on a board that is in the set, if there is one.
static Place resolve(const Tour *tour, Place place) {
    if (!place.exists || tour->grids[place.board].sheets) {
        return place;
    }
    Place corner = tour->atlas->boards.items[place.board]->part_of;
    return (Place){corner.exists && tour->grids[corner.board].sheets, corner.board,
                   corner.x + place.x, corner.y + place.y};
}

static void make_exit(Sheet *sheet, Point at, Place destination) {
    int index = sheet_index(sheet, at);
    if (destination.exists && sheet->kinds[index] != CELL_BLOCKED) {
        sheet->kinds[index] = CELL_EXIT;
        sheet->destinations[index] = destination;
    }
}

static void mark_thing(const Tour *tour, Sheet *sheet, const Thing *thing, Point at) {
    uint8_t *kind = &sheet->kinds[sheet_index(sheet, at)];
    if (thing->blocks) {
        *kind = CELL_BLOCKED;
    } else if (thing->leads_to.exists && thing->icon != ICON_WAY_IN) {
        make_exit(sheet, at, resolve(tour, thing->leads_to));
    } else if (*kind == CELL_OPEN && (thing->icon == ICON_STAIRS || *thing->speech)) {
        *kind = thing->icon == ICON_STAIRS ? CELL_GOAL : CELL_SPEAKS;
    }
}

static void mark_things(const Tour *tour, Sheet *sheet, const Board *board) {
    for (size_t i = 0; i < board->things.count; i++) {
        const Thing *thing = &board->things.items[i];
        Rect squares = rect_intersection(thing_squares(thing), sheet->squares);
        for (int y = squares.y; squares.width && y < rect_bottom(squares); y++) {
            for (int x = squares.x; x < rect_right(squares); x++) {
                mark_thing(tour, sheet, thing, (Point){x, y});
            }
        }
    }
}

static void mark_boundary(const Tour *tour, Sheet *sheet, const Area *boundary) {
    Rect outer = {(int)boundary->x, (int)boundary->y, (int)boundary->width, (int)boundary->height};
    for (int i = 0; i < SHEET_SQUARES; i++) {
        Point at = sheet_point(sheet, i);
        if (rect_contains(outer, at) && !rect_contains(rect_inset(outer, 1, 1), at)) {
            make_exit(sheet, at, resolve(tour, boundary->leads_to));
        }
    }
}

static bool can_cross(const Tour *tour, const Sheet *sheet, Point at, Facing outwards) {
    const Board *board = tour->atlas->boards.items[sheet->board];
    Facing inwards = facing_opposite(outwards);
    return sheet->kinds[sheet_index(sheet, step_towards(at, inwards))] != CELL_BLOCKED &&
           board_edge(tour->atlas, board, at.x, at.y, inwards) != EDGE_WALL;
}

// Neighbouring squares of a rim with no wall between them are one opening, which leads to its
// middle.
static void mark_rim(const Tour *tour, Sheet *sheet, Point first, Facing outwards) {
    const Board *board = tour->atlas->boards.items[sheet->board];
    Facing along =
        outwards == FACING_NORTH || outwards == FACING_SOUTH ? FACING_EAST : FACING_SOUTH;
    Point opening[BOARD_WIDTH];
    size_t length = 0;
    for (Point at = first; rect_contains(sheet->squares, at); at = step_towards(at, along)) {
        uint8_t kind = sheet->kinds[sheet_index(sheet, at)];
        bool is_open =
            (kind == CELL_OPEN || kind == CELL_SPEAKS) && can_cross(tour, sheet, at, outwards);
        if (is_open) {
            opening[length++] = at;
        }
        if (is_open && rect_contains(sheet->squares, step_towards(at, along)) &&
            board_edge(tour->atlas, board, at.x, at.y, along) != EDGE_WALL) {
            continue;
        }
        for (size_t i = 0; i < length; i++) {
            Point middle = opening[length / 2];
            make_exit(sheet, opening[i], (Place){true, sheet->board, middle.x, middle.y});
        }
        length = 0;
    }
}

static void mark_rims(const Tour *tour, Sheet *sheet) {
    const SheetGrid *grid = &tour->grids[sheet->board];
    Rect squares = sheet->squares;
    if (sheet->row > 0) {
        mark_rim(tour, sheet, (Point){squares.x, squares.y}, FACING_NORTH);
    }
    if (sheet->row < grid->rows - 1) {
        mark_rim(tour, sheet, (Point){squares.x, rect_bottom(squares) - 1}, FACING_SOUTH);
    }
    if (sheet->column > 0) {
        mark_rim(tour, sheet, (Point){squares.x, squares.y}, FACING_WEST);
    }
    if (sheet->column < grid->columns - 1) {
        mark_rim(tour, sheet, (Point){rect_right(squares) - 1, squares.y}, FACING_EAST);
    }
}

static void fill_sheet(const Tour *tour, Sheet *sheet) {
    const Board *board = tour->atlas->boards.items[sheet->board];
    sheet->squares =
        (Rect){sheet_start(board->width, BOARD_WIDTH, sheet->column),
               sheet_start(board->height, BOARD_HEIGHT, sheet->row), BOARD_WIDTH, BOARD_HEIGHT};
    for (int i = 0; i < SHEET_SQUARES; i++) {
        Point at = sheet_point(sheet, i);
        if (board_contains(board, at.x, at.y)) {
            const Terrain *terrain = board_terrain(tour->atlas, board, at.x, at.y);
            sheet->kinds[i] =
                terrain->blocks && !tile_is_door(terrain->tile) ? CELL_BLOCKED : CELL_OPEN;
        }
    }
    mark_things(tour, sheet, board);
    for (size_t i = 0; i < board->areas.count; i++) {
        if (board->areas.items[i].kind == AREA_BOUNDARY) {
            mark_boundary(tour, sheet, &board->areas.items[i]);
        }
    }
    mark_rims(tour, sheet);
}

void tour_cut_sheets(Tour *tour, size_t only_board) {
    size_t count = tour->atlas->boards.count;
    tour->grids = allocate(count, sizeof *tour->grids);
    for (size_t i = 0; i < count; i++) {
        const Board *board = tour->atlas->boards.items[i];
        SheetGrid *grid = &tour->grids[i];
        if (only_board < count ? i == only_board : !board->part_of.exists) {
            grid->columns = sheets_across(board->width, BOARD_WIDTH);
            grid->rows = sheets_across(board->height, BOARD_HEIGHT);
            grid->sheets = allocate((size_t)grid->columns * (size_t)grid->rows, sizeof(Sheet));
        }
    }
    for (size_t i = 0; i < count; i++) {
        const SheetGrid *grid = &tour->grids[i];
        for (int number = 0; number < grid->columns * grid->rows; number++) {
            Sheet *sheet = &grid->sheets[number];
            sheet->board = i;
            sheet->column = number % grid->columns;
            sheet->row = number / grid->columns;
            fill_sheet(tour, sheet);
        }
    }
}
