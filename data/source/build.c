// set.txt, and the steps of a build in their order.
#include "data/source/build.h"

#include <stdlib.h>
#include <string.h>

#include "data/source/builder.h"
#include "data/source/outline.h"

enum {
    SET_FORMAT = LOOK_KEY_COUNT,
    SET_NUMBER,
    SET_SIZES,
};

enum {
    SET_LEGEND,
    SET_MESSAGES,
    SET_CLASSES,
    SET_SOUNDS,
    SET_PICTURES,
};

static const char *const key_names[] = {LOOK_KEYS, "format", "number", "sizes"};
static const char *const heading_names[] = {"legend", "messages", "classes", "sounds", "pictures"};
static const Keywords keys = {"a [section] or a key", key_names, COUNT_OF(key_names)};
static const Keywords headings = {"a section of set.txt", heading_names, COUNT_OF(heading_names)};

static bool read_format(Cursor *line) {
    skip_blanks(line);
    const Cursor place = *line;
    size_t format;
    return expect_number(line, 1, UINT16_MAX, "a format", &format) &&
           (format <= SOURCE_FORMAT ||
            cursor_error(&place, "format %zu needs a newer hmesh; this one reads format %d", format,
                         SOURCE_FORMAT));
}

// Fills the header's sizes from `*count` on.
static bool read_sizes(MbSet *set, Cursor *line, size_t least, size_t *count) {
    do {
        size_t size;
        if (*count == MB_MAX_PICTURE_SIZES) {
            return cursor_error(line, "a set has at most %d picture sizes", MB_MAX_PICTURE_SIZES);
        }
        if (!expect_number(line, least, UINT16_MAX, "a size", &size)) {
            return false;
        }
        set->sizes[(*count)++] = (uint16_t)size;
        take_symbol(line, ',');
    } while (!at_line_end(line));
    return true;
}

static bool read_setting(Builder *builder, size_t key, Cursor *line) {
    size_t number;
    switch (key) {
    case SET_FORMAT:
        return read_format(line);
    case SET_NUMBER:
        if (!expect_number(line, 0, UINT32_MAX, "a number", &number)) {
            return false;
        }
        builder->set->number = (uint32_t)number;
        return true;
    case SET_SIZES:
        return read_sizes(builder->set, line, 1, &builder->set->size_count);
    default:
        return look_read_value(&builder->look, (LookKey)key, line);
    }
}

static bool read_settings(Builder *builder, Cursor lines) {
    static const uint16_t usual_sizes[] = {24, 32, 48};
    unsigned seen = 0;
    for (Cursor line; take_statement(&lines, &line);) {
        size_t key;
        if (!expect_key(&line, &keys, &seen, &key) || !read_setting(builder, key, &line) ||
            !expect_line_end(&line)) {
            return false;
        }
    }
    if (!builder->set->size_count) {
        builder->set->size_count = COUNT_OF(usual_sizes);
        memcpy(builder->set->sizes, usual_sizes, sizeof usual_sizes);
    }
    return true;
}

// They were the last of the eight, and still are if the author has added sizes.
static bool read_unused_sizes(MbSet *set, Cursor value) {
    MbSet header = {0};
    size_t count = 0;
    if (value.source && !read_sizes(&header, &value, 0, &count)) {
        return false;
    }
    for (size_t i = MB_MAX_PICTURE_SIZES; count && i-- > set->size_count;) {
        set->sizes[i] = header.sizes[--count];
    }
    return true;
}

static bool read_exact_file(Builder *builder) {
    MbSet *set = builder->set;
    Exact *exact = &builder->exact;
    Cursor lines = {0};
    size_t version = SOURCE_SET_VERSION;
    size_t after_level_count = 0;
    const bool valid =
        (!builder->exact_file ||
         open_text_file(&lines, builder->exact_file, &builder->scratch, builder->report)) &&
        exact_read(exact, lines, &builder->scratch) &&
        exact_number(exact_find(exact, "version"), 15, SOURCE_SET_VERSION, &version) &&
        exact_number(exact_find(exact, "after-level-count"), 0, UINT16_MAX, &after_level_count) &&
        read_unused_sizes(set, exact_find(exact, "unused-sizes")) &&
        exact_bytes(exact_find(exact, "padding"), SIZE_MAX, &set->arena, &set->padding);
    set->version = (uint16_t)version;
    set->after_level_count = (uint16_t)after_level_count;
    return valid;
}

