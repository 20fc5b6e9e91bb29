// Choosing the levels: one for each sheet, and then one for each place that an exit leads to.
#include "render/convert/tour.h"

#include <stdlib.h>
#include <string.h>

#include "data/keys.h"

enum {
    // A level takes about 11 KB. Past the first, arrivals that can walk to each other share one.
    MAX_EXACT_LEVELS = 2500,
    MAX_LEVELS = 5400,
};

// Everywhere that can be walked to from one square of a sheet, nearest first.
typedef struct {
    int order[SHEET_SQUARES];
    int count;
    Facing entered[SHEET_SQUARES]; // which way the walker was going
    bool reached[SHEET_SQUARES];
} Flood;

typedef struct {
    Tour *tour;
    bool shares_levels;
    Flood flood;
} Planner;

static bool ends_level(const Sheet *sheet, int from, int index) {
    // Stairs do not count for someone who starts on them, until they have stepped off.
    return sheet->kinds[index] == CELL_EXIT ||
           (sheet->kinds[index] == CELL_GOAL && sheet->kinds[from] != CELL_GOAL);
}

static int index_before(const Sheet *sheet, const Flood *flood, int index) {
    return sheet_index(
        sheet, step_towards(sheet_point(sheet, index), facing_opposite(flood->entered[index])));
}

static bool stops_flood(const Sheet *sheet, const Flood *flood, int index) {
    return flood->entered[index] != FACING_NONE &&
           ends_level(sheet, index_before(sheet, flood, index), index);
}

static void flood_from(const Tour *tour, const Sheet *sheet, int start, Flood *flood) {
    const Board *board = tour->atlas->boards.items[sheet->board];
    *flood = (Flood){.order = {start}, .count = 1};
    flood->reached[start] = true;
    for (int done = 0; done < flood->count; done++) {
        Point at = sheet_point(sheet, flood->order[done]);
        if (stops_flood(sheet, flood, flood->order[done])) {
            continue;
        }
        for (Facing side = FACING_NORTH; side <= FACING_WEST; side++) {
            Point next = step_towards(at, side);
            int index = sheet_index(sheet, next);
            if (rect_contains(sheet->squares, next) && !flood->reached[index] &&
                sheet->kinds[index] != CELL_BLOCKED &&
                board_edge(tour->atlas, board, at.x, at.y, side) != EDGE_WALL) {
                flood->reached[index] = true;
                flood->entered[index] = side;
                flood->order[flood->count++] = index;
            }
        }
    }
}

// Counts from 1.
static uint32_t level_at(Planner *planner, Sheet *sheet, int start) {
    if (sheet->levels[start]) {
        return sheet->levels[start];
    }
    LIST_ADD(planner->tour->stops, (Stop){.sheet = sheet, .start = sheet_point(sheet, start)});
    uint32_t level = sheet->levels[start] = (uint32_t)planner->tour->stops.count;
    // From a square that cannot be walked back to, not every square that is reached reaches the
    // rest.
    if (planner->shares_levels && sheet->kinds[start] == CELL_OPEN) {
        flood_from(planner->tour, sheet, start, &planner->flood);
        for (int i = 0; i < planner->flood.count; i++) {
            int index = planner->flood.order[i];
            if (!sheet->levels[index] && sheet->kinds[index] == CELL_OPEN) {
                sheet->levels[index] = level;
            }
        }
    }
    return level;
}

static uint32_t level_for(Planner *planner, Place place) {
    Sheet *sheet = tour_sheet_at(planner->tour, place);
    return level_at(planner, sheet, sheet_index(sheet, (Point){place.x, place.y}));
}

static void add_start(Planner *planner, size_t board) {
    Place start = planner->tour->atlas->boards.items[board]->start;
    if (start.exists && planner->tour->grids[board].sheets) {
        level_for(planner, (Place){true, board, start.x, start.y});
    }
}

static int distance_from_middle(int index) {
    return abs(index % BOARD_WIDTH - BOARD_WIDTH / 2) + abs(index / BOARD_WIDTH - BOARD_HEIGHT / 2);
}

static bool is_outside(const Tour *tour, const Sheet *sheet, int index) {
    Point at = sheet_point(sheet, index);
    return board_terrain(tour->atlas, tour->atlas->boards.items[sheet->board], at.x, at.y)
        ->is_outside;
}

