// What the solver and the walk share. vm/analysis.h finds a level's SearchSpace from its code.
#pragma once

#include "engine/snapshot.h"

enum {
    KEY_CODES = 256,
};

typedef struct {
    uint8_t codes[KEY_CODES];
    size_t count;
} KeySet;

// Every key that is left out of a set does just what one in it does.
typedef struct {
    KeySet keys;
    KeySet quiz_keys; // for while a quiz is waiting
    uint8_t idle_key; // the one in `keys` that stands for the most others
    HashFilter filter;
} SearchSpace;

// The keys worth trying in the world's present state.
static inline Bytes keys_to_try(const SearchSpace *space, const World *world) {
    if (world->status.quiz_object) {
        return (Bytes){space->quiz_keys.codes, space->quiz_keys.count};
    }
    if (world->status.popup_waiting) {
        return (Bytes){&space->idle_key, 1};
    }
    return (Bytes){space->keys.codes, space->keys.count};
}
