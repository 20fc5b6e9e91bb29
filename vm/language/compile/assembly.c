// `asm NAME minor, words...`: one instruction, by its name in the opcode table.
#include "vm/language/compile/compiler.h"

static Opcode take_opcode(Compiler *compiler) {
    const Token *name = peek_token(compiler, 0);
    for (unsigned opcode = 0; opcode < OP_UNKNOWN; opcode++) {
        if (accept_token(compiler, opcode_table[opcode].name)) {
            return (Opcode)opcode;
        }
    }
    if (name->kind != TOKEN_NAME) {
        fail_expected(compiler, "an instruction's name");
    }
    Suggestion suggestion = {.wanted = name->text};
    for (unsigned opcode = 0; opcode < OP_UNKNOWN; opcode++) {
        suggestion_offer(&suggestion, opcode_table[opcode].name);
    }
    fail_at(compiler, name, "unknown instruction %.*s%s", SHOWN(name), suggestion.hint);
    return OP_UNKNOWN;
}

static void compile_words(Compiler *compiler, TrailerKind trailer) {
    const bool leads_somewhere = trailer == TRAILER_ADDRESS || trailer == TRAILER_SKIP ||
                                 trailer == TRAILER_SUBROUTINE_ADDRESS;
    do {
        if (leads_somewhere && peek_token(compiler, 0)->kind == TOKEN_NAME) {
            const Token *name = take_token(compiler);
            emit_reference(compiler, trailer, label_named(compiler, name), name);
        } else {
            emit_word(compiler, (uint16_t)take_constant(compiler, UINT16_MAX));
        }
    } while (accept_token(compiler, ","));
}

void compile_assembly(Compiler *compiler) {
    if (accept_token(compiler, "words")) {
        compile_words(compiler, TRAILER_NONE);
        return;
    }
    const Token *name = peek_token(compiler, 0);
    const Opcode opcode = take_opcode(compiler);
    const OpcodeInfo *info = &opcode_table[opcode];
    const bool has_minor = info->minor_kind != MINOR_FIXED && !at_statement_end(compiler);
    const uint8_t minor = has_minor ? (uint8_t)take_constant(compiler, UINT8_MAX) : 0;
    const size_t start = next_address(compiler);
    emit(compiler, opcode, minor);
    if (has_minor ? accept_token(compiler, ",") : !at_statement_end(compiler)) {
        compile_words(compiler, info->trailer);
    }
    const MbSection section = {.words = word_at(compiler, 0), .word_count = next_address(compiler)};
    Instruction instruction;
    const bool whole = decode_instruction(&section, start, next_address(compiler), &instruction);
    if (!whole || start + instruction.length != next_address(compiler)) {
        fail_at(compiler, name, "too %s words for %s", whole ? "many" : "few", info->name);
    }
}
