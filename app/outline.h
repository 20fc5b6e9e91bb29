// A format's description as text for people: labelled values, and tables for lists of records.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "data/buffer.h"

typedef enum {
    OUTLINE_BRIEF,    // long lists and long values are cut, and say so
    OUTLINE_ALL_ROWS, // only long values are
    OUTLINE_WHOLE,
} OutlineLength;

// Adds lines that are safe for a terminal. Returns whether anything was cut.
bool outline_add(Buffer *out, json_t *fields, OutlineLength length);
