// A class's code, analysed: its instructions grouped into statements, the statements into ifs and
// loops, and a name for every variable and label. Nothing here recurses.
#pragma once

#include "vm/language/scope.h"

enum {
    // Anything deeper is left as assembly, which bounds both the printer's and the compiler's
    // stack.
    MAX_EXPRESSION_DEPTH = 100,
    MAX_BLOCK_DEPTH = 64,
};

#define NOWHERE SIZE_MAX

// What the statement that starts at a node is.
typedef enum {
    ROLE_ASSEMBLY,
    ROLE_SIMPLE,
    ROLE_IF,
    ROLE_IF_THEN, // on one line with the statement after it
    ROLE_ELSE_IF,
    ROLE_ELSE,
    ROLE_WHILE,
    ROLE_FOR_EACH,
    ROLE_LOOP_END,
} Role;

// One instruction. Nodes refer to each other by their indexes in a section.
typedef struct {
    Instruction instruction; // OP_UNKNOWN covers the rest of a block, if that is no instruction
    size_t first;            // where its operands start
    size_t height;           // of its expression tree
    size_t target;           // where it leads; for FOR_EACH its NEXT, and the reverse
    size_t last_if_here;     // the last IF that leads here
    size_t last_skip_here;   // the last IF or ELSE
    size_t skips_here;
    size_t jumps_here;
    bool called;
    bool referred_to; // by ARRAY
    size_t first_label;
    size_t last_label;

    // Where a statement starts:
    Role role;
    size_t root;  // its last node
    size_t depth; // in braces
} Node;

typedef struct {
    size_t symbol;
    size_t next;     // at the same node
    size_t node;     // NOWHERE if it marks no instruction
    bool from_while; // the compiler makes it again, so the source leaves it out
} OutlineLabel;

// The subroutines, or one message block.
typedef struct {
    uint16_t message;
    size_t first;
    size_t end; // of its statements; if `closed`, the node here is the usual closing RETURN
    bool closed;
    size_t header; // addresses
    size_t end_address;
} Stretch;

typedef struct {
    const MbSection *code;
    LIST(Node) nodes;
    LIST(Stretch) stretches;
    LIST(OutlineLabel) labels; // those of the section's table first, in its order
} SectionOutline;

typedef struct {
    const MbClass *class;
    SectionOutline sections[SECTION_COUNT];
    Scope scope; // the variables come first
    Arena arena;
    size_t names_made;
} Outline;

// With `raw`, no instruction is recognised.
void outline_class(Outline *outline, const MbClass *class, const Vocabulary *vocabulary, bool raw);
void outline_free(Outline *outline);

// NOWHERE unless an instruction starts there.
size_t node_at_address(const SectionOutline *section, size_t address);
// The root of a node's operand, counted from the left.
size_t operand_of(const SectionOutline *section, size_t node, size_t index);
// The section that a node's `target` is in.
SectionKind target_section(const Node *node, SectionKind own);
Symbol *label_symbol(const Outline *outline, const SectionOutline *section, size_t label);

// The steps of outline_class.
void place_labels(Outline *outline, SectionKind kind);
void group_statements(Outline *outline, SectionKind kind, const Stretch *stretch);
void find_structure(SectionOutline *section, const Stretch *stretch);
void name_symbols(Outline *outline);
