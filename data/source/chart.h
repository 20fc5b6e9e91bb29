// Levels drawn as characters: finds the distinct stacks of a set, and picks a character for each.
#pragma once

#include "data/mb/vocabulary.h"
#include "data/source/look.h"

typedef struct {
    Bytes text; // as a legend writes it
    const MbClass *top;
    uint8_t top_direction;
    size_t cell_count;
    size_t level_count;
    size_t last_level; // the last that was seen to use it, from 1
    bool typical;      // the commonest with its top class, so it has an early pick
    bool shared;
    uint32_t character; // for good if it is shared, and else for the level in hand
} ChartStack;

enum {
    CHART_CHARACTERS = 0x1F00, // all that it picks are below this
};

typedef struct {
    const MbSet *set;
    const Vocabulary *vocabulary;
    Arena arena;
    const MbClass **classes; // by id
    NameIndex index;
    LIST(ChartStack *) stacks;
    bool taken[CHART_CHARACTERS];
} Chart;

// Adds the lines of the legend that the levels share.
void chart_start(Chart *chart, const MbSet *set, const Vocabulary *vocabulary, Buffer *legend);
// Adds the lines of a level's own legend and of its map, and sets the map's origin.
void chart_level(Chart *chart, const MbLevel *level, Buffer *legend, Buffer *map, LevelLook *look);
void chart_free(Chart *chart);
