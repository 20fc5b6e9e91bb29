#include "render/viewer/sprites.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/viewer/shapes.h"

#define WALL_COLOUR 0xFFF1EADBU
#define SECRET_COLOUR 0xFFB65CF0U
#define OPEN_COLOUR 0xFF5FD47FU

enum {
    FIRST_SLOT_COUNT = 256,
    SMALLEST_DRAWN_SIDE = 16, // anything smaller is scaled down, which keeps its average colour
    MAX_SPRITE_SQUARES = 8,
};

_Static_assert(sizeof(Sprite) == 2 * sizeof(uint64_t), "a sprite has no padding");

static uint8_t squares_covered(float length) {
    return (uint8_t)clamped((int)lroundf(length), 1, MAX_SPRITE_SQUARES);
}

Sprite sprite_of_thing(const Thing *thing) {
    return (Sprite){
        .kind = SPRITE_ICON,
        .id = (uint8_t)thing->icon,
        .variant = (uint8_t)thing->facing,
        .columns = squares_covered(thing->width),
        .rows = squares_covered(thing->height),
        .colour = thing->colour,
    };
}

Sprite sprite_of_edge(Edge edge, unsigned sides) {
    return (Sprite){
        .kind = SPRITE_EDGE, .id = (uint8_t)edge, .sides = (uint8_t)sides, .columns = 1, .rows = 1};
}

// Each runs from (0, 8) to (16, 8).
static const Shape *const edge_shapes[EDGE_COUNT] = {
    [EDGE_WALL] = SHAPES(BOX(WALL_COLOUR, -1, 7, 18, 2)),
    [EDGE_DOOR] = SHAPES(BOX(WALL_COLOUR, -1, 7, 18, 2), ROUNDED(INK, 1, 2, 5, 12, 6),
                         BOX(0xFFD9822B, 3, 6, 10, 4), BOX(DARK_WOOD, 7.6F, 6, 0.8F, 4)),
    [EDGE_OPEN_DOOR] = SHAPES(BOX(WALL_COLOUR, -1, 7, 2, 2), BOX(WALL_COLOUR, 15, 7, 2, 2),
                              ROUNDED(INK, 1, 0.5F, 4, 4, 8), BOX(OPEN_COLOUR, 1.5F, 5, 2, 6),
                              ROUNDED(INK, 1, 11.5F, 4, 4, 8), BOX(OPEN_COLOUR, 12.5F, 5, 2, 6)),
    [EDGE_SECRET_DOOR] = SHAPES(BOX(WALL_COLOUR, -1, 7, 18, 2), ROUNDED(INK, 1, 2, 5, 12, 6),
                                BOX(SECRET_COLOUR, 3, 6, 10, 4), DISC(WHITE, 5, 8, 0.8F),
                                DISC(WHITE, 8, 8, 0.8F), DISC(WHITE, 11, 8, 0.8F)),
};

void draw_edge(const Canvas *canvas, Edge edge, Point corner, bool runs_south, int side) {
    Rect area = {corner.x - (runs_south ? side / 2 : 0), corner.y - (runs_south ? 0 : side / 2),
                 side, side};
    Easel easel = {*canvas,
                   area,
                   {UNITS_PER_SQUARE, UNITS_PER_SQUARE},
                   runs_south ? TURN_TRANSPOSE : TURN_NONE,
                   0};
    draw_shapes(&easel, edge_shapes[edge]);
}

static void draw_inner_edges(const Image *image, const Sprite *sprite) {
    Canvas canvas = canvas_of(image);
    int side = image->width;
    const Point corners[] = {{0, 0}, {side, 0}, {0, side}, {0, 0}};
    for (unsigned i = 0; i < COUNT_OF(corners); i++) {
        if (sprite->sides & 1U << i) {
            draw_edge(&canvas, (Edge)sprite->id, corners[i], i % 2 == 1, side);
        }
    }
}

Image sprite_draw(const Sprite *sprite, int side) {
    int drawn_side = side < SMALLEST_DRAWN_SIDE ? 2 * SMALLEST_DRAWN_SIDE : side;
    Image image = image_create(sprite->columns * drawn_side, sprite->rows * drawn_side);
    if (sprite->kind == SPRITE_TILE) {
        draw_tile(&image, sprite);
    } else if (sprite->kind == SPRITE_ICON) {
        draw_icon(&image, sprite);
    } else {
        draw_inner_edges(&image, sprite);
    }
    if (drawn_side == side) {
        return image;
    }
    Image scaled = image_scaled(&image, sprite->columns * side, sprite->rows * side);
    image_free(&image);
    return scaled;
}

static uint32_t *find_slot(const SpriteIndex *index, const Sprite *sprite) {
    uint64_t halves[2];
    memcpy(halves, sprite, sizeof halves);
    uint64_t hash = (halves[0] * 0x9E3779B97F4A7C15U ^ halves[1]) * 0xD6E8FEB86659FD93U;
    for (size_t i = hash >> 40;; i++) {
        uint32_t *slot = &index->slots[i & (index->slot_count - 1)];
        if (!*slot || memcmp(&index->sprites.items[*slot - 1], sprite, sizeof *sprite) == 0) {
            return slot;
        }
    }
}

size_t sprite_number(SpriteIndex *index, const Sprite *sprite) {
    if (2 * index->sprites.count >= index->slot_count) {
        free(index->slots);
        index->slot_count = index->slot_count ? 2 * index->slot_count : FIRST_SLOT_COUNT;
        index->slots = allocate(index->slot_count, sizeof *index->slots);
        for (size_t i = 0; i < index->sprites.count; i++) {
            *find_slot(index, &index->sprites.items[i]) = (uint32_t)i + 1;
        }
    }
    uint32_t *slot = find_slot(index, sprite);
    if (!*slot) {
        LIST_ADD(index->sprites, *sprite);
        *slot = (uint32_t)index->sprites.count;
    }
    return *slot - 1;
}

void sprite_index_free(SpriteIndex *index) {
    free(index->sprites.items);
    free(index->slots);
    *index = (SpriteIndex){0};
}

static void forget_images(SpriteCache *cache) {
    for (size_t i = 0; i < cache->images.count; i++) {
        image_free(&cache->images.items[i]);
    }
    cache->images.count = 0;
    sprite_index_free(&cache->index);
}

const Image *sprite_image(SpriteCache *cache, const Sprite *sprite, int side) {
    if (side != cache->side) {
        forget_images(cache);
        cache->side = side;
    }
    size_t number = sprite_number(&cache->index, sprite);
    if (number == cache->images.count) {
        LIST_ADD(cache->images, sprite_draw(sprite, side));
    }
    return &cache->images.items[number];
}

void sprite_cache_free(SpriteCache *cache) {
    forget_images(cache);
    free(cache->images.items);
    *cache = (SpriteCache){0};
}
