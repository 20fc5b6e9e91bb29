#pragma once

#include "data/rich_text.h"

enum {
    MB_TRANSPARENT = 0, // in pictures; as a background it is a colour like the others
    MB_ORIGINAL_COLOURS = 226,
};

extern const Colour mb_palette[256];

// The closest opaque colour among those that the original can show.
uint8_t mb_nearest_colour(Colour colour);
