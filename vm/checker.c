#include "vm/checker.h"

#include <stdlib.h>

#include "engine/attributes.h"
#include "engine/limits.h"

typedef struct {
    CheckedSection *section;
    size_t address;
} Arrival;

typedef struct {
    CheckedClass class;
    LIST(Arrival) unvisited;
    LIST(uint32_t) open_loops;
} Checker;

Instruction instruction_at(const CheckedSection *section, size_t address) {
    Instruction instruction;
    decode_instruction(section->source, address, section->sites[address].end, &instruction);
    return instruction;
}

static bool is_instruction(const CheckedSection *section, size_t address) {
    return address < section->source->word_count && section->sites[address].is_instruction;
}

const char *edge_problem(const CheckedSection *section, size_t address, int depth) {
    if (!is_instruction(section, address)) {
        return "it leads to an address where no instruction begins";
    }
    return section->sites[address].depth == depth
               ? NULL
               : "it leads to code that expects another number of operands";
}

bool falls_through(Opcode opcode) {
    return opcode != OP_GOTO && opcode != OP_ELSE && opcode != OP_RETURN &&
           opcode != OP_RETURN_NUMBER && opcode != OP_RETURN_VALUE;
}

static void pair_loop(Checker *checker, Site *sites, const Instruction *instruction) {
    const uint32_t address = (uint32_t)instruction->address;
    if (instruction->opcode == OP_FOR_EACH) {
        LIST_ADD(checker->open_loops, address);
        sites[address].problem = "ForEachObjAt has no end";
    } else if (checker->open_loops.count) {
        const uint32_t start = checker->open_loops.items[--checker->open_loops.count];
        sites[start].problem = NULL;
        sites[start].partner = address;
        sites[address].partner = start;
        sites[start].loop = sites[address].loop = (uint32_t)checker->class.loop_count++;
    } else {
        sites[address].problem = "the end of a ForEachObjAt that was not begun";
    }
}

static void name_target(Checker *checker, CheckedSection *section, const Instruction *instruction) {
    const Opcode opcode = instruction->opcode;
    CheckedSection *home = opcode == OP_CALL ? &checker->class.subroutines : section;
    if ((opcode == OP_GOTO || opcode == OP_IF || opcode == OP_ELSE || opcode == OP_CALL) &&
        instruction->operand < home->source->word_count) {
        home->sites[instruction->operand].is_named = true;
    }
}

// The first address in that range that code has named, or `end`.
static size_t first_named(const CheckedSection *section, size_t start, size_t end) {
    while (start < end && !section->sites[start].is_named) {
        start++;
    }
    return start;
}

// Finds where the instructions of one block begin. Nothing says how long an unknown opcode is, so
// after one, an address that code has named counts for more than what the words seem to be.
static void sweep(Checker *checker, CheckedSection *section, size_t start, size_t end) {
    checker->open_loops.count = 0;
    uint32_t ordinal = 0;
    bool unsure = false;
    for (size_t address = start; address < end;) {
        Site *site = &section->sites[address];
        *site = (Site){.end = (uint32_t)end,
                       .ordinal = ordinal++,
                       .depth = NOT_REACHED,
                       .is_instruction = true,
                       .is_named = site->is_named};
        unsure = unsure && !site->is_named;
        Instruction instruction;
        const bool whole = decode_instruction(section->source, address, end, &instruction);
        const size_t next = whole ? address + instruction.length : end;
        const size_t named = unsure ? first_named(section, address + 1, next) : next;
        if (!whole || named < next) {
            site->problem = named < next ? "the instruction runs into the next one"
                                         : "the instruction runs past the end of its block";
            address = named;
            continue;
        }
        unsure = unsure || instruction.opcode == OP_UNKNOWN;
        name_target(checker, section, &instruction);
        if (instruction.opcode == OP_FOR_EACH || instruction.opcode == OP_NEXT) {
            pair_loop(checker, section->sites, &instruction);
        }
        if (opcode_table[instruction.opcode].minor_kind == MINOR_VARIABLE &&
            instruction.minor >= checker->class.variable_count) {
            checker->class.variable_count = instruction.minor + 1U;
        }
        address = next;
    }
}

