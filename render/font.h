// The system's fonts, found by fontconfig, with each glyph drawn once and kept. Needs no display.
#pragma once

#include "render/canvas.h"

typedef struct Fonts Fonts;
typedef struct Font Font;

// NULL if the system has no usable font.
Fonts *fonts_open(Report *report);
void fonts_close(Fonts *fonts);

// `size` is the height of an em in pixels. The font lasts until fonts_close.
Font *fonts_get(Fonts *fonts, Face face, int size);

// A line of text is this high, and its baseline is font_ascent below its top.
int font_height(const Font *font);
int font_ascent(const Font *font);

// Text is UTF-8; anything else shows as U+FFFD.
int font_width(Font *font, Bytes text);
// How many bytes of whole characters fit in `width`.
size_t font_fit(Font *font, Bytes text, int width);
// `at` is the top left corner. Returns the width.
int font_draw(Font *font, const Canvas *canvas, Point at, Bytes text, Colour colour);
