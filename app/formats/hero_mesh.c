// Hero Mesh puzzle sets, for info, list and text.
#include <stdlib.h>

#include "app/fields.h"
#include "app/format.h"
#include "data/document.h"
#include "data/mb/names.h"
#include "data/mb/special_text.h"
#include "data/reader.h"

static bool recognise(const Input *input) {
    return mb_recognise(input_bytes(input));
}

// Each level's solution or NULL, for free(). One pass, since a set may have 65535 of each.
static const MbSolution **solutions_by_number(const MbSet *set) {
    const MbSolution **solutions = allocate(UINT16_MAX + 1, sizeof *solutions);
    for (size_t i = set->solution_count; i-- > 0;) {
        solutions[set->solutions[i].level_number] = &set->solutions[i];
    }
    return solutions;
}

static void describe_classes(const MbSet *set, json_t *classes) {
    for (size_t i = 0; i < set->class_count; i++) {
        const MbClass *class = &set->classes[i];
        json_t *fields = field_object(classes, NULL);
        field_integer(fields, "id", class->id);
        field_text(fields, "name", bytes_before_zero(class->name), ENCODING_WINDOWS_1252);
        field_boolean(fields, "player", class->attributes.flags & MB_CLASS_IS_PLAYER);
        field_boolean(fields, "receives_keys", class->attributes.flags & MB_CLASS_RECEIVES_KEYS);
        field_integer(fields, "pictures", (int64_t) class->picture_count);
        field_integer(fields, "variables", (int64_t) class->variable_count);
        field_integer(fields, "code_words",
                      (int64_t)(class->subroutines.word_count + class->messages.word_count));
        json_t *handled = field_array(fields, "handles");
        for (MbBlock block = {0}; mb_next_block(class, &block);) {
            field_string(handled, NULL, mb_message_label(set, block.message).text);
        }
    }
}

static void describe_messages(const MbSet *set, json_t *messages) {
    for (size_t i = 0; i < set->message_count; i++) {
        const Bytes name = bytes_before_zero(set->messages[i]);
        if (name.size) {
            json_t *fields = field_object(messages, NULL);
            field_integer(fields, "id", (int64_t)i + MB_FIRST_USER_MESSAGE);
            field_text(fields, "name", name, ENCODING_WINDOWS_1252);
        }
    }
}

static void describe_levels(const MbSet *set, json_t *levels) {
    const MbSolution **solutions = solutions_by_number(set);
    for (size_t i = 0; i < set->level_count; i++) {
        const MbLevel *level = &set->levels[i];
        const MbSolution *solution = solutions[level->number];
        json_t *fields = field_object(levels, NULL);
        Buffer title = {0};
        special_text_title(&title, level->description);
        field_integer(fields, "level", (int64_t)i + 1);
        field_string(fields, "title", buffer_string(&title));
        field_integer(fields, "objects", (int64_t)level->object_count);
        field_integer(fields, "strings", (int64_t)level->string_count);
        if (solution) {
            field_integer(fields, "solution_moves", (int64_t)solution->keys.size);
            field_text(fields, "solved_by",
                       bytes_before_zero((Bytes){solution->user_name, MB_USER_NAME_SIZE}),
                       ENCODING_WINDOWS_1252);
        } else {
            field_string(fields, "solution_moves", NULL);
            field_string(fields, "solved_by", NULL);
        }
        buffer_free(&title);
    }
    free(solutions);
}

static void describe_sounds(const MbSet *set, json_t *sounds) {
    for (size_t i = 0; i < set->sound_count; i++) {
        json_t *fields = field_object(sounds, NULL);
        field_integer(fields, "id", set->sounds[i].id);
        field_text(fields, "name", bytes_before_zero(set->sounds[i].name), ENCODING_WINDOWS_1252);
        field_integer(fields, "size", (int64_t)set->sounds[i].wave.size);
    }
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    MbSet set;
    if (!mb_read(&set, input_bytes(input), report)) {
        return false;
    }
    field_integer(fields, "version", set.version);
    field_integer(fields, "set_number", set.number);
    json_t *sizes = field_array(fields, "picture_sizes");
    for (size_t i = 0; i < set.size_count; i++) {
        field_integer(sizes, NULL, set.sizes[i]);
    }
    field_integer(fields, "picture_slots", (int64_t)set.picture_rows * MB_PICTURES_PER_ROW);
    field_integer(fields, "solutions", (int64_t)set.solution_count);
    describe_levels(&set, field_array(fields, "levels"));
    describe_classes(&set, field_array(fields, "classes"));
    describe_messages(&set, field_array(fields, "messages"));
    describe_sounds(&set, field_array(fields, "sounds"));
    mb_free(&set);
    return true;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    MbSet set;
    if (!mb_read(&set, input_bytes(input), report)) {
        return false;
    }
    const MbSolution **solutions = solutions_by_number(&set);
    buffer_add_string(rows, "# level\ttitle\tobjects\tsolution_moves\n");
    for (size_t i = 0; i < set.level_count; i++) {
        const MbLevel *level = &set.levels[i];
        Buffer title = {0};
        special_text_title(&title, level->description);
        buffer_format(rows, "%zu\t", i + 1);
        row_add_text(rows, buffer_bytes(&title), ENCODING_UTF8);
        buffer_format(rows, "\t%zu\t", level->object_count);
        if (solutions[level->number]) {
            buffer_format(rows, "%zu\n", solutions[level->number]->keys.size);
        } else {
            buffer_add_string(rows, "-\n");
        }
        buffer_free(&title);
    }
    free(solutions);
    mb_free(&set);
    return true;
}

static void add_level_text(Document *document, const MbLevel *level, size_t number) {
    const int64_t id = (int64_t)number;
    special_text_decode(document_add(document, id, "Level %zu", number), level->description);
    for (size_t i = 0; i < level->string_count; i++) {
        special_text_decode(document_add(document, id, "Level %zu, string %zu", number, i),
                            level->strings[i]);
        document_drop_if_blank(document);
    }
}

static void add_class_help(Document *document, const MbClass *class) {
    static const struct {
        const char *heading;
        const char *reader;
    } parts[] = {{"[GAME]", "players"}, {"[LEVEL]", "level authors"}, {"[CLASS]", "class authors"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        RichText *text = document_add(document, NO_RECORD_ID, "Class %s, for %s",
                                      mb_label(class->name).text, parts[i].reader);
        class_description_decode(text, class, parts[i].heading);
        document_drop_if_blank(document);
    }
}

static bool text(const Input *input, Document *document, Report *report) {
    MbSet set;
    if (!mb_read(&set, input_bytes(input), report)) {
        return false;
    }
    for (size_t i = 0; i < set.level_count; i++) {
        add_level_text(document, &set.levels[i], i + 1);
    }
    for (size_t i = 0; i < set.class_count; i++) {
        add_class_help(document, &set.classes[i]);
    }
    mb_free(&set);
    return true;
}

const Format hero_mesh_format = {
    .id = "hero-mesh",
    .name = "Hero Mesh puzzle set",
    .extension = ".mb",
    .recognise = recognise,
    .describe = describe,
    .list = list,
    .text = text,
};
