// Hero Mesh key codes, their names, and lists of them as people write them.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

// A list may be longer than a set can store, which is 65535 keys.
#define MAX_LISTED_KEYS ((size_t)10 * 1000 * 1000)

enum {
    KEY_BACK = 8,
    KEY_TAB = 9,
    KEY_CENTER = 12,
    KEY_ENTER = 13,
    KEY_SPACE = 32,
    KEY_PGUP = 33,
    KEY_PGDN = 34,
    KEY_END = 35,
    KEY_HOME = 36,
    KEY_LEFT = 37,
    KEY_UP = 38,
    KEY_RIGHT = 39,
    KEY_DOWN = 40,
};

// NULL for a code that the format does not name.
const char *key_name(uint8_t code);
// In any letter case; -1 if there is no such key.
int key_code(const char *name);

typedef struct {
    char text[12];
} KeyLabel;

// The name, or else the code in a form that keys_parse reads back.
KeyLabel key_label(uint8_t code);

// Adds the codes of a list such as "RIGHT up*3, 39" to `keys`. Spaces, commas, semicolons and line
// ends separate; # starts a comment. One digit alone is that digit's key, so code 8 is 08 or BACK.
// `text` is UTF-8, and an error gives line and column, counting from `first_line`.
bool keys_parse(Buffer *keys, const char *text, size_t first_line, Report *report);

// Adds names separated by spaces; with `abbreviate`, a repeated key is written as RIGHT*3.
void keys_format(Buffer *out, Bytes keys, bool abbreviate);
