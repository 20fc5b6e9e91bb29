// Formatted text, as every format's text decodes to it. render/ lays it out.
#pragma once

#include <stdbool.h>

#include "data/text.h"

// A colour is 0xAARRGGBB. As a text colour, 0 leaves the choice to whoever draws it.
typedef uint32_t Colour;

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT,
} Alignment;

typedef enum {
    FACE_BODY,
    FACE_SMALL,
    FACE_BOLD,
    FACE_HEADING,
    FACE_FIXED,
} Face;

typedef struct {
    Colour colour;
    Face face;
    Alignment alignment; // a line takes the alignment of its last run
} TextStyle;

typedef enum {
    RUN_TEXT,
    RUN_LINE_BREAK,
    RUN_RULE,    // a horizontal line, on a line of its own
    RUN_COLUMN,  // what follows starts at `column`
    RUN_PICTURE, // a class's picture, inline
    RUN_BUTTON,  // a quiz button, inline
} RunKind;

typedef struct {
    RunKind kind;
    TextStyle style;
    union {
        struct {
            size_t start; // in RichText.characters
            size_t size;
        } text;
        uint16_t column; // thousandths of the page's width
        struct {
            uint16_t class_id;
            uint16_t image;
        } picture;
        uint8_t key;
    };
} Run;

// Start it as {0}. Set `pen` to choose the style of what is added next.
typedef struct {
    LIST(Run) runs;
    Buffer characters; // UTF-8, with no control characters
    TextStyle pen;
} RichText;

// LF, CR and CRLF become line breaks, a tab a space, and other control characters U+FFFD.
void rich_text_add(RichText *text, Bytes characters, Encoding encoding);
void rich_text_add_string(RichText *text, const char *utf8);
// Adds a run other than RUN_TEXT, in the pen's style.
void rich_text_add_run(RichText *text, Run run);
Bytes rich_text_characters(const RichText *text, const Run *run);
// Adds the words alone, safe for a terminal. A button becomes "[KEY]".
void rich_text_to_plain(const RichText *text, Buffer *out);
void rich_text_free(RichText *text);
