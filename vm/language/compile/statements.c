#include <stdlib.h>

#include "engine/attributes.h"
#include "vm/language/compile/compiler.h"

enum {
    MOST_CONVERTIBLE_CONDITIONS = 63,
};

static void compile_block(Compiler *compiler) {
    compile_braces(compiler, compile_statement);
}

// Returns the address of the word that is to hold the distance.
static size_t emit_skip(Compiler *compiler, Opcode opcode, uint8_t minor) {
    emit(compiler, opcode, minor);
    emit_word(compiler, 0);
    return next_address(compiler) - 1;
}

// A distance that does not fit makes its block too long, which is reported there.
static void land_skip(Compiler *compiler, size_t skip) {
    *word_at(compiler, skip) = (uint16_t)(next_address(compiler) - skip);
}

static size_t compile_condition(Compiler *compiler, uint8_t minor) {
    if (++compiler->open_conditions == MOST_CONVERTIBLE_CONDITIONS + 1) {
        warn_at(compiler, peek_token(compiler, 0),
                "Free Hero Mesh cannot load more than 63 nested conditions, and each else if "
                "counts");
    }
    compile_value(compiler);
    return emit_skip(compiler, OP_IF, minor);
}

// Braces, or one statement on the same line. Returns true for a statement with none inside it.
static bool compile_branch(Compiler *compiler) {
    if (next_is(compiler, "{") || at_statement_end(compiler)) {
        compile_block(compiler);
        return false;
    }
    const bool compound = next_is(compiler, "if") || next_is(compiler, "inline") ||
                          next_is(compiler, "while") || next_is(compiler, "ForEachObjAt");
    if (token_is(peek_token(compiler, 1), ":")) {
        fail_at(compiler, peek_token(compiler, 0), "put braces around a branch that has a label");
    }
    compile_statement(compiler);
    const Token *end = peek_token(compiler, 0);
    const Token *after = peek_token(compiler, 1);
    if (end->kind == TOKEN_LINE_END && spells(end->text, ";") && after->kind == TOKEN_NAME &&
        !token_is(after, "else")) {
        fail_at(compiler, after, "a branch without braces holds one statement; add { }");
    }
    return !compound;
}

// A chain of else-if is a loop here, so that its length costs no stack.
static void compile_branches(Compiler *compiler, uint8_t minor) {
    LIST(size_t) exits = {0};
    for (bool more = true; more; minor = IF_BLOCK) {
        const size_t skip = compile_condition(compiler, minor);
        bool simple = false;
        if (accept_token(compiler, "then")) {
            simple = compile_branch(compiler);
        } else if (next_is(compiler, "{") || at_statement_end(compiler)) {
            compile_block(compiler);
        } else {
            fail_expected(compiler, "{ or then");
        }
        const bool has_else = accept_on_any_line(compiler, "else");
        if (has_else) {
            LIST_ADD(exits, emit_skip(compiler, OP_ELSE, 0));
        } else if (simple) {
            *word_at(compiler, skip - 1) = instruction_word(OP_IF, IF_INLINE);
        }
        land_skip(compiler, skip);
        more = has_else && accept_token(compiler, "if");
        if (has_else && !more) {
            compile_branch(compiler);
        }
    }
    for (size_t i = 0; i < exits.count; i++) {
        land_skip(compiler, exits.items[i]);
    }
    free(exits.items);
}

static void compile_if(Compiler *compiler) {
    compile_branches(compiler, IF_BLOCK);
}

static void compile_inline_if(Compiler *compiler) {
    expect_token(compiler, "if");
    compile_branches(compiler, IF_INLINE);
}

static const Token *previous_token(const Compiler *compiler) {
    return &compiler->tokens.items[compiler->position - 1];
}

static void define_if_used(Compiler *compiler, size_t label) {
    if (label != NO_SYMBOL) {
        define_label(compiler, label, previous_token(compiler));
    }
}

static void compile_loop_body(Compiler *compiler, Loop *loop) {
    loop->outer = compiler->loop;
    compiler->loop = loop;
    compile_block(compiler);
    compiler->loop = loop->outer;
}

static void compile_while(Compiler *compiler) {
    const Token *keyword = previous_token(compiler);
    Loop loop = {.next_round = label_here(compiler), .exit = NO_SYMBOL};
    if (loop.next_round == NO_SYMBOL) {
        loop.next_round = new_loop_label(compiler);
        define_label(compiler, loop.next_round, keyword);
    }
    const size_t skip = compile_condition(compiler, IF_BLOCK);
    compile_loop_body(compiler, &loop);
    emit_jump(compiler, OP_GOTO, loop.next_round, keyword);
    land_skip(compiler, skip);
    define_if_used(compiler, loop.exit);
}

