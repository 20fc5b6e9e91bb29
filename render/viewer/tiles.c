// How a square of terrain is put together, given its neighbours.
#include "render/viewer/sprites.h"
#include "render/viewer/tile_art.h"

// Side bit i lies this way.
static const Point steps[] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

static TileStyle style_of(Tile tile) {
    return tile_art[tile].style;
}

static bool rests_on_ground(Tile tile) {
    TileStyle style = style_of(tile);
    return style == STYLE_OBJECT || style >= STYLE_IN_WALL;
}

// The tile that covers the square, which anything else there stands on.
static Tile base_of(Tile tile, Tile ground) {
    if (style_of(tile) == STYLE_DOORWAY) {
        return TILE_FLOOR;
    }
    return !rests_on_ground(tile) ? tile : rests_on_ground(ground) ? TILE_FLOOR : ground;
}

static Colour base_colour(Tile tile, Tile ground, Colour colour) {
    bool is_for_base = !rests_on_ground(tile) || style_of(tile) == STYLE_IN_WALL;
    return colour && is_for_base ? colour : tile_art[base_of(tile, ground)].colour;
}

static bool is_raised(Tile base) {
    return style_of(base) == STYLE_WALL || style_of(base) == STYLE_ROCK;
}

static bool is_wet(Tile base) {
    return base == TILE_WATER || base == TILE_WATERFALL;
}

static bool is_rounded(Tile base) {
    return style_of(base) == STYLE_POOL || style_of(base) == STYLE_ROCK;
}

static bool joins(Tile tile, Tile base, const Terrain *other) {
    Tile other_base = base_of(other->tile, other->ground);
    if (tile == TILE_ROAD) {
        return other->tile == TILE_ROAD || other->tile == TILE_BRIDGE || other->tile == TILE_TOWN ||
               other->tile == TILE_WALKWAY;
    }
    if (tile == TILE_FENCE) {
        return other->tile == TILE_FENCE || is_raised(other_base);
    }
    if (style_of(tile) == STYLE_DOORWAY || is_raised(base)) {
        return is_raised(other_base);
    }
    if (style_of(tile) == STYLE_SPAN) {
        return is_wet(other->tile);
    }
    return other_base == base || (is_wet(base) && is_wet(other_base));
}

Sprite sprite_of_terrain(const Terrain *terrain) {
    return (Sprite){
        .kind = SPRITE_TILE,
        .id = (uint8_t)terrain->tile,
        .ground = (uint8_t)base_of(terrain->tile, terrain->ground),
        .sides = ALL_SIDES,
        .columns = 1,
        .rows = 1,
        .colour = terrain->colour,
    };
}

static bool has_outer_corner(unsigned joined) {
    unsigned apart = ~joined;
    return (apart & (SIDE_NORTH | SIDE_SOUTH)) && (apart & (SIDE_EAST | SIDE_WEST));
}

Sprite sprite_of_square(const Atlas *atlas, const Board *board, int x, int y) {
    Sprite sprite = sprite_of_terrain(board_terrain(atlas, board, x, y));
    Tile base = sprite.ground;
    if (style_of(base) == STYLE_NATURAL) {
        uint32_t scrambled = ((uint32_t)x * 0x9E3779B1U ^ (uint32_t)y) * 0x85EBCA6BU;
        sprite.variant = (uint8_t)(scrambled >> 31 ? TURN_MIRROR_X : TURN_NONE);
    }
    if (!is_rounded(base) && !is_raised(base) && style_of(sprite.id) < STYLE_DOORWAY) {
        return sprite;
    }
    Colour behind = 0;
    for (unsigned i = 0; i < COUNT_OF(steps); i++) {
        if (!board_contains(board, x + steps[i].x, y + steps[i].y)) {
            continue;
        }
        const Terrain *other = board_terrain(atlas, board, x + steps[i].x, y + steps[i].y);
        if (!joins(sprite.id, base, other)) {
            sprite.sides &= (uint8_t) ~(1U << i);
            behind = base_colour(other->tile, other->ground, other->colour);
        }
    }
    sprite.behind = is_rounded(base) && has_outer_corner(sprite.sides) ? behind : 0;
    return sprite;
}

