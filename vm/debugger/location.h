// Places in the code and in the game, as people type them.
#pragma once

#include "vm/debugger/inquiry.h"

#define ANY_MESSAGE UINT32_MAX

typedef enum {
    LOCATION_MESSAGE, // the start of a handler
    LOCATION_CODE,
    LOCATION_MOVE, // just before it is played
} LocationKind;

typedef struct {
    LocationKind kind;
    const Class *class; // NULL for any receiver
    uint32_t serial;    // 0 for any object
    Value message;
    CodePlace place;
    size_t move;
} Location;

// Reads Box.HITBY, Box#5.HITBY, HITBY, Box, Box.refuel, refuel, Box:12, 12, Box:*7, *s7 or move 3.
// The forms without a class mean `current`, which may be NULL.
bool location_parse(Location *location, const char *text, const Viewpoint *viewpoint,
                    const Class *current, Report *report);
void describe_location(Buffer *out, Sources *sources, const Location *location);
// Whether the class has code that the location can stop in.
bool location_covers_class(const Location *location, const Class *class);
