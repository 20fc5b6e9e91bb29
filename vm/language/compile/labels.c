// Declaring names, leading jumps to their labels, and fitting names into the set's tables.
#include <stdio.h>
#include <string.h>

#include "vm/language/compile/compiler.h"

enum {
    LONGEST_STORED_NAME = MB_NAME_FIELD_SIZE - 1,
};

static const char *const kind_names[] = {"a variable", "a constant", "an array",
                                         "a label or subroutine"};

static bool check_name(Compiler *compiler, const Token *name) {
    if (name->kind != TOKEN_NAME) {
        fail_at(compiler, name, "expected a name");
    } else if (is_keyword(name->text)) {
        fail_at(compiler, name, "%.*s is a keyword; choose another name", SHOWN(name));
    } else if (compiler->scope.symbols.count >= MAX_NAMES &&
               !scope_find(&compiler->scope, name->text)) {
        fail_at(compiler, name, "a class has at most %d names", MAX_NAMES);
    }
    return !compiler->failed;
}

static void fail_taken(Compiler *compiler, const Token *name, const Symbol *symbol) {
    fail_at(compiler, name, "%.*s is already %s in this class", SHOWN(name),
            kind_names[symbol->kind]);
}

size_t declare_symbol(Compiler *compiler, const Token *name, SymbolKind kind, size_t value) {
    if (!check_name(compiler, name)) {
        return NO_SYMBOL;
    }
    const Symbol *known = scope_find(&compiler->scope, name->text);
    if (known) {
        fail_taken(compiler, name, known);
    } else if (is_reserved(name->text)) {
        fail_at(compiler, name, "%.*s is %s; choose another name", SHOWN(name),
                has_prefix(name->text, MESSAGE_PREFIX) ? "a message's name" : "built in");
    }
    const Symbol symbol = {.name = name->text, .kind = kind, .value = value};
    return compiler->failed ? NO_SYMBOL : scope_add(&compiler->scope, symbol);
}

size_t label_named(Compiler *compiler, const Token *name) {
    if (!check_name(compiler, name)) {
        return NO_SYMBOL;
    }
    const Symbol *known = scope_find(&compiler->scope, name->text);
    if (!known) {
        return scope_add(&compiler->scope, (Symbol){.name = name->text, .kind = SYMBOL_LABEL});
    }
    if (known->kind != SYMBOL_LABEL && known->kind != SYMBOL_ARRAY) {
        fail_taken(compiler, name, known);
        return NO_SYMBOL;
    }
    return (size_t)(known - compiler->scope.symbols.items);
}

size_t new_loop_label(Compiler *compiler) {
    return scope_add(&compiler->scope, (Symbol){.kind = SYMBOL_LABEL});
}

void define_label(Compiler *compiler, size_t symbol, const Token *token) {
    if (compiler->failed) {
        return;
    }
    Symbol *label = &compiler->scope.symbols.items[symbol];
    if (label->defined) {
        fail_taken(compiler, token, label);
    }
    label->defined = true;
    label->section = compiler->section;
    label->value = next_address(compiler);
    LIST_ADD(compiler->labels, symbol);
}

void define_plain_label(Compiler *compiler, const Token *name) {
    const size_t index = label_named(compiler, name);
    if (index != NO_SYMBOL && compiler->scope.symbols.items[index].kind == SYMBOL_ARRAY) {
        fail_taken(compiler, name, &compiler->scope.symbols.items[index]);
    }
    define_label(compiler, index, name);
}

size_t label_here(const Compiler *compiler) {
    if (compiler->labels.count == 0) {
        return NO_SYMBOL;
    }
    const size_t index = compiler->labels.items[compiler->labels.count - 1];
    const Symbol *last = &compiler->scope.symbols.items[index];
    return last->section == compiler->section && last->value == next_address(compiler) ? index
                                                                                       : NO_SYMBOL;
}

void emit_reference(Compiler *compiler, TrailerKind trailer, size_t symbol, const Token *token) {
    LIST_ADD(compiler->references,
             (Reference){compiler->section, next_address(compiler), trailer, symbol, *token});
    if (compiler->references.count > MAX_JUMPS) {
        fail_at(compiler, token, "a class has at most %d jumps, calls and uses of arrays",
                MAX_JUMPS);
    }
    emit_word(compiler, 0);
}

void emit_jump(Compiler *compiler, Opcode opcode, size_t symbol, const Token *token) {
    emit(compiler, opcode, 0);
    emit_reference(compiler, opcode_table[opcode].trailer, symbol, token);
}

static void fail_undefined(Compiler *compiler, const Reference *reference) {
    Suggestion suggestion = {.wanted = reference->token.text};
    for (size_t i = 0; i < compiler->labels.count; i++) {
        suggest_symbol(&suggestion, &compiler->scope.symbols.items[compiler->labels.items[i]]);
    }
    fail_at(compiler, &reference->token, "there is no %s %.*s%s",
            reference->trailer == TRAILER_SUBROUTINE_ADDRESS ? "subroutine" : "label",
            SHOWN(&reference->token), suggestion.hint);
}

