// Errors in text that a person wrote: the place, the line with a caret, and the name they meant.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

typedef struct {
    const char *name; // a path to show; NULL for a typed line, whose errors give only the caret
    Bytes text;       // UTF-8 with LF line ends, as text_decode_document gives it
} Source;

typedef struct {
    size_t line;
    size_t column; // in characters; both count from 1
} SourcePlace;

SourcePlace source_place(const Source *source, size_t offset);

// Finds many places in one reading of the text. Start it as {.source = source}.
typedef struct {
    const Source *source;
    size_t offset;
    SourcePlace place;
} SourceWalk;

// Going back costs a reading from the top.
SourcePlace source_walk_to(SourceWalk *walk, size_t offset);

// Sets an error of three lines, which already names the file and is safe for a terminal:
//
//     Box.hmc:3:5: unknown name Hieght; did you mean Height?
//         Hieght = 1
//         ^
void source_set_error(Report *report, const Source *source, size_t offset, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define source_error(...) (source_set_error(__VA_ARGS__), report_failure())
// Adds a warning of one line, which starts as an error does. A typed line gets none.
void source_warning(Report *report, const Source *source, size_t offset, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Finds the nearest of the names offered. Start it as {.wanted = name}.
typedef struct {
    Bytes wanted;
    size_t distance;
    char hint[96]; // "; did you mean NAME?" to end a message with, or empty if none is near
} Suggestion;

// Letter case does not count, and two swapped letters are one mistake.
void suggestion_offer(Suggestion *suggestion, const char *name);
