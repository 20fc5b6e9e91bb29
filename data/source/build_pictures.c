// Each class's list of images, and the sheets that they are drawn into.
#include <stdlib.h>
#include <string.h>

#include "data/file.h"
#include "data/source/gallery.h"

typedef enum {
    SLOT_FREE,
    SLOT_KEPT, // where exact.txt says
    SLOT_NEW,
} SlotState;

typedef struct {
    Builder *builder;
    Gallery gallery;
    NameIndex listed_classes;
    LIST(Cursor) lists;
    size_t least_rows;
    size_t slot_limit;
    uint8_t *slots; // of SlotState
    size_t next_free;
    LIST(uint16_t) images; // of the class in hand
} Painter;

static bool read_lists(Painter *painter, Cursor lines) {
    const Vocabulary *vocabulary = &painter->builder->vocabulary;
    for (Cursor line; take_statement(&lines, &line);) {
        Cursor place;
        const Bytes name = take_name(&line, &place);
        if (!name.size) {
            return cursor_error(&place, "expected a class's name");
        }
        if (!expect_symbol(&line, '=')) {
            return false;
        }
        if (!name_index_add(&painter->listed_classes, name, painter->lists.count)) {
            return cursor_error(&place, "%.*s is listed twice", SHOWN(name));
        }
        LIST_ADD(painter->lists, line);
        if (vocabulary_find(vocabulary, TERM_CLASS, name) == NAME_ABSENT) {
            Suggestion suggestion = {.wanted = name};
            vocabulary_suggest(vocabulary, TERM_CLASS, "", &suggestion);
            return cursor_error(&place, "there is no class %.*s%s", SHOWN(name), suggestion.hint);
        }
    }
    return true;
}

static bool keep_slots(Painter *painter, Series *series) {
    Cursor value = exact_find(&painter->builder->exact, "picture %s slots", series->name);
    for (size_t frame = 0; frame < series->frame_count && !at_line_end(&value); frame++) {
        const Cursor place = value;
        size_t slot;
        if (!expect_number(&value, 0, painter->slot_limit - 1, "a slot", &slot)) {
            return false;
        }
        if (painter->slots[slot] != SLOT_FREE) {
            return cursor_error(&place, "%zu is taken already", slot);
        }
        painter->slots[slot] = SLOT_KEPT;
        series->slots[frame] = slot;
    }
    return true;
}

static bool add_frame(Painter *painter, Series *series, size_t frame) {
    size_t *slot = &series->slots[frame];
    if (*slot == UNNUMBERED) {
        while (painter->next_free < painter->slot_limit && painter->slots[painter->next_free]) {
            painter->next_free++;
        }
        *slot = painter->next_free;
    }
    if (*slot >= painter->slot_limit || *slot > UINT16_MAX) {
        return report_error(painter->builder->report,
                            "%s: no room for frame %zu: a set holds %d pictures",
                            series->renditions.items[0].path, frame, MB_AVAILABILITY_SIZE);
    }
    if (painter->slots[*slot] == SLOT_FREE) {
        painter->slots[*slot] = SLOT_NEW;
    }
    LIST_ADD(painter->images, (uint16_t)*slot);
    return true;
}

static bool add_series(Painter *painter, Series *series) {
    bool added = true;
    for (size_t frame = 0; added && frame < series->frame_count; frame++) {
        added = add_frame(painter, series, frame);
    }
    return added;
}

static Suggestion nearest_series(const Gallery *gallery, Bytes name) {
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < gallery->series.count; i++) {
        suggestion_offer(&suggestion, gallery->series.items[i]->name);
    }
    return suggestion;
}

// STRIP, STRIP:N, or the bare number of a picture that the set does not have.
static bool read_list_item(Painter *painter, Cursor *line) {
    Cursor place;
    const Bytes name = take_name(line, &place);
    size_t number;
    if (!is_plain_name(name)) {
        *line = place;
        if (!expect_number(line, 0, UINT16_MAX, "a picture's name, or a number", &number)) {
            return false;
        }
        LIST_ADD(painter->images, (uint16_t)number);
        return true;
    }
    Series *series = gallery_find(&painter->gallery, painter->builder, name);
    if (!series) {
        const Suggestion suggestion = nearest_series(&painter->gallery, name);
        return cursor_error(&place, "there is no pictures/%.*s.png%s", SHOWN(name),
                            suggestion.hint);
    }
    if (!take_symbol(line, ':')) {
        return add_series(painter, series);
    }
    return expect_number(line, 0, series->frame_count - 1, "a frame", &number) &&
           add_frame(painter, series, number);
}

static bool read_list(Painter *painter, Cursor line) {
    while (!at_line_end(&line)) {
        const Cursor place = line;
        if (!read_list_item(painter, &line)) {
            return false;
        }
        if (painter->images.count > UINT16_MAX) {
            return cursor_error(&place, "a class has at most %d images", UINT16_MAX);
        }
        take_symbol(&line, ',');
    }
    return builder_spend(painter->builder, painter->images.count * sizeof(uint16_t), &line);
}

static Series *own_series(Painter *painter, const Member *class) {
    Builder *builder = painter->builder;
    Series *series = gallery_find(&painter->gallery, builder, bytes_of_string(class->name));
    if (series) {
        return series;
    }
    report_warning(builder->report, "%s: no pictures/%s.png, so it gets a lettered tile",
                   class->file->path, class->name);
    series = gallery_add_placeholder(&painter->gallery, builder, class->name);
    series->renditions.items[0].path = class->file->path;
    return series;
}

