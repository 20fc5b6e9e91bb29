#include "vm/debugger/values.h"

#include <strings.h>

#include "data/keys.h"
#include "data/mb/quoted_text.h"
#include "engine/attributes.h"

enum {
    // Nearer to 2^32 than this, a number is likely to have been meant as negative.
    SMALL_NEGATIVES = 1 << 24,
};

Object *find_object(const World *world, uint32_t serial) {
    if (serial == 0 || serial > world->status.last_serial) {
        return NULL;
    }
    // Slots are used again, so an object's is never above its serial, and is often equal.
    const uint32_t slots = world->status.slot_count;
    for (uint32_t slot = serial < slots ? serial : slots; slot > 0; slot--) {
        Object *object = object_in_slot(world, slot);
        if (object->serial == serial) {
            return object->flags & FLAG_REMOVED ? NULL : object;
        }
    }
    return NULL;
}

KeptValue keep_value(const World *world, Value value) {
    return (KeptValue){value, name_of_object(world_object(world, value)),
                       world_is_stale(world, value)};
}

Sense sense_of_attribute(uint8_t attribute) {
    switch (attribute) {
    case ATTRIBUTE_CLASS:
        return SENSE_CLASS;
    case ATTRIBUTE_MSG:
        return SENSE_MESSAGE;
    case ATTRIBUTE_LAST_DIR:
        return SENSE_DIRECTION;
    default:
        return SENSE_NUMBER;
    }
}

bool check_cell(size_t x, size_t y, Report *report) {
    return (x >= 1 && x <= BOARD_WIDTH && y >= 1 && y <= BOARD_HEIGHT) ||
           report_error(report, "cells run from 1,1 to %d,%d", BOARD_WIDTH, BOARD_HEIGHT);
}

int find_attribute_named(const char *name) {
    for (int number = 0; number <= UINT8_MAX; number++) {
        const char *known = attribute_name((uint8_t)number);
        if (known && strcasecmp(known, name) == 0) {
            return number;
        }
    }
    return -1;
}

void describe_name(Buffer *out, ObjectName name) {
    if (name.serial) {
        buffer_format(out, "%s#%u", name.class ? label_of_class(name.class).text : "", name.serial);
    } else {
        buffer_add_u8(out, '0');
    }
}

void describe_object(Buffer *out, const Object *object) {
    describe_name(out, name_of_object(object));
}

void describe_special_text(Buffer *out, Bytes text) {
    quoted_text_write(out, text, NULL);
}

static void describe_number(Buffer *out, const Program *program, Value value, Sense sense) {
    buffer_format(out, "%u", value);
    if (sense == SENSE_CLASS && program_class(program, value)) {
        buffer_format(out, " (%s)", label_of_class(program_class(program, value)).text);
    } else if (sense == SENSE_MESSAGE) {
        buffer_format(out, " (%s)", mb_message_label(program->set, value).text);
    } else if (sense == SENSE_DIRECTION && value < COUNT_OF(direction_names)) {
        buffer_format(out, " (Dir%s)", direction_names[value]);
    } else if (sense == SENSE_KEY && value <= UINT8_MAX && key_name((uint8_t)value)) {
        buffer_format(out, " (KEY_%s)", key_name((uint8_t)value));
    } else if (value > UINT32_MAX - SMALL_NEGATIVES) {
        buffer_format(out, " (-%u)", -value);
    }
}

void describe_kept(Buffer *out, const World *world, KeptValue kept, Sense sense) {
    const Program *program = world->program;
    const Value value = kept.value;
    if (kept.object.serial) {
        describe_name(out, kept.object);
    } else if (kept.is_stale) {
        buffer_add_string(out, "<removed object>");
    } else if (world_string(world, value)) {
        describe_special_text(out, *world_string(world, value));
    } else if (value - FIRST_ARRAY < program->arrays.count) {
        const ArrayShape shape = program->arrays.items[value - FIRST_ARRAY];
        buffer_format(out, "<array of %u by %u>", shape.width, shape.height);
    } else if (world_user_sound(world, value)) {
        buffer_format(out, "SND_%s", mb_label(world_user_sound(world, value)->name).text);
    } else if (value - FIRST_BUILT_IN_SOUND < BUILT_IN_SOUND_COUNT) {
        buffer_format(out, "SND_%s", built_in_sound_names[value - FIRST_BUILT_IN_SOUND]);
    } else {
        describe_number(out, program, value, sense);
    }
}

void describe_value(Buffer *out, const World *world, Value value, Sense sense) {
    describe_kept(out, world, keep_value(world, value), sense);
}

void describe_delivery(Buffer *out, const World *world, ObjectName receiver, Value message,
                       const KeptValue from_and_arguments[3]) {
    describe_name(out, receiver);
    buffer_format(out, ".%s (", mb_message_label(world->program->set, message).text);
    if (from_and_arguments[0].value) {
        buffer_add_string(out, "from ");
        describe_kept(out, world, from_and_arguments[0], SENSE_NUMBER);
        buffer_add_string(out, ", ");
    }
    describe_kept(out, world, from_and_arguments[1], SENSE_NUMBER);
    buffer_add_string(out, ", ");
    describe_kept(out, world, from_and_arguments[2], SENSE_NUMBER);
    buffer_add_u8(out, ')');
}

const char *compass_word(uint32_t direction) {
    static const char *const words[DIRECTION_COUNT] = {"east", "north-east", "north", "north-west",
                                                       "west", "south-west", "south", "south-east"};
    return words[direction & DIRECTION_MASK];
}
