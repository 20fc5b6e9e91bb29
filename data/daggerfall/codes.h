// Daggerfall's formatting codes, as rich text. Books and databases give them different meanings.
#pragma once

#include "data/rich_text.h"

enum {
    // Of the text in one file. The game's largest, TEXT.RSC, has 350 KB.
    DAGGERFALL_MAX_TEXT_SIZE = 4 << 20,

    CODE_END_OF_PAGE = 0xF6,
    CODE_END_OF_RECORD = 0xFE,
    CODE_NEXT_SUBRECORD = 0xFF,
};

// Each starts with out->pen's font and colour, and leaves there the ones in force at the end.
void daggerfall_decode_subrecord(RichText *out, Bytes subrecord);
void daggerfall_decode_page(RichText *out, Bytes page);
