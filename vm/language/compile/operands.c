// The smallest parts of an expression: numbers, text and names, with any .Attribute or [i, j].
#include <ctype.h>

#include "data/mb/names.h"
#include "data/mb/special_text.h"
#include "vm/language/compile/compiler.h"
#include "vm/language/guesses.h"

enum {
    LONGEST_TEXT = UINT16_MAX - 2, // leaves room for the terminator and an even count
};

static const struct {
    const char *word;
    Opcode opcode;
    uint32_t most;
} numbered_kinds[] = {
    // The first three are in the order of TermKind.
    {"class", OP_CLASS, UINT16_MAX},     {"message", OP_MESSAGE, UINT16_MAX},
    {"sound", OP_USER_SOUND, UINT8_MAX}, {"builtin", OP_BUILT_IN_SOUND, UINT8_MAX},
    {"key", OP_KEY_CODE, UINT8_MAX},     {"var", OP_LOAD, UINT8_MAX},
};

Meaning token_meaning(const Compiler *compiler, const Token *token, bool class_expected) {
    if (token->kind == TOKEN_NAME && !is_keyword(token->text)) {
        return meaning_of(&compiler->scope, token->text, class_expected);
    }
    if (token->kind == TOKEN_QUOTED_NAME) {
        const size_t number =
            vocabulary_find(compiler->scope.vocabulary, (TermKind)token->value, token->text);
        if (number != NAME_ABSENT) {
            return (Meaning){.opcode = numbered_kinds[token->value].opcode, .value = number};
        }
    }
    for (size_t i = 0; token->kind == TOKEN_NUMBERED && i < COUNT_OF(numbered_kinds); i++) {
        if (spells_in_any_case(token->text, numbered_kinds[i].word) &&
            token->value <= numbered_kinds[i].most) {
            return (Meaning){.opcode = numbered_kinds[i].opcode, .value = token->value};
        }
    }
    return (Meaning){.opcode = OP_UNKNOWN};
}

static bool names_a_message(const Token *token) {
    return (token->kind == TOKEN_NAME && has_prefix(token->text, MESSAGE_PREFIX)) ||
           (token->kind == TOKEN_QUOTED_NAME && token->value == TERM_MESSAGE);
}

static void fail_unknown_name(Compiler *compiler, const Token *name, bool class_expected) {
    Suggestion suggestion = {.wanted = name->text};
    if (class_expected) {
        vocabulary_suggest(compiler->scope.vocabulary, TERM_CLASS, "", &suggestion);
    }
    scope_suggest(&compiler->scope, &suggestion);
    const bool starts_statement = name == compiler->statement_start;
    if (starts_statement) {
        suggest_statements(&suggestion);
    }
    Buffer hint = {0};
    if (starts_statement && token_is(name + 1, "=")) {
        const bool is_slip = suggestion.hint[0] && suggestion.distance <= 1;
        buffer_add_string(&hint, is_slip ? "" : "; declare a variable with var");
    } else if (!class_expected) {
        hint_at_foreign_word(&hint, name->text);
        if (!hint.size && !starts_statement) {
            hint_at_constant(&hint, &compiler->scope, name->text);
        }
    }
    fail_at(compiler, name, "unknown name %.*s%s", SHOWN(name),
            hint.size ? buffer_string(&hint) : suggestion.hint);
    buffer_free(&hint);
}

static void fail_unknown(Compiler *compiler, const Token *token, bool class_expected) {
    if (token->kind == TOKEN_QUOTED_NAME) {
        Suggestion suggestion = {.wanted = token->text};
        vocabulary_suggest(compiler->scope.vocabulary, (TermKind)token->value, "", &suggestion);
        fail_at(compiler, token, "there is no %s \"%.64s\"%s", term_words[token->value],
                mb_label(token->text).text, suggestion.hint);
    } else if (token->kind == TOKEN_NUMBERED) {
        fail_at(compiler, token,
                "expected class# or message# up to 65535, or sound#, builtin#, key# or var# up "
                "to 255");
    } else if (token->kind != TOKEN_NAME || is_keyword(token->text)) {
        fail_expected(compiler, token == compiler->statement_start ? "a statement" : "a value");
    } else if (scope_find(&compiler->scope, token->text)) {
        fail_at(compiler, token, "%.*s is a label or subroutine; use goto or CallSub",
                SHOWN(token));
    } else {
        fail_unknown_name(compiler, token, class_expected);
    }
}

Meaning take_meaning(Compiler *compiler, bool class_expected, MessageUse use) {
    const Token *token = peek_token(compiler, 0);
    Meaning meaning = token_meaning(compiler, token, class_expected);
    const bool user_message = !means_something(meaning) || (meaning.opcode == OP_MESSAGE &&
                                                            meaning.value >= MB_FIRST_USER_MESSAGE);
    if (compiler->growing && user_message && names_a_message(token)) {
        meaning.opcode = OP_MESSAGE;
        meaning.value = vocabulary_use_message(compiler->growing, token->text, use, &compiler->walk,
                                               token->offset);
        if (meaning.value == NAME_ABSENT) {
            fail_at(compiler, token,
                    "a set holds at most 65516 messages, with names of 1 to 255 characters");
        }
    }
    if (!means_something(meaning) && !compiler->failed) {
        fail_unknown(compiler, token, class_expected);
    }
    take_token(compiler);
    return meaning;
}

uint8_t variable_number(Compiler *compiler, const Token *token, Meaning meaning) {
    if (meaning.opcode != OP_LOAD) {
        fail_at(compiler, token, "expected a variable");
    } else if (meaning.value > UINT8_MAX) {
        fail_at(compiler, token, "code can use only the first 256 variables of a class");
    }
    return (uint8_t)meaning.value;
}

