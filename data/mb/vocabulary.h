// The names that all of a set's source files share: its classes, user messages and user sounds.
#pragma once

#include "data/mb/set.h"
#include "data/name_index.h"
#include "data/source_error.h"

typedef enum {
    TERM_CLASS,   // numbered by id
    TERM_MESSAGE, // by message number, so from 20
    TERM_SOUND,   // by id
    TERM_KIND_COUNT,
} TermKind;

typedef enum {
    MESSAGE_HANDLED = 1, // a class has a block for it
    MESSAGE_USED = 2,    // code or a level gives it as a value
} MessageUse;

typedef struct {
    Bytes name;
    const char *file; // where it was first met
    SourcePlace place;
    unsigned uses;
} NewMessage;

typedef struct {
    Arena arena;
    NameIndex numbers[TERM_KIND_COUNT];
    LIST(Bytes) names[TERM_KIND_COUNT]; // by number; empty where a name would not lead back to it
    size_t first_new_message;
    LIST(NewMessage) new_messages;
} Vocabulary;

// Takes the names and ids of set->classes and set->sounds, and set->messages (which may be empty);
// nothing else need be filled in yet. The names must outlive the vocabulary.
void vocabulary_start(Vocabulary *vocabulary, const MbSet *set);
void vocabulary_free(Vocabulary *vocabulary);

// Names are Windows-1252, and letter case counts. Of several with one name this finds the first;
// NAME_ABSENT if there is none.
size_t vocabulary_find(const Vocabulary *vocabulary, TermKind kind, Bytes name);
// Empty if the number has no name that vocabulary_find leads back to it.
Bytes vocabulary_name(const Vocabulary *vocabulary, TermKind kind, size_t number);
// Offers each name of the kind, with `prefix` before it.
void vocabulary_suggest(const Vocabulary *vocabulary, TermKind kind, const char *prefix,
                        Suggestion *suggestion);

// The number of a user message, which is added if it is new; NAME_ABSENT if the name is empty or
// too long, or the table is full. The last two are its place, for the warning below.
size_t vocabulary_use_message(Vocabulary *vocabulary, Bytes name, MessageUse use, SourceWalk *walk,
                              size_t offset);
// Call it once all source is read. Puts new messages in set->messages, with a blank entry last,
// and warns of each that is only handled or only used, which is how a misspelt one shows.
void vocabulary_store_messages(const Vocabulary *vocabulary, MbSet *set, Report *report);
