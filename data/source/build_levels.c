// A .level file to an MbLevel.
#include <stdlib.h>
#include <string.h>

#include "data/mb/quoted_text.h"
#include "data/mb/special_text.h"
#include "data/reader.h"
#include "data/source/builder.h"
#include "data/source/outline.h"
#include "data/text.h"

enum {
    LEVEL_TEXT,
    LEVEL_LEGEND,
    LEVEL_MAP,
    LEVEL_ORDER,
    LEVEL_STRING,
    LEVEL_SOLUTION,
};

enum {
    STORED_OBJECT_SIZE = 16,
};

static const char *const key_names[] = {LOOK_KEYS};
static const char *const heading_names[] = {"text", "legend", "map", "order", "string", "solution"};
static const Keywords keys = {"a [section] or a key", key_names, COUNT_OF(key_names)};
static const Keywords headings = {"a section of a level", heading_names, COUNT_OF(heading_names)};

// The objects of one cell that are not in the level yet.
typedef struct {
    uint16_t next;
    uint16_t end;
} Pending;

typedef struct {
    Builder *builder;
    const Member *member;
    MbLevel *level;
    LevelLook look;
    Outline outline;
    Legend legend;
    LIST(Bytes) strings;
    NameIndex named_strings;
    NameIndex quoted_strings;
    LIST(MbObject) objects; // row by row
    Pending cells[BOARD_HEIGHT][BOARD_WIDTH];
} LevelBuilder;

static bool read_look(LevelLook *look, Cursor lines) {
    unsigned seen = 0;
    for (Cursor line; take_statement(&lines, &line);) {
        size_t key;
        if (!expect_key(&line, &keys, &seen, &key) || !look_read_value(look, (LookKey)key, &line) ||
            !expect_line_end(&line)) {
            return false;
        }
    }
    return true;
}

// Text ends with a zero byte, unless exact.txt gives another ending for text of this length.
static bool store_text(Builder *builder, Bytes text, Cursor ending, const Cursor *place,
                       Bytes *stored) {
    Bytes tail = {(const uint8_t *)"", 1};
    if (ending.source) {
        size_t length;
        Bytes given;
        if (!expect_number(&ending, 0, UINT16_MAX, "a length", &length) ||
            !exact_bytes(ending, UINT16_MAX, &builder->scratch, &given)) {
            return false;
        }
        tail = length == text.size ? given : tail;
    }
    const size_t size = text.size + tail.size;
    if (size > UINT16_MAX) {
        return cursor_error(place, "this text takes %zu bytes, but the most is %d", size,
                            UINT16_MAX);
    }
    uint8_t *copy = arena_allocate(&builder->set->arena, size + 1, 1);
    memcpy(copy, text.data, text.size);
    memcpy(copy + text.size, tail.data, tail.size);
    *stored = (Bytes){copy, size};
    return builder_spend(builder, size, place);
}

static bool read_text(Builder *builder, Cursor body, Cursor ending, const Cursor *file,
                      Bytes *stored) {
    const Cursor start = body.source ? without_outer_blank_lines(body) : *file;
    Cursor lines = without_outer_blank_lines(body);
    Buffer text = {0};
    bool valid = true;
    for (Cursor line; valid && take_line(&lines, &line);) {
        if (line.offset != start.offset) {
            buffer_add_u8(&text, SPECIAL_LINE_BREAK);
        }
        if (bytes_start_with(cursor_rest(&line), "//")) {
            cursor_warning(&line, "text has no comments, so players will see this; if they should, "
                                  "start it with \\x2f");
        }
        valid = bare_text_read(&text, line.source, line.offset, line.end, &builder->vocabulary,
                               line.report);
    }
    valid = valid && store_text(builder, buffer_bytes(&text), ending, &start, stored);
    buffer_free(&text);
    return valid;
}

static bool has_room_for_string(const LevelBuilder *maker, const Cursor *place) {
    return maker->strings.count < UINT16_MAX ||
           cursor_error(place, "a level holds at most %d strings", UINT16_MAX);
}

static bool read_string(LevelBuilder *maker, const SourceSection *section) {
    Cursor label = section->label;
    Cursor place;
    const Bytes name = take_name(&label, &place);
    if (!name.size || !at_line_end(&label)) {
        return cursor_error(&label, "expected a name and then ], as in [string hint]");
    }
    if (!name_index_add(&maker->named_strings, name, maker->strings.count)) {
        return cursor_error(&place, "this level has a [string %.*s] already", SHOWN(name));
    }
    const Cursor ending = exact_find(&maker->builder->exact, "level %s string %.*s ending",
                                     maker->member->name, SHOWN(name));
    Bytes stored;
    if (!has_room_for_string(maker, &place) ||
        !read_text(maker->builder, section->body, ending, &place, &stored)) {
        return false;
    }
    LIST_ADD(maker->strings, stored);
    return true;
}

