// Bytecode as text, with addresses and names. All of it is safe for a terminal.
#pragma once

#include "vm/opcodes.h"

// Adds "mnemonic operand", with no address and no line end. `section` is one of the class's two.
void disassemble_instruction(Buffer *out, const MbSet *set, const MbClass *class,
                             const MbSection *section, const Instruction *instruction);

// Adds the whole listing of a class. Code that would be an error if it ran is marked with the
// cause.
void disassemble_class(Buffer *out, const MbSet *set, const MbClass *class);
