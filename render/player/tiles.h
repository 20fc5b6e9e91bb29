// A set's pictures at one size, each scaled when it is first needed.
#pragma once

#include "data/mb/set.h"
#include "render/canvas.h"

#define NO_PICTURE UINT32_MAX

typedef struct {
    Image image;
    bool is_opaque;
} ScaledPicture;

// Start it as {0}.
typedef struct {
    const MbSet *set;
    int side;
    size_t size_index;    // the stored size that they are made from
    ScaledPicture *tiles; // by picture number
    size_t pixels_kept;
} Tiles;

// Keeps what it has if the set and side are the same as before.
void tiles_prepare(Tiles *tiles, const MbSet *set, int side);
void tiles_free(Tiles *tiles);

// `side`, or a little less if that is a whole multiple of a stored size.
int crisp_side(const MbSet *set, int side);
int largest_stored_side(const MbSet *set);

// NO_PICTURE if the class is NULL, or has no such image.
uint32_t class_picture(const MbSet *set, const MbClass *class, uint32_t image);

// Draws one square: the background, and over it `pictures`, the first on top.
void tiles_draw(Tiles *tiles, const Canvas *canvas, Point at, Colour background,
                const uint32_t *pictures, size_t count);
// A TextLook's draw_picture, whose context is a Tiles.
void tiles_draw_inline(void *context, const Canvas *canvas, Rect box, const Run *run);

// The level's 32 border colours, fitted to `thickness`, just outside `board`.
void draw_level_border(const Canvas *canvas, Rect board, int thickness, const MbLevel *level);
