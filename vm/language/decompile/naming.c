// Labels where the code needs them, and a distinct identifier for each label and variable.
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "vm/language/decompile/outline.h"
#include "vm/language/lexer.h"

static void add_label(Outline *outline, SectionKind kind, size_t index, Symbol symbol) {
    SectionOutline *section = &outline->sections[kind];
    const size_t label = section->labels.count;
    if (index == NOWHERE) {
        LIST_ADD(section->labels, (OutlineLabel){NOWHERE, NOWHERE, NOWHERE, false});
        return;
    }
    Node *node = &section->nodes.items[index];
    symbol.kind = SYMBOL_LABEL;
    symbol.section = kind;
    symbol.value = node->instruction.address;
    symbol.defined = true;
    LIST_ADD(section->labels,
             (OutlineLabel){scope_add(&outline->scope, symbol), NOWHERE, index, false});
    if (node->first_label == NOWHERE) {
        node->first_label = label;
    } else {
        section->labels.items[node->last_label].next = label;
    }
    node->last_label = label;
}

void place_labels(Outline *outline, SectionKind kind) {
    const SectionOutline *section = &outline->sections[kind];
    for (size_t i = 0; i < section->code->label_count; i++) {
        const MbLabel *label = &section->code->labels[i];
        add_label(outline, kind, node_at_address(section, label->address),
                  (Symbol){.field = label->name});
    }
}

static void ensure_label(Outline *outline, SectionKind kind, size_t index) {
    if (outline->sections[kind].nodes.items[index].first_label == NOWHERE) {
        add_label(outline, kind, index, (Symbol){.unlisted = true});
    }
}

// An If or Else that no braces can stand for.
static bool skips_by_label(const Node *node) {
    return node->role == ROLE_ASSEMBLY && node->target != NOWHERE &&
           opcode_table[node->instruction.opcode].trailer == TRAILER_SKIP;
}

static void add_missing_labels(Outline *outline, SectionKind kind) {
    const SectionOutline *section = &outline->sections[kind];
    for (size_t i = 0; i < section->nodes.count; i = section->nodes.items[i].root + 1) {
        const Node *node = &section->nodes.items[i];
        const Opcode opcode = node->instruction.opcode;
        const bool is_array = opcode == OP_DEFINE_ARRAY && node->role == ROLE_SIMPLE;
        if (is_array || node->jumps_here || node->called || node->referred_to) {
            ensure_label(outline, kind, i);
        }
        if (is_array) {
            label_symbol(outline, section, node->last_label)->kind = SYMBOL_ARRAY;
        }
        if (skips_by_label(node)) {
            ensure_label(outline, kind, node->target);
        }
    }
}

static bool try_name(Outline *outline, size_t index, Bytes name) {
    Symbol *symbol = &outline->scope.symbols.items[index];
    const bool barred = symbol->kind == SYMBOL_LABEL ? is_keyword(name) : is_reserved(name);
    if (!is_identifier(name) || barred || scope_find(&outline->scope, name)) {
        return false;
    }
    symbol->name = (Bytes){arena_copy(&outline->arena, name.data, name.size), name.size};
    return name_index_add(&outline->scope.index, symbol->name, index);
}

// As like the stored name as it can be.
static void invent_name(Outline *outline, size_t index) {
    const Symbol *symbol = &outline->scope.symbols.items[index];
    const Bytes stored = mb_field_name(&symbol->field);
    Buffer name = {0};
    if (stored.size == 0) {
        buffer_format(&name, "%s%zu", symbol->kind == SYMBOL_VARIABLE ? "v" : "at", symbol->value);
    } else if (isdigit(stored.data[0]) ||
               (stored.size >= 3 && memcmp(stored.data, MESSAGE_PREFIX, 3) == 0)) {
        buffer_add_string(&name, "_");
    }
    for (size_t i = 0; i < stored.size; i++) {
        buffer_add_u8(&name, is_name_character(stored.data[i]) ? stored.data[i] : '_');
    }
    const size_t stem = name.size;
    while (!try_name(outline, index, buffer_bytes(&name))) {
        buffer_truncate(&name, stem);
        buffer_format(&name, "_%zu", ++outline->names_made);
    }
    buffer_free(&name);
}

static bool could_come_from_while(const Outline *outline, const SectionOutline *section,
                                  const Node *node) {
    return node->role == ROLE_WHILE && node->first_label == node->last_label &&
           node->jumps_here == 1 && !node->called && !node->referred_to &&
           !label_symbol(outline, section, node->first_label)->unlisted;
}

static OutlineLabel *label_of_symbol(const Outline *outline, const Symbol *symbol) {
    const SectionOutline *section = &outline->sections[symbol->section];
    const Node *node = &section->nodes.items[node_at_address(section, symbol->value)];
    return &section->labels.items[node->first_label];
}

// The name that the compiler will give the next loop: it passes over those in the source.
static const Symbol *next_loop_label(const Outline *outline, size_t *number) {
    for (;; ++*number) {
        char name[sizeof "L" + 20];
        snprintf(name, sizeof name, "L%zu", *number);
        const Symbol *symbol = scope_find(&outline->scope, bytes_of_string(name));
        if (!symbol || (symbol->defined && label_of_symbol(outline, symbol)->from_while)) {
            return symbol;
        }
    }
}

static void mark_while_labels(Outline *outline, SectionKind kind) {
    const SectionOutline *section = &outline->sections[kind];
    for (size_t i = 0; i < section->nodes.count; i++) {
        const Node *node = &section->nodes.items[i];
        if (could_come_from_while(outline, section, node)) {
            section->labels.items[node->first_label].from_while = true;
        }
    }
    for (size_t i = 0; i < section->nodes.count; i = section->nodes.items[i].root + 1) {
        const Node *node = &section->nodes.items[i];
        if (skips_by_label(node)) {
            section->labels.items[section->nodes.items[node->target].first_label].from_while =
                false;
        }
    }
}

// Keeps the mark only on labels whose names the compiler will hit on again.
static void check_while_labels(Outline *outline, SectionKind kind, size_t *number) {
    const SectionOutline *section = &outline->sections[kind];
    for (size_t i = 0; i < section->nodes.count; i++) {
        const size_t index = section->nodes.items[i].first_label;
        if (index != NOWHERE && section->labels.items[index].from_while) {
            const bool same =
                next_loop_label(outline, number) == label_symbol(outline, section, index);
            section->labels.items[index].from_while = same;
            *number += same;
        }
    }
}

void name_symbols(Outline *outline) {
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        add_missing_labels(outline, kind);
        mark_while_labels(outline, kind);
    }
    for (size_t i = 0; i < outline->scope.symbols.count; i++) {
        try_name(outline, i, mb_field_name(&outline->scope.symbols.items[i].field));
    }
    for (size_t i = 0; i < outline->scope.symbols.count; i++) {
        if (!outline->scope.symbols.items[i].name.size) {
            invent_name(outline, i);
        }
    }
    size_t number = 1;
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        check_while_labels(outline, kind, &number);
    }
}
