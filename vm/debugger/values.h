// Objects and values, named so that the name outlasts the moment, and put into words.
#pragma once

#include "engine/world.h"
#include "vm/debugger/sources.h"

// An object at any time in its life, or before or after. Serial 0 is no object.
typedef struct {
    const Class *class; // NULL if it is not known
    uint32_t serial;
} ObjectName;

// A value, with the object that it referred to when it was read.
typedef struct {
    Value value;
    ObjectName object;
    bool is_stale;
} KeptValue;

// What a number stands for, as far as its origin shows.
typedef enum {
    SENSE_NUMBER,
    SENSE_CLASS,
    SENSE_MESSAGE,
    SENSE_DIRECTION,
    SENSE_KEY,
} Sense;

static inline ObjectName name_of_object(const Object *object) {
    return object ? (ObjectName){object->class, object->serial} : (ObjectName){0};
}

// NULL unless it is on the board, destroyed or not.
Object *find_object(const World *world, uint32_t serial);
KeptValue keep_value(const World *world, Value value);
Sense sense_of_attribute(uint8_t attribute);
// Fails unless it is on the board.
bool check_cell(size_t x, size_t y, Report *report);
// In any letter case; -1 if there is none.
int find_attribute_named(const char *name);

// "Box#5"
void describe_name(Buffer *out, ObjectName name);
void describe_object(Buffer *out, const Object *object);
// "7", "Box#5", "2 (DirN)", a string in quotes...
void describe_kept(Buffer *out, const World *world, KeptValue kept, Sense sense);
void describe_value(Buffer *out, const World *world, Value value, Sense sense);
void describe_special_text(Buffer *out, Bytes text);
// "Box#5.HITBY (from Hero#2, 3, 1)"
void describe_delivery(Buffer *out, const World *world, ObjectName receiver, Value message,
                       const KeptValue from_and_arguments[3]);
// "north-east"
const char *compass_word(uint32_t direction);
