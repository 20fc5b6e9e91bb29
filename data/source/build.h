// A set from its source files, which docs/set-source.md describes. vm/source/ adds the compiler.
#pragma once

#include "data/mb/vocabulary.h"
#include "data/source/cursor.h"
#include "data/source/files.h"

enum {
    SOURCE_FORMAT = 1,
    SOURCE_SET_VERSION = 16,
};

typedef bool ClassCompiler(MbClass *class, Arena *arena, const Source *source,
                           Vocabulary *vocabulary, Report *report);

// Where the set's classes and levels came from, in their order.
typedef struct {
    Cursor *classes;
    Cursor *maps; // zeroed for a level that has none
} SetPlaces;

// Sees the finished set, to warn of what only its code can tell.
typedef void SetReviewer(const MbSet *set, const SetPlaces *places, const Vocabulary *vocabulary,
                         Report *report);

// Errors and warnings start with a file's path. On failure there is nothing to free.
bool source_build(MbSet *set, const SourceFiles *files, ClassCompiler *compile, SetReviewer *review,
                  Report *report);