static void resolve_reference(Compiler *compiler, const Reference *reference) {
    const Symbol *label = &compiler->scope.symbols.items[reference->symbol];
    const Token *token = &reference->token;
    const bool is_call = reference->trailer == TRAILER_SUBROUTINE_ADDRESS;
    const size_t origin = reference->trailer == TRAILER_SKIP ? reference->address : 0;
    if (!label->defined) {
        fail_undefined(compiler, reference);
    } else if (is_call && label->section != SECTION_SUBROUTINES) {
        fail_at(compiler, token, "%.*s is a label in a message block, not a subroutine",
                SHOWN(token));
    } else if (!is_call && label->section != reference->section) {
        fail_at(compiler, token, "%.*s is in %s", SHOWN(token),
                label->section == SECTION_MESSAGES
                    ? "a message block, where a subroutine cannot jump"
                    : "a subroutine, which a message block reaches only by CallSub");
    } else if (label->value < origin) {
        fail_at(compiler, token, "this instruction can only skip forward");
    } else if (label->value - origin > MAX_WORDS) {
        fail_at(compiler, token, "a jump reaches only the first %d words of a class's code",
                MAX_WORDS);
    }
    compiler->code[reference->section].items[reference->address] =
        (uint16_t)(label->value - origin);
}

void resolve_references(Compiler *compiler) {
    for (size_t i = 0; i < compiler->references.count && !compiler->failed; i++) {
        resolve_reference(compiler, &compiler->references.items[i]);
    }
}

// Free Hero Mesh's converter needs a label wherever a Goto leads. These are L1, L2 and so on.
void name_loop_labels(Compiler *compiler) {
    size_t number = 0;
    for (size_t i = 0; i < compiler->labels.count; i++) {
        const size_t index = compiler->labels.items[i];
        Symbol *label = &compiler->scope.symbols.items[index];
        while (!label->name.size) {
            const Bytes name = bytes_of_string(arena_format(&compiler->arena, "L%zu", ++number));
            if (name_index_add(&compiler->scope.index, name, index)) {
                label->name = name;
            }
        }
    }
}

// Cuts a long name, and ends it with a number if that is what it takes to be unlike the others.
static void shorten_name(Symbol *symbol, NameIndex *taken, size_t *number) {
    memcpy(symbol->field.bytes, symbol->name.data, LONGEST_STORED_NAME);
    while (!name_index_add(taken, mb_field_name(&symbol->field), 0)) {
        char digits[MB_NAME_FIELD_SIZE];
        snprintf(digits, sizeof digits, "%u", (unsigned)(++*number % 10000000));
        const size_t size = strlen(digits) + 1;
        memcpy(symbol->field.bytes + MB_NAME_FIELD_SIZE - size, digits, size);
    }
}

static void settle_fields(Scope *scope) {
    NameIndex taken = {0};
    for (size_t i = 0; i < scope->symbols.count; i++) {
        Symbol *symbol = &scope->symbols.items[i];
        if (!symbol->has_field && symbol->name.size <= LONGEST_STORED_NAME) {
            memcpy(symbol->field.bytes, symbol->name.data, symbol->name.size);
            symbol->has_field = true;
        }
        if (symbol->has_field) {
            name_index_add(&taken, mb_field_name(&symbol->field), 0);
        }
    }
    size_t number = 1;
    for (size_t i = 0; i < scope->symbols.count; i++) {
        Symbol *symbol = &scope->symbols.items[i];
        if (!symbol->has_field && symbol->kind != SYMBOL_CONSTANT && !symbol->unlisted) {
            shorten_name(symbol, &taken, &number);
        }
    }
    name_index_free(&taken);
}

static void list_label(Compiler *compiler, MbSection *table, size_t index) {
    Symbol *label = &compiler->scope.symbols.items[index];
    if (label->unlisted) {
        return;
    }
    if (label->value > MAX_WORDS) {
        fail_at(compiler, peek_token(compiler, 0),
                "a label lies beyond the first %d words of the class's message blocks", MAX_WORDS);
    }
    table->labels[table->label_count++] = (MbLabel){label->field, (uint16_t)label->value};
    label->unlisted = true; // so that it is listed once
}

// Those that junk names come first, in its order.
static void store_labels(Compiler *compiler, Arena *arena, SectionKind section, MbSection *table) {
    table->labels = arena_allocate(arena, compiler->listed_labels.count + compiler->labels.count,
                                   sizeof(MbLabel));
    for (size_t i = 0; i < compiler->listed_labels.count; i++) {
        const ListedLabel *listed = &compiler->listed_labels.items[i];
        if (listed->section == section && listed->symbol == NO_SYMBOL) {
            table->labels[table->label_count++] = listed->stray;
        } else if (listed->section == section) {
            list_label(compiler, table, listed->symbol);
        }
    }
    for (size_t i = 0; i < compiler->labels.count; i++) {
        if (compiler->scope.symbols.items[compiler->labels.items[i]].section == section) {
            list_label(compiler, table, compiler->labels.items[i]);
        }
    }
    if (table->label_count > MAX_WORDS) {
        fail_at(compiler, peek_token(compiler, 0),
                "a class holds at most %d labels in each section", MAX_WORDS);
    }
}

void store_names(Compiler *compiler, Arena *arena) {
    MbClass *class = &compiler->class;
    settle_fields(&compiler->scope);
    class->variable_count = compiler->variable_count;
    class->variables = arena_allocate(arena, class->variable_count, sizeof(MbNameField));
    for (size_t i = 0; i < compiler->scope.symbols.count; i++) {
        const Symbol *symbol = &compiler->scope.symbols.items[i];
        if (symbol->kind == SYMBOL_VARIABLE) {
            class->variables[symbol->value] = symbol->field;
        }
    }
    store_labels(compiler, arena, SECTION_SUBROUTINES, &class->subroutines);
    store_labels(compiler, arena, SECTION_MESSAGES, &class->messages);
}
