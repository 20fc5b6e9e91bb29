// How the language spells instructions: tables that the compiler and the decompiler both read.
#pragma once

#include "vm/opcodes.h"

enum {
    MAX_PARAMETERS = 5,
    ANY_NUMBER = 255, // of optional arguments

    // The minor codes of RETURN and IF.
    RETURN_ENDS_SUBROUTINES = 0,
    RETURN_PLAIN = 1,
    RETURN_ENDS_BLOCK = 2,
    IF_BLOCK = 0,
    IF_INLINE = 1,
};

typedef struct {
    const char *name;
    // "obj", "class" and "dir" are the ones that a short opcode or a minor code may stand for.
    // The name also settles which kinds of value draw a warning, in compile/kinds.c.
    const char *parameters[MAX_PARAMETERS];
    uint8_t optional;    // how many of the last may be left out, or ANY_NUMBER to add more
    Opcode opcode;       // OP_UNKNOWN where there is no such form
    Opcode short_opcode; // without the first operand: Self, or the class in its minor code
} Function;

extern const Function built_in_functions[];
extern const size_t function_count;

size_t parameter_count(const Function *function);
bool parameter_is(const Function *function, size_t index, const char *name);
// Adds "Create(class, x, y, [image, dir])".
void function_usage(Buffer *out, const Function *function);
// The function that an instruction is written as; NULL if there is none.
const Function *function_of(const Instruction *instruction);

// The form that drops its result, or OP_UNKNOWN. Those that have one have side effects.
Opcode dropping_form(Opcode opcode);
// The reverse, or the opcode itself.
Opcode keeping_form(Opcode opcode);
// SET for GET, and so on; OP_UNKNOWN for what cannot be assigned to.
Opcode writing_form(Opcode opcode);

typedef enum {
    BINDING_OR,
    BINDING_AND,
    BINDING_NOT,
    BINDING_COMPARISON,
    BINDING_BIT_OR,
    BINDING_BIT_XOR,
    BINDING_BIT_AND,
    BINDING_SHIFT,
    BINDING_SUM,
    BINDING_PRODUCT,
    BINDING_PREFIX,
    BINDING_OPERAND,
} Binding;

typedef struct {
    const char *spelling;
    const char *assignment; // NULL if it has no compound assignment
    Opcode opcode;
    Binding binding;
} Operator;

// Where several spell one opcode, the decompiler writes the first.
extern const Operator operator_table[];
extern const size_t operator_count;

const Operator *operator_of(Opcode opcode);
bool is_prefix(const Operator *sign);
// Whether a name after this operator is taken for a class, given the instruction before it.
bool compares_with_class(Opcode opcode, Opcode left, uint8_t left_minor);
// Whether other languages would skip its right side. Here a side effect there needs brackets.
bool looks_lazy(Opcode opcode);

// The word that an opcode starts with. A fixed minor code wins over the one given.
uint16_t instruction_word(Opcode opcode, uint8_t minor);

typedef struct {
    char text[24];
} BuiltInName;

// The name for a one-word instruction that pushes a constant or an attribute; empty if it has none.
BuiltInName built_in_name(Opcode opcode, unsigned minor);
