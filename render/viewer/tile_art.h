// What each tile looks like.
#pragma once

#include "data/board.h"
#include "render/viewer/shapes.h"

// How a tile meets the squares around it.
typedef enum {
    STYLE_OBJECT,  // stands on its ground
    STYLE_FILL,    // covers its square
    STYLE_NATURAL, // the same, turned this way and that so as not to form a pattern
    STYLE_POOL,    // runs into its like, with a rim and round corners elsewhere
    STYLE_ROCK,    // the same, raised
    STYLE_WALL,    // raised, with square corners
    STYLE_IN_WALL, // is set into its ground, which is a wall
    STYLE_DOORWAY, // lies along a wall, on a floor
    STYLE_TRACK,   // stands on its ground, and reaches out to its like
    STYLE_SPAN,    // lies across water
} TileStyle;

typedef struct {
    TileStyle style;
    Colour colour;
    const Shape *shapes;
    const Shape *arm; // of a track, reaching south
} TileArt;

extern const TileArt tile_art[TILE_COUNT];
