// Operators by precedence climbing, and constant expressions.
#include <stdlib.h>

#include "vm/language/compile/compiler.h"

static const Operator *next_operator(const Compiler *compiler, bool prefix) {
    for (size_t i = 0; i < operator_count; i++) {
        if (next_is(compiler, operator_table[i].spelling) &&
            is_prefix(&operator_table[i]) == prefix) {
            return &operator_table[i];
        }
    }
    return NULL;
}

// Compiles as far as operators bind at least this tightly.
static void compile_bound(Compiler *compiler, Binding least, bool class_expected) {
    go_deeper(compiler);
    const Operator *sign = next_operator(compiler, true);
    if (sign) {
        take_token(compiler);
        compile_bound(compiler, sign->binding > least ? sign->binding : least, false);
        emit(compiler, sign->opcode, 0);
    } else {
        compile_operand(compiler, class_expected);
    }
    bool compared = false;
    while ((sign = next_operator(compiler, false)) && sign->binding >= least) {
        if (compared && sign->binding == BINDING_COMPARISON) {
            fail_at(compiler, peek_token(compiler, 0),
                    "comparisons do not chain; join them with and");
        }
        compared = sign->binding == BINDING_COMPARISON;
        take_token(compiler);
        const Token *right = peek_token(compiler, 0);
        const size_t side_effects = compiler->side_effects;
        compile_bound(
            compiler, sign->binding + 1,
            compares_with_class(sign->opcode, last_opcode(compiler), last_minor(compiler)));
        if (looks_lazy(sign->opcode) && compiler->side_effects != side_effects &&
            !token_is(right, "(")) {
            warn_at(compiler, right,
                    "this runs whatever the left side gives; use another if, or brackets if that "
                    "is meant");
        }
        emit(compiler, sign->opcode, 0);
    }
    compiler->nesting--;
}

void compile_argument(Compiler *compiler, bool class_expected) {
    compile_bound(compiler, BINDING_OR, class_expected);
    if (next_is(compiler, "=")) {
        fail_at(compiler, peek_token(compiler, 0),
                "use == to compare; an assignment is a statement of its own");
    }
}

void compile_value(Compiler *compiler) {
    compile_argument(compiler, false);
}

// A prefix operator takes `b`. Returns false if there is no result.
static bool apply_operator(Opcode opcode, uint32_t a, uint32_t b, uint32_t *result) {
    // clang-format off
    switch (opcode) {
    case OP_NEGATE:      *result = -b;                    return true;
    case OP_BIT_NOT:     *result = ~b;                    return true;
    case OP_NOT:         *result = !b;                    return true;
    case OP_MULTIPLY:    *result = a * b;                 return true;
    case OP_DIVIDE:      *result = b ? a / b : 0;         return b != 0;
    case OP_REMAINDER:   *result = b ? a % b : 0;         return b != 0;
    case OP_ADD:         *result = a + b;                 return true;
    case OP_SUBTRACT:    *result = a - b;                 return true;
    case OP_BIT_AND:     *result = a & b;                 return true;
    case OP_BIT_OR:      *result = a | b;                 return true;
    case OP_BIT_XOR:     *result = a ^ b;                 return true;
    case OP_SHIFT_LEFT:  *result = b < 32 ? a << b : 0;   return true;
    case OP_SHIFT_RIGHT: *result = b < 32 ? a >> b : 0;   return true;
    case OP_EQUAL:       *result = a == b;                return true;
    case OP_UNEQUAL:     *result = a != b;                return true;
    case OP_LESS:        *result = a < b;                 return true;
    case OP_GREATER:     *result = a > b;                 return true;
    case OP_AT_MOST:     *result = a <= b;                return true;
    case OP_AT_LEAST:    *result = a >= b;                return true;
    case OP_AND:         *result = a && b;                return true;
    case OP_OR:          *result = a || b;                return true;
    case OP_XOR:         *result = !a != !b;              return true;
    default:             return false;
    }
    // clang-format on
}

static bool constant_pushed(const Instruction *instruction, uint32_t *value) {
    switch (instruction->opcode) {
    case OP_NUMBER:
    case OP_HEX:
    case OP_MESSAGE:
    case OP_DIRECTION:
    case OP_ANIMATION_MODE:
    case OP_KEY_CODE:
        *value = instruction->minor;
        return true;
    case OP_CLASS:
        *value = instruction->minor + 1U;
        return true;
    case OP_BIT:
        *value = 1U << instruction->minor;
        return true;
    case OP_LONG_NUMBER:
    case OP_LONG_HEX:
        *value = instruction->operand;
        return true;
    default:
        return false;
    }
}

// Runs the code of an expression, from `address` to the end.
static bool evaluate(const Words *code, size_t address, uint32_t *value) {
    const MbSection section = {.words = code->items, .word_count = code->count};
    uint32_t *stack = allocate(code->count - address + 1, sizeof *stack);
    size_t top = 0; // the first entry is a spare operand for prefix operators
    bool ok = true;
    for (Instruction instruction;
         ok && decode_instruction(&section, address, code->count, &instruction);
         address += instruction.length) {
        if (operator_of(instruction.opcode)) {
            ok = apply_operator(instruction.opcode, stack[top - 1], stack[top], value);
            top -= (size_t)instruction.pops;
        } else {
            ok = constant_pushed(&instruction, value);
        }
        stack[++top] = *value;
    }
    free(stack);
    return ok;
}

uint32_t take_constant(Compiler *compiler, uint32_t most) {
    const Token *first = peek_token(compiler, 0);
    Words *code = &compiler->code[compiler->section];
    const size_t start = code->count;
    // A built-in name that is no constant can only mean the class of that name.
    const Meaning meaning = token_meaning(compiler, first, false);
    compile_argument(compiler, meaning.function || meaning.opcode == OP_GET);
    uint32_t value = 0;
    if (!compiler->failed && !evaluate(code, start, &value)) {
        fail_at(compiler, first,
                last_opcode(compiler) == OP_DIVIDE || last_opcode(compiler) == OP_REMAINDER
                    ? "expected a constant, with no division by 0"
                    : "expected a constant");
    }
    code->count = start;
    if (most == UINT16_MAX && value >= (uint32_t)INT16_MIN) {
        value &= UINT16_MAX;
    }
    if (value > most) {
        fail_at(compiler, first, "expected a value from 0 to %u, not %u", most, value);
    }
    return compiler->failed ? 0 : value;
}

bool compile_lone_expression(Expression *expression, const Source *source, const Scope *scope,
                             Report *report) {
    Compiler compiler;
    compiler_start(&compiler, source, scope->vocabulary, report);
    for (size_t i = 0; i < scope->symbols.count; i++) {
        scope_add(&compiler.scope, scope->symbols.items[i]);
    }
    compile_bound(&compiler, BINDING_OR, false);
    while (peek_token(&compiler, 0)->kind == TOKEN_LINE_END) {
        take_token(&compiler);
    }
    if (peek_token(&compiler, 0)->kind != TOKEN_END) {
        fail_expected(&compiler, "the end of the expression");
    }
    emit(&compiler, OP_RETURN_VALUE, 0);
    resolve_references(&compiler);
    const bool ok = !compiler.failed;
    *expression = (Expression){0};
    if (ok) {
        Words *code = &compiler.code[compiler.section];
        expression->code = (MbSection){.words = code->items, .word_count = code->count};
        expression->has_side_effects = compiler.side_effects > 0;
        *code = (Words){0};
    }
    compiler_free(&compiler);
    return ok;
}
