// Square frames side by side, in the set's palette: what a PNG file in a source folder holds.
#pragma once

#include "data/mb/set.h"

typedef struct {
    const uint8_t *pixels; // the top left one
    size_t side;
    size_t stride;
} Frame;

typedef struct {
    uint8_t *pixels; // for free()
    size_t side;
    size_t frame_count;
} Strip;

// Transparent.
Strip strip_create(size_t side, size_t frame_count);
Frame strip_frame(const Strip *strip, size_t index);
// One frame: a coloured tile that bears the name's first letter.
Strip strip_placeholder(const char *name);

// Reads only the header. Returns false if there is none.
bool png_dimensions(Bytes png, size_t *width, size_t *height);
// A PNG that has the set's own palette keeps its indices, even those of duplicate colours.
bool strip_decode_png(Strip *strip, Bytes png, Report *report);
bool strip_encode_png(const Strip *strip, Buffer *out, Report *report);

// Draws the frame `side` pixels square. Unpacking leaves out the sizes that this gives back, so
// its results are part of the folder format.
void frame_scale(Frame frame, uint8_t *target, size_t side, size_t stride);
bool frames_equal(Frame first, Frame second);
bool frame_is_blank(Frame frame);

// 1, or 2 if the set has listed this size once before, and so on. File names tell them apart by it.
size_t size_repeat(const MbSet *set, size_t size_index);
