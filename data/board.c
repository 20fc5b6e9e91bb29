#include "data/board.h"

#include <math.h>
#include <stdlib.h>

static bool is_control(uint32_t character) {
    return character < ' ' || (character >= 0x7F && character < 0xA0);
}

const char *atlas_text(Atlas *atlas, const char *text, Printable layout) {
    if (!text || !*text) {
        return "";
    }
    Buffer clean = {0};
    for (Bytes rest = bytes_of_string(text); rest.size;) {
        uint32_t character = utf8_next(&rest);
        bool is_kept_line_end = character == '\n' && layout == PRINTABLE_LINES;
        utf8_add(&clean, is_control(character) && !is_kept_line_end ? ' ' : character);
    }
    const char *copy = arena_copy(&atlas->arena, clean.data, clean.size);
    buffer_free(&clean);
    return copy;
}

Board *atlas_add_plan(Atlas *atlas, const char *kind, const char *name, int width, int height) {
    Board *board = arena_allocate(&atlas->arena, 1, sizeof *board);
    board->kind = atlas_text(atlas, kind, PRINTABLE_LINE);
    board->name = atlas_text(atlas, name, PRINTABLE_LINE);
    board->details = "";
    board->width = width > 0 ? width : 1;
    board->height = height > 0 ? height : 1;
    LIST_ADD(atlas->boards, board);
    return board;
}

Board *atlas_add_grid(Atlas *atlas, const char *kind, const char *name, int width, int height) {
    Board *board = atlas_add_plan(atlas, kind, name, width, height);
    size_t count = (size_t)board->width * (size_t)board->height;
    board->squares = arena_allocate(&atlas->arena, count, sizeof *board->squares);
    return board;
}

uint16_t atlas_add_terrain(Atlas *atlas, Terrain terrain) {
    terrain.name = atlas_text(atlas, terrain.name, PRINTABLE_LINE);
    terrain.details = atlas_text(atlas, terrain.details, PRINTABLE_LINES);
    LIST_ADD(atlas->terrains, terrain);
    return (uint16_t)(atlas->terrains.count - 1);
}

// Cuts a span down to 0..limit. Returns false if nothing of it is there.
static bool clip_span(float *start, float *length, int limit) {
    float end = *start + *length;
    if (!isfinite(end) || *length < 0 || end <= 0 || *start >= (float)limit) {
        return false;
    }
    if (*start < 0 || end > (float)limit) {
        *start = fmaxf(*start, 0);
        *length = fminf(end, (float)limit) - *start;
    }
    return true;
}

bool board_add_thing(Atlas *atlas, Board *board, Thing thing) {
    thing.width = thing.width == 0 ? 1 : thing.width;
    thing.height = thing.height == 0 ? 1 : thing.height;
    if (!clip_span(&thing.x, &thing.width, board->width) ||
        !clip_span(&thing.y, &thing.height, board->height)) {
        return false;
    }
    if (board->things.count >= BOARD_MAX_THINGS) {
        atlas->left_out++;
        return false;
    }
    thing.name = atlas_text(atlas, thing.name, PRINTABLE_LINE);
    thing.details = atlas_text(atlas, thing.details, PRINTABLE_LINES);
    thing.speech = atlas_text(atlas, thing.speech, PRINTABLE_LINES);
    LIST_ADD(board->things, thing);
    return true;
}

bool board_add_area(Atlas *atlas, Board *board, Area area) {
    if (!clip_span(&area.x, &area.width, board->width) ||
        !clip_span(&area.y, &area.height, board->height)) {
        return false;
    }
    if (board->areas.count >= BOARD_MAX_AREAS) {
        atlas->left_out++;
        return false;
    }
    area.name = atlas_text(atlas, area.name, PRINTABLE_LINE);
    area.details = atlas_text(atlas, area.details, PRINTABLE_LINES);
    LIST_ADD(board->areas, area);
    return true;
}

void atlas_free(Atlas *atlas) {
    for (size_t i = 0; i < atlas->boards.count; i++) {
        free(atlas->boards.items[i]->things.items);
        free(atlas->boards.items[i]->areas.items);
    }
    free((void *)atlas->boards.items);
    free(atlas->terrains.items);
    arena_free(&atlas->arena);
    *atlas = (Atlas){0};
}

Edge board_edge(const Atlas *atlas, const Board *board, int x, int y, Facing side) {
    int owner_x = x + (side == FACING_EAST);
    int owner_y = y + (side == FACING_SOUTH);
    if (!board_contains(board, owner_x, owner_y)) {
        bool is_open_ground = board_terrain(atlas, board, x, y)->tile != TILE_VOID;
        return board->walled && is_open_ground ? EDGE_WALL : EDGE_NONE;
    }
    const Square *owner = board_square(board, owner_x, owner_y);
    return side == FACING_NORTH || side == FACING_SOUTH ? owner->north : owner->west;
}

int compare_areas_largest_first(const void *first, const void *second) {
    const Area *a = first;
    const Area *b = second;
    return (a->width * a->height < b->width * b->height) -
           (a->width * a->height > b->width * b->height);
}

const char *board_title(const Board *board) {
    return *board->name ? board->name : board->kind;
}

const char *tile_name(Tile tile) {
#define X(id, name) name,
    static const char *const names[] = {TILES(X)};
    return names[tile];
}

const char *layer_name(BoardLayer layer) {
    static const char *const names[] = {LAYERS(X)};
#undef X
    return names[layer];
}

const char *icon_name(Icon icon) {
#define X(id, layer, name) name,
    static const char *const names[] = {ICONS(X)};
#undef X
    return names[icon];
}

BoardLayer icon_layer(Icon icon) {
#define X(id, layer, name) LAYER_##layer,
    static const BoardLayer layers[] = {ICONS(X)};
#undef X
    return layers[icon];
}

const char *edge_name(Edge edge) {
    static const char *const names[] = {"", "Wall", "Door", "Open door", "Secret door"};
    return names[edge];
}

const char *facing_name(Facing facing) {
    static const char *const names[] = {"", "north", "east", "south", "west"};
    return names[facing];
}

Colour distinct_colour(size_t number) {
    static const Colour colours[] = {
        0xFFB8695C, 0xFF5C93B8, 0xFFBFA551, 0xFF8C6FB8, 0xFF62A56B, 0xFFC2748F,
        0xFF4FA8A4, 0xFFC4854A, 0xFF6C7BC4, 0xFF98AC55, 0xFFAE68AE, 0xFF86B9C9,
        0xFF96714F, 0xFF9DC08F, 0xFFD6A08C, 0xFF4B8066, 0xFFAFA2D4, 0xFF964F5C,
        0xFFD1C489, 0xFF4E6C94, 0xFF7F8547, 0xFFD3A0C4,
    };
    return colours[number % COUNT_OF(colours)];
}