static const char *operand_problem(const CheckedClass *class, const Instruction *instruction) {
    switch (instruction->opcode) {
    case OP_UNKNOWN:
        return "no such opcode";
    case OP_GET:
    case OP_GET_OF:
        return attribute_name(instruction->minor) ? NULL : "no such attribute";
    case OP_SET:
    case OP_SET_OF:
        return attribute_is_writable(instruction->minor) ? NULL
               : attribute_name(instruction->minor)      ? "the attribute is read-only"
                                                         : "no such attribute";
    case OP_ARRAY:
        return is_instruction(&class->subroutines, instruction->operand) &&
                       !class->subroutines.sites[instruction->operand].problem &&
                       instruction_at(&class->subroutines, instruction->operand).opcode ==
                           OP_DEFINE_ARRAY
                   ? NULL
                   : "no array is defined at that address";
    default:
        return NULL;
    }
}

// The first way found to an instruction sets its depth; edge_problem rejects ways that disagree.
static void arrive(Checker *checker, CheckedSection *section, size_t address, int depth) {
    if (is_instruction(section, address) && section->sites[address].depth == NOT_REACHED) {
        section->sites[address].depth = (int16_t)depth;
        LIST_ADD(checker->unvisited, (Arrival){section, address});
    }
}

static void jump(Checker *checker, CheckedSection *section, size_t address, int depth) {
    if (is_instruction(section, address)) {
        section->sites[address].is_target = true;
    }
    arrive(checker, section, address, depth);
}

static void follow(Checker *checker, CheckedSection *section, const Instruction *instruction,
                   int depth) {
    const size_t partner = section->sites[instruction->address].partner;
    switch (instruction->opcode) {
    case OP_GOTO:
    case OP_IF:
    case OP_ELSE:
        jump(checker, section, instruction->operand, depth);
        break;
    case OP_CALL:
        jump(checker, &checker->class.subroutines, instruction->operand, 0);
        break;
    case OP_FOR_EACH:
    case OP_NEXT:
        jump(checker, section, partner + instruction_at(section, partner).length, depth);
        break;
    default:
        break;
    }
    if (falls_through(instruction->opcode)) {
        const size_t next = instruction->address + instruction->length;
        (instruction->opcode == OP_FOR_EACH ? jump : arrive)(checker, section, next, depth);
    }
}

static void visit(Checker *checker, Arrival arrival) {
    Site *site = &arrival.section->sites[arrival.address];
    if (site->problem) {
        return;
    }
    const Instruction instruction = instruction_at(arrival.section, arrival.address);
    const int remaining = instruction.pops == POPS_ALL ? 0 : site->depth - instruction.pops;
    const int depth = remaining + opcode_table[instruction.opcode].pushes;
    site->problem = remaining < 0          ? "too few operands on the stack"
                    : depth > MAX_OPERANDS ? "too many operands on the stack"
                                           : operand_problem(&checker->class, &instruction);
    if (site->problem) {
        return;
    }
    if ((size_t)depth > checker->class.deepest) {
        checker->class.deepest = (size_t)depth;
    }
    follow(checker, arrival.section, &instruction, depth);
}

static CheckedSection unchecked(const MbSection *source, bool is_subroutines) {
    return (CheckedSection){source, is_subroutines, allocate(source->word_count + 1, sizeof(Site))};
}

CheckedClass check_class(const MbClass *class) {
    const size_t addressable = UINT8_MAX + 1;
    Checker checker = {.class = {
                           .subroutines = unchecked(&class->subroutines, true),
                           .messages = unchecked(&class->messages, false),
                           .variable_count = class->variable_count < addressable
                                                 ? class->variable_count
                                                 : addressable,
                       }};
    for (MbBlock block = {0}; mb_next_block(class, &block);) {
        sweep(&checker, &checker.class.messages, block.start, block.end);
        jump(&checker, &checker.class.messages, block.start, 0);
    }
    sweep(&checker, &checker.class.subroutines, 1, class->subroutines.word_count);
    while (checker.unvisited.count) {
        visit(&checker, checker.unvisited.items[--checker.unvisited.count]);
    }
    free(checker.unvisited.items);
    free(checker.open_loops.items);
    return checker.class;
}

void checked_class_free(CheckedClass *checked) {
    free(checked->subroutines.sites);
    free(checked->messages.sites);
}
