#include "data/source/legend.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "data/mb/names.h"
#include "data/mb/quoted_text.h"
#include "data/text.h"

#define MESSAGE_PREFIX "MSG_"

enum {
    ABSOLUTE_DIRECTIONS = 8,
    MISC_TYPE_BITS = 2,
    MISC_TYPE_MASK = 3,
    SPARE_SHIFT = OBJECT_MISC_COUNT * MISC_TYPE_BITS,
};

enum {
    FIELD_MISC1,
    FIELD_DIR = OBJECT_MISC_COUNT,
    FIELD_IMAGE,
    FIELD_SPARE,
};

static const char *const field_names[] = {"Misc1", "Misc2", "Misc3", "Dir", "Image", "Spare"};
static const char *const misc_type_names[] = {"number", "class", "message", "string"};
static const Keywords fields = {"a key", field_names, COUNT_OF(field_names)};
static const Keywords misc_types = {"a type", misc_type_names, COUNT_OF(misc_type_names)};
static const Keywords directions = {"a direction", direction_names, ABSOLUTE_DIRECTIONS};

typedef struct {
    Legend *legend;
    Vocabulary *vocabulary;
    const uint16_t *image_counts;
    Cursor line;
    SourceWalk walk;
} LegendReader;

static bool take_prefix(Bytes *name, const char *prefix) {
    const size_t length = strlen(prefix);
    if (name->size <= length || !is_word((Bytes){name->data, length}, prefix)) {
        return false;
    }
    *name = (Bytes){name->data + length, name->size - length};
    return true;
}

bool has_message_prefix(Bytes name) {
    return take_prefix(&name, MESSAGE_PREFIX);
}

size_t built_in_message_number(Bytes name) {
    const Keywords messages = {"", built_in_message_names, MB_FIRST_USER_MESSAGE};
    return take_prefix(&name, MESSAGE_PREFIX) ? keyword_index(&messages, name) : NAME_ABSENT;
}

static bool refuse_class(const LegendReader *reader, const Cursor *place, Bytes name) {
    Suggestion suggestion = {.wanted = name};
    vocabulary_suggest(reader->vocabulary, TERM_CLASS, "", &suggestion);
    return cursor_error(place, "there is no class %.*s%s", SHOWN(name),
                        suggestion.hint[0] ? suggestion.hint : " in classes/");
}

static bool read_quoted_string(LegendReader *reader, LegendString *string) {
    Cursor *line = &reader->line;
    const Cursor place = *line;
    Buffer text = {0};
    const bool valid =
        quoted_text_read(&text, line->source, &line->offset, reader->vocabulary, line->report);
    const Bytes kept = {arena_copy(&reader->legend->arena, text.data, text.size), text.size};
    *string = (LegendString){STRING_QUOTED, kept, place};
    buffer_free(&text);
    return valid;
}

// A class or message by name, or any type by number, as in class#7.
static bool read_named_value(LegendReader *reader, size_t *type, size_t *value) {
    Cursor *line = &reader->line;
    Cursor place;
    const Bytes name = take_name(line, &place);
    *type = keyword_index(&misc_types, name);
    if (*type != SIZE_MAX && take_symbol(line, '#')) {
        return expect_number(line, 0, UINT16_MAX, "a number", value);
    }
    *type = MB_MISC_CLASS;
    *value = vocabulary_find(reader->vocabulary, TERM_CLASS, name);
    if (*value != NAME_ABSENT || !has_message_prefix(name)) {
        return *value != NAME_ABSENT || refuse_class(reader, &place, name);
    }
    *type = MB_MISC_MESSAGE;
    *value = built_in_message_number(name);
    if (*value == NAME_ABSENT) {
        *value = vocabulary_use_message(reader->vocabulary, name, MESSAGE_USED, &reader->walk,
                                        place.offset);
    }
    return *value <= UINT16_MAX ||
           cursor_error(&place, "the message's name is too long, or the set has too many");
}

