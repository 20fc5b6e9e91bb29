// Checks a class's code once, so that running it needs no checks of operands, jumps or stack depth.
#pragma once

#include "vm/opcodes.h"

enum {
    NOT_REACHED = -1,
};

// What is known about one address.
typedef struct {
    const char *problem; // why running the instruction here is an error, or NULL
    uint32_t end;        // of the block that holds it
    uint32_t ordinal;    // how many instructions come before it in that block
    uint32_t partner;    // of FOR_EACH, its NEXT, and the other way about
    uint32_t loop;       // of those two, their number in the class
    int16_t depth;       // operands on the stack on arrival, or NOT_REACHED
    bool is_instruction;
    bool is_target;
    bool is_named; // by a jump or call, whether or not that is reached
} Site;

typedef struct {
    const MbSection *source;
    bool is_subroutines;
    Site *sites; // one for each word, and one more
} CheckedSection;

typedef struct {
    CheckedSection subroutines;
    CheckedSection messages;
    size_t variable_count; // those that the code uses included
    size_t loop_count;
    size_t deepest; // the most operands ever on the stack
} CheckedClass;

CheckedClass check_class(const MbClass *class);
void checked_class_free(CheckedClass *checked);

// For an address whose site is an instruction.
Instruction instruction_at(const CheckedSection *section, size_t address);
// Why going to an address with this many operands is an error, or NULL.
const char *edge_problem(const CheckedSection *section, size_t address, int depth);
bool falls_through(Opcode opcode);
