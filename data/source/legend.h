// What a map's characters stand for: stacks of objects, such as `Floor Hero(Dir=S)`.
#pragma once

#include "data/mb/vocabulary.h"
#include "data/source/cursor.h"

// How an unpacked level names its strings, which count from 0.
#define LEVEL_STRING_NAME "text%zu"

enum {
    OBJECT_MISC_COUNT = 3,
    MAX_LEGEND_OBJECTS = 1 << 22, // as many as the largest set holds
};

// A string gets its number from the level that uses it, since levels share a legend.
typedef struct {
    enum {
        STRING_NONE,
        STRING_NAMED,
        STRING_QUOTED,
    } kind;
    Bytes text; // the name, or the special text
    Cursor place;
} LegendString;

typedef struct {
    MbObject object;       // with no position
    LegendString *strings; // one for each Misc, or NULL if none is a string
} LegendObject;

typedef struct {
    size_t first; // in Legend.objects
    size_t count;
} LegendStack;

// Start it as {0}.
typedef struct {
    Arena arena;
    NameIndex characters;
    LIST(LegendStack) stacks;
    LIST(LegendObject) objects;
} Legend;

// `image_counts` is indexed by class id.
bool legend_read(Legend *legend, Cursor lines, Vocabulary *vocabulary,
                 const uint16_t *image_counts);
// `character` is one, in UTF-8. NULL if the legend lacks it.
const LegendStack *legend_find(const Legend *legend, Bytes character);
void legend_free(Legend *legend);

// Every name in the vocabulary must be an identifier.
void legend_write_object(Buffer *out, const MbObject *object, const MbLevel *level,
                         const Vocabulary *vocabulary);

// The number of a message such as MSG_INIT, in any letter case; else NAME_ABSENT.
size_t built_in_message_number(Bytes name);
bool has_message_prefix(Bytes name);
