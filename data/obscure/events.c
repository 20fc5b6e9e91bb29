#include "data/obscure/events.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#define EVENT_VERSION_BITS 0x40800000U // 4.0

enum {
    WORD_SIZE = 4,
    VARIABLE_SIZE = 8,
    INSTANCE_LENGTH_OFFSET = 5,
    MAX_SCANNED_NUMBER = 0xFFF,
    MAX_IDENTIFIER_SIZE = 255,
    // Shorter ones outside a list are too likely to be chance.
    LEAST_LOOSE_IDENTIFIER_SIZE = 3,
};

// Gives 0 past the end, which nothing that is scanned for equals.
static uint32_t word_at(Bytes bytes, size_t offset) {
    return offset + WORD_SIZE <= bytes.size ? big_u32(bytes.data + offset) : 0;
}

static bool is_end_at(Bytes bytes, size_t offset) {
    return offset + WORD_SIZE == bytes.size && word_at(bytes, offset) == CHUNK_END;
}

static bool is_event_at(Bytes bytes, size_t offset) {
    return word_at(bytes, offset) == CHUNK_EVENT &&
           word_at(bytes, offset + WORD_SIZE) == EVENT_VERSION_BITS;
}

static bool is_instance_at(Bytes bytes, size_t offset) {
    const uint32_t length = word_at(bytes, offset + INSTANCE_LENGTH_OFFSET);
    if (word_at(bytes, offset) != CHUNK_INSTANCE || length < WORD_SIZE ||
        length > MAX_SCANNED_NUMBER) {
        return false;
    }
    const size_t next = offset + INSTANCE_LENGTH_OFFSET + length;
    return word_at(bytes, next) == CHUNK_INSTANCE || is_event_at(bytes, next) ||
           is_end_at(bytes, next);
}

static size_t find_next_chunk(Bytes bytes, size_t offset) {
    while (offset < bytes.size && !is_event_at(bytes, offset) && !is_instance_at(bytes, offset) &&
           !is_end_at(bytes, offset)) {
        offset++;
    }
    return offset;
}

// The letters, digits and underscores after a length at `offset`; empty if that is not what is
// there.
static Bytes identifier_at(Bytes bytes, size_t offset) {
    const size_t size = word_at(bytes, offset);
    if (size == 0 || size > MAX_IDENTIFIER_SIZE || offset + WORD_SIZE + size > bytes.size) {
        return bytes_of_string("");
    }
    const Bytes identifier = {bytes.data + offset + WORD_SIZE, size};
    for (size_t i = 0; i < size; i++) {
        if (!isalnum(identifier.data[i]) && identifier.data[i] != '_') {
            return bytes_of_string("");
        }
    }
    return identifier;
}

static void find_names(Bytes bytes, size_t start, size_t end, EventNames *names) {
    for (size_t offset = start; offset < end; offset++) {
        const Bytes name = identifier_at(bytes, offset);
        if (name.size >= LEAST_LOOSE_IDENTIFIER_SIZE) {
            LIST_ADD(*names, name);
        }
    }
}

// Returns the offset past the list, or 0 if there is none here.
static size_t try_string_list(EventChunk *event, size_t offset) {
    const uint32_t count = word_at(event->content, offset);
    if (count == 0 || count > MAX_SCANNED_NUMBER) {
        return 0;
    }
    for (offset += WORD_SIZE; event->strings.count < count;) {
        const Bytes string = identifier_at(event->content, offset);
        if (string.size == 0) {
            event->strings.count = 0;
            return 0;
        }
        LIST_ADD(event->strings, string);
        offset += WORD_SIZE + string.size;
    }
    return offset;
}

// The variables and the run of -1 that follow the strings. Leaves the event alone if they do not.
static void try_variables(EventChunk *event, size_t offset) {
    Report ignored = {0};
    Reader reader = obscure_reader(event->content, &ignored);
    reader_seek(&reader, offset, "the variables");
    bool believable = true;
    for (size_t left = read_record_count(&reader, VARIABLE_SIZE, "variables"); left; left--) {
        EventVariable variable = {.type = read_u32(&reader, "a variable's type")};
        variable.bits = read_u32(&reader, "a variable's value");
        believable = believable && variable.type <= MAX_SCANNED_NUMBER;
        LIST_ADD(event->variables, variable);
    }
    if (!believable || reader.failed) {
        event->variables.count = 0;
        return;
    }
    event->has_variables = true;
    event->script_size = reader_remaining(&reader);
    const size_t count = read_record_count(&reader, WORD_SIZE, "words");
    for (size_t i = 0; i < count; i++) {
        believable = read_u32(&reader, "a word") == UINT32_MAX && believable;
    }
    if (believable && !reader.failed) {
        event->minus_one_count = count;
        event->script_size = reader_remaining(&reader);
    }
}

