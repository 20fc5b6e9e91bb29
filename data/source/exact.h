// exact.txt: the bytes of a set that mean nothing in play, as lines of "some words = value".
//
// Building asks for each key that could matter, and takes the usual value if it is absent. So what
// an author adds needs no entry, and the entries of what they remove are only left over.
#pragma once

#include "data/name_index.h"
#include "data/source/cursor.h"

typedef struct {
    Cursor line;
    Cursor value;
    bool used;
} ExactEntry;

// Start it as {0}.
typedef struct {
    LIST(ExactEntry) entries;
    NameIndex index;
} Exact;

bool exact_read(Exact *exact, Cursor lines, Arena *arena);
void exact_warn_of_unused(const Exact *exact);
void exact_free(Exact *exact);

// The value of a key. Its `source` is NULL if there is none.
Cursor exact_find(Exact *exact, const char *key_format, ...) PRINTF_LIKE(2, 3);
// Each reads the rest of a value, and leaves its result alone if there is none.
bool exact_number(Cursor value, size_t least, size_t most, size_t *number);
bool exact_bytes(Cursor value, size_t most, Arena *arena, Bytes *bytes);