static bool compile_classes(Builder *builder, ClassCompiler *compile) {
    MbSet *set = builder->set;
    builder->places.classes = arena_allocate(&builder->scratch, set->class_count, sizeof(Cursor));
    bool valid = true;
    for (size_t i = 0; valid && i < set->class_count; i++) {
        const SourceFile *file = builder->members[SOURCE_CLASS].items[i].file;
        MbClass *class = &set->classes[i];
        Cursor *lines = &builder->places.classes[i];
        valid =
            open_text_file(lines, file, &builder->scratch, builder->report) &&
            compile(class, &set->arena, lines->source, &builder->vocabulary, builder->report) &&
            builder_spend(builder, 2 * (class->subroutines.word_count + class->messages.word_count),
                          lines);
    }
    return valid;
}

static bool restore_name(Builder *builder, const char *kind, const Member *member, Bytes *name) {
    return exact_bytes(exact_find(&builder->exact, "%s %s name", kind, member->name), UINT8_MAX,
                       &builder->set->arena, name);
}

// Names that are not identifiers go by others in the source, until all of it has been read.
static bool restore_names(Builder *builder) {
    MbSet *set = builder->set;
    bool valid = true;
    for (size_t i = 0; valid && i < set->class_count; i++) {
        valid = restore_name(builder, "class", &builder->members[SOURCE_CLASS].items[i],
                             &set->classes[i].name);
    }
    for (size_t i = 0; valid && i < set->sound_count; i++) {
        valid = restore_name(builder, "sound", &builder->members[SOURCE_SOUND].items[i],
                             &set->sounds[i].name);
    }
    for (size_t i = 0; valid && i < builder->messages.count; i++) {
        const Member *message = &builder->messages.items[i];
        valid = restore_name(builder, "message", message,
                             &set->messages[message->number - MB_FIRST_USER_MESSAGE]);
    }
    return valid;
}

static bool build_contents(Builder *builder, const Outline *outline, ClassCompiler *compile) {
    if (!build_rosters(builder, outline_body(outline, SET_CLASSES),
                       outline_body(outline, SET_SOUNDS), outline_body(outline, SET_MESSAGES))) {
        return false;
    }
    vocabulary_start(&builder->vocabulary, builder->set);
    if (!compile_classes(builder, compile) ||
        !build_pictures(builder, outline_body(outline, SET_PICTURES)) ||
        !legend_read(&builder->legend, outline_body(outline, SET_LEGEND), &builder->vocabulary,
                     builder->image_counts) ||
        !build_levels(builder)) {
        return false;
    }
    vocabulary_store_messages(&builder->vocabulary, builder->set, builder->report);
    if (!restore_names(builder)) {
        return false;
    }
    exact_warn_of_unused(&builder->exact);
    return true;
}

static void builder_free(Builder *builder) {
    for (size_t kind = 0; kind < SOURCE_SUBFOLDERS; kind++) {
        free(builder->members[kind].items);
    }
    free(builder->messages.items);
    free(builder->solutions.items);
    free(builder->image_counts);
    exact_free(&builder->exact);
    vocabulary_free(&builder->vocabulary);
    legend_free(&builder->legend);
    arena_free(&builder->scratch);
}

bool source_build(MbSet *set, const SourceFiles *files, ClassCompiler *compile, SetReviewer *review,
                  Report *report) {
    *set = (MbSet){0};
    Builder builder = {
        .set = set,
        .report = report,
        .look = look_default(),
        .image_counts = allocate(UINT16_MAX + 1, sizeof(uint16_t)),
    };
    Cursor lines;
    Outline outline = {0};
    const bool built = take_inventory(&builder, files) &&
                       open_text_file(&lines, builder.set_file, &builder.scratch, report) &&
                       read_settings(&builder, take_body(&lines)) &&
                       read_outline(&outline, lines, &headings, headings.count) &&
                       read_exact_file(&builder) && build_contents(&builder, &outline, compile);
    if (built) {
        review(set, &builder.places, &builder.vocabulary, report);
    }
    free(outline.items);
    builder_free(&builder);
    if (!built) {
        mb_free(set);
    }
    return built;
}
