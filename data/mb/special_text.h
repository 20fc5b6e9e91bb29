// Hero Mesh "special text", and the class descriptions that spell its codes out.
#pragma once

#include "data/mb/set.h"
#include "data/rich_text.h"

enum {
    SPECIAL_FIRST_COLOUR = 1, // black, blue, green, cyan, red, purple, yellow, white
    SPECIAL_LAST_COLOUR = 8,
    SPECIAL_LINE_BREAK = 10,
    SPECIAL_LEFT = 11,
    SPECIAL_CENTRE = 12,
    SPECIAL_PICTURE = 14, // then two words: class id and image
    SPECIAL_RULE = 15,
    SPECIAL_BUTTON = 16, // then a key code
};

// The length of the character or code at `offset`, with as much of its operands as there is.
size_t special_text_step(Bytes text, size_t offset);
// The text before its terminator. Zero bytes among a code's operands do not end it.
Bytes special_text_trim(Bytes stored);
bool special_text_has_button(Bytes text);
// Adds the bytes in quotes, with \xNN for any outside 32-126 and for " and \ themselves.
void special_text_add_escaped(Buffer *out, Bytes text);

// Colours suit a light page. Black, which is also the colour at the start, decodes to 0.
void special_text_decode(RichText *out, Bytes stored);
// Adds the first line that has any words, as plain UTF-8: a level's title.
void special_text_title(Buffer *out, Bytes stored);

// Decodes one part of a class's description; `heading` is "[GAME]", "[LEVEL]" or "[CLASS]".
// Returns false if the class has no such part, or an empty one.
bool class_description_decode(RichText *out, const MbClass *class, const char *heading);
