// The hint key. The solver runs on a thread of its own, which the window never waits for.
#pragma once

#include "render/player/player.h"

typedef struct HintSearch HintSearch;

// Start it as {0}.
typedef struct {
    bool is_wanted; // asked for, and not yet answered
    uint8_t key;    // the one being shown, or 0
    Buffer route;   // the last solution found, from the start of `route_level`
    size_t route_level;
    HintSearch *search;
} Hint;

// Shows the next move of a solution, or plays the one that is being shown.
void ask_for_hint(Player *player);
// The position has changed.
void withdraw_hint(Player *player);
// Takes the search's answer, if it has come.
void hint_tick(Player *player);
void hint_free(Hint *hint);
