#include "vm/language/compile/compiler.h"

#include <stdio.h>
#include <stdlib.h>

void compiler_start(Compiler *compiler, const Source *source, const Vocabulary *vocabulary,
                    Report *report) {
    *compiler = (Compiler){
        .source = source, .walk.source = source, .report = report, .scope.vocabulary = vocabulary};
    read_part_at(compiler, 0);
}

void read_part_at(Compiler *compiler, size_t offset) {
    if (compiler->failed) {
        return;
    }
    compiler->position = 0;
    compiler->statement_start = NULL;
    compiler->next_part = offset;
    compiler->failed = !read_tokens(&compiler->tokens, &compiler->next_part, &compiler->arena,
                                    compiler->source, compiler->scope.vocabulary, compiler->report);
}

bool read_next_part(Compiler *compiler) {
    if (compiler->next_part == compiler->source->text.size) {
        return false;
    }
    read_part_at(compiler, compiler->next_part);
    return !compiler->failed;
}

void compiler_free(Compiler *compiler) {
    for (size_t section = 0; section < SECTION_COUNT; section++) {
        free(compiler->code[section].items);
    }
    free(compiler->tokens.items);
    free(compiler->references.items);
    free(compiler->labels.items);
    free(compiler->listed_labels.items);
    free(compiler->loop_places.items);
    scope_free(&compiler->scope);
    arena_free(&compiler->arena);
}

const Token *peek_token(const Compiler *compiler, size_t ahead) {
    const size_t end = compiler->tokens.count - 1;
    const size_t index = compiler->position + ahead;
    return &compiler->tokens.items[compiler->failed || index > end ? end : index];
}

const Token *take_token(Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    compiler->position += token->kind != TOKEN_END;
    return token;
}

bool next_is(const Compiler *compiler, const char *spelling) {
    return token_is(peek_token(compiler, 0), spelling);
}

bool accept_token(Compiler *compiler, const char *spelling) {
    const bool found = next_is(compiler, spelling);
    compiler->position += found;
    return found;
}

void expect_token(Compiler *compiler, const char *spelling) {
    if (!accept_token(compiler, spelling)) {
        fail_expected(compiler, spelling);
    }
}

bool accept_on_any_line(Compiler *compiler, const char *spelling) {
    size_t ahead = 0;
    while (peek_token(compiler, ahead)->kind == TOKEN_LINE_END) {
        ahead++;
    }
    const bool found = token_is(peek_token(compiler, ahead), spelling);
    compiler->position += found ? ahead + 1 : 0;
    return found;
}

bool at_statement_end(const Compiler *compiler) {
    const Token *token = peek_token(compiler, 0);
    return token->kind == TOKEN_END || token->kind == TOKEN_LINE_END ||
           token->kind == TOKEN_COMMENT || token_is(token, "}");
}

void compile_lines(Compiler *compiler, void (*item)(Compiler *)) {
    while (peek_token(compiler, 0)->kind != TOKEN_END && !next_is(compiler, "}")) {
        if (peek_token(compiler, 0)->kind == TOKEN_LINE_END) {
            take_token(compiler);
            continue;
        }
        item(compiler);
        if (!at_statement_end(compiler) &&
            !token_is(&compiler->tokens.items[compiler->position - 1], ":")) {
            fail_expected(compiler, "the end of the line");
        }
    }
}

void compile_braces(Compiler *compiler, void (*item)(Compiler *)) {
    if (!accept_on_any_line(compiler, "{")) {
        fail_expected(compiler, "{");
    }
    compile_lines(compiler, item);
    expect_token(compiler, "}");
}

void fail_at(Compiler *compiler, const Token *token, const char *format, ...) {
    if (compiler->failed) {
        return;
    }
    compiler->failed = true;
    Buffer cause = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&cause, format, values);
    va_end(values);
    source_set_error(compiler->report, compiler->source, token->offset, "%s",
                     buffer_string(&cause));
    buffer_free(&cause);
}

void warn_at(Compiler *compiler, const Token *token, const char *cause) {
    if (!compiler->failed && !compiler->repeating) {
        source_warning(compiler->report, compiler->source, token->offset, "%s", cause);
    }
}

void fail_expected(Compiler *compiler, const char *what) {
    const Token *token = peek_token(compiler, 0);
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_SIGN || token->kind == TOKEN_NUMBER) {
        fail_at(compiler, token, "expected %s, not %.*s", what, SHOWN(token));
    } else {
        fail_at(compiler, token, "expected %s", what);
    }
}

void go_deeper(Compiler *compiler) {
    if (++compiler->nesting > MAX_NESTING) {
        fail_at(compiler, peek_token(compiler, 0), "this is nested more than %d deep", MAX_NESTING);
    }
}

size_t next_address(const Compiler *compiler) {
    return compiler->code[compiler->section].count;
}

uint16_t *word_at(const Compiler *compiler, size_t address) {
    return &compiler->code[compiler->section].items[address];
}

void emit_word(Compiler *compiler, uint16_t word) {
    LIST_ADD(compiler->code[compiler->section], word);
}

void emit(Compiler *compiler, Opcode opcode, uint8_t minor) {
    compiler->last_instruction = next_address(compiler);
    compiler->side_effects += dropping_form(opcode) != OP_UNKNOWN;
    emit_word(compiler, instruction_word(opcode, minor));
}

void retract(Compiler *compiler) {
    compiler->code[compiler->section].count -= !compiler->failed;
}

Opcode last_opcode(const Compiler *compiler) {
    return compiler->failed ? OP_UNKNOWN
                            : opcode_of_word(*word_at(compiler, compiler->last_instruction));
}

uint8_t last_minor(const Compiler *compiler) {
    return compiler->failed ? 0 : (uint8_t)(*word_at(compiler, compiler->last_instruction) >> 8);
}
