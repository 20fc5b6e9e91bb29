// Drawing a board, for the viewer and for `hmesh render`. It needs no display.
#pragma once

#include "render/font.h"
#include "render/viewer/sprites.h"

enum {
    DEFAULT_SQUARE_SIDE = 24,
};

typedef struct {
    const Atlas *atlas;
    const Board *board;
    int side;               // of a square, in pixels
    Point origin;           // of the board's north-west corner on the canvas
    unsigned hidden_layers; // bit n hides BoardLayer n
    Fonts *fonts;           // NULL for no labels
    float scale;            // pixels to a point, for labels and outlines
} BoardScene;

// Start it as {0}. It keeps the pictures from one drawing to the next.
typedef struct {
    SpriteCache squares;
    SpriteCache landmarks; // which stay large enough to see when the squares are not
} BoardPictures;

// Costs only what lies inside the canvas's clip.
void board_draw(const Canvas *canvas, const BoardScene *scene, BoardPictures *pictures);
void board_pictures_free(BoardPictures *pictures);

// Makes an image of the whole board, `side` pixels to a square. Fails if that is too large.
bool board_render(Image *image, const Atlas *atlas, size_t board, int side, Report *report);

static inline bool scene_shows(const BoardScene *scene, BoardLayer layer) {
    return !(scene->hidden_layers >> layer & 1);
}

// These say where on the canvas something is drawn.
Rect scene_board_box(const BoardScene *scene);
Rect scene_area_box(const BoardScene *scene, const Area *area);
// Empty if it is hidden, or too small to draw.
Rect scene_thing_box(const BoardScene *scene, const Thing *thing);

Colour area_colour(const Board *board, const Area *area);
void draw_board_labels(const Canvas *canvas, const BoardScene *scene);
