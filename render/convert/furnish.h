// The objects and strings of one sheet, which all its levels share.
#pragma once

#include "render/convert/classes.h"
#include "render/convert/tour.h"

// How closely tiles follow their neighbours. Each step down needs fewer pictures.
typedef enum {
    DETAIL_FULL,
    DETAIL_SQUARE_CORNERS,
    DETAIL_PLAIN,
} Detail;

typedef struct {
    LIST(MbObject) objects;
    LIST(Bytes) strings;
} Furnishings;

// The strings go in `arena`. The caller frees the two lists.
Furnishings furnish_sheet(const Tour *tour, const Sheet *sheet, Cast *cast, Detail detail,
                          Arena *arena);
MbObject make_walker(const Sheet *sheet, Point start, Cast *cast);

// Adds UTF-8 as the format's text. A popup's % must be doubled.
void add_special_text(Buffer *out, const char *text, bool is_popup);
// Copies the text with its terminator, and frees the buffer.
Bytes keep_special_text(Buffer *text, Arena *arena);