// Draws the square in from each side that does not join, and out past each one that does.
static void fill_joined(const Easel *easel, unsigned joined, const int insets[static 4], int radius,
                        Colour ink) {
    int side = easel->area.width;
    int by[COUNT_OF(steps)];
    for (unsigned i = 0; i < COUNT_OF(steps); i++) {
        by[i] =
            joined & 1U << i ? -side : (insets[i] * side + UNITS_PER_SQUARE / 2) / UNITS_PER_SQUARE;
    }
    Rect area = {by[3], by[0], side - by[3] - by[1], side - by[0] - by[2]};
    canvas_fill_rounded(&easel->canvas, area, radius * side / UNITS_PER_SQUARE,
                        ink_colour(ink, easel->main));
}

static void draw_base(Easel *easel, const Sprite *sprite, unsigned joined) {
    static const int flush[] = {0, 0, 0, 0};
    static const int rim[] = {1, 1, 1, 1};
    static const int top[] = {1, 1, 3, 1};
    static const int top_face[] = {2, 1, 3, 1};
    Tile base = sprite->ground;
    int radius = is_rounded(base) && sprite->behind ? 6 : 0;
    canvas_fill(&easel->canvas, easel->area, sprite->behind ? sprite->behind : easel->main);
    if (is_raised(base)) {
        fill_joined(easel, joined, flush, radius, DEEP);
        fill_joined(easel, joined, top, radius * 5 / 6, LIGHT);
        fill_joined(easel, joined, top_face, radius * 5 / 6, MAIN);
    } else if (is_rounded(base)) {
        fill_joined(easel, joined, flush, radius, is_wet(base) ? PALE : DARK);
        fill_joined(easel, joined, rim, radius * 5 / 6, MAIN);
    }
    easel->turn = sprite->variant;
    draw_shapes(easel, tile_art[base].shapes);
    easel->turn = TURN_NONE;
}

static void draw_arms(Easel *easel, const Shape *arm, unsigned joined) {
    static const unsigned turns[] = {TURN_MIRROR_Y, TURN_TRANSPOSE, TURN_NONE,
                                     TURN_MIRROR_Y | TURN_TRANSPOSE};
    for (unsigned i = 0; i < COUNT_OF(turns); i++) {
        easel->turn = turns[i];
        draw_shapes(easel, joined & 1U << i ? arm : NULL);
    }
    easel->turn = TURN_NONE;
}

static int count_sides(unsigned joined, unsigned sides) {
    return __builtin_popcount(joined & sides);
}

void draw_tile(const Image *image, const Sprite *sprite) {
    Tile tile = sprite->id;
    TileStyle style = style_of(tile);
    Easel easel = easel_for(image, base_colour(tile, sprite->ground, sprite->colour));
    draw_base(&easel, sprite, style >= STYLE_DOORWAY ? ALL_SIDES : sprite->sides);
    if (!rests_on_ground(tile)) {
        return;
    }
    bool is_tinted = sprite->colour && style != STYLE_IN_WALL && style != STYLE_DOORWAY;
    easel.main = is_tinted ? sprite->colour : tile_art[tile].colour;
    draw_arms(&easel, tile_art[tile].arm, sprite->sides);
    int upright = count_sides(sprite->sides, SIDE_NORTH | SIDE_SOUTH) -
                  count_sides(sprite->sides, SIDE_EAST | SIDE_WEST);
    if ((style == STYLE_DOORWAY && upright > 0) || (style == STYLE_SPAN && upright < 0)) {
        easel.turn = TURN_TRANSPOSE;
    }
    draw_shapes(&easel, tile_art[tile].shapes);
}
