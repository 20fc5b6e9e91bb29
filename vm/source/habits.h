// What a class's code may do that bears on whether keys reach anything. Each errs towards yes.
#pragma once

#include "data/mb/set.h"

typedef struct {
    bool handles_key;   // it has a block for MSG_KEY
    bool sends_key;     // it gives MSG_KEY as a value, or may pass it on
    bool has_quiz_text; // some text in it has a quiz button
    bool shows_quiz;
    bool shows_unknown_text;
    bool ends_level_unasked; // on a message that every listener gets
    bool creates_unknown;
    LIST(uint16_t) created; // class ids; for free()
} Habits;

Habits habits_of(const MbClass *class);
