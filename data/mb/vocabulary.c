#include "data/mb/vocabulary.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "data/mb/names.h"

static void add_term(Vocabulary *vocabulary, TermKind kind, Bytes name, size_t number) {
    while (vocabulary->names[kind].count <= number) {
        LIST_ADD(vocabulary->names[kind], (Bytes){0});
    }
    Bytes *known = &vocabulary->names[kind].items[number];
    if (name.size && name_index_add(&vocabulary->numbers[kind], name, number) && !known->size) {
        *known = name;
    }
}

void vocabulary_start(Vocabulary *vocabulary, const MbSet *set) {
    *vocabulary = (Vocabulary){0};
    for (size_t i = 0; i < set->class_count; i++) {
        add_term(vocabulary, TERM_CLASS, set->classes[i].name, set->classes[i].id);
    }
    for (size_t i = 0; i < set->sound_count; i++) {
        add_term(vocabulary, TERM_SOUND, set->sounds[i].name, set->sounds[i].id);
    }
    for (size_t i = 0; i < set->message_count; i++) {
        add_term(vocabulary, TERM_MESSAGE, set->messages[i], MB_FIRST_USER_MESSAGE + i);
    }
    const bool ends_blank = set->message_count && !set->messages[set->message_count - 1].size;
    vocabulary->first_new_message = MB_FIRST_USER_MESSAGE + set->message_count - ends_blank;
}

void vocabulary_free(Vocabulary *vocabulary) {
    for (size_t kind = 0; kind < TERM_KIND_COUNT; kind++) {
        name_index_free(&vocabulary->numbers[kind]);
        free(vocabulary->names[kind].items);
    }
    free(vocabulary->new_messages.items);
    arena_free(&vocabulary->arena);
    *vocabulary = (Vocabulary){0};
}

size_t vocabulary_find(const Vocabulary *vocabulary, TermKind kind, Bytes name) {
    return name_index_find(&vocabulary->numbers[kind], name);
}

Bytes vocabulary_name(const Vocabulary *vocabulary, TermKind kind, size_t number) {
    return number < vocabulary->names[kind].count ? vocabulary->names[kind].items[number]
                                                  : (Bytes){0};
}

static void offer(Suggestion *suggestion, const char *prefix, Bytes name) {
    char whole[2 * sizeof(Label)];
    snprintf(whole, sizeof whole, "%s%s", prefix, mb_label(name).text);
    if (strlen(whole) != suggestion->wanted.size ||
        memcmp(whole, suggestion->wanted.data, suggestion->wanted.size) != 0) {
        suggestion_offer(suggestion, whole);
    }
}

void vocabulary_suggest(const Vocabulary *vocabulary, TermKind kind, const char *prefix,
                        Suggestion *suggestion) {
    for (size_t i = 0; i < vocabulary->names[kind].count; i++) {
        if (vocabulary->names[kind].items[i].size) {
            offer(suggestion, prefix, vocabulary->names[kind].items[i]);
        }
    }
    for (size_t i = 0; kind == TERM_MESSAGE && i < MB_FIRST_USER_MESSAGE; i++) {
        offer(suggestion, "MSG_", bytes_of_string(built_in_message_names[i]));
    }
}

size_t vocabulary_use_message(Vocabulary *vocabulary, Bytes name, MessageUse use, SourceWalk *walk,
                              size_t offset) {
    size_t number = vocabulary_find(vocabulary, TERM_MESSAGE, name);
    if (number == NAME_ABSENT) {
        number = vocabulary->first_new_message + vocabulary->new_messages.count;
        if (name.size == 0 || name.size > UINT8_MAX || number > UINT16_MAX) {
            return NAME_ABSENT;
        }
        name.data = arena_copy(&vocabulary->arena, name.data, name.size);
        add_term(vocabulary, TERM_MESSAGE, name, number);
        const char *file = walk->source->name ? walk->source->name : "";
        LIST_ADD(vocabulary->new_messages,
                 (NewMessage){name, arena_format(&vocabulary->arena, "%s", file),
                              source_walk_to(walk, offset), 0});
    }
    if (number >= vocabulary->first_new_message) {
        vocabulary->new_messages.items[number - vocabulary->first_new_message].uses |= use;
    }
    return number;
}

static void warn_of_half_use(const Vocabulary *vocabulary, const NewMessage *message,
                             Report *report) {
    const Label name = mb_label(message->name);
    Suggestion suggestion = {.wanted = bytes_of_string(name.text)};
    if (report->warning_count < REPORT_MAX_WARNINGS) {
        vocabulary_suggest(vocabulary, TERM_MESSAGE, "", &suggestion);
    }
    report_warning(report, "%s:%zu:%zu: %s %s%s", message->file, message->place.line,
                   message->place.column,
                   message->uses & MESSAGE_HANDLED ? "nothing sends" : "no class has a block for",
                   name.text, suggestion.hint);
}

void vocabulary_store_messages(const Vocabulary *vocabulary, MbSet *set, Report *report) {
    const size_t added = vocabulary->new_messages.count;
    if (added == 0) {
        return;
    }
    const size_t kept = vocabulary->first_new_message - MB_FIRST_USER_MESSAGE;
    Bytes *messages = arena_allocate(&set->arena, kept + added + 1, sizeof(Bytes));
    for (size_t i = 0; i < kept; i++) {
        messages[i] = set->messages[i];
    }
    for (size_t i = 0; i < added; i++) {
        const NewMessage *message = &vocabulary->new_messages.items[i];
        const Bytes name = message->name;
        messages[kept + i] = (Bytes){arena_copy(&set->arena, name.data, name.size), name.size};
        if (message->uses != (MESSAGE_HANDLED | MESSAGE_USED)) {
            warn_of_half_use(vocabulary, message, report);
        }
    }
    set->messages = messages;
    set->message_count = kept + added + 1;
}
