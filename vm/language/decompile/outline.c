// Decoding the sections, and finding where each instruction leads.
#include "vm/language/decompile/outline.h"

#include <stdlib.h>

size_t node_at_address(const SectionOutline *section, size_t address) {
    size_t low = 0;
    for (size_t high = section->nodes.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (section->nodes.items[middle].instruction.address < address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < section->nodes.count && section->nodes.items[low].instruction.address == address
               ? low
               : NOWHERE;
}

size_t operand_of(const SectionOutline *section, size_t node, size_t index) {
    size_t root = node - 1;
    for (size_t i = (size_t)section->nodes.items[node].instruction.pops - 1; i > index; i--) {
        root = section->nodes.items[root].first - 1;
    }
    return root;
}

SectionKind target_section(const Node *node, SectionKind own) {
    return opcode_table[node->instruction.opcode].trailer == TRAILER_SUBROUTINE_ADDRESS
               ? SECTION_SUBROUTINES
               : own;
}

Symbol *label_symbol(const Outline *outline, const SectionOutline *section, size_t label) {
    return &outline->scope.symbols.items[section->labels.items[label].symbol];
}

static void add_node(SectionOutline *section, Instruction instruction) {
    const size_t index = section->nodes.count;
    LIST_ADD(section->nodes, (Node){.instruction = instruction,
                                    .first = index,
                                    .root = index,
                                    .target = NOWHERE,
                                    .last_if_here = NOWHERE,
                                    .last_skip_here = NOWHERE,
                                    .first_label = NOWHERE,
                                    .last_label = NOWHERE});
}

static void decode_stretch(SectionOutline *section, Stretch stretch, size_t address,
                           uint8_t closing_minor, bool raw) {
    stretch.first = section->nodes.count;
    for (Instruction instruction; address < stretch.end_address; address += instruction.length) {
        if (raw || !decode_instruction(section->code, address, stretch.end_address, &instruction)) {
            instruction = (Instruction){
                .opcode = OP_UNKNOWN, .address = address, .length = stretch.end_address - address};
        }
        add_node(section, instruction);
        stretch.closed = instruction.opcode == OP_RETURN && instruction.minor == closing_minor;
    }
    stretch.end = section->nodes.count - stretch.closed;
    LIST_ADD(section->stretches, stretch);
}

static void decode_class(Outline *outline, bool raw) {
    const MbClass *class = outline->class;
    decode_stretch(&outline->sections[SECTION_SUBROUTINES],
                   (Stretch){.end_address = class->subroutines.word_count}, 1,
                   RETURN_ENDS_SUBROUTINES, raw);
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        const Stretch stretch = {
            .message = block.message, .header = block.start - 2, .end_address = block.end};
        decode_stretch(&outline->sections[SECTION_MESSAGES], stretch, block.start,
                       RETURN_ENDS_BLOCK, raw);
    }
}

static void find_target(Outline *outline, SectionKind kind, size_t index) {
    Node *node = &outline->sections[kind].nodes.items[index];
    const Opcode opcode = node->instruction.opcode;
    const TrailerKind trailer = opcode_table[opcode].trailer;
    if (trailer != TRAILER_ADDRESS && trailer != TRAILER_SUBROUTINE_ADDRESS &&
        trailer != TRAILER_SKIP) {
        return;
    }
    const SectionOutline *section = &outline->sections[target_section(node, kind)];
    node->target = node_at_address(section, node->instruction.operand);
    if (node->target == NOWHERE) {
        return;
    }
    Node *target = &section->nodes.items[node->target];
    target->jumps_here += opcode == OP_GOTO;
    target->called |= opcode == OP_CALL;
    target->referred_to |= opcode == OP_ARRAY;
    if (trailer == TRAILER_SKIP) {
        target->skips_here++;
        target->last_skip_here = index;
        target->last_if_here = opcode == OP_IF ? index : target->last_if_here;
    }
}

static void pair_loops(SectionOutline *section, const Stretch *stretch) {
    LIST(size_t) open = {0};
    for (size_t i = stretch->first; i < stretch->end; i++) {
        Node *node = &section->nodes.items[i];
        if (node->instruction.opcode == OP_FOR_EACH) {
            LIST_ADD(open, i);
        } else if (node->instruction.opcode == OP_NEXT && open.count) {
            node->target = open.items[--open.count];
            section->nodes.items[node->target].target = i;
        }
    }
    free(open.items);
}

void outline_class(Outline *outline, const MbClass *class, const Vocabulary *vocabulary, bool raw) {
    *outline = (Outline){.class = class, .scope.vocabulary = vocabulary};
    outline->sections[SECTION_SUBROUTINES].code = &class->subroutines;
    outline->sections[SECTION_MESSAGES].code = &class->messages;
    decode_class(outline, raw);
    for (size_t i = 0; i < class->variable_count; i++) {
        scope_add(&outline->scope,
                  (Symbol){.kind = SYMBOL_VARIABLE, .value = i, .field = class->variables[i]});
    }
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        for (size_t i = 0; i < outline->sections[kind].nodes.count; i++) {
            find_target(outline, kind, i);
        }
        place_labels(outline, kind);
    }
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        SectionOutline *section = &outline->sections[kind];
        for (size_t i = 0; i < section->stretches.count; i++) {
            pair_loops(section, &section->stretches.items[i]);
            group_statements(outline, kind, &section->stretches.items[i]);
            find_structure(section, &section->stretches.items[i]);
        }
    }
    name_symbols(outline);
}

void outline_free(Outline *outline) {
    for (SectionKind kind = 0; kind < SECTION_COUNT; kind++) {
        free(outline->sections[kind].nodes.items);
        free(outline->sections[kind].stretches.items);
        free(outline->sections[kind].labels.items);
    }
    scope_free(&outline->scope);
    arena_free(&outline->arena);
}
