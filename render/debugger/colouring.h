// The colours of class source, a row at a time.
#pragma once

#include "data/rich_text.h"

// What a place in class source is inside.
typedef enum {
    WITHIN_CODE,
    WITHIN_COMMENT,
    WITHIN_STRING,
    WITHIN_DESCRIPTION,
} Within;

// Takes a word, a quotation, a comment or one other character off the front of a row.
Bytes take_coloured_piece(Bytes *text, Within *within, Colour *colour);
// Where a whole row leaves off.
Within within_after(Bytes text, Within within);
