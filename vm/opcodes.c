#include "vm/opcodes.h"

const OpcodeInfo opcode_table[OP_UNKNOWN + 1] = {
    [OP_UNKNOWN] = {"UNKNOWN", 0, 0, MINOR_NUMBER, TRAILER_NONE, 0, 0},
#define X(name, major, minor, kind, trailer, pops, pushes) \
    [OP_##name] = {#name, major, minor, MINOR_##kind, TRAILER_##trailer, pops, pushes},
    OPCODES(X)
#undef X
};

// The table is in order of code, so the first row with a major code is found by halving.
Opcode opcode_of_word(uint16_t word) {
    const uint8_t major = (uint8_t)word;
    unsigned row = 0;
    for (unsigned end = OP_UNKNOWN; row < end;) {
        const unsigned middle = (row + end) / 2;
        if (opcode_table[middle].major < major) {
            row = middle + 1;
        } else {
            end = middle;
        }
    }
    for (; row < OP_UNKNOWN && opcode_table[row].major == major; row++) {
        if (opcode_table[row].minor_kind != MINOR_FIXED || opcode_table[row].minor == word >> 8) {
            return (Opcode)row;
        }
    }
    return OP_UNKNOWN;
}

static size_t least_length(TrailerKind trailer) {
    switch (trailer) {
    case TRAILER_NONE:
        return 1;
    case TRAILER_LONG:
    case TRAILER_ARRAY:
        return 3;
    case TRAILER_THREE_WORDS:
        return 4;
    default:
        return 2;
    }
}

bool decode_instruction(const MbSection *section, size_t address, size_t end,
                        Instruction *instruction) {
    *instruction = (Instruction){.opcode = OP_UNKNOWN, .address = address, .length = 1};
    if (address >= end) {
        return false;
    }
    const uint16_t *words = section->words + address;
    instruction->opcode = opcode_of_word(words[0]);
    instruction->major = (uint8_t)words[0];
    instruction->minor = (uint8_t)(words[0] >> 8);
    const OpcodeInfo *info = &opcode_table[instruction->opcode];
    instruction->pops =
        info->pops + (info->minor_kind == MINOR_HEADING && instruction->minor == HEADING_ON_STACK) +
        (info->minor_kind == MINOR_VALUE_COUNT ? instruction->minor : 0);
    uint64_t length = least_length(info->trailer);
    if (length > end - address) {
        return false;
    }
    switch (info->trailer) {
    case TRAILER_NONE:
        break;
    case TRAILER_LONG:
        instruction->operand = words[1] | (uint32_t)words[2] << 16;
        break;
    case TRAILER_TEXT:
        instruction->operand = words[1];
        length += (words[1] + 1U) / 2;
        break;
    case TRAILER_SKIP:
        instruction->operand = (uint32_t)address + 1 + words[1];
        break;
    case TRAILER_ARRAY:
        instruction->operand = (uint32_t)words[1] * words[2];
        length += 2 * (uint64_t)instruction->operand;
        break;
    default:
        instruction->operand = words[1];
    }
    if (length > end - address) {
        return false;
    }
    instruction->length = (size_t)length;
    return true;
}

void instruction_text(const MbSection *section, const Instruction *instruction, Buffer *out) {
    const uint16_t *words = section->words + instruction->address + 2;
    for (size_t i = 0; i < instruction->operand; i++) {
        buffer_add_u8(out, (uint8_t)(words[i / 2] >> i % 2 * 8));
    }
}