static void scan_event(EventChunk *event) {
    const Bytes content = event->content;
    size_t start = 0;
    size_t end = 0;
    while (start < content.size && (end = try_string_list(event, start)) == 0) {
        start++;
    }
    find_names(content, 0, start, &event->names);
    if (end) {
        try_variables(event, end);
        find_names(content, end, content.size, &event->names);
    }
}

static void read_event(Reader *reader, EventChunk *event) {
    event->version = read_f32(reader, "the event's version");
    event->name =
        read_bytes(reader, read_u32(reader, "the length of the event's name"), "the event's name");
    const size_t size = find_next_chunk(reader->bytes, reader->offset) - reader->offset;
    event->content = read_bytes(reader, size, "the event");
    scan_event(event);
}

// A monster's coordinates are said to follow this name, usually.
static void find_position(EventChunk *instance) {
    for (size_t i = 0; i < instance->names.count && !instance->has_position; i++) {
        const Bytes name = instance->names.items[i];
        const size_t offset = (size_t)(name.data + name.size - instance->content.data);
        instance->has_position = bytes_equal(name, bytes_of_string("gIsAttacking")) &&
                                 offset + sizeof instance->position <= instance->content.size;
        for (size_t axis = 0; instance->has_position && axis < COUNT_OF(instance->position);
             axis++) {
            instance->position[axis] =
                float_of_bits(word_at(instance->content, offset + axis * WORD_SIZE));
        }
    }
}

static void read_sized_chunk(Reader *reader, EventChunk *chunk) {
    if (chunk->type == CHUNK_INSTANCE) {
        chunk->unknown = read_u8(reader, "the instance's first byte");
    }
    const uint32_t length = read_u32(reader, "the chunk's length");
    if (length < WORD_SIZE) {
        reader_fail(reader, reader->offset - WORD_SIZE,
                    "a chunk's length is %u, less than the length field itself", length);
    }
    chunk->content = read_bytes(reader, length - WORD_SIZE, "the chunk");
    find_names(chunk->content, 0, chunk->content.size, &chunk->names);
    if (chunk->type == CHUNK_INSTANCE) {
        find_position(chunk);
    }
}

static bool is_chunk_type(uint32_t type) {
    return type == CHUNK_COLLISIONS || type == CHUNK_IMPORTS || type == CHUNK_EVENT ||
           type == CHUNK_INSTANCE;
}

// The end mark's last byte is neither 0 nor 0x1A, so any of those after it are padding.
static Bytes up_to_end_mark(Bytes bytes) {
    const Bytes rest = without_padding(bytes);
    return rest.size >= WORD_SIZE && is_end_at(rest, rest.size - WORD_SIZE) ? rest : bytes;
}

bool obscure_events_read(ObscureEvents *events, Bytes bytes, Report *report) {
    Reader reader = obscure_reader(up_to_end_mark(bytes), report);
    events->version = read_f32(&reader, "the version");
    while (check_record_count(&reader, events->chunks.count, "chunks")) {
        EventChunk chunk = {.offset = reader.offset};
        chunk.type = read_u32(&reader, "a chunk or the end mark");
        if (chunk.type == CHUNK_END) {
            events->undecoded = read_undecoded_rest(&reader, "the end mark");
            return true;
        }
        // Nothing says how long a chunk of unknown type is, so no later one can be found.
        if (!is_chunk_type(chunk.type) && !reader.failed && events->chunks.count) {
            report_warning(report, "offset %zu: unknown chunk type %u; the rest is not decoded",
                           chunk.offset, chunk.type);
            events->undecoded =
                (Bytes){reader.bytes.data + chunk.offset, reader.bytes.size - chunk.offset};
            return true;
        }
        if (!is_chunk_type(chunk.type)) {
            return reader_fail(&reader, chunk.offset, "unknown chunk type %u", chunk.type);
        }
        if (chunk.type == CHUNK_EVENT) {
            read_event(&reader, &chunk);
        } else {
            read_sized_chunk(&reader, &chunk);
        }
        chunk.size = reader.offset - chunk.offset;
        LIST_ADD(events->chunks, chunk);
    }
    return false;
}

bool obscure_events_recognise(Bytes bytes) {
    bytes = up_to_end_mark(bytes);
    const float version = float_of_bits(word_at(bytes, 0));
    // Small integers, with which the other formats start, are not normal floats.
    return isnormal(version) && is_chunk_type(word_at(bytes, WORD_SIZE)) &&
           is_end_at(bytes, bytes.size - WORD_SIZE);
}

void obscure_events_free(ObscureEvents *events) {
    for (size_t i = 0; i < events->chunks.count; i++) {
        free(events->chunks.items[i].names.items);
        free(events->chunks.items[i].strings.items);
        free(events->chunks.items[i].variables.items);
    }
    free(events->chunks.items);
    *events = (ObscureEvents){0};
}
