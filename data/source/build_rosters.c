// The names, order and numbers of a set's classes, sounds and messages.
#include <stdlib.h>
#include <string.h>

#include "data/reader.h"
#include "data/source/builder.h"

enum {
    WAVE_TAG_OFFSET = 8,
};

typedef struct {
    Builder *builder;
    TermKind kind;
    Members *files; // none for messages
    NameIndex file_names;
    NameIndex listed_names;
    Members ordered;
    bool *taken;
} Roster;

static size_t first_number(const Roster *roster) {
    return roster->kind == TERM_MESSAGE ? MB_FIRST_USER_MESSAGE : 0;
}

static bool read_number(Roster *roster, Cursor *line, size_t *number) {
    const size_t first = first_number(roster);
    const size_t last = first ? first + UINT16_MAX - 1 : UINT16_MAX;
    skip_blanks(line);
    const Cursor place = *line;
    if (!expect_number(line, first, last, "a number", number)) {
        return false;
    }
    if (roster->taken[*number]) {
        if (roster->kind != TERM_SOUND) {
            return cursor_error(&place, "%zu is taken already", *number);
        }
        cursor_warning(&place, "%zu is taken already, so this sound is never played", *number);
    }
    roster->taken[*number] = true;
    return true;
}

static bool add_message(Roster *roster, const Cursor *place, Bytes name, size_t number) {
    if (!has_message_prefix(name) || name.size > UINT8_MAX) {
        return cursor_error(place, "expected a name of up to 255 characters that starts with MSG_");
    }
    if (built_in_message_number(name) != NAME_ABSENT) {
        return cursor_error(place, "%.*s is built in", SHOWN(name));
    }
    if (roster->ordered.count == UINT16_MAX) {
        return cursor_error(place, "a set holds at most %d messages", UINT16_MAX);
    }
    const char *copy = arena_copy(&roster->builder->scratch, name.data, name.size);
    LIST_ADD(roster->ordered, (Member){copy, NULL, number});
    return true;
}

static void add_file(Roster *roster, const Cursor *place, Bytes name, size_t number) {
    const Members *files = roster->files;
    const size_t index = name_index_find(&roster->file_names, name);
    if (index != NAME_ABSENT) {
        LIST_ADD(roster->ordered,
                 (Member){files->items[index].name, files->items[index].file, number});
        return;
    }
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; place->report->warning_count < REPORT_MAX_WARNINGS && i < files->count;
         i++) {
        suggestion_offer(&suggestion, files->items[i].name);
    }
    cursor_warning(place, "%.*s has no file, and is left out%s", SHOWN(name), suggestion.hint);
}

static bool read_line(Roster *roster, Cursor *line) {
    Cursor place;
    const Bytes name = take_name(line, &place);
    size_t number = UNNUMBERED;
    if (!is_plain_name(name)) {
        return cursor_error(&place, "expected a name");
    }
    if (!name_index_add(&roster->listed_names, name, 0)) {
        return cursor_error(&place, "%.*s is listed twice", SHOWN(name));
    }
    if ((take_symbol(line, '=') && !read_number(roster, line, &number)) || !expect_line_end(line)) {
        return false;
    }
    if (roster->kind == TERM_MESSAGE) {
        return add_message(roster, &place, name, number);
    }
    add_file(roster, &place, name, number);
    return true;
}

// Puts the members that the lines list first, and numbers them all.
static bool order_members(Builder *builder, TermKind kind, Members *members, Cursor lines) {
    Roster roster = {builder, kind, members, .taken = allocate(MEMBER_NUMBERS, sizeof(bool))};
    for (size_t i = 0; i < members->count; i++) {
        name_index_add(&roster.file_names, bytes_of_string(members->items[i].name), i);
    }
    bool valid = true;
    for (Cursor line; valid && take_statement(&lines, &line);) {
        valid = read_line(&roster, &line);
    }
    for (size_t i = 0; i < members->count; i++) {
        if (name_index_add(&roster.listed_names, bytes_of_string(members->items[i].name), 0)) {
            LIST_ADD(roster.ordered, members->items[i]);
        }
    }
    memset(roster.taken, 0, MEMBER_NUMBERS * sizeof(bool));
    number_members(&roster.ordered, first_number(&roster), roster.taken);
    free(members->items);
    *members = roster.ordered;
    name_index_free(&roster.file_names);
    name_index_free(&roster.listed_names);
    free(roster.taken);
    return valid;
}

