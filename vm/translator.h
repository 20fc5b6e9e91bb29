// Translates one class's checked code to steps.
#pragma once

#include "vm/checker.h"
#include "vm/steps.h"

// A broadcast in the code. Class 0 is all classes, or one that is not known until it runs.
typedef struct {
    Value class_value;
    Value message;
    bool message_is_known;
    bool counted; // its result is used
} BroadcastUse;

typedef struct {
    Program *program; // gains strings and loops
    Code *code;
    bool for_debugging;
    LIST(BroadcastUse) broadcasts;
} Translation;

// Adds the steps, and puts the index of each message block's first step in `entries`.
void translate_class(Translation *translation, const Class *class, const CheckedClass *checked,
                     size_t *entries);