static bool read_strings_and_solutions(LevelBuilder *maker) {
    size_t solutions = 0;
    NameIndex players = {0};
    bool valid = true;
    for (size_t i = 0; valid && i < maker->outline.count; i++) {
        const SourceSection *section = &maker->outline.items[i];
        if (section->kind == LEVEL_STRING) {
            valid = read_string(maker, section);
        } else if (section->kind == LEVEL_SOLUTION) {
            valid = build_solution(maker->builder, maker->member, solutions++, section, &players);
        }
    }
    name_index_free(&players);
    return valid;
}

static bool refuse_string(LevelBuilder *maker, const LegendString *string, const Cursor *cell) {
    Suggestion suggestion = {.wanted = string->text};
    for (size_t i = 0; i < maker->outline.count; i++) {
        if (maker->outline.items[i].kind == LEVEL_STRING) {
            const Bytes name = take_name(&maker->outline.items[i].label, NULL);
            suggestion_offer(&suggestion,
                             arena_copy(&maker->builder->scratch, name.data, name.size));
        }
    }
    return cursor_error(string->place.source == cell->source ? &string->place : cell,
                        "this needs a [string %.*s] in the level%s", SHOWN(string->text),
                        suggestion.hint);
}

static bool number_string(LevelBuilder *maker, const LegendString *string, const Cursor *cell,
                          uint16_t *number) {
    const bool named = string->kind == STRING_NAMED;
    size_t index =
        name_index_find(named ? &maker->named_strings : &maker->quoted_strings, string->text);
    if (index == NAME_ABSENT) {
        Bytes stored;
        if (named) {
            return refuse_string(maker, string, cell);
        }
        if (!has_room_for_string(maker, cell) ||
            !store_text(maker->builder, string->text, (Cursor){0}, &string->place, &stored)) {
            return false;
        }
        index = maker->strings.count;
        name_index_add(&maker->quoted_strings, string->text, index);
        LIST_ADD(maker->strings, stored);
    }
    *number = (uint16_t)index;
    return true;
}

static bool fill_cell(LevelBuilder *maker, const Cursor *cell, Bytes character, size_t x,
                      size_t y) {
    const bool own = legend_find(&maker->legend, character);
    const Legend *legend = own ? &maker->legend : &maker->builder->legend;
    const LegendStack *stack = legend_find(legend, character);
    if (!stack) {
        return cursor_error(cell, "%.*s is in neither this level's [legend] nor that of set.txt",
                            SHOWN(character));
    }
    const size_t first = maker->objects.count;
    if (first + stack->count > UINT16_MAX) {
        return cursor_error(cell, "a level holds at most %d objects", UINT16_MAX);
    }
    maker->cells[y - 1][x - 1] = (Pending){(uint16_t)first, (uint16_t)(first + stack->count)};
    for (size_t i = 0; i < stack->count; i++) {
        const LegendObject *entry = &legend->objects.items[stack->first + i];
        MbObject object = entry->object;
        object.x = (uint16_t)x;
        object.y = (uint16_t)y;
        for (size_t misc = 0; entry->strings && misc < OBJECT_MISC_COUNT; misc++) {
            if (entry->strings[misc].kind != STRING_NONE &&
                !number_string(maker, &entry->strings[misc], cell, &object.misc[misc])) {
                return false;
            }
        }
        LIST_ADD(maker->objects, object);
    }
    return builder_spend(maker->builder, stack->count * STORED_OBJECT_SIZE, cell);
}

static bool read_row(LevelBuilder *maker, Cursor line, size_t y) {
    for (size_t x = maker->look.left; line.offset < line.end; x++) {
        const Bytes start = cursor_rest(&line);
        Bytes rest = start;
        const uint32_t character = utf8_next(&rest);
        if (character == '\t') {
            return cursor_error(&line, "a tab has no certain width in a map; use spaces");
        }
        if (!is_blank_character(character)) {
            if (x > BOARD_WIDTH || y > BOARD_HEIGHT) {
                return cursor_error(&line, "this cell is at %zu,%zu, off the %d by %d board", x, y,
                                    BOARD_WIDTH, BOARD_HEIGHT);
            }
            if (!fill_cell(maker, &line, (Bytes){start.data, start.size - rest.size}, x, y)) {
                return false;
            }
        }
        line.offset = line.end - rest.size;
    }
    return true;
}

static void centre_map(LevelLook *look, Cursor rows) {
    size_t width = 0;
    size_t height = 0;
    for (Cursor line; take_line(&rows, &line); height++) {
        size_t length = 0;
        for (Bytes rest = cursor_rest(&line); rest.size; utf8_next(&rest)) {
            length++;
        }
        width = length > width ? length : width;
    }
    look->left = 1 + (width < BOARD_WIDTH ? (BOARD_WIDTH - width) / 2 : 0);
    look->top = 1 + (height < BOARD_HEIGHT ? (BOARD_HEIGHT - height) / 2 : 0);
}

