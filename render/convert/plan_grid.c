#include "render/convert/plan_grid.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "render/convert/tour.h"

#define OUTSIDE_COLOUR 0xFF56606EU
#define DOOR_REACH 2.0F // in squares, from a door's point to the wall that it is put in

static int whole(float position, int limit) {
    return clamped((int)lroundf(position), 0, limit);
}

// The terrains after `outside` are the rooms. Each gets its name in its first square.
static void put_up_signs(Atlas *atlas, Board *board, uint16_t outside) {
    bool *has_sign = allocate(board->areas.count + 1, sizeof *has_sign);
    for (int i = 0; i < board->width * board->height; i++) {
        int room = board->squares[i].terrain - outside;
        if (room && !has_sign[room]) {
            const char *name = board->areas.items[room - 1].name;
            Point at = {i % board->width, i / board->width};
            has_sign[room] = true;
            board_add_thing(atlas, board,
                            (Thing){.icon = ICON_SIGN,
                                    .x = (float)at.x,
                                    .y = (float)at.y,
                                    .name = name,
                                    .speech = name});
        }
    }
    free(has_sign);
}

// In the largest room that still shows, as near its middle as the others allow.
static void choose_start(Board *board, uint16_t outside) {
    int best_room = INT_MAX;
    float least = INFINITY;
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++) {
            int room = board_square(board, x, y)->terrain - outside;
            if (!room || room > best_room) {
                continue;
            }
            const Area *area = &board->areas.items[room - 1];
            float distance = hypotf(area->x + area->width / 2 - (float)x - 0.5F,
                                    area->y + area->height / 2 - (float)y - 0.5F);
            if (room < best_room || distance < least) {
                best_room = room;
                least = distance;
                board->start = (Place){.exists = true, .x = x, .y = y};
            }
        }
    }
}

// Smaller rooms are laid over larger ones.
static void lay_rooms(Atlas *atlas, Board *board) {
    uint16_t outside = atlas_add_terrain(atlas, (Terrain){.name = "Outside",
                                                          .tile = TILE_FLOOR,
                                                          .colour = OUTSIDE_COLOUR,
                                                          .is_outside = true});
    for (int i = 0; i < board->width * board->height; i++) {
        board->squares[i].terrain = outside;
    }
    if (board->areas.count) {
        qsort(board->areas.items, board->areas.count, sizeof(Area), compare_areas_largest_first);
    }
    for (size_t i = 0; i < board->areas.count; i++) {
        const Area *area = &board->areas.items[i];
        uint16_t floor = atlas_add_terrain(
            atlas, (Terrain){.name = area->name, .tile = TILE_FLOOR, .colour = distinct_colour(i)});
        int left = whole(area->x, board->width - 1);
        int top = whole(area->y, board->height - 1);
        int right = most_of(whole(area->x + area->width, board->width), left + 1);
        int bottom = most_of(whole(area->y + area->height, board->height), top + 1);
        for (int y = top; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                board_square(board, x, y)->terrain = floor;
            }
        }
    }
    put_up_signs(atlas, board, outside);
    choose_start(board, outside);
    board->areas.count = 0;
}

static void build_walls(Board *board) {
    for (int y = 0; y < board->height; y++) {
        for (int x = 0; x < board->width; x++) {
            Square *square = board_square(board, x, y);
            square->north = !y || board_square(board, x, y - 1)->terrain != square->terrain
                                ? EDGE_WALL
                                : EDGE_NONE;
            square->west = !x || board_square(board, x - 1, y)->terrain != square->terrain
                               ? EDGE_WALL
                               : EDGE_NONE;
        }
    }
}

// Returns false if no wall is near.
static bool hang_door(Board *board, const Thing *door) {
    uint8_t *nearest = NULL;
    float least = DOOR_REACH;
    int reach = (int)DOOR_REACH + 1;
    for (int y = (int)door->y - reach; y <= (int)door->y + reach; y++) {
        for (int x = (int)door->x - reach; x <= (int)door->x + reach; x++) {
            Square *square = board_contains(board, x, y) ? board_square(board, x, y) : NULL;
            float to_north = hypotf((float)x - door->x, (float)y - 0.5F - door->y);
            float to_west = hypotf((float)x - 0.5F - door->x, (float)y - door->y);
            if (square && y && square->north && to_north < least) {
                least = to_north;
                nearest = &square->north;
            }
            if (square && x && square->west && to_west < least) {
                least = to_west;
                nearest = &square->west;
            }
        }
    }
    if (nearest) {
        *nearest = EDGE_DOOR;
    }
    return nearest != NULL;
}

static void settle_things(Board *board) {
    size_t kept = 0;
    for (size_t i = 0; i < board->things.count; i++) {
        Thing thing = board->things.items[i];
        if (thing.icon != ICON_DOOR || !hang_door(board, &thing)) {
            thing.x = (float)whole(thing.x, board->width - 1);
            thing.y = (float)whole(thing.y, board->height - 1);
            board->things.items[kept++] = thing;
        }
    }
    board->things.count = kept;
}

static uint8_t *edge_towards(Board *board, Point from, Facing side) {
    Square *owner =
        board_square(board, from.x + (side == FACING_EAST), from.y + (side == FACING_SOUTH));
    return side == FACING_NORTH || side == FACING_SOUTH ? &owner->north : &owner->west;
}

typedef struct {
    Point from;
    Facing side;
} Crossing;

// A plan does not show every door. This floods the board, and whenever it is walled in, opens a
// wall that it has met.
static void open_closed_rooms(Board *board) {
    bool *reached = allocate((size_t)board->width * (size_t)board->height, sizeof *reached);
    LIST(Crossing) open = {0};
    LIST(Crossing) walls = {0};
    LIST_ADD(open, (Crossing){{0, 0}, FACING_NONE});
    for (size_t walls_tried = 0; open.count || walls_tried < walls.count;) {
        bool is_wall = !open.count;
        Crossing crossing = is_wall ? walls.items[walls_tried++] : open.items[--open.count];
        Point at = step_towards(crossing.from, crossing.side);
        if (reached[at.y * board->width + at.x]) {
            continue;
        }
        reached[at.y * board->width + at.x] = true;
        if (is_wall) {
            *edge_towards(board, crossing.from, crossing.side) = EDGE_OPEN_DOOR;
        }
        for (Facing side = FACING_NORTH; side <= FACING_WEST; side++) {
            Point next = step_towards(at, side);
            if (board_contains(board, next.x, next.y) &&
                *edge_towards(board, at, side) == EDGE_WALL) {
                LIST_ADD(walls, (Crossing){at, side});
            } else if (board_contains(board, next.x, next.y)) {
                LIST_ADD(open, (Crossing){at, side});
            }
        }
    }
    free(open.items);
    free(walls.items);
    free(reached);
}

void plan_to_grid(Atlas *atlas, Board *board) {
    board->squares =
        arena_allocate(&atlas->arena, (size_t)board->width * (size_t)board->height, sizeof(Square));
    board->walled = true;
    lay_rooms(atlas, board);
    build_walls(board);
    settle_things(board);
    open_closed_rooms(board);
}
