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
    Buffer contents;
    bool streamed; // an archive on disk, of which `contents` may be only the start
    bool in_archive;
    const Format *format;
} Input;

// Any function but `recognise` and `describe` may be NULL. Each adds to an output that the caller
// started empty and frees, whether or not it succeeds. One that succeeds and yet sets an error has
// output worth showing, from a file that failed a check.
struct Format {
    const char *id;        // for JSON: "hero-mesh"
    const char *name;      // for people: "Hero Mesh puzzle set"
    const char *extension; // ".map": breaks ties, and tells what a damaged file was meant to be
    // By content: the signature, or for a format without one, a layout that adds up.
    bool (*recognise)(const Input *input);
    // Asked only if no format recognises the file: could it be a damaged one of this kind?
    bool (*resembles)(const Input *input);
    // Adds every decoded field to a JSON object. `info` prints its text from the same object.
    bool (*describe)(const Input *input, json_t *fields, Report *report);
    bool (*list)(const Input *input, Buffer *rows, Report *report);
    bool (*text)(const Input *input, Document *document, Report *report);
    bool (*boards)(const Input *input, Atlas *atlas, Report *report);
};

// Every format, each defined in app/formats/. Where several recognise a file and its extension
// does not decide, the earliest wins.
// clang-format off
#define FORMATS(X) \
    X(hero_mesh) X(obscure_archive) X(exile) X(obscure_save) X(obscure_map) X(obscure_strings) \
    X(daggerfall_database) X(daggerfall_book) X(heroquest) \
    X(obscure_placements) X(obscure_events) X(obscure_items)
// clang-format on

#define X(name) extern const Format name##_format;
FORMATS(X)
#undef X

// Reads a file, or ARCHIVE.hvp:inner/path, and finds its format by its content. On failure there is
// nothing to close, and the error says what the file is if that can be told.
bool input_open(Input *input, const char *path, Report *report);
void input_close(Input *input);

// The two halves of input_open. Close the input whether or not they succeed. If the second fails,
// the format is what the file seemed meant to be, or NULL.
bool input_read(Input *input, const char *path, Report *report);
bool input_identify(Input *input, Report *report);
// Fails, saying what to do, for a folder that `hmesh build` takes.
bool check_not_set_source(const char *path, Report *report);

static inline Bytes input_bytes(const Input *input) {
    return buffer_bytes(&input->contents);
}

// "a" or "an", to go before the format's name.
const char *format_article(const Format *format);
// Fails with "this is a ..., which has no WHAT".
bool input_lacks(const Input *input, const char *what, Report *report);
