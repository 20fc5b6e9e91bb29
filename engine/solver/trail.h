// How each state of a breadth-first search was reached, in ten bits a state.
//
// States are numbered as they are found, from 0 for the first, and are expanded in that order. So
// it is enough to keep each one's key, a 1 when a state is found, and a 0 when one is finished.
#pragma once

#include <stdbool.h>

#include "data/buffer.h"

// Start it as {0}.
typedef struct {
    Buffer keys; // from state 1 on
    Buffer bits;
    size_t finished; // states, and so the number of the one being expanded
} Trail;

// The state being expanded leads by this key to a new one.
void trail_add_state(Trail *trail, uint8_t key);
void trail_finish_state(Trail *trail);
// Adds the keys that lead to the state found last.
void trail_follow(const Trail *trail, Buffer *keys);
void trail_free(Trail *trail);
