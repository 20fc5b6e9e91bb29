// What a name means inside one class. The decompiler asks too, to choose spellings that read back.
#pragma once

#include "vm/language/built_ins.h"
#include "vm/language/language.h"

#define MESSAGE_PREFIX "MSG_"
#define SOUND_PREFIX "SND_"
#define KEY_PREFIX "KEY_"

typedef enum {
    SYMBOL_VARIABLE,
    SYMBOL_CONSTANT,
    SYMBOL_ARRAY, // a label too
    SYMBOL_LABEL,
} SymbolKind;

typedef struct {
    Bytes name; // empty for a loop's own label, until it is given one
    SymbolKind kind;
    size_t value; // the variable's number, the constant, or the address
    SectionKind section;
    bool defined;
    bool unlisted;  // the set's table of labels leaves it out
    bool has_field; // `field` is settled
    MbNameField field;
} Symbol;

typedef struct {
    const Vocabulary *vocabulary;
    LIST(Symbol) symbols;
    NameIndex index;
} Scope;

// Returns its index. The name must be new, and outlive the scope.
size_t scope_add(Scope *scope, Symbol symbol);
// Valid until the next is added; NULL if there is none.
Symbol *scope_find(const Scope *scope, Bytes name);
void scope_free(Scope *scope);

// An instruction with its operand, or a function. The operand of ARRAY is the index of a symbol.
typedef struct {
    Opcode opcode; // OP_UNKNOWN for a function, or for nothing
    size_t value;
    const Function *function;
} Meaning;

static inline bool means_something(Meaning meaning) {
    return meaning.opcode != OP_UNKNOWN || meaning.function;
}

Meaning meaning_of(const Scope *scope, Bytes name, bool class_expected);
// In any letter case, unless `exactly`.
Meaning built_in_meaning(Bytes name, bool exactly);

bool is_keyword(Bytes name);
// Whether a variable, constant or array may not be called this.
bool is_reserved(Bytes name);
bool has_prefix(Bytes name, const char *prefix);

// Offers every name that means something in an expression.
void scope_suggest(const Scope *scope, Suggestion *suggestion);
void suggest_statements(Suggestion *suggestion);
void suggest_attributes(Suggestion *suggestion);
void suggest_symbol(Suggestion *suggestion, const Symbol *symbol);
