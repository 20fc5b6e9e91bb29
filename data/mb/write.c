// The .MB writer: the mirror of read.c.
#include "data/mb/set.h"

typedef struct {
    Buffer *out;
    Report *report;
    bool fits;
} Writer;

static void check_count(Writer *writer, size_t count, size_t most, const char *what) {
    if (count > most) {
        writer->fits = report_error(writer->report, "%zu %s, but a .MB file holds at most %zu",
                                    count, what, most);
    }
}

static void write_count(Writer *writer, size_t count, const char *what) {
    check_count(writer, count, UINT16_MAX, what);
    buffer_add_u16(writer->out, (uint16_t)count);
}

static void write_name(Writer *writer, Bytes name) {
    check_count(writer, name.size, UINT8_MAX, "characters in a name");
    buffer_add_u8(writer->out, (uint8_t)name.size);
    buffer_add_bytes(writer->out, name);
}

static void write_sized(Writer *writer, Bytes bytes, const char *what) {
    write_count(writer, bytes.size, what);
    buffer_add_bytes(writer->out, bytes);
}

static void write_words(Buffer *out, const uint16_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_add_u16(out, words[i]);
    }
}

static void write_pictures(Writer *writer, const MbSet *set) {
    buffer_add_u16(writer->out, (uint16_t)set->size_count);
    write_words(writer->out, set->sizes, MB_MAX_PICTURE_SIZES);
    write_count(writer, set->picture_rows, "rows of pictures");
    write_words(writer->out, set->allocation, set->picture_rows);
    for (size_t i = 0; i < set->size_count; i++) {
        buffer_add(writer->out, set->sheets[i],
                   set->picture_rows * set->sizes[i] * mb_picture_stride(set, i));
    }
    buffer_add(writer->out, set->availability, MB_AVAILABILITY_SIZE);
}

static void write_attributes(Buffer *out, const MbAttributes *attributes) {
    buffer_add_u8(out, attributes->unknown_first);
    buffer_add_u8(out, attributes->flags);
    write_words(out, attributes->misc, 4);
    buffer_add_u16(out, attributes->shovable);
    buffer_add(out, attributes->arrivals, MB_MASK_ROWS);
    buffer_add(out, attributes->departures, MB_MASK_ROWS);
    buffer_add_u16(out, attributes->density);
    buffer_add_u16(out, attributes->volume);
    buffer_add_u16(out, attributes->strength);
    buffer_add_u16(out, attributes->weight);
    write_words(out, attributes->hard, 4);
    write_words(out, attributes->sharp, 4);
    buffer_add_u16(out, attributes->height);
    buffer_add_u16(out, attributes->climb);
    buffer_add_u16(out, attributes->temperature);
    buffer_add_u16(out, attributes->shape);
    write_words(out, attributes->unknown_last, 4);
}

// A section that was left zeroed is written as `empty`.
static void write_section(Writer *writer, const MbSection *section, const uint16_t *empty,
                          size_t empty_count) {
    write_count(writer, section->label_count, "labels");
    for (size_t i = 0; i < section->label_count; i++) {
        buffer_add(writer->out, section->labels[i].name.bytes, MB_NAME_FIELD_SIZE);
        buffer_add_u16(writer->out, section->labels[i].address);
    }
    if (section->word_count) {
        write_words(writer->out, section->words, section->word_count);
    } else {
        write_words(writer->out, empty, empty_count);
    }
}

static void write_class(Writer *writer, const MbClass *class) {
    static const uint16_t no_subroutines[] = {2, 102};
    static const uint16_t no_messages[] = {0, 0};
    write_name(writer, class->name);
    buffer_add_u16(writer->out, class->id);
    if (class->long_description_length || class->description.size >= 255) {
        buffer_add_u8(writer->out, 255);
        write_sized(writer, class->description, "characters in a class description");
    } else {
        write_name(writer, class->description);
    }
    write_attributes(writer->out, &class->attributes);
    write_count(writer, class->picture_count, "pictures in a class");
    write_words(writer->out, class->pictures, class->picture_count);
    write_count(writer, class->variable_count, "variables in a class");
    buffer_add(writer->out, class->variables, class->variable_count * MB_NAME_FIELD_SIZE);
    check_count(writer, class->subroutines.word_count, UINT16_MAX, "words of subroutines");
    write_section(writer, &class->subroutines, no_subroutines, COUNT_OF(no_subroutines));
    write_section(writer, &class->messages, no_messages, COUNT_OF(no_messages));
}

static void write_level(Writer *writer, const MbLevel *level) {
    Buffer *out = writer->out;
    buffer_add_u16(out, level->number);
    write_sized(writer, level->description, "bytes in a level description");
    buffer_add(out, level->border, MB_BORDER_COLOURS);
    buffer_add_u8(out, level->background);
    buffer_add_u8(out, level->after_background);
    write_count(writer, level->object_count, "objects in a level");
    for (size_t i = 0; i < level->object_count; i++) {
        const MbObject *object = &level->objects[i];
        buffer_add_u16(out, object->class_id);
        buffer_add_u16(out, object->image);
        buffer_add_u8(out, object->direction);
        buffer_add_u8(out, object->misc_types);
        buffer_add_u16(out, object->x);
        buffer_add_u16(out, object->y);
        write_words(out, object->misc, COUNT_OF(object->misc));
    }
    write_count(writer, level->string_count, "strings in a level");
    for (size_t i = 0; i < level->string_count; i++) {
        write_sized(writer, level->strings[i], "bytes in a level string");
    }
}

static void write_solutions(Writer *writer, const MbSet *set) {
    write_count(writer, set->solution_count, "solutions");
    for (size_t i = 0; i < set->solution_count; i++) {
        const MbSolution *solution = &set->solutions[i];
        buffer_add_u16(writer->out, solution->level_number);
        write_count(writer, solution->keys.size, "keys in a solution");
        buffer_add(writer->out, solution->user_name, MB_USER_NAME_SIZE);
        buffer_add_bytes(writer->out, solution->keys);
    }
}

static void write_sounds(Writer *writer, const MbSet *set) {
    write_count(writer, set->sound_count, "sounds");
    for (size_t i = 0; i < set->sound_count; i++) {
        buffer_add_u16(writer->out, set->sounds[i].id);
        write_name(writer, set->sounds[i].name);
        write_sized(writer, set->sounds[i].wave, "bytes in a sound");
    }
}

bool mb_write(const MbSet *set, Buffer *out, Report *report) {
    Writer writer = {out, report, true};
    buffer_add_u16(out, set->version);
    buffer_add_string(out, "MESH");
    buffer_add_u32(out, set->number);
    write_pictures(&writer, set);
    write_count(&writer, set->message_count, "user messages");
    for (size_t i = 0; i < set->message_count; i++) {
        write_name(&writer, set->messages[i]);
    }
    write_count(&writer, set->class_count, "classes");
    for (size_t i = 0; i < set->class_count; i++) {
        write_class(&writer, &set->classes[i]);
    }
    write_count(&writer, set->level_count, "levels");
    buffer_add_u16(out, set->after_level_count);
    for (size_t i = 0; i < set->level_count; i++) {
        write_level(&writer, &set->levels[i]);
    }
    if (set->level_count) {
        write_solutions(&writer, set);
    }
    write_sounds(&writer, set);
    buffer_add_bytes(out, set->padding);
    return writer.fits;
}
