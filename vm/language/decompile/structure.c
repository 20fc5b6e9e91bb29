// From instructions to statements, and from statements to ifs and loops. What the language cannot
// say with exactly the same words stays ROLE_ASSEMBLY, one instruction to a statement.
#include <stdlib.h>

#include "engine/attributes.h"
#include "vm/language/decompile/outline.h"

static bool minor_has_spelling(const Instruction *instruction) {
    const Opcode opcode = instruction->opcode;
    const uint8_t minor = instruction->minor;
    switch (opcode_table[opcode].minor_kind) {
    case MINOR_UNUSED:
        return minor == 0;
    case MINOR_ATTRIBUTE:
        return opcode_table[opcode].pushes ? attribute_name(minor) != NULL
                                           : attribute_is_writable(minor);
    case MINOR_HEADING:
        return minor == HEADING_ON_STACK || built_in_name(OP_DIRECTION, minor).text[0];
    default:
        return true;
    }
}

// An odd count of bytes is padded with a zero.
static bool padding_is_zero(const MbSection *code, const Instruction *instruction) {
    return instruction->operand % 2 == 0 ||
           code->words[instruction->address + instruction->length - 1] <= UINT8_MAX;
}

static bool has_spelling(const Outline *outline, SectionKind kind, const Node *node) {
    const Instruction *instruction = &node->instruction;
    const SectionOutline *subroutines = &outline->sections[SECTION_SUBROUTINES];
    if (!minor_has_spelling(instruction)) {
        return false;
    }
    switch (instruction->opcode) {
    case OP_UNKNOWN:
        return false;
    case OP_DIRECTION:
    case OP_ANIMATION_MODE:
    case OP_BIT:
        return built_in_name(instruction->opcode, instruction->minor).text[0];
    case OP_STRING:
    case OP_COMMENT:
        return padding_is_zero(outline->sections[kind].code, instruction);
    case OP_ARRAY:
        return node->target != NOWHERE &&
               subroutines->nodes.items[node->target].instruction.opcode == OP_DEFINE_ARRAY;
    case OP_GOTO:
    case OP_CALL:
        return node->target != NOWHERE;
    case OP_DEFINE_ARRAY:
        return kind == SECTION_SUBROUTINES;
    case OP_RETURN:
        return instruction->minor == RETURN_PLAIN;
    case OP_IF:
        return instruction->minor <= IF_INLINE;
    default:
        return true;
    }
}

static bool is_reached_from_elsewhere(const Node *node) {
    return node->first_label != NOWHERE || node->skips_here || node->jumps_here || node->called ||
           node->referred_to;
}

// Takes a node's operands from the `*depth` values before it. Returns false if it cannot.
static bool take_operands(Node *nodes, size_t index, size_t *depth) {
    Node *node = &nodes[index];
    if (node->instruction.pops == POPS_ALL && *depth <= ANY_NUMBER) {
        node->instruction.pops = (int)*depth;
    }
    if (node->instruction.pops == POPS_ALL || (size_t)node->instruction.pops > *depth) {
        return false;
    }
    for (int i = 0; i < node->instruction.pops; i++) {
        const Node *operand = &nodes[node->first - 1];
        node->height = operand->height >= node->height ? operand->height + 1 : node->height;
        node->first = operand->first;
    }
    *depth -= (size_t)node->instruction.pops;
    return node->height <= MAX_EXPRESSION_DEPTH;
}

void group_statements(Outline *outline, SectionKind kind, const Stretch *stretch) {
    Node *nodes = outline->sections[kind].nodes.items;
    size_t depth = 0; // values that a statement can still use
    for (size_t i = stretch->first; i < stretch->end; i++) {
        depth = is_reached_from_elsewhere(&nodes[i]) ? 0 : depth;
        if (!has_spelling(outline, kind, &nodes[i]) || !take_operands(nodes, i, &depth)) {
            depth = 0;
        } else if (opcode_table[nodes[i].instruction.opcode].pushes) {
            depth++;
        } else {
            nodes[nodes[i].first].role = ROLE_SIMPLE;
            nodes[nodes[i].first].root = i;
            depth = 0;
        }
    }
}

// A pair of braces that is open.
typedef struct {
    size_t end;
    size_t depth; // of the statements inside
} Braces;

typedef struct {
    Node *nodes;
    LIST(Braces) open;
} Nester;

static Braces innermost(const Nester *nester) {
    return nester->open.items[nester->open.count - 1];
}

// Whether a node is a whole statement with this opcode, not yet part of any structure.
static bool is_unclaimed(const Node *node, Opcode opcode) {
    return node->role == ROLE_SIMPLE && node->instruction.opcode == opcode;
}

static void claim(Node *node, Role role, size_t depth) {
    node->role = role;
    node->depth = depth;
}

static bool is_control(Opcode opcode) {
    return opcode == OP_IF || opcode == OP_ELSE || opcode == OP_FOR_EACH || opcode == OP_NEXT;
}

