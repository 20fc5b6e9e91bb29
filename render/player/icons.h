// The interface's small pictures, drawn as lines so that they suit any scale and need no font.
#pragma once

#include "render/canvas.h"

typedef enum {
    SYMBOL_UNDO,
    SYMBOL_REDO,
    SYMBOL_RESTART,
    SYMBOL_HINT,
    SYMBOL_LEVELS,
    SYMBOL_PLAY,
    SYMBOL_PAUSE,
    SYMBOL_STEP_BACK,
    SYMBOL_STEP_FORWARD,
    SYMBOL_TO_START,
    SYMBOL_TO_END,
    SYMBOL_SOUND,
    SYMBOL_MUTED,
    SYMBOL_TICK,
    SYMBOL_CLOSE,
} Symbol;

// In the largest square at the centre of `area`.
void draw_symbol(const Canvas *canvas, Rect area, Symbol symbol, Colour colour);
// `direction` is as the rules have it, 0 to 7.
void draw_direction_arrow(const Canvas *canvas, Rect area, unsigned direction, Colour colour);
// The direction that a key usually means, or -1.
int direction_of_key(uint8_t key);
// A green disc with a tick.
void draw_solved_mark(const Canvas *canvas, Rect area);
