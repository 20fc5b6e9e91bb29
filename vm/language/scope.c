#include "vm/language/scope.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/mb/names.h"
#include "vm/language/lexer.h"

// Those that may start a line of code, and the rest.
static const char *const statement_keywords[] = {
    "array", "asm",          "break", "CallSub", "comment", "const", "continue", "else",
    "goto",  "ForEachObjAt", "if",    "inline",  "return",  "sub",   "var",      "while",
};
static const char *const other_keywords[] = {"and", "exact", "not",  "on",
                                             "or",  "subs",  "then", "xor"};

// The instructions that built_in_name knows: how their names start, and where they end.
static const struct {
    const char *prefix;
    Opcode opcode;
    unsigned count;
} families[] = {
    {"", OP_GET, 128},
    {"", OP_NUMBER, 2},
    {"", OP_ANIMATION_MODE, 16},
    {"Dir", OP_DIRECTION, COUNT_OF(direction_names)},
    {MESSAGE_PREFIX, OP_MESSAGE, MB_FIRST_USER_MESSAGE},
    {SOUND_PREFIX, OP_BUILT_IN_SOUND, BUILT_IN_SOUND_COUNT},
    {KEY_PREFIX, OP_KEY_CODE, 256},
    {"Bit", OP_BIT, 32},
};

static const Meaning nothing = {.opcode = OP_UNKNOWN};

size_t scope_add(Scope *scope, Symbol symbol) {
    if (symbol.name.size) {
        name_index_add(&scope->index, symbol.name, scope->symbols.count);
    }
    LIST_ADD(scope->symbols, symbol);
    return scope->symbols.count - 1;
}

Symbol *scope_find(const Scope *scope, Bytes name) {
    const size_t index = name_index_find(&scope->index, name);
    return index == NAME_ABSENT ? NULL : &scope->symbols.items[index];
}

void scope_free(Scope *scope) {
    free(scope->symbols.items);
    name_index_free(&scope->index);
}

bool has_prefix(Bytes name, const char *prefix) {
    return name.size > strlen(prefix) && memcmp(name.data, prefix, strlen(prefix)) == 0;
}

Meaning built_in_meaning(Bytes name, bool exactly) {
    bool (*const matches)(Bytes, const char *) = exactly ? spells : spells_in_any_case;
    for (size_t i = 0; i < function_count; i++) {
        if (matches(name, built_in_functions[i].name)) {
            return (Meaning){.opcode = OP_UNKNOWN, .function = &built_in_functions[i]};
        }
    }
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const size_t length = strlen(families[i].prefix);
        if (name.size <= length ||
            strncasecmp((const char *)name.data, families[i].prefix, length) != 0) {
            continue;
        }
        for (unsigned minor = 0; minor < families[i].count; minor++) {
            if (matches(name, built_in_name(families[i].opcode, minor).text)) {
                return (Meaning){.opcode = families[i].opcode, .value = minor};
            }
        }
    }
    return nothing;
}

static Meaning own_meaning(const Scope *scope, Bytes name) {
    const Symbol *symbol = scope_find(scope, name);
    switch (symbol ? symbol->kind : SYMBOL_LABEL) {
    case SYMBOL_VARIABLE:
        return (Meaning){.opcode = OP_LOAD, .value = symbol->value};
    case SYMBOL_CONSTANT:
        return (Meaning){.opcode = OP_NUMBER, .value = symbol->value};
    case SYMBOL_ARRAY:
        return (Meaning){.opcode = OP_ARRAY, .value = (size_t)(symbol - scope->symbols.items)};
    default:
        return nothing;
    }
}

static Meaning term_meaning(const Scope *scope, TermKind kind, Opcode opcode, Bytes name) {
    const size_t number = vocabulary_find(scope->vocabulary, kind, name);
    return number == NAME_ABSENT ? nothing : (Meaning){.opcode = opcode, .value = number};
}

// The sound's own name may or may not have the prefix.
static Meaning sound_meaning(const Scope *scope, Bytes name) {
    if (!has_prefix(name, SOUND_PREFIX)) {
        return nothing;
    }
    const Bytes rest = {name.data + strlen(SOUND_PREFIX), name.size - strlen(SOUND_PREFIX)};
    const Meaning whole = term_meaning(scope, TERM_SOUND, OP_USER_SOUND, name);
    return means_something(whole) ? whole : term_meaning(scope, TERM_SOUND, OP_USER_SOUND, rest);
}

// A built-in name in its usual letter case comes before the set's classes and messages, and in any
// other case after them.
Meaning meaning_of(const Scope *scope, Bytes name, bool class_expected) {
    const Meaning class = term_meaning(scope, TERM_CLASS, OP_CLASS, name);
    Meaning meaning = own_meaning(scope, name);
    if (!means_something(meaning) && class_expected) {
        meaning = class;
    }
    if (!means_something(meaning)) {
        meaning = sound_meaning(scope, name);
    }
    if (!means_something(meaning)) {
        meaning = built_in_meaning(name, true);
    }
    if (!means_something(meaning) && has_prefix(name, MESSAGE_PREFIX)) {
        meaning = term_meaning(scope, TERM_MESSAGE, OP_MESSAGE, name);
    }
    if (!means_something(meaning)) {
        meaning = class;
    }
    return means_something(meaning) ? meaning : built_in_meaning(name, false);
}

static bool is_among(Bytes name, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (spells_in_any_case(name, words[i])) {
            return true;
        }
    }
    return false;
}

bool is_keyword(Bytes name) {
    return is_among(name, statement_keywords, COUNT_OF(statement_keywords)) ||
           is_among(name, other_keywords, COUNT_OF(other_keywords));
}

bool is_reserved(Bytes name) {
    return is_keyword(name) || has_prefix(name, MESSAGE_PREFIX) ||
           means_something(built_in_meaning(name, true));
}

static void suggest_family(Suggestion *suggestion, size_t family) {
    for (unsigned minor = 0; minor < families[family].count; minor++) {
        const BuiltInName name = built_in_name(families[family].opcode, minor);
        if (name.text[0]) {
            suggestion_offer(suggestion, name.text);
        }
    }
}

void suggest_attributes(Suggestion *suggestion) {
    suggest_family(suggestion, 0);
}

void suggest_symbol(Suggestion *suggestion, const Symbol *symbol) {
    if (symbol->name.size) {
        suggestion_offer(suggestion, mb_label(symbol->name).text);
    }
}

void scope_suggest(const Scope *scope, Suggestion *suggestion) {
    for (size_t i = 0; i < scope->symbols.count; i++) {
        if (scope->symbols.items[i].kind != SYMBOL_LABEL) {
            suggest_symbol(suggestion, &scope->symbols.items[i]);
        }
    }
    vocabulary_suggest(scope->vocabulary, TERM_CLASS, "", suggestion);
    vocabulary_suggest(scope->vocabulary, TERM_MESSAGE, "", suggestion);
    vocabulary_suggest(scope->vocabulary, TERM_SOUND, SOUND_PREFIX, suggestion);
    for (size_t i = 0; i < function_count; i++) {
        suggestion_offer(suggestion, built_in_functions[i].name);
    }
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        suggest_family(suggestion, i);
    }
}

void suggest_statements(Suggestion *suggestion) {
    for (size_t i = 0; i < COUNT_OF(statement_keywords); i++) {
        suggestion_offer(suggestion, statement_keywords[i]);
    }
}
