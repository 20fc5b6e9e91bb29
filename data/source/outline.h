// A text file of a source folder, divided at its [headings].
#pragma once

#include "data/source/cursor.h"
#include "data/source/files.h"

// The cursor points into `arena`.
bool open_text_file(Cursor *lines, const SourceFile *file, Arena *arena, Report *report);

// Whether a line, without the blanks at its end, would start a section.
bool is_heading(Bytes line);
// The lines before the next heading.
Cursor take_body(Cursor *lines);

typedef struct {
    size_t kind;    // an index into the headings
    Cursor heading; // at the heading's first word
    Cursor label;   // what follows that word, up to the bracket
    Cursor body;
} SourceSection;

typedef LIST(SourceSection) Outline;

// `lines` is at a heading. The kinds from `first_labelled` on may have labels, and may repeat.
bool read_outline(Outline *outline, Cursor lines, const Keywords *headings, size_t first_labelled);
// A zeroed cursor if there is no such section.
Cursor outline_body(const Outline *outline, size_t kind);