static bool read_misc(LegendReader *reader, LegendObject *entry, size_t index) {
    Cursor *line = &reader->line;
    LegendString *string = &entry->strings[index];
    size_t type = MB_MISC_STRING;
    size_t value = 0;
    bool valid;
    if (take_symbol(line, '$')) {
        string->kind = STRING_NAMED;
        string->text = take_name(line, &string->place);
        valid = string->text.size || cursor_error(line, "expected the name of a [string]");
    } else if (cursor_peek(line) == '"') {
        valid = read_quoted_string(reader, string);
    } else if (is_name_byte(cursor_peek(line)) && !isdigit(cursor_peek(line))) {
        valid = read_named_value(reader, &type, &value);
    } else {
        type = MB_MISC_NUMBER;
        valid = expect_number(line, 0, UINT16_MAX, "a class, a message, a \"string\" or a number",
                              &value);
    }
    entry->object.misc[index] = (uint16_t)(value + (type == MB_MISC_CLASS));
    entry->object.misc_types |= (uint8_t)(type << index * MISC_TYPE_BITS);
    return valid;
}

static bool read_direction(Cursor *line, size_t *direction) {
    Cursor ahead = *line;
    Bytes name = take_name(&ahead, line);
    if (isdigit(name.data[0])) {
        return expect_number(line, 0, UINT8_MAX, "a direction", direction);
    }
    // Class code writes DirN.
    take_prefix(&name, "Dir");
    line->offset = ahead.offset - name.size;
    return expect_keyword(line, &directions, direction);
}

static bool read_image(LegendReader *reader, MbObject *object) {
    skip_blanks(&reader->line);
    const Cursor place = reader->line;
    size_t image;
    if (!expect_number(&reader->line, 0, UINT16_MAX, "an image number", &image)) {
        return false;
    }
    object->image = (uint16_t)image;
    const unsigned count = reader->image_counts[object->class_id];
    if (image >= count) {
        cursor_warning(&place, "there is no image %zu: the class has %u, counted from 0", image,
                       count);
    }
    return true;
}

static bool read_field(LegendReader *reader, LegendObject *entry, size_t field) {
    size_t value = 0;
    bool valid;
    switch (field) {
    case FIELD_DIR:
        valid = read_direction(&reader->line, &value);
        entry->object.direction = (uint8_t)value;
        return valid;
    case FIELD_IMAGE:
        return read_image(reader, &entry->object);
    case FIELD_SPARE:
        valid = expect_number(&reader->line, 0, MISC_TYPE_MASK, "a number", &value);
        entry->object.misc_types |= (uint8_t)(value << SPARE_SHIFT);
        return valid;
    default:
        return read_misc(reader, entry, field - FIELD_MISC1);
    }
}

static bool read_fields(LegendReader *reader, LegendObject *entry) {
    Cursor *line = &reader->line;
    unsigned seen = 0;
    while (!take_symbol(line, ')')) {
        size_t field;
        if (seen && !take_symbol(line, ',')) {
            return cursor_error(line, "expected a comma or )");
        }
        if (!expect_key(line, &fields, &seen, &field) || !read_field(reader, entry, field)) {
            return false;
        }
    }
    return true;
}

static bool read_object(LegendReader *reader) {
    Cursor place;
    const Bytes name = take_name(&reader->line, &place);
    const size_t id = vocabulary_find(reader->vocabulary, TERM_CLASS, name);
    if (id == NAME_ABSENT) {
        return name.size ? refuse_class(reader, &place, name)
                         : cursor_error(&place, "expected a class's name");
    }
    if (reader->legend->objects.count == MAX_LEGEND_OBJECTS) {
        return cursor_error(&place, "a legend holds at most %d objects", MAX_LEGEND_OBJECTS);
    }
    LegendString strings[OBJECT_MISC_COUNT] = {0};
    LegendObject entry = {.object.class_id = (uint16_t)id, .strings = strings};
    if (take_symbol(&reader->line, '(') && !read_fields(reader, &entry)) {
        return false;
    }
    const bool has_string = strings[0].kind || strings[1].kind || strings[2].kind;
    entry.strings = has_string ? arena_copy(&reader->legend->arena, strings, sizeof strings) : NULL;
    LIST_ADD(reader->legend->objects, entry);
    return true;
}

