// The pictures that a board is made of, each named by a small value so that it is drawn only once.
#pragma once

#include "data/board.h"
#include "render/canvas.h"

typedef enum {
    SIDE_NORTH = 1,
    SIDE_EAST = 2,
    SIDE_SOUTH = 4,
    SIDE_WEST = 8,
    ALL_SIDES = 15,
} Side;

typedef enum {
    SPRITE_TILE,
    SPRITE_ICON,
    SPRITE_EDGE,
} SpriteKind;

// It has no padding, so it can be hashed and compared as bytes.
typedef struct {
    uint8_t kind;          // a SpriteKind
    uint8_t id;            // a Tile, Icon or Edge
    uint8_t ground;        // under a tile
    uint8_t sides;         // where a tile joins its like; where an edge runs
    uint8_t variant;       // a tile's Turn bits, to break up the pattern; an icon's Facing
    uint8_t columns, rows; // the squares that it covers
    uint8_t part;          // which of those squares, row by row, for someone who cuts it up
    Colour colour;         // 0 for its own
    Colour behind;         // what shows at a tile's rounded corners
} Sprite;

// As it looks with no neighbours to join, for a legend.
Sprite sprite_of_terrain(const Terrain *terrain);
Sprite sprite_of_square(const Atlas *atlas, const Board *board, int x, int y);
Sprite sprite_of_thing(const Thing *thing);
// The half of an edge that lies inside a square, on each of the given sides.
Sprite sprite_of_edge(Edge edge, unsigned sides);

// `side` is that of one square, in pixels.
Image sprite_draw(const Sprite *sprite, int side);

// The whole of an edge, which runs east or south for `side` pixels from a corner of the grid.
void draw_edge(const Canvas *canvas, Edge edge, Point corner, bool runs_south, int side);

// For sprite_draw.
void draw_tile(const Image *image, const Sprite *sprite);
void draw_icon(const Image *image, const Sprite *sprite);

// Sprites, numbered in the order that they were first seen. Start it as {0}.
typedef struct {
    LIST(Sprite) sprites;
    uint32_t *slots; // a hash table of numbers plus one
    size_t slot_count;
} SpriteIndex;

size_t sprite_number(SpriteIndex *index, const Sprite *sprite);
void sprite_index_free(SpriteIndex *index);

// Pictures for one size of square; asking for another empties it. Start it as {0}.
typedef struct {
    SpriteIndex index;
    LIST(Image) images;
    int side;
} SpriteCache;

// Valid until the next call.
const Image *sprite_image(SpriteCache *cache, const Sprite *sprite, int side);
void sprite_cache_free(SpriteCache *cache);