// The most central square of its largest open part, or -1 if it has none.
static int roomiest_square(Planner *planner, const Sheet *sheet, bool outside) {
    bool seen[SHEET_SQUARES] = {0};
    int best = -1;
    int most = 0;
    for (int start = 0; start < SHEET_SQUARES; start++) {
        if (seen[start] || sheet->kinds[start] != CELL_OPEN ||
            is_outside(planner->tour, sheet, start) != outside) {
            continue;
        }
        flood_from(planner->tour, sheet, start, &planner->flood);
        int central = start;
        for (int i = 0; i < planner->flood.count; i++) {
            int index = planner->flood.order[i];
            seen[index] = true;
            if (sheet->kinds[index] == CELL_OPEN &&
                is_outside(planner->tour, sheet, index) == outside &&
                distance_from_middle(index) < distance_from_middle(central)) {
                central = index;
            }
        }
        if (planner->flood.count > most) {
            most = planner->flood.count;
            best = central;
        }
    }
    return best;
}

static int first_square(Planner *planner, const Sheet *sheet) {
    int inside = roomiest_square(planner, sheet, false);
    return inside >= 0 ? inside : roomiest_square(planner, sheet, true);
}

static bool has_level(const Sheet *sheet) {
    for (int i = 0; i < SHEET_SQUARES; i++) {
        if (sheet->levels[i]) {
            return true;
        }
    }
    return false;
}

static void add_sheets(Planner *planner, size_t board) {
    const SheetGrid *grid = &planner->tour->grids[board];
    add_start(planner, board);
    for (int i = 0; i < grid->columns * grid->rows; i++) {
        int start = has_level(&grid->sheets[i]) ? -1 : first_square(planner, &grid->sheets[i]);
        if (start >= 0) {
            level_at(planner, &grid->sheets[i], start);
        }
    }
}

// A popup takes a key to dismiss, so each one on the way adds a key.
static Buffer keys_to(const Sheet *sheet, const Flood *flood, int end) {
    static const uint8_t keys[] = {0, KEY_UP, KEY_RIGHT, KEY_DOWN, KEY_LEFT};
    uint8_t path[2 * SHEET_SQUARES];
    size_t start = sizeof path;
    for (int index = end; flood->entered[index]; index = index_before(sheet, flood, index)) {
        if (sheet->kinds[index] == CELL_SPEAKS) {
            path[--start] = KEY_ENTER;
        }
        path[--start] = keys[flood->entered[index]];
    }
    Buffer buffer = {0};
    buffer_add(&buffer, path + start, sizeof path - start);
    return buffer;
}

static void follow_exits(Planner *planner, size_t stop) {
    Tour *tour = planner->tour;
    Sheet *sheet = tour->stops.items[stop].sheet;
    Flood flood;
    flood_from(tour, sheet, sheet_index(sheet, tour->stops.items[stop].start), &flood);
    for (int i = 0; i < flood.count; i++) {
        int index = flood.order[i];
        if (!tour->stops.items[stop].solution.size && sheet->kinds[index] == CELL_GOAL &&
            stops_flood(sheet, &flood, index)) {
            tour->stops.items[stop].solution = keys_to(sheet, &flood, index);
        }
        if (sheet->kinds[index] == CELL_EXIT && !sheet->exit_levels[index]) {
            sheet->exit_levels[index] = level_for(planner, sheet->destinations[index]);
        }
    }
}

static bool try_plan(Tour *tour, const Atlas *atlas, size_t only_board, bool shares_levels) {
    size_t limit = shares_levels ? MAX_LEVELS : MAX_EXACT_LEVELS;
    *tour = (Tour){.atlas = atlas};
    Planner planner = {.tour = tour, .shares_levels = shares_levels};
    tour_cut_sheets(tour, only_board);
    add_start(&planner, atlas->first_board);
    for (size_t i = 0; i < atlas->boards.count; i++) {
        add_sheets(&planner, i);
    }
    for (size_t i = 0; i < tour->stops.count && tour->stops.count <= limit; i++) {
        follow_exits(&planner, i);
    }
    if (tour->stops.count > limit) {
        tour_free(tour);
        return false;
    }
    return true;
}

bool tour_plan(Tour *tour, const Atlas *atlas, size_t only_board, Report *report) {
    if (!try_plan(tour, atlas, only_board, false) && !try_plan(tour, atlas, only_board, true)) {
        return report_error(
            report, "the boards need more than %d levels; convert one at a time with --board",
            MAX_LEVELS);
    }
    if (!tour->stops.count) {
        tour_free(tour);
        return report_error(report, "there is no square to stand on");
    }
    return true;
}

void tour_free(Tour *tour) {
    for (size_t i = 0; i < tour->stops.count; i++) {
        buffer_free(&tour->stops.items[i].solution);
    }
    for (size_t i = 0; tour->grids && i < tour->atlas->boards.count; i++) {
        free(tour->grids[i].sheets);
    }
    free(tour->stops.items);
    free(tour->grids);
    *tour = (Tour){0};
}
