// Where the instructions went, counted by replaying the past.
#pragma once

#include "vm/debugger/debugger.h"

// A subroutine's instructions count for the message that called it.
typedef struct {
    const Class *class;
    Value message;
    uint64_t calls;
    uint64_t instructions;
} ProfileRow;

typedef struct {
    LIST(ProfileRow) rows; // the costliest first; free the items
    uint64_t instructions;
} Profile;

// Counts from the beginning of a turn up to the present moment. Returns false if interrupted.
bool profile_gather(Profile *profile, Debugger *debugger, size_t first_turn);
