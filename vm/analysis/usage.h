// What one class's code does that bears on a search.
#pragma once

#include "vm/analysis/survey.h"

// Attributes that moving and animating leave behind in an object, and that code may never look at.
enum {
    TRAIT_DIRECTION = 1 << 0,
    TRAIT_INERTIA = 1 << 1,
    TRAIT_IMAGE = 1 << 2,
};

typedef struct {
    VariableSet variables;
    unsigned traits;
} ObjectParts;

typedef struct {
    ObjectParts remembered;  // of Self: some block may read them before it has written them
    unsigned foreign_traits; // read from objects that may not be Self
    LIST(Value) created_classes;
    bool creates_any_class;
    bool sends_key_message;
    bool reads_move_number;
    bool ignores_keys;
    bool shows_popups;
    bool may_tick; // it may start a ONCE animation
} Usage;

// Fills in the survey's wide_variables. Free the result's created_classes.
Usage find_usage(Survey *survey);