static Bytes keep(MbSet *set, Bytes bytes) {
    return (Bytes){arena_copy(&set->arena, bytes.data, bytes.size), bytes.size};
}

static void store_classes(MbSet *set, const Members *classes) {
    set->class_count = classes->count;
    set->classes = arena_allocate(&set->arena, classes->count, sizeof(MbClass));
    for (size_t i = 0; i < classes->count; i++) {
        set->classes[i].name = keep(set, bytes_of_string(classes->items[i].name));
        set->classes[i].id = (uint16_t)classes->items[i].number;
    }
}

static bool store_sounds(MbSet *set, const Members *sounds, Report *report) {
    set->sound_count = sounds->count;
    set->sounds = arena_allocate(&set->arena, sounds->count, sizeof(MbSound));
    for (size_t i = 0; i < sounds->count; i++) {
        const Member *sound = &sounds->items[i];
        const Bytes wave = sound->file->contents;
        if (wave.size > UINT16_MAX) {
            return report_error(report,
                                "%s: %zu bytes, but a sound has at most %d; try 8 bits, mono, "
                                "11025 Hz",
                                sound->file->path, wave.size, UINT16_MAX);
        }
        if (!bytes_start_with(wave, "RIFF") || wave.size < WAVE_TAG_OFFSET ||
            !bytes_start_with((Bytes){wave.data + WAVE_TAG_OFFSET, wave.size - WAVE_TAG_OFFSET},
                              "WAVE")) {
            report_warning(report, "%s: not a WAV file, so it will be silent", sound->file->path);
        }
        set->sounds[i] = (MbSound){(uint16_t)sound->number, keep(set, bytes_of_string(sound->name)),
                                   keep(set, wave)};
    }
    return true;
}

static bool store_messages(Builder *builder, const Cursor *list) {
    MbSet *set = builder->set;
    const Members *messages = &builder->messages;
    size_t used = 0;
    for (size_t i = 0; i < messages->count; i++) {
        const size_t needed = messages->items[i].number - MB_FIRST_USER_MESSAGE + 1;
        used = needed > used ? needed : used;
    }
    size_t blanks = 1;
    const Cursor given = exact_find(&builder->exact, "blank-messages");
    if (!exact_number(given, 0, UINT16_MAX, &blanks)) {
        return false;
    }
    set->message_count = used + blanks;
    if (set->message_count > UINT16_MAX) {
        return cursor_error(list, "a set holds at most %d messages, counting the blank one last",
                            UINT16_MAX);
    }
    set->messages = arena_allocate(&set->arena, set->message_count, sizeof(Bytes));
    for (size_t i = 0; i < messages->count; i++) {
        set->messages[messages->items[i].number - MB_FIRST_USER_MESSAGE] =
            keep(set, bytes_of_string(messages->items[i].name));
    }
    return true;
}

bool build_rosters(Builder *builder, Cursor classes, Cursor sounds, Cursor messages) {
    if (!order_members(builder, TERM_CLASS, &builder->members[SOURCE_CLASS], classes) ||
        !order_members(builder, TERM_SOUND, &builder->members[SOURCE_SOUND], sounds) ||
        !order_members(builder, TERM_MESSAGE, &builder->messages, messages)) {
        return false;
    }
    store_classes(builder->set, &builder->members[SOURCE_CLASS]);
    return store_sounds(builder->set, &builder->members[SOURCE_SOUND], builder->report) &&
           store_messages(builder, &messages);
}
