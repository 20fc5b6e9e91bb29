#include "engine/fields.h"

#include <string.h>

#include "engine/lifecycle.h"
#include "engine/stacks.h"

// clang-format off
#define PLAIN(member) {FIELD_PLAIN, offsetof(Object, member), 0, UINT32_MAX}
#define WORD(member) {FIELD_WORD, offsetof(Object, member), 0, UINT32_MAX}
#define WATCH(member) {FIELD_BITS, offsetof(Object, member), 0, WATCH_MASK}
#define FLAG(flag) {FIELD_BITS, offsetof(Object, flags), __builtin_ctz(flag), 1}
#define SIDE(side) {FIELD_BITS, offsetof(Object, shape), 2 * (side), 3}
#define MESSAGE {FIELD_MESSAGE, 0, 0, 0}
// clang-format on

static const Field fields[256] = {
    [ATTRIBUTE_CLASS] = WORD(class_value),
    [ATTRIBUTE_TEMPERATURE] = PLAIN(temperature),
    [ATTRIBUTE_SHAPE] = PLAIN(shape),
    [ATTRIBUTE_XLOC] = WORD(x),
    [ATTRIBUTE_YLOC] = WORD(y),
    [ATTRIBUTE_LAST_DIR] = WORD(direction),
    [ATTRIBUTE_CUR_IMAGE] = PLAIN(image),
    [ATTRIBUTE_INERTIA] = PLAIN(inertia),
    [ATTRIBUTE_MISC1] = WORD(misc[0]),
    [ATTRIBUTE_MISC2] = WORD(misc[1]),
    [ATTRIBUTE_MISC3] = WORD(misc[2]),
    [ATTRIBUTE_MISC4] = WORD(misc[3]),
    [ATTRIBUTE_MISC5] = WORD(misc[4]),
    [ATTRIBUTE_MISC6] = WORD(misc[5]),
    [ATTRIBUTE_MISC7] = WORD(misc[6]),
    [ATTRIBUTE_ARRIVED] = WATCH(arrived),
    [ATTRIBUTE_DEPARTED] = WATCH(departed),
    [ATTRIBUTE_ARRIVALS] = WATCH(arrivals),
    [ATTRIBUTE_DEPARTURES] = WATCH(departures),
    [ATTRIBUTE_BUSY] = FLAG(FLAG_BUSY),
    [ATTRIBUTE_INVISIBLE] = FLAG(FLAG_INVISIBLE),
    [ATTRIBUTE_USER_SIGNAL] = FLAG(FLAG_USER_SIGNAL),
    [ATTRIBUTE_USER_STATE] = FLAG(FLAG_USER_STATE),
    [ATTRIBUTE_KEY_CLEARED] = FLAG(FLAG_KEY_CLEARED),
    [ATTRIBUTE_IS_PLAYER] = FLAG(FLAG_PLAYER),
    [ATTRIBUTE_DESTROYED] = FLAG(FLAG_DESTROYED),
    [ATTRIBUTE_STEALTHY] = FLAG(FLAG_STEALTHY),
    [ATTRIBUTE_VISUAL_ONLY] = FLAG(FLAG_VISUAL_ONLY),
    [ATTRIBUTE_MSG] = MESSAGE,
    [ATTRIBUTE_MSG_FROM] = MESSAGE,
    [ATTRIBUTE_MSG_ARG1] = MESSAGE,
    [ATTRIBUTE_MSG_ARG2] = MESSAGE,
    [ATTRIBUTE_DENSITY] = WORD(density),
    [ATTRIBUTE_VOLUME] = WORD(volume),
    [ATTRIBUTE_STRENGTH] = PLAIN(strength),
    [ATTRIBUTE_WEIGHT] = PLAIN(weight),
    [ATTRIBUTE_DISTANCE] = PLAIN(distance),
    [ATTRIBUTE_HEIGHT] = WORD(height),
    [ATTRIBUTE_CLIMB] = PLAIN(climb),
    [ATTRIBUTE_HARD_E] = PLAIN(hard[0]),
    [ATTRIBUTE_HARD_N] = PLAIN(hard[1]),
    [ATTRIBUTE_HARD_W] = PLAIN(hard[2]),
    [ATTRIBUTE_HARD_S] = PLAIN(hard[3]),
    [ATTRIBUTE_SHARP_E] = PLAIN(sharp[0]),
    [ATTRIBUTE_SHARP_N] = PLAIN(sharp[1]),
    [ATTRIBUTE_SHARP_W] = PLAIN(sharp[2]),
    [ATTRIBUTE_SHARP_S] = PLAIN(sharp[3]),
    [ATTRIBUTE_SHAPE_E] = SIDE(0),
    [ATTRIBUTE_SHAPE_N] = SIDE(1),
    [ATTRIBUTE_SHAPE_W] = SIDE(2),
    [ATTRIBUTE_SHAPE_S] = SIDE(3),
    [ATTRIBUTE_SHOVABLE] = PLAIN(shovable),
};

Field attribute_field(uint8_t attribute) {
    return fields[attribute];
}

Value read_attribute(const Object *object, uint8_t attribute) {
    const Field *field = &fields[attribute];
    Value word;
    memcpy(&word, (const char *)object + field->offset, sizeof word);
    return word >> field->shift & field->mask;
}

static bool is_reference(const World *world, Value value) {
    return world_object(world, value) || world_is_stale(world, value) ||
           world_string(world, value) || value - FIRST_ARRAY < world->program->arrays.count ||
           value - FIRST_BUILT_IN_SOUND < 2 * SOUNDS_OF_A_KIND;
}

static void store(const World *world, Object *object, uint8_t attribute, Value value) {
    const Field *field = &fields[attribute];
    Value *word = object_word(object, field->offset);
    if (field->kind != FIELD_BITS) {
        const bool is_misc = attribute >= ATTRIBUTE_MISC1 && attribute <= ATTRIBUTE_MISC7;
        *word = is_misc && value > UINT16_MAX && is_reference(world, value) ? value
                                                                            : value & UINT16_MAX;
    } else if (field->mask == WATCH_MASK) {
        *word = value;
    } else {
        const Value bits = field->mask == 1 ? value != 0 : value & field->mask;
        *word = (*word & ~(field->mask << field->shift)) | bits << field->shift;
    }
}

void write_attribute(World *world, Object *object, uint8_t attribute, Value value) {
    touch(world, object);
    if (attribute == ATTRIBUTE_LAST_DIR) {
        object->direction = resolve_direction(object->direction, value);
        return;
    }
    if (attribute == ATTRIBUTE_DENSITY) {
        set_density(world, object, value & UINT16_MAX);
        return;
    }
    store(world, object, attribute, value);
    switch (attribute) {
    case ATTRIBUTE_HEIGHT:
    case ATTRIBUTE_VOLUME:
    case ATTRIBUTE_VISUAL_ONLY:
        stack_bulk_changed(world, object);
        break;
    case ATTRIBUTE_ARRIVALS:
    case ATTRIBUTE_DEPARTURES:
        stack_watch_changed(world, object);
        break;
    case ATTRIBUTE_ARRIVED:
    case ATTRIBUTE_DEPARTED:
    case ATTRIBUTE_BUSY:
    case ATTRIBUTE_USER_SIGNAL:
        if (value) {
            wake(world, object);
        }
        break;
    default:
        break;
    }
}