// The commas from here to the bracket that closes the list.
static size_t count_commas(const Compiler *compiler) {
    size_t count = 0;
    for (const Token *token = peek_token(compiler, 0);
         token->kind != TOKEN_END && !token_is(token, ")"); token++) {
        count += token_is(token, ",");
        if (token_is(token, "(") || token_is(token, "[")) {
            token = &compiler->tokens.items[token->value];
        }
    }
    return count;
}

static uint8_t compile_for_each_arguments(Compiler *compiler) {
    const Token *keyword = previous_token(compiler);
    expect_token(compiler, "(");
    const size_t value_count = count_commas(compiler);
    if (value_count != 2 && value_count != 3) {
        fail_at(compiler, keyword,
                "expected ForEachObjAt(variable, x, y) or ForEachObjAt(variable, upward, x, y)");
    }
    const Token *name = peek_token(compiler, 0);
    const uint8_t variable =
        variable_number(compiler, name, take_meaning(compiler, false, MESSAGE_USED));
    if (value_count == 2) {
        emit(compiler, OP_NUMBER, 1);
    }
    for (size_t left = value_count; accept_token(compiler, ","); left--) {
        compile_value_for(compiler, left == 1 ? "y" : left == 2 ? "x" : "upward");
    }
    expect_token(compiler, ")");
    return variable;
}

static void compile_for_each(Compiler *compiler) {
    const uint8_t variable = compile_for_each_arguments(compiler);
    const size_t place = compiler->loop_places.count;
    LIST_ADD(compiler->loop_places, (LoopPlace){compiler->section, next_address(compiler), 0});
    emit(compiler, OP_FOR_EACH, variable);
    emit_word(compiler, 0);
    Loop loop = {.next_round = NO_SYMBOL, .exit = NO_SYMBOL};
    compile_loop_body(compiler, &loop);
    define_if_used(compiler, loop.next_round);
    compiler->loop_places.items[place].next = next_address(compiler);
    emit(compiler, OP_NEXT, 0);
    for (int i = 0; i < 3; i++) {
        emit_word(compiler, 0);
    }
    define_if_used(compiler, loop.exit);
}

static void compile_loop_jump(Compiler *compiler) {
    const Token *keyword = previous_token(compiler);
    if (!compiler->loop) {
        fail_at(compiler, keyword, "%.*s is not inside a loop", SHOWN(keyword));
        return;
    }
    size_t *label =
        token_is(keyword, "break") ? &compiler->loop->exit : &compiler->loop->next_round;
    if (*label == NO_SYMBOL) {
        *label = new_loop_label(compiler);
    }
    emit_jump(compiler, OP_GOTO, *label, keyword);
}

static void compile_goto(Compiler *compiler) {
    const Token *name = take_token(compiler);
    emit_jump(compiler, OP_GOTO, label_named(compiler, name), name);
}

static void compile_call_sub(Compiler *compiler) {
    const bool bracketed = accept_token(compiler, "(");
    const Token *name = take_token(compiler);
    emit_jump(compiler, OP_CALL, label_named(compiler, name), name);
    if (bracketed) {
        expect_token(compiler, ")");
    }
}

static void compile_return(Compiler *compiler) {
    if (at_statement_end(compiler) || next_is(compiler, "else")) {
        emit(compiler, OP_RETURN, RETURN_PLAIN);
        return;
    }
    const size_t first = compiler->position;
    compile_value(compiler);
    if (compiler->position == first + 1 && last_opcode(compiler) == OP_NUMBER) {
        const uint8_t number = last_minor(compiler);
        retract(compiler);
        emit(compiler, OP_RETURN_NUMBER, number);
    } else {
        emit(compiler, OP_RETURN_VALUE, 0);
    }
}

static void compile_comment(Compiler *compiler) {
    compile_text(compiler, OP_COMMENT);
}

void compile_array(Compiler *compiler) {
    const Token *name = take_token(compiler);
    if (compiler->section != SECTION_SUBROUTINES) {
        fail_at(compiler, name, "declare an array outside the message blocks");
    }
    expect_token(compiler, "[");
    const uint32_t width = take_constant(compiler, MAX_WORDS);
    const uint32_t height = accept_token(compiler, ",") ? take_constant(compiler, MAX_WORDS) : 1;
    expect_token(compiler, "]");
    const uint64_t words = 2 * (uint64_t)width * height;
    if (next_address(compiler) + words > MAX_WORDS) {
        fail_at(compiler, name,
                "a class's arrays and subroutines share %d words, and each element takes two",
                MAX_WORDS);
    }
    define_label(compiler, label_named(compiler, name), name);
    emit(compiler, OP_DEFINE_ARRAY, 0);
    emit_word(compiler, (uint16_t)width);
    emit_word(compiler, (uint16_t)height);
    for (uint64_t i = 0; i < words && !compiler->failed; i++) {
        emit_word(compiler, 0);
    }
}

