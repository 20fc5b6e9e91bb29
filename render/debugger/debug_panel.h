// The debugger in the player's window: the board in mid-turn, source, bytecode, operands, the
// backtrace, any object, step buttons, and a line for typed commands.
#pragma once

#include "data/mb/set.h"
#include "render/window.h"

typedef struct DebugPanel DebugPanel;

// The panel plays the keys in a world of its own, and starts after the first `played` of them.
typedef struct {
    const MbSet *set;
    const char *set_name;
    size_t level_index;
    Bytes keys;
    size_t played;
} DebugVisit;

// `*kept` is NULL at first. It keeps breakpoints for later visits, which must be to the same set.
// Returns what ended the visit: EVENT_QUIT, EVENT_DROP, or the key that closes the panel.
Event debug_panel_visit(DebugPanel **kept, Window *window, const DebugVisit *visit);
void debug_panel_free(DebugPanel *panel);
