// Small sets for tests, built from strings. What these return is released when the test ends.
//
//     const MbSet *set = small_set(.classes = {{"Hero", '@', "IsPlayer = true"}, {"Wall", '#'}},
//                                  .map = "#@ #", .solution = "RIGHT");
#pragma once

#include "data/source/files.h"
#include "tests/support/support.h"

enum {
    SMALL_SET_CLASSES = 16,
};

typedef struct {
    const char *name;
    char character;   // stands for one of them in the map; or 0
    const char *code; // or NULL
} SmallClass;

// A set of one level, whose map starts at 1,1. Class ids follow the order here. Any part may be
// left out.
typedef struct {
    SmallClass classes[SMALL_SET_CLASSES];
    const char *legend; // more lines, such as "* = Floor Box(Dir=N, Misc1=3)"
    const char *map;
    const char *solution;
    const char *sections; // more of the level's file, such as "[string hint]\nGo left."
} SmallSet;

SourceFiles *small_source_of(const SmallSet *small);
#define small_source(...) small_source_of(&(SmallSet){__VA_ARGS__})
#define small_set_path(...) built_path(small_source(__VA_ARGS__))
#define small_set(...) load_set(small_set_path(__VA_ARGS__))

// A folder with only an empty set.txt.
SourceFiles *empty_source(void);
SourceFiles *unpacked(const MbSet *set);
// These add a file, or replace it.
void put_file(SourceFiles *files, const char *path, Bytes contents);
void put_text(SourceFiles *files, const char *path, const char *text);
const char *text_of(const SourceFiles *files, const char *path);

// Builds a new .MB file in the scratch folder. An error fails the test; warnings do not.
const char *built_path(const SourceFiles *files);
#define built_set(files) load_set(built_path(files))
// A line for each warning of a build, and then any error.
const char *build_messages(const SourceFiles *files);