static bool read_map(LevelBuilder *maker) {
    Cursor rows = without_outer_blank_lines(outline_body(&maker->outline, LEVEL_MAP));
    maker->builder->places.maps[maker->level - maker->builder->set->levels] = rows;
    if (!rows.source) {
        report_warning(maker->builder->report, "%s: the level has no [map]",
                       maker->member->file->path);
    }
    if (maker->look.centred) {
        centre_map(&maker->look, rows);
    }
    size_t y = maker->look.top;
    for (Cursor line; take_line(&rows, &line); y++) {
        if (!read_row(maker, line, y)) {
            return false;
        }
    }
    return true;
}

static bool store_next_object(LevelBuilder *maker, size_t x, size_t y) {
    Pending *cell = &maker->cells[y - 1][x - 1];
    if (cell->next == cell->end) {
        return false;
    }
    maker->level->objects[maker->level->object_count++] = maker->objects.items[cell->next++];
    return true;
}

static bool store_objects(LevelBuilder *maker) {
    maker->level->objects =
        arena_allocate(&maker->builder->set->arena, maker->objects.count, sizeof(MbObject));
    Cursor lines = outline_body(&maker->outline, LEVEL_ORDER);
    for (Cursor line; take_statement(&lines, &line);) {
        while (!at_line_end(&line)) {
            const Cursor place = line;
            size_t x;
            size_t y;
            if (!expect_number(&line, 1, BOARD_WIDTH, "an x", &x) || !expect_symbol(&line, ',') ||
                !expect_number(&line, 1, BOARD_HEIGHT, "a y", &y)) {
                return false;
            }
            if (!store_next_object(maker, x, y)) {
                cursor_warning(&place, "the cell %zu,%zu has no more objects", x, y);
            }
        }
    }
    for (size_t i = 0; i < maker->objects.count; i++) {
        store_next_object(maker, maker->objects.items[i].x, maker->objects.items[i].y);
    }
    return true;
}

static bool read_level(LevelBuilder *maker) {
    Builder *builder = maker->builder;
    const char *name = maker->member->name;
    MbLevel *level = maker->level;
    size_t after_background = 0;
    Cursor lines;
    if (!open_text_file(&lines, maker->member->file, &builder->scratch, builder->report) ||
        !read_look(&maker->look, take_body(&lines)) ||
        !read_outline(&maker->outline, lines, &headings, LEVEL_STRING) ||
        !read_text(builder, outline_body(&maker->outline, LEVEL_TEXT),
                   exact_find(&builder->exact, "level %s text ending", name), &lines,
                   &level->description) ||
        !read_strings_and_solutions(maker) ||
        !legend_read(&maker->legend, outline_body(&maker->outline, LEVEL_LEGEND),
                     &builder->vocabulary, builder->image_counts) ||
        !read_map(maker) || !store_objects(maker) ||
        !exact_number(exact_find(&builder->exact, "level %s after-background", name), 0, UINT8_MAX,
                      &after_background)) {
        return false;
    }
    level->number = (uint16_t)maker->member->number;
    level->background = maker->look.background;
    level->after_background = (uint8_t)after_background;
    memcpy(level->border, maker->look.border, sizeof level->border);
    level->string_count = maker->strings.count;
    level->strings =
        arena_copy(&builder->set->arena, maker->strings.items, level->string_count * sizeof(Bytes));
    return true;
}

static bool build_level(Builder *builder, const Member *member, MbLevel *level) {
    LevelBuilder maker = {builder, member, level, .look = builder->look};
    const bool built = read_level(&maker);
    free(maker.outline.items);
    free(maker.strings.items);
    free(maker.objects.items);
    legend_free(&maker.legend);
    name_index_free(&maker.named_strings);
    name_index_free(&maker.quoted_strings);
    return built;
}

// Solutions find their levels by these numbers, so a new level must not take an orphan's.
static bool number_levels(Builder *builder, Members *levels) {
    bool *taken = allocate(MEMBER_NUMBERS, sizeof *taken);
    bool valid = build_orphan_solutions(builder, taken);
    for (size_t i = 0; valid && i < levels->count; i++) {
        Member *level = &levels->items[i];
        valid = exact_number(exact_find(&builder->exact, "level %s number", level->name), 0,
                             UINT16_MAX, &level->number);
    }
    if (valid) {
        number_members(levels, 0, taken);
    }
    free(taken);
    return valid;
}

bool build_levels(Builder *builder) {
    MbSet *set = builder->set;
    Members *levels = &builder->members[SOURCE_LEVEL];
    set->level_count = levels->count;
    set->levels = arena_allocate(&set->arena, levels->count, sizeof(MbLevel));
    builder->places.maps = arena_allocate(&builder->scratch, levels->count, sizeof(Cursor));
    if (!levels->count) {
        report_warning(builder->report, "levels/: the set has no levels; add levels/NAME.level");
    }
    bool valid = number_levels(builder, levels);
    for (size_t i = 0; valid && i < levels->count; i++) {
        valid = build_level(builder, &levels->items[i], &set->levels[i]);
    }
    store_solutions(builder);
    return valid;
}