static bool nest_for_each(Nester *nester, Node *start) {
    const size_t next = nester->nodes[start->root].target;
    if (next >= innermost(nester).end || !is_unclaimed(&nester->nodes[next], OP_NEXT)) {
        return false;
    }
    start->role = ROLE_FOR_EACH;
    claim(&nester->nodes[next], ROLE_LOOP_END, start->depth);
    LIST_ADD(nester->open, (Braces){next, start->depth + 1});
    return true;
}

// The Goto is the loop's own only if no if inside ends with it.
static bool nest_while(Nester *nester, Node *start) {
    const Node *test = &nester->nodes[start->root];
    Node *jump = &nester->nodes[test->target - 1];
    if (test->instruction.minor != IF_BLOCK || !is_unclaimed(jump, OP_GOTO) ||
        &nester->nodes[jump->target] != start ||
        nester->nodes[test->target].last_skip_here != start->root) {
        return false;
    }
    start->role = ROLE_WHILE;
    claim(jump, ROLE_LOOP_END, start->depth);
    LIST_ADD(nester->open, (Braces){test->target - 1, start->depth + 1});
    return true;
}

static bool has_own_else(const Nester *nester, size_t test) {
    const size_t target = nester->nodes[test].target;
    const Node *candidate = &nester->nodes[target - 1];
    return is_unclaimed(candidate, OP_ELSE) && candidate->target <= innermost(nester).end &&
           nester->nodes[target].last_if_here == test;
}

static bool fits_after_then(const Nester *nester, size_t test) {
    const Node *body = &nester->nodes[test + 1];
    const Opcode opcode = nester->nodes[body->root].instruction.opcode;
    return nester->nodes[test].instruction.minor == IF_INLINE && body->role == ROLE_SIMPLE &&
           body->root + 1 == nester->nodes[test].target && !is_reached_from_elsewhere(body) &&
           !is_control(opcode) && opcode != OP_COMMENT && opcode != OP_DEFINE_ARRAY;
}

// Whether an if that ends at `end` is all that the else before it holds.
static bool continues_chain(const Nester *nester, const Node *start, size_t end) {
    const Node *before = start == nester->nodes ? NULL : start - 1;
    return before && before->role == ROLE_ELSE && before->target == end &&
           end == innermost(nester).end && start->depth == before->depth + 1 &&
           nester->nodes[start->root].instruction.minor == IF_BLOCK && start->skips_here == 1 &&
           start->first_label == NOWHERE && !start->jumps_here && !start->called &&
           !start->referred_to;
}

static bool nest_if(Nester *nester, Node *start) {
    const size_t test = start->root;
    const size_t target = nester->nodes[test].target;
    if (target > innermost(nester).end) {
        return false;
    }
    if (nest_while(nester, start)) {
        return true;
    }
    const bool has_else = has_own_else(nester, test);
    const size_t end = has_else ? nester->nodes[target - 1].target : target;
    if (continues_chain(nester, start, end)) {
        claim(start, ROLE_ELSE_IF, start->depth - 1);
    } else {
        start->role = !has_else && fits_after_then(nester, test) ? ROLE_IF_THEN : ROLE_IF;
    }
    LIST_ADD(nester->open, (Braces){end, start->depth + 1});
    if (has_else) {
        claim(&nester->nodes[target - 1], ROLE_ELSE, start->depth);
    }
    if (has_else && target - 1 > test + 1) {
        LIST_ADD(nester->open, (Braces){target - 1, start->depth + 1});
    }
    return true;
}

static void nest_statement(Nester *nester, Node *start) {
    const Opcode opcode = nester->nodes[start->root].instruction.opcode;
    start->depth = innermost(nester).depth;
    if (start->role != ROLE_SIMPLE || !is_control(opcode)) {
        return;
    }
    const bool nested =
        start->depth < MAX_BLOCK_DEPTH && ((opcode == OP_IF && nest_if(nester, start)) ||
                                           (opcode == OP_FOR_EACH && nest_for_each(nester, start)));
    if (!nested) {
        start->role = ROLE_ASSEMBLY;
        start->root = (size_t)(start - nester->nodes);
    }
}

void find_structure(SectionOutline *section, const Stretch *stretch) {
    Nester nester = {.nodes = section->nodes.items};
    // Nothing can end just past an open stretch: the instruction there belongs to another block.
    LIST_ADD(nester.open, (Braces){stretch->closed ? stretch->end : stretch->end - 1, 0});
    for (size_t i = stretch->first; i < stretch->end; i = nester.nodes[i].root + 1) {
        while (nester.open.count > 1 && innermost(&nester).end <= i) {
            nester.open.count--;
        }
        if (nester.nodes[i].role != ROLE_ELSE && nester.nodes[i].role != ROLE_LOOP_END) {
            nest_statement(&nester, &nester.nodes[i]);
        }
    }
    free(nester.open.items);
}
