// ObsCure's .hoe: a room's collisions and scripts, of which little more than the framing is known.
#pragma once

#include "data/obscure/records.h"

enum {
    CHUNK_COLLISIONS = 2,
    CHUNK_IMPORTS = 3,
    CHUNK_END = 4,
    CHUNK_EVENT = 5,
    CHUNK_INSTANCE = 6,

    VARIABLE_INTEGER = 1,
    VARIABLE_FLOAT = 2,
};

typedef LIST(Bytes) EventNames;

typedef struct {
    uint32_t type;
    uint32_t bits;
} EventVariable;

// An event has no length, and nothing marks its parts. Where it ends, and all that follows its
// name, are guesses from scanning.
typedef struct {
    uint32_t type;
    size_t offset;
    size_t size;      // with the type field
    uint8_t unknown;  // an instance's first byte
    Bytes content;    // after the length or the name
    EventNames names; // every identifier in the content, outside `strings`

    bool has_position; // a monster's instance has one
    float position[3];

    float version; // the rest is an event's
    Bytes name;
    EventNames strings;
    bool has_variables; // whether they were found; the next three are unknown if not
    LIST(EventVariable) variables;
    size_t minus_one_count;
    size_t script_size; // of the end of the content, past all these
} EventChunk;

typedef struct {
    float version;
    LIST(EventChunk) chunks;
    Bytes
        undecoded; // from a chunk of unknown type on, or whatever but padding follows the end mark
} ObscureEvents;

bool obscure_events_recognise(Bytes bytes);
bool obscure_events_read(ObscureEvents *events, Bytes bytes, Report *report);
void obscure_events_free(ObscureEvents *events);
