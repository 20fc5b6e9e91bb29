// A file as the commands get it, and what each kind of file can do for them.
#pragma once

#include <jansson.h>

#include "data/buffer.h"
#include "data/report.h"

typedef struct Atlas Atlas;       // data/board.h
typedef struct Document Document; // data/document.h
typedef struct Format Format;

typedef struct {
    const char *path; // as the user gave it
    Buffer contents;  // of an archive on disk, only the start: the rest is streamed
    const Format *format;
} Input;

// Any function but `recognise` may be NULL. Each adds to an output that the caller started empty
// and frees, whether or not it succeeds.
struct Format {
    const char *id;   // for JSON: "hero-mesh"
    const char *name; // for people: "Hero Mesh puzzle set"
    bool (*recognise)(const Input *input);
    // Adds every decoded field to a JSON object. `info` prints its text from the same object.
    bool (*describe)(const Input *input, json_t *fields, Report *report);
    bool (*list)(const Input *input, Buffer *rows, Report *report);
    bool (*text)(const Input *input, Document *document, Report *report);
    bool (*boards)(const Input *input, Atlas *atlas, Report *report);
};

// Reads a file, or ARCHIVE.hvp:inner/path, and finds its format by its content. On failure there is
// nothing to close, and the error says what the file is if that can be told.
bool input_open(Input *input, const char *path, Report *report);
void input_close(Input *input);
