// Everything that drawing an interface needs, as one value.
#pragma once

#include "render/font.h"
#include "render/theme.h"

// The window makes one for each frame. Without a window: {canvas_of(&image), fonts, 1, NO_POINTER}.
typedef struct {
    Canvas canvas;
    Fonts *fonts;
    float scale;   // pixels to a point: 2 on a high-density display
    Point pointer; // the mouse, for highlighting what is under it
} Painter;

#define NO_POINTER ((Point){-1, -1})

// Points to pixels.
static inline int px(const Painter *painter, int points) {
    return (int)((float)points * painter->scale + (points < 0 ? -0.5F : 0.5F));
}

Rect painter_bounds(const Painter *painter);
Painter painter_clipped(const Painter *painter, Rect area);
bool painter_hovers(const Painter *painter, Rect area);
// The face at the theme's size.
Font *painter_font(const Painter *painter, Face face);

int label_width(const Painter *painter, Face face, const char *text);
// One line, in the middle of `area` from top to bottom, cut short with an ellipsis if need be.
// Colour 0 is THEME_TEXT. Returns the width drawn.
int draw_label(const Painter *painter, Rect area, TextStyle style, const char *text);
int draw_formatted(const Painter *painter, Rect area, TextStyle style, const char *format, ...)
    PRINTF_LIKE(4, 5);
