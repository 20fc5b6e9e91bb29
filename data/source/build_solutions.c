// The [solution] sections of levels, and the solutions of exact.txt that have no level.
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "data/mb/quoted_text.h"
#include "data/reader.h"
#include "data/source/builder.h"
#include "data/text.h"

enum {
    LONGEST_PLAYER_NAME = MB_USER_NAME_SIZE - 1,
};

static bool at_separator(const Cursor *line) {
    Cursor ahead = *line;
    return at_line_end(&ahead) || ahead.offset != line->offset || strchr(",;#", cursor_peek(line));
}

static void skip_word(Cursor *line) {
    while (!at_separator(line) && cursor_peek(line) != '*') {
        Bytes rest = cursor_rest(line);
        utf8_next(&rest);
        line->offset = line->end - rest.size;
    }
}

static bool refuse_key(const Cursor *place, Bytes name) {
    Suggestion suggestion = {.wanted = name};
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (key_name((uint8_t)code)) {
            suggestion_offer(&suggestion, key_name((uint8_t)code));
        }
    }
    return cursor_error(place, "expected a key, such as RIGHT, SPACE or A%s", suggestion.hint);
}

// keys_parse gets one key at a time, so that an error can show its line.
static bool read_key(Buffer *keys, Cursor *line) {
    const Cursor place = *line;
    skip_word(line);
    const Bytes name = {cursor_rest(&place).data, line->offset - place.offset};
    char *text = format_string("%.*s", SHOWN(name));
    const size_t before = keys->size;
    const bool known = keys_parse(keys, text, 1, &(Report){0}) && keys->size == before + 1;
    free(text);
    size_t count = 1;
    if (!known) {
        return refuse_key(&place, name);
    }
    if (take_symbol(line, '*') && !expect_number(line, 1, UINT16_MAX, "a count", &count)) {
        return false;
    }
    const uint8_t code = keys->data[before];
    memset(buffer_extend(keys, count - 1), code, count - 1);
    return keys->size <= UINT16_MAX ||
           cursor_error(&place, "a solution has at most %d keys", UINT16_MAX);
}

static bool read_keys(Builder *builder, Cursor lines, Bytes *kept) {
    const Cursor start = lines;
    Buffer keys = {0};
    bool valid = true;
    for (Cursor line; valid && take_statement(&lines, &line);) {
        while (valid && !at_line_end(&line) && cursor_peek(&line) != '#') {
            valid = take_symbol(&line, ',') || take_symbol(&line, ';') || read_key(&keys, &line);
        }
    }
    *kept = (Bytes){arena_copy(&builder->set->arena, keys.data, keys.size), keys.size};
    buffer_free(&keys);
    return valid && builder_spend(builder, kept->size, &start);
}

static bool add_solution(Builder *builder, const MbSolution *solution, const Cursor *source,
                         Cursor place) {
    PlacedSolution placed = {*solution, UNNUMBERED, builder->solutions.count};
    if (builder->solutions.count == UINT16_MAX) {
        return cursor_error(source, "a set holds at most %d solutions", UINT16_MAX);
    }
    if (!exact_number(place, 0, UINT16_MAX, &placed.place)) {
        return false;
    }
    LIST_ADD(builder->solutions, placed);
    return true;
}

// The whole field, junk and all, as long as it still starts with the player's name.
static bool restore_player(Builder *builder, MbSolution *solution, Cursor value, bool any_name) {
    uint8_t field[MB_USER_NAME_SIZE] = {0};
    Bytes given = {0};
    if (!exact_bytes(value, sizeof field, &builder->scratch, &given)) {
        return false;
    }
    if (given.size) {
        memcpy(field, given.data, given.size);
        if (any_name || strncmp((const char *)field, (const char *)solution->user_name,
                                LONGEST_PLAYER_NAME) == 0) {
            memcpy(solution->user_name, field, sizeof field);
        }
    }
    return true;
}

bool build_solution(Builder *builder, const Member *level, size_t index,
                    const SourceSection *section, NameIndex *players) {
    Cursor label = section->label;
    MbSolution solution = {.level_number = (uint16_t)level->number};
    Bytes player = bytes_of_string("");
    if (!at_line_end(&label) &&
        !exact_bytes(label, LONGEST_PLAYER_NAME, &builder->scratch, &player)) {
        return false;
    }
    memcpy(solution.user_name, player.data, player.size);
    // Another player's is kept on purpose, as a record.
    if (!name_index_add(players, player, index)) {
        tally_add(&builder->repeated_solutions, &section->heading);
    }
    Exact *exact = &builder->exact;
    return read_keys(builder, section->body, &solution.keys) &&
           restore_player(builder, &solution,
                          exact_find(exact, "level %s solution %zu player", level->name, index),
                          false) &&
           add_solution(builder, &solution, &label,
                        exact_find(exact, "level %s solution %zu place", level->name, index));
}

bool build_orphan_solutions(Builder *builder, bool *taken) {
    Exact *exact = &builder->exact;
    for (size_t i = 0;; i++) {
        const Cursor level = exact_find(exact, "orphan %zu level", i);
        size_t number = 0;
        if (!level.source) {
            return true;
        }
        if (!exact_number(level, 0, UINT16_MAX, &number)) {
            return false;
        }
        taken[number] = true;
        MbSolution solution = {.level_number = (uint16_t)number};
        if (!read_keys(builder, exact_find(exact, "orphan %zu keys", i), &solution.keys) ||
            !restore_player(builder, &solution, exact_find(exact, "orphan %zu player", i), true) ||
            !add_solution(builder, &solution, &level, exact_find(exact, "orphan %zu place", i))) {
            return false;
        }
    }
}

static int compare_places(const void *first, const void *second) {
    const PlacedSolution *one = first;
    const PlacedSolution *other = second;
    if (one->place != other->place) {
        return one->place < other->place ? -1 : 1;
    }
    return (one->arrival > other->arrival) - (one->arrival < other->arrival);
}

void store_solutions(Builder *builder) {
    MbSet *set = builder->set;
    tally_warn(&builder->repeated_solutions,
               "this level has a [solution] already, and only the first is used");
    set->solution_count = builder->solutions.count;
    set->solutions = arena_allocate(&set->arena, set->solution_count, sizeof(MbSolution));
    if (set->solution_count) {
        qsort(builder->solutions.items, set->solution_count, sizeof(PlacedSolution),
              compare_places);
    }
    for (size_t i = 0; i < set->solution_count; i++) {
        set->solutions[i] = builder->solutions.items[i].solution;
    }
}
