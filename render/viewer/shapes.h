// Our tiles and icons are lists of shapes, so that they are sharp at any size.
#pragma once

#include "render/canvas.h"

enum {
    UNITS_PER_SQUARE = 16,
    MAX_SHAPE_NUMBERS = 24,
};

// An ink is a colour, or one of these shades of the picture's main colour.
enum {
    MAIN = 1,
    DARK,
    DEEP,
    LIGHT,
    PALE,
};

#define INK 0xFF17151CU
#define WHITE 0xFFFAF7F0U
#define SHADOW 0x48000000U
#define WOOD 0xFF9A6534U
#define DARK_WOOD 0xFF4F3119U
#define PALE_WOOD 0xFFD9B071U
#define BRASS 0xFFF5C842U
#define STEEL 0xFFCDD5DEU
#define FLAME 0xFFF2622BU

typedef enum {
    SHAPE_END,
    SHAPE_BOX,
    SHAPE_DISC,
    SHAPE_RING,
    SHAPE_LINE,
    SHAPE_POLYGON,
} ShapeKind;

typedef struct {
    ShapeKind kind;
    Colour ink;
    float size; // a box's corner radius, or a stroke's thickness
    size_t count;
    const float *numbers;
} Shape;

// clang-format off
#define SHAPE(kind, ink, size, ...) \
    {kind, ink, (float)(size), COUNT_OF(((float[]){__VA_ARGS__})), (const float[]){__VA_ARGS__}}
#define BOX(ink, x, y, width, height) SHAPE(SHAPE_BOX, ink, 0, x, y, width, height)
#define ROUNDED(ink, radius, x, y, width, height) SHAPE(SHAPE_BOX, ink, radius, x, y, width, height)
#define DISC(ink, x, y, radius) SHAPE(SHAPE_DISC, ink, 0, x, y, radius)
#define RING(ink, thickness, x, y, radius) SHAPE(SHAPE_RING, ink, thickness, x, y, radius)
#define LINE(ink, thickness, ...) SHAPE(SHAPE_LINE, ink, thickness, __VA_ARGS__)
#define POLYGON(ink, ...) SHAPE(SHAPE_POLYGON, ink, 0, __VA_ARGS__)
#define SHAPES(...) ((const Shape[]){__VA_ARGS__, {SHAPE_END, 0, 0, 0, NULL}})
// clang-format on

// How a picture is laid into an area. Mirroring comes before transposing.
typedef enum {
    TURN_NONE = 0,
    TURN_MIRROR_X = 1,
    TURN_MIRROR_Y = 2,
    TURN_TRANSPOSE = 4,
} Turn;

typedef struct {
    Canvas canvas;
    Rect area;
    Spot units;    // the picture's own width and height
    unsigned turn; // Turn bits
    Colour main;
} Easel;

// For a picture of one square that fills the image.
Easel easel_for(const Image *image, Colour main);
Colour ink_colour(Colour ink, Colour main);
// `shapes` may be NULL.
void draw_shapes(const Easel *easel, const Shape *shapes);
