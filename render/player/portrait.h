// A level as a picture or an animation, with no window.
#pragma once

#include "data/gif.h"
#include "engine/world.h"

typedef struct {
    const Program *program;
    size_t level;
    Bytes keys; // played first; any after the level's end are left out
    int side;   // of a cell, in pixels
    bool has_border;
    // Called after each move of an animation, unless NULL.
    void (*progress)(size_t done, size_t total);
} Portrait;

// Both warn if the level ends in an error or before the keys do.
bool portrait_draw(const Portrait *portrait, Image *image, Report *report);
// Every move from the start, at the pace of a replay.
bool portrait_animate(const Portrait *portrait, GifWriter *writer, Report *report);
