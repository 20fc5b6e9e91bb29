// ObsCure's .hoe event files, for info and list.
#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/obscure/events.h"

static bool recognise(const Input *input) {
    return obscure_events_recognise(input_bytes(input));
}

static const char *chunk_kind(const EventChunk *chunk) {
    switch (chunk->type) {
    case CHUNK_COLLISIONS:
        return "collisions";
    case CHUNK_IMPORTS:
        return "imports";
    case CHUNK_EVENT:
        return "event";
    default:
        return "instance";
    }
}

static void describe_names(const EventNames *names, json_t *array) {
    for (size_t i = 0; i < names->count; i++) {
        field_text(array, NULL, names->items[i], ENCODING_WINDOWS_1252);
    }
}

static void describe_event(const EventChunk *event, json_t *fields) {
    field_text(fields, "name", event->name, ENCODING_WINDOWS_1252);
    field_float(fields, "version", event->version);
    describe_names(&event->strings, field_array(fields, "strings"));
    if (!event->has_variables) {
        field_string(fields, "variables", NULL);
        field_string(fields, "minus_ones", NULL);
        field_string(fields, "script_size", NULL);
        return;
    }
    json_t *variables = field_array(fields, "variables");
    for (size_t i = 0; i < event->variables.count; i++) {
        const EventVariable *variable = &event->variables.items[i];
        if (variable->type == VARIABLE_INTEGER) {
            field_integer(variables, NULL, variable->bits);
        } else if (variable->type == VARIABLE_FLOAT) {
            field_float(variables, NULL, float_of_bits(variable->bits));
        } else {
            field_format(variables, NULL, "unknown type %u: %08x", variable->type, variable->bits);
        }
    }
    field_integer(fields, "minus_ones", (int64_t)event->minus_one_count);
    field_integer(fields, "script_size", (int64_t)event->script_size);
}

static void describe_instance(const EventChunk *instance, json_t *fields) {
    field_integer(fields, "unknown", instance->unknown);
    if (!instance->has_position) {
        field_string(fields, "position", NULL);
        return;
    }
    json_t *position = field_array(fields, "position");
    for (size_t axis = 0; axis < COUNT_OF(instance->position); axis++) {
        field_float(position, NULL, instance->position[axis]);
    }
}

static void describe_chunk(const EventChunk *chunk, json_t *fields) {
    field_integer(fields, "offset", (int64_t)chunk->offset);
    field_integer(fields, "size", (int64_t)chunk->size);
    if (chunk->type == CHUNK_EVENT) {
        describe_event(chunk, fields);
    } else if (chunk->type == CHUNK_INSTANCE) {
        describe_instance(chunk, fields);
    }
    describe_names(&chunk->names, field_array(fields, "identifiers"));
    field_hex(fields, "content", chunk->content);
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscureEvents events = {0};
    const bool whole = obscure_events_read(&events, input_bytes(input), report);
    field_float(fields, "version", events.version);
    field_string(fields, "note",
                 "an event's size, strings and variables, an instance's position, and all "
                 "identifiers, are guesses from scanning");
    json_t *tables[CHUNK_INSTANCE + 1] = {0};
    tables[CHUNK_IMPORTS] = field_array(fields, "imports");
    tables[CHUNK_COLLISIONS] = field_array(fields, "collisions");
    tables[CHUNK_EVENT] = field_array(fields, "events");
    tables[CHUNK_INSTANCE] = field_array(fields, "instances");
    for (size_t i = 0; whole && i < events.chunks.count; i++) {
        const EventChunk *chunk = &events.chunks.items[i];
        describe_chunk(chunk, field_object(tables[chunk->type], NULL));
    }
    field_undecoded(fields, events.undecoded);
    obscure_events_free(&events);
    return whole;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscureEvents events = {0};
    const bool whole = obscure_events_read(&events, input_bytes(input), report);
    buffer_add_string(rows, "# kind\toffset\tsize\tname   (an event's size is a guess)\n");
    for (size_t i = 0; whole && i < events.chunks.count; i++) {
        const EventChunk *chunk = &events.chunks.items[i];
        buffer_format(rows, "%s\t%zu\t%zu\t", chunk_kind(chunk), chunk->offset, chunk->size);
        row_add_text(rows, chunk->name.size ? chunk->name : bytes_of_string("-"),
                     ENCODING_WINDOWS_1252);
        buffer_add_u8(rows, '\n');
    }
    obscure_events_free(&events);
    return whole;
}

const Format obscure_events_format = {
    .id = "obscure-events",
    .name = "ObsCure event file",
    .extension = ".hoe",
    .recognise = recognise,
    .describe = describe,
    .list = list,
};