static void compile_misplaced(Compiler *compiler) {
    const Token *keyword = previous_token(compiler);
    fail_at(compiler, keyword, "%.*s belongs outside all braces", SHOWN(keyword));
}

static const Operator *next_compound_assignment(const Compiler *compiler) {
    for (size_t i = 0; i < operator_count; i++) {
        if (operator_table[i].assignment && next_is(compiler, operator_table[i].assignment)) {
            return &operator_table[i];
        }
    }
    return NULL;
}

// The target has been compiled as if it were to be read.
static void compile_assignment(Compiler *compiler, size_t target, size_t earlier_side_effects) {
    const Token *first = &compiler->tokens.items[target];
    const Operator *sign = next_compound_assignment(compiler);
    const Opcode writing = writing_form(last_opcode(compiler));
    const uint8_t minor = last_minor(compiler);
    if (writing == OP_UNKNOWN) {
        fail_at(compiler, first, "only a variable, attribute or element can be assigned to");
    } else if ((writing == OP_SET || writing == OP_SET_OF) && !attribute_is_writable(minor)) {
        fail_at(compiler, previous_token(compiler), "%s can only be read", attribute_name(minor));
    } else if (sign && compiler->side_effects != earlier_side_effects) {
        fail_at(compiler, first, "%s would run this twice; put its result in a variable first",
                sign->assignment);
    }
    retract(compiler);
    if (sign) {
        const bool was_repeating = compiler->repeating;
        compiler->position = target;
        compiler->repeating = true;
        compile_operand(compiler, false);
        compiler->repeating = was_repeating;
    }
    take_token(compiler);
    compile_value(compiler);
    if (sign) {
        emit(compiler, sign->opcode, 0);
    }
    emit(compiler, writing, minor);
}

static void compile_assignment_or_call(Compiler *compiler) {
    const size_t start = compiler->position;
    const size_t side_effects = compiler->side_effects;
    const Token *first = compiler->statement_start = peek_token(compiler, 0);
    compile_operand(compiler, false);
    const Opcode opcode = last_opcode(compiler);
    if (next_is(compiler, "=") || next_compound_assignment(compiler)) {
        compile_assignment(compiler, start, side_effects);
    } else if (dropping_form(opcode) != OP_UNKNOWN) {
        *word_at(compiler, compiler->last_instruction) =
            instruction_word(dropping_form(opcode), last_minor(compiler));
    } else if (opcode_table[opcode].pushes && at_statement_end(compiler)) {
        fail_at(compiler, first, "nothing is done with this value");
    } else if (opcode_table[opcode].pushes) {
        fail_expected(compiler, "= or an assignment such as +=");
    }
}

static void compile_label(Compiler *compiler) {
    const Token *name = take_token(compiler);
    take_token(compiler);
    define_plain_label(compiler, name);
}

static bool compile_keyword_statement(Compiler *compiler) {
    static const struct {
        const char *keyword;
        void (*compile)(Compiler *);
    } statements[] = {
        {"if", compile_if},           {"inline", compile_inline_if},
        {"while", compile_while},     {"ForEachObjAt", compile_for_each},
        {"break", compile_loop_jump}, {"continue", compile_loop_jump},
        {"goto", compile_goto},       {"CallSub", compile_call_sub},
        {"return", compile_return},   {"comment", compile_comment},
        {"array", compile_array},     {"asm", compile_assembly},
        {"var", compile_misplaced},   {"const", compile_misplaced},
        {"sub", compile_misplaced},   {"on", compile_misplaced},
    };
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        if (accept_token(compiler, statements[i].keyword)) {
            statements[i].compile(compiler);
            return true;
        }
    }
    return false;
}

void compile_statement(Compiler *compiler) {
    go_deeper(compiler);
    const size_t open_conditions = compiler->open_conditions;
    const Token *first = peek_token(compiler, 0);
    if (first->kind == TOKEN_COMMENT) {
        emit_text(compiler, OP_COMMENT, first, take_token(compiler)->text, false);
    } else if (token_is(peek_token(compiler, 1), ":")) {
        compile_label(compiler);
    } else if (!compile_keyword_statement(compiler)) {
        compile_assignment_or_call(compiler);
    }
    compiler->open_conditions = open_conditions;
    compiler->nesting--;
}