static bool read_entry(LegendReader *reader) {
    Legend *legend = reader->legend;
    Cursor *line = &reader->line;
    const Cursor place = *line;
    Bytes rest = cursor_rest(line);
    utf8_next(&rest);
    const Bytes character = {cursor_rest(line).data, cursor_rest(line).size - rest.size};
    line->offset += character.size;
    if (!take_symbol(line, '=')) {
        return cursor_error(line, "expected one character and then =, as in \"# = Wall\"");
    }
    LegendStack stack = {.first = legend->objects.count};
    for (; !at_line_end(line); stack.count++) {
        if (stack.count == UINT16_MAX) {
            return cursor_error(line, "a level holds at most %d objects", UINT16_MAX);
        }
        if (!read_object(reader)) {
            return false;
        }
    }
    if (!name_index_add(&legend->characters, character, legend->stacks.count)) {
        return cursor_error(&place, "this legend has %.*s already", SHOWN(character));
    }
    LIST_ADD(legend->stacks, stack);
    return true;
}

bool legend_read(Legend *legend, Cursor lines, Vocabulary *vocabulary,
                 const uint16_t *image_counts) {
    LegendReader reader = {legend, vocabulary, image_counts, .walk.source = lines.source};
    while (take_statement(&lines, &reader.line)) {
        if (!read_entry(&reader)) {
            return false;
        }
    }
    return true;
}

const LegendStack *legend_find(const Legend *legend, Bytes character) {
    const size_t index = name_index_find(&legend->characters, character);
    return index == NAME_ABSENT ? NULL : &legend->stacks.items[index];
}

void legend_free(Legend *legend) {
    arena_free(&legend->arena);
    name_index_free(&legend->characters);
    free(legend->stacks.items);
    free(legend->objects.items);
}

static void write_misc(Buffer *out, MbMiscType type, size_t value, const MbLevel *level,
                       const Vocabulary *vocabulary) {
    Bytes name = {0};
    if (type == MB_MISC_CLASS) {
        value = (uint16_t)(value - 1);
        name = vocabulary_name(vocabulary, TERM_CLASS, value);
    } else if (type == MB_MISC_MESSAGE) {
        name = vocabulary_name(vocabulary, TERM_MESSAGE, value);
    }
    if (name.size) {
        buffer_add_bytes(out, name);
    } else if (type == MB_MISC_NUMBER) {
        buffer_format(out, "%zu", value);
    } else if (type == MB_MISC_MESSAGE && value < MB_FIRST_USER_MESSAGE) {
        buffer_format(out, MESSAGE_PREFIX "%s", built_in_message_names[value]);
    } else if (type == MB_MISC_STRING && value < level->string_count) {
        buffer_format(out, "$" LEVEL_STRING_NAME, value);
    } else {
        buffer_format(out, "%s#%zu", misc_type_names[type], value);
    }
}

static void start_field(Buffer *out, size_t name_end, size_t field) {
    buffer_format(out, "%s%s=", out->size == name_end ? "(" : ", ", field_names[field]);
}

void legend_write_object(Buffer *out, const MbObject *object, const MbLevel *level,
                         const Vocabulary *vocabulary) {
    buffer_add_bytes(out, vocabulary_name(vocabulary, TERM_CLASS, object->class_id));
    const size_t name_end = out->size;
    if (object->direction) {
        start_field(out, name_end, FIELD_DIR);
        if (object->direction < ABSOLUTE_DIRECTIONS) {
            buffer_add_string(out, direction_names[object->direction]);
        } else {
            buffer_format(out, "%u", object->direction);
        }
    }
    if (object->image) {
        start_field(out, name_end, FIELD_IMAGE);
        buffer_format(out, "%u", object->image);
    }
    for (size_t i = 0; i < OBJECT_MISC_COUNT; i++) {
        const MbMiscType type = object->misc_types >> i * MISC_TYPE_BITS & MISC_TYPE_MASK;
        if (type != MB_MISC_NUMBER || object->misc[i]) {
            start_field(out, name_end, FIELD_MISC1 + i);
            write_misc(out, type, object->misc[i], level, vocabulary);
        }
    }
    if (object->misc_types >> SPARE_SHIFT) {
        start_field(out, name_end, FIELD_SPARE);
        buffer_format(out, "%d", object->misc_types >> SPARE_SHIFT);
    }
    if (out->size != name_end) {
        buffer_add_u8(out, ')');
    }
}
