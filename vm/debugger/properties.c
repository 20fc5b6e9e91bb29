#include "vm/debugger/properties.h"

#include <stdlib.h>

#include "engine/fields.h"

static bool is_a_mask(uint8_t attribute) {
    return attribute == ATTRIBUTE_SHAPE || attribute == ATTRIBUTE_SHOVABLE ||
           (attribute >= ATTRIBUTE_ARRIVED && attribute <= ATTRIBUTE_DEPARTURES);
}

// The sides of the shape only repeat it.
static bool is_worth_showing(uint8_t attribute) {
    const FieldKind kind = attribute_field(attribute).kind;
    return kind != FIELD_NONE && kind != FIELD_MESSAGE &&
           (attribute < ATTRIBUTE_SHAPE_E || attribute > ATTRIBUTE_SHAPE_S);
}

static void add_property(Properties *properties, const char *name, Value value, Buffer *words) {
    const char *text = arena_copy(&properties->arena, buffer_string(words), words->size);
    LIST_ADD(properties->list, (Property){name, text, value == 0});
    buffer_truncate(words, 0);
}

void gather_properties(Properties *properties, Sources *sources, const World *world,
                       const Object *object) {
    const ClassSource *source = source_of_class(sources, object->class);
    Buffer words = {0};
    for (size_t i = 0; i < source->variables.count; i++) {
        describe_value(&words, world, object->variables[i], SENSE_NUMBER);
        add_property(properties, source->variables.items[i], object->variables[i], &words);
    }
    properties->variable_count = properties->list.count;
    for (uint8_t attribute = 0; attribute < UINT8_MAX; attribute++) {
        if (!is_worth_showing(attribute)) {
            continue;
        }
        const Value value = read_attribute(object, attribute);
        if (value && is_a_mask(attribute)) {
            buffer_format(&words, "0x%X", value);
        } else {
            describe_value(&words, world, value, sense_of_attribute(attribute));
        }
        add_property(properties, attribute_name(attribute), value, &words);
    }
    buffer_free(&words);
}

void properties_free(Properties *properties) {
    free(properties->list.items);
    arena_free(&properties->arena);
}
