// Something on the board that a watchpoint looks at after every moment.
#pragma once

#include "vm/debugger/inquiry.h"

typedef enum {
    WATCH_ATTRIBUTE,
    WATCH_VARIABLE,
    WATCH_OBJECT,     // its place, and whether it is destroyed
    WATCH_LOSSES,     // the destruction of any object of the owner's class
    WATCH_CELL,       // which undestroyed objects are there, in order
    WATCH_ELEMENT,    // of an array
    WATCH_EXPRESSION, // with the owner as Self
} WatchKind;

// Empty for an object that is not there.
typedef LIST(KeptValue) Reading;

typedef struct {
    WatchKind kind;
    ObjectName owner;
    size_t index; // of the attribute, the variable, or the word in World.arrays
    Value x;
    Value y;
    Inquiry expression;
    Sources *sources; // for the expression
    Sense sense;

    Reading latest;
    Reading earlier; // before the last change
    const Object *object;
    bool has_searched; // so if `object` is not the owner now, it never will be again
} Watch;

// Reads "Box#5.Height", "fuel", "Box#5", "Box.Destroyed", "3,4", "grid[1, 2]" or "fuel < 3", and
// adds its full name to `name`.
bool watch_parse(Watch *watch, Buffer *name, const char *text, const Viewpoint *viewpoint,
                 Report *report);
void watch_free(Watch *watch);

// Takes a first reading. From then on, the world must only go forwards.
void watch_prime(Watch *watch, World *world);
// Takes another, and returns whether it differs.
bool watch_has_changed(Watch *watch, World *world);
void describe_reading(Buffer *out, const World *world, const Watch *watch, const Reading *reading);