static bool list_images(Painter *painter, MbClass *class, const Member *member) {
    const size_t list = name_index_find(&painter->listed_classes, class->name);
    painter->images.count = 0;
    if (!(list == NAME_ABSENT ? add_series(painter, own_series(painter, member))
                              : read_list(painter, painter->lists.items[list]))) {
        return false;
    }
    class->picture_count = painter->images.count;
    class->pictures = arena_copy(&painter->builder->set->arena, painter->images.items,
                                 class->picture_count * sizeof(uint16_t));
    painter->builder->image_counts[class->id] = (uint16_t) class->picture_count;
    return true;
}

static void fill_tables(Painter *painter) {
    MbSet *set = painter->builder->set;
    set->picture_rows = painter->least_rows;
    set->allocation =
        arena_allocate(&set->arena, painter->slot_limit / MB_PICTURES_PER_ROW, sizeof(uint16_t));
    for (size_t slot = 0; slot < painter->slot_limit; slot++) {
        const size_t row = slot / MB_PICTURES_PER_ROW;
        if (painter->slots[slot] != SLOT_FREE) {
            set->picture_rows = row < set->picture_rows ? set->picture_rows : row + 1;
            set->allocation[row] |= (uint16_t)(1U << slot % MB_PICTURES_PER_ROW);
            if (slot < MB_AVAILABILITY_SIZE) {
                set->availability[slot] = 1;
            }
        }
    }
}

// Pairs of SLOT:VALUE, where a table says something other than whether the slot has a picture.
static bool restore_table(Painter *painter, bool allocation) {
    MbSet *set = painter->builder->set;
    Cursor value = exact_find(&painter->builder->exact, allocation ? "allocation" : "availability");
    const size_t slot_count = allocation ? painter->slot_limit : MB_AVAILABILITY_SIZE;
    while (!at_line_end(&value)) {
        size_t slot;
        size_t entry;
        if (!expect_number(&value, 0, slot_count - 1, "a slot", &slot) ||
            !expect_symbol(&value, ':') ||
            !expect_number(&value, 0, allocation ? 1 : UINT8_MAX, "a value", &entry)) {
            return false;
        }
        if (painter->slots[slot] == SLOT_NEW) {
            continue;
        }
        if (allocation) {
            uint16_t *word = &set->allocation[slot / MB_PICTURES_PER_ROW];
            const size_t bit = slot % MB_PICTURES_PER_ROW;
            *word = (uint16_t)((*word & ~(1U << bit)) | entry << bit);
        } else {
            set->availability[slot] = (uint8_t)entry;
        }
    }
    return true;
}

static bool draw_sheet(Painter *painter, size_t size_index) {
    Builder *builder = painter->builder;
    MbSet *set = builder->set;
    const size_t side = set->sizes[size_index];
    const size_t stride = mb_picture_stride(set, size_index);
    if (builder->spent + (uint64_t)set->picture_rows * side * stride > MAX_FILE_SIZE) {
        return report_error(builder->report,
                            "%s: pictures of size %zu make the set larger than %zu MiB",
                            builder->set_file->path, side, MAX_FILE_SIZE >> 20);
    }
    builder->spent += set->picture_rows * side * stride;
    uint8_t *sheet = arena_allocate(&set->arena, set->picture_rows * side, stride);
    set->sheets[size_index] = sheet;
    for (size_t i = 0; i < painter->gallery.series.count; i++) {
        Series *series = painter->gallery.series.items[i];
        for (size_t frame = 0; frame < series->frame_count; frame++) {
            if (series->slots[frame] != UNNUMBERED) {
                const ptrdiff_t offset = mb_picture(set, size_index, series->slots[frame]) - sheet;
                frame_scale(series_frame(series, frame, set, size_index), sheet + offset, side,
                            stride);
            }
        }
    }
    return true;
}

static bool paint(Painter *painter, Cursor lists) {
    Builder *builder = painter->builder;
    MbSet *set = builder->set;
    if (!read_lists(painter, lists) || !gallery_load(&painter->gallery, builder) ||
        !exact_number(exact_find(&builder->exact, "picture-rows"), 0, UINT16_MAX,
                      &painter->least_rows)) {
        return false;
    }
    const size_t given_slots = painter->least_rows * MB_PICTURES_PER_ROW;
    painter->slot_limit = given_slots > MB_AVAILABILITY_SIZE ? given_slots : MB_AVAILABILITY_SIZE;
    painter->slots = allocate(painter->slot_limit, 1);
    bool valid = true;
    for (size_t i = 0; valid && i < painter->gallery.series.count; i++) {
        valid = keep_slots(painter, painter->gallery.series.items[i]);
    }
    for (size_t i = 0; valid && i < set->class_count; i++) {
        valid = list_images(painter, &set->classes[i], &builder->members[SOURCE_CLASS].items[i]);
    }
    fill_tables(painter);
    for (size_t i = 0; valid && i < set->size_count; i++) {
        valid = draw_sheet(painter, i);
    }
    return valid && restore_table(painter, true) && restore_table(painter, false);
}

bool build_pictures(Builder *builder, Cursor lists) {
    Painter painter = {.builder = builder};
    const bool painted = paint(&painter, lists);
    if (painted) {
        gallery_warn_of_unused(&painter.gallery, builder->report);
    }
    gallery_free(&painter.gallery);
    name_index_free(&painter.listed_classes);
    free(painter.lists.items);
    free(painter.slots);
    free(painter.images.items);
    return painted;
}