static void emit_number(Compiler *compiler, uint32_t value, bool hex, bool is_long) {
    if (value <= UINT8_MAX && !is_long) {
        emit(compiler, hex ? OP_HEX : OP_NUMBER, (uint8_t)value);
        return;
    }
    emit(compiler, hex ? OP_LONG_HEX : OP_LONG_NUMBER, 0);
    emit_word(compiler, (uint16_t)value);
    emit_word(compiler, (uint16_t)(value >> 16));
}

static void compile_number(Compiler *compiler) {
    const Token *token = take_token(compiler);
    const Bytes text = token->text;
    emit_number(compiler, token->value, text.size > 1 && tolower(text.data[1]) == 'x',
                toupper(text.data[text.size - 1]) == 'L');
}

Bytes take_text(Compiler *compiler) {
    if (peek_token(compiler, 0)->kind != TOKEN_TEXT) {
        fail_expected(compiler, "text in double quotes");
    }
    Buffer joined = {0};
    while (peek_token(compiler, 0)->kind == TOKEN_TEXT) {
        buffer_add_bytes(&joined, take_token(compiler)->text);
    }
    const Bytes text = {arena_copy(&compiler->arena, joined.data, joined.size), joined.size};
    buffer_free(&joined);
    return text;
}

void emit_text(Compiler *compiler, Opcode opcode, const Token *token, Bytes text, bool exact) {
    const size_t most = exact ? UINT16_MAX : LONGEST_TEXT;
    if (text.size > most) {
        fail_at(compiler, token, "this text has %zu bytes, but a set holds at most %zu", text.size,
                most);
        return;
    }
    const size_t count = exact ? text.size : (text.size + 2) / 2 * 2;
    emit(compiler, opcode, 0);
    emit_word(compiler, (uint16_t)count);
    for (size_t i = 0; i < count; i += 2) {
        const unsigned low = i < text.size ? text.data[i] : 0;
        const unsigned high = i + 1 < text.size ? text.data[i + 1] : 0;
        emit_word(compiler, (uint16_t)(low | high << 8));
    }
}

void compile_text(Compiler *compiler, Opcode opcode) {
    const Token *token = peek_token(compiler, 0);
    const bool exact = accept_token(compiler, "exact");
    const Bytes text = take_text(compiler);
    for (size_t i = 0; opcode == OP_STRING && i < text.size; i += special_text_step(text, i)) {
        if (text.data[i] == '"') {
            warn_at(compiler, token,
                    "Free Hero Mesh cannot load a set with \\\" in its code; curly quotes work");
            break;
        }
    }
    emit_text(compiler, opcode, token, text, exact);
}

static void compile_name(Compiler *compiler, bool class_expected) {
    const Token *token = peek_token(compiler, 0);
    const bool called = token_is(peek_token(compiler, 1), "(");
    const Meaning meaning = take_meaning(compiler, class_expected && !called, MESSAGE_USED);
    if (meaning.function) {
        compile_call(compiler, token, meaning.function);
    } else if (meaning.opcode == OP_ARRAY) {
        emit_jump(compiler, OP_ARRAY, meaning.value, token);
    } else if (meaning.opcode == OP_LOAD) {
        emit(compiler, OP_LOAD, variable_number(compiler, token, meaning));
    } else if (meaning.value <= UINT8_MAX) {
        emit(compiler, meaning.opcode, (uint8_t)meaning.value);
    } else if (meaning.opcode == OP_USER_SOUND) {
        fail_at(compiler, token, "code can play only the sounds with ids up to 255");
    } else {
        emit_number(compiler, (uint32_t)meaning.value + (meaning.opcode == OP_CLASS), false, true);
    }
}

static void compile_attribute(Compiler *compiler) {
    const Token *name = peek_token(compiler, 0);
    if (name->kind != TOKEN_NAME) {
        fail_expected(compiler, "an attribute");
        return;
    }
    const Meaning meaning = built_in_meaning(take_token(compiler)->text, false);
    if (meaning.opcode != OP_GET) {
        Suggestion suggestion = {.wanted = name->text};
        suggest_attributes(&suggestion);
        fail_at(compiler, name, "unknown attribute %.*s%s", SHOWN(name),
                meaning_of(&compiler->scope, name->text, false).opcode == OP_LOAD
                    ? "; an object can reach only its own variables"
                    : suggestion.hint);
    }
    emit(compiler, OP_GET_OF, (uint8_t)meaning.value);
}

static void compile_indexes(Compiler *compiler) {
    compile_value_for(compiler, "i");
    if (accept_token(compiler, ",")) {
        compile_value_for(compiler, "j");
    } else {
        emit(compiler, OP_NUMBER, 0);
    }
    expect_token(compiler, "]");
    emit(compiler, OP_GET_ARRAY, 0);
}

void compile_operand(Compiler *compiler, bool class_expected) {
    const Token *first = peek_token(compiler, 0);
    if (first->kind == TOKEN_NUMBER) {
        compile_number(compiler);
    } else if (first->kind == TOKEN_TEXT || next_is(compiler, "exact")) {
        compile_text(compiler, OP_STRING);
    } else if (accept_token(compiler, "(")) {
        compile_value(compiler);
        expect_token(compiler, ")");
    } else {
        compile_name(compiler, class_expected);
    }
    while (opcode_table[last_opcode(compiler)].pushes) {
        if (accept_token(compiler, ".")) {
            check_kind(compiler, first, "obj", NULL);
            compile_attribute(compiler);
        } else if (accept_token(compiler, "[")) {
            check_kind(compiler, first, "array", NULL);
            compile_indexes(compiler);
        } else {
            break;
        }
    }
}
