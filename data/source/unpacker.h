// What the steps of source_unpack share.
#pragma once

#include "data/mb/vocabulary.h"
#include "data/source/files.h"
#include "data/source/look.h"

// Hands out identifiers that differ from each other by more than letter case.
typedef struct {
    NameIndex taken;
    size_t last_suffix;
} Namer;

typedef struct {
    const MbSet *set;
    SourceFiles *files;
    Report *report;
    Arena scratch;
    MbSet renamed; // a view of the set, with the names that the source uses
    Vocabulary vocabulary;
    Namer class_namer; // pictures take their names here too
    Buffer exact;
} Unpacker;

// Fills in `renamed`, and notes the true names in exact.txt.
void choose_names(Unpacker *unpacker);
// `wanted`, or that with a number after it. Like every name in `renamed`, it is a C string.
const char *unique_name(Unpacker *unpacker, Namer *namer, const char *wanted);

// Each adds files, and its part of set.txt.
bool unpack_pictures(Unpacker *unpacker, Buffer *lists);
void unpack_levels(Unpacker *unpacker, Buffer *settings, Buffer *legend);

// Adds a line to exact.txt.
void note_exact_bytes(Unpacker *unpacker, Bytes bytes, const char *start_format, ...)
    PRINTF_LIKE(3, 4);
// Adds a blank line, the heading and the lines, if there are any.
void write_section(Buffer *out, const char *heading, const Buffer *lines);

// Where each solution goes.
typedef struct {
    size_t *first_of_level; // by the level's position; SIZE_MAX if it has none
    size_t *next;           // by solution: the level's next one
    bool in_order;          // a build gives this order unasked
} SolutionPlan;

// Writes those that have no level to exact.txt.
SolutionPlan plan_solutions(Unpacker *unpacker);
void write_solutions(Unpacker *unpacker, Buffer *out, const SolutionPlan *plan, size_t level,
                     const char *level_name);
