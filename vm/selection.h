// Choosing the expression for each instruction that is not a jump.
#pragma once

#include "vm/expressions.h"
#include "vm/opcodes.h"

typedef struct {
    Emitter *emitter;
    Program *program;
    const Class *class;
    const MbSection *section;
} Selector;

typedef struct {
    const Expression *expression; // NULL if the instruction does nothing
    // An expression with effects is emitted at once, after everything below it on the stack.
    bool has_effects;
    uint16_t destination; // 0 for the stack
} Selection;

// `operands` are the instruction's own, from the bottom.
Selection select_expression(const Selector *selector, const Instruction *instruction,
                            const Expression *const *operands);
