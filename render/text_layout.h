// Wrapping rich text to a width, and drawing it. Every format's text goes through here.
#pragma once

#include "render/painter.h"

// A stretch of one run on one line.
typedef struct {
    const Run *run;
    Rect box;     // from the top left of the text
    size_t start; // of a text run's characters, in RichText.characters
    size_t size;
} TextPiece;

// Start it as {0}. It points into its RichText, which must outlive it unchanged.
typedef struct {
    const RichText *text;
    LIST(TextPiece) pieces; // in reading order
    int width;              // as asked for
    int used_width;         // what the widest line needs
    int height;
} TextLayout;

// Replaces whatever `layout` held. Inline pictures are squares of `picture_side` pixels.
void text_layout_build(TextLayout *layout, const Painter *painter, const RichText *text, int width,
                       int picture_side);
void text_layout_free(TextLayout *layout);

// Every field may be left 0.
typedef struct {
    Colour ink;   // for text with no colour of its own; THEME_TEXT
    Colour paper; // what lies behind, on which every colour is made legible; THEME_CARD
    void (*draw_picture)(void *context, const Canvas *canvas, Rect box, const Run *run);
    void *context;
    const char *search;        // its matches are highlighted
    const size_t *found;       // the offset of the match to highlight most
    const Run *focused_button; // outlined, for choosing without a keyboard or mouse
} TextLook;

// Costs only what is inside the clip, so long texts scroll by moving `origin`.
void text_layout_draw(const TextLayout *layout, const Painter *painter, Point origin,
                      const TextLook *look);

// The button at `point`, which is from the top left of the text, or the one whose answer is there;
// or NULL.
const Run *text_layout_button_at(const TextLayout *layout, Point point);
// How far down the character at `offset` is.
int text_layout_y_of(const TextLayout *layout, size_t offset);

#define TEXT_NOT_FOUND SIZE_MAX
// The offset in text->characters of the first match at or after `from`, ignoring ASCII case.
size_t rich_text_find(const RichText *text, const char *search, size_t from);
