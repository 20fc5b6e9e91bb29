// The internal form of class code.
//
// Stack code becomes three-address steps. Every operand is a word of Self, named by its offset:
// attributes and variables are there already, and the operand stack is given room after them. So
// `n = n + Xloc` is one step, and no step needs more than one way to find an operand.
#pragma once

#include "engine/world.h"

// Each has a step whose right operand is a word, and one (_K) whose right operand is a constant.
// clang-format off
#define COMPARISONS_WITH(X, ...) \
    X(EQUAL, left == right, __VA_ARGS__) \
    X(UNEQUAL, left != right, __VA_ARGS__) \
    X(LESS, left < right, __VA_ARGS__) \
    X(AT_LEAST, left >= right, __VA_ARGS__) \
    X(GREATER, left > right, __VA_ARGS__) \
    X(AT_MOST, left <= right, __VA_ARGS__) \
    X(ANY_BITS, (left & right) != 0, __VA_ARGS__) \
    X(NO_BITS, (left & right) == 0, __VA_ARGS__)
#define WITHOUT_EXTRA(name, expression, X) X(name, expression)
#define COMPARISONS(X) COMPARISONS_WITH(WITHOUT_EXTRA, X)

#define OPERATORS(X) \
    COMPARISONS(X) \
    X(ADD, left + right) \
    X(SUBTRACT, left - right) \
    X(MULTIPLY, left * right) \
    X(BIT_AND, left & right) \
    X(BIT_OR, left | right) \
    X(BIT_XOR, left ^ right) \
    X(SHIFT_LEFT, right < 32 ? left << right : 0) \
    X(SHIFT_RIGHT, right < 32 ? left >> right : 0) \
    X(AND, left && right) \
    X(OR, left || right) \
    X(XOR, !left != !right) \
    X(DELTA, left > right ? left - right : right - left)

#define DIVISIONS(X) \
    X(DIVIDE, left / right) \
    X(REMAINDER, left % right)

// With the operators, branches and JUMP, these are the steps that cannot call the engine or fault.
#define SIMPLE_STEPS(X) \
    X(RETURN)           /* a */ \
    X(RETURN_K) \
    X(COPY)             /* to = a */ \
    X(CONSTANT) \
    X(MULTIPLY_ADD)     /* to = a * constant + b */ \
    X(MESSAGE)          /* to = Msg */ \
    X(FROM_ACTIVATION)  /* to = the word at offset `constant` */ \
    X(FROM_WORLD) \
    X(FROM_SENDER) \
    X(TURN)             /* LastDir = a */ \
    X(NEW_X)            /* to = NewX(a, b) */ \
    X(NEW_Y) \
    X(HEIGHT_AT)        /* to = HeightAt(a, b) */

#define OTHER_STEPS(X) \
    X(END_SUBROUTINE) \
    X(FROM_OBJECT)      /* to = the word at offset `constant` in object a */ \
    X(GET_ELEMENT)      /* to = array[a][b] */ \
    X(GET_IN_ROW)       /* to = array[0][a] */ \
    X(SET_ELEMENT)      /* array[a][b] = c */ \
    X(SET_IN_ROW)       /* array[0][a] = b */ \
    X(MOVE_SELF)        /* to = Move(Self, a) */ \
    X(OPERATE)          /* to = operation(...) */ \
    X(SAVE_OPERANDS)    /* `constant` words from a, since the next step may enter Self again */ \
    X(RESTORE_OPERANDS) \
    X(BAD_CODE)         /* raise `problem` */ \
    X(DEBUG)            /* an original instruction is next, with `constant` operands from a */

#define STEP_KIND(name) STEP_##name,
#define OPERATOR_KINDS(name, expression) STEP_##name, STEP_##name##_K,
#define BRANCH_KINDS(name, expression) STEP_IF_##name, STEP_IF_##name##_K,
typedef enum {
    OPERATORS(OPERATOR_KINDS)
    SIMPLE_STEPS(STEP_KIND)
    COMPARISONS(BRANCH_KINDS) // go to target if it holds
    STEP_JUMP,
    STEP_CALL,                // the subroutine at target
    STEP_NEXT_IN_LOOP,        // if loop number `constant` has another object: to = it, go to target
    DIVISIONS(OPERATOR_KINDS)
    OTHER_STEPS(STEP_KIND)
    STEP_KINDS,
} StepKind;
// clang-format on

static inline bool step_is_simple(StepKind kind) {
    return kind <= STEP_JUMP;
}

static inline bool step_has_target(StepKind kind) {
    return kind >= STEP_IF_EQUAL && kind <= STEP_NEXT_IN_LOOP;
}

enum {
    MAX_STEP_OPERANDS = 5,
};

// The operand stack follows the last variable.
static inline uint16_t variable_offset(size_t variable) {
    return (uint16_t)(offsetof(Object, variables) + variable * sizeof(Value));
}

typedef struct Step Step;
typedef Value Operation(Activation *activation, const Step *step);

struct Step {
    union {
        StepKind kind;     // until the code is linked
        const void *label; // then where the interpreter does it
    };
    uint16_t to;
    uint16_t operands[MAX_STEP_OPERANDS]; // a, b, c...
    Value constant;
    union {
        struct {
            // Work is counted only when control leaves a straight line: this is the number of
            // original instructions that it skips, or minus those that it goes back or leaves
            // behind.
            int64_t work;
            union {
                size_t target_label; // until its class is translated
                size_t target_index; // until the code is linked
                const Step *target;
            };
        };
        Operation *operation;
        ArrayShape array;
        const char *problem;
    };
};

// All the steps of a program: Program.code.
typedef struct {
    LIST(Step) steps;
    LIST(CodePlace) origins;        // of each step
    LIST(uint32_t) array_addresses; // of each of Program.arrays, in its class's subroutines
    size_t *first_array;            // for each class, and one more
} Code;
