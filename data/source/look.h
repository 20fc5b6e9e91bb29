// The keys that place and colour a level, which set.txt may give defaults for.
#pragma once

#include "data/mb/set.h"
#include "data/source/cursor.h"

#define LOOK_KEYS "origin", "background", "border"

typedef enum {
    LOOK_ORIGIN,
    LOOK_BACKGROUND,
    LOOK_BORDER,
    LOOK_KEY_COUNT,
} LookKey;

typedef struct {
    bool centred;
    size_t left;
    size_t top;
    uint8_t background;
    uint8_t border[MB_BORDER_COLOURS];
} LevelLook;

LevelLook look_default(void);
LevelLook look_of_level(const MbLevel *level);
// `line` is just after the key's "=".
bool look_read_value(LevelLook *look, LookKey key, Cursor *line);
// Adds a line for each key that differs from `usual`.
void look_write(Buffer *out, const LevelLook *look, const LevelLook *usual);
