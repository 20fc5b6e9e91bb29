// Where each attribute lives in an object, and what writing it sets off.
#pragma once

#include "engine/attributes.h"
#include "engine/world.h"

typedef enum {
    FIELD_NONE,    // not an attribute
    FIELD_MESSAGE, // Msg, MsgFrom and the arguments, which belong to the running handler
    FIELD_PLAIN,   // a word that is cut to 16 bits when written, with no other effect
    FIELD_WORD,    // a word that only write_attribute may write
    FIELD_BITS,    // part of a word
} FieldKind;

// The attribute reads as (word >> shift) & mask.
typedef struct {
    FieldKind kind;
    uint16_t offset; // in an Object
    uint8_t shift;
    uint32_t mask;
} Field;

Field attribute_field(uint8_t attribute);

// For an attribute that is not FIELD_NONE or FIELD_MESSAGE.
Value read_attribute(const Object *object, uint8_t attribute);
// For a writable attribute, during a turn.
void write_attribute(World *world, Object *object, uint8_t attribute, Value value);
