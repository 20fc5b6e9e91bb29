// Expression trees: operands that have been pushed, and whose steps have not yet been chosen.
//
// Putting that off until an operand is used lets variables and constants be used where they are,
// results go straight to their variable, and conditions become branches.
#pragma once

#include "vm/steps.h"

enum {
    // Past this an expression is worked out, which bounds the recursion over it.
    MAX_EXPRESSION_HEIGHT = 16,
};

// A leaf is a STEP_CONSTANT, or a STEP_COPY of a word.
typedef struct Expression {
    Step step; // all but where its result and its operands go
    const struct Expression *operands[MAX_STEP_OPERANDS];
    size_t operand_count;
    uint16_t scratch; // the word that stands for its place on the operand stack
    uint8_t height;
    bool may_fault;
    CodePlace origin;
} Expression;

// Where expressions are made and steps are added, for one class.
typedef struct {
    Code *code;
    Arena expressions;
    LIST(size_t) labels; // the index of the step that each stands before
    CodePlace origin;    // of the instruction in hand
    uint16_t scratch;    // for that instruction's result
} Emitter;

// Somewhere to jump to, and the work that the jump accounts for.
typedef struct {
    size_t label;
    int64_t work;
} Jump;

size_t new_step_labels(Emitter *emitter, size_t count);
void place_step_label(Emitter *emitter, size_t label);
void emit_step(Emitter *emitter, Step step);
void emit_jump_step(Emitter *emitter, Step step, Jump jump);

const Expression *make_constant(Emitter *emitter, Value value);
const Expression *make_word(Emitter *emitter, size_t offset);
// `kind` is the step for two words.
const Expression *make_binary(Emitter *emitter, StepKind kind, const Expression *left,
                              const Expression *right);
const Expression *make_binary_with(Emitter *emitter, StepKind kind, const Expression *left,
                                   Value right);
const Expression *make_compound(Emitter *emitter, Step step, const Expression *const *operands,
                                size_t count, bool may_fault);

static inline bool is_constant(const Expression *expression) {
    return expression->step.kind == STEP_CONSTANT;
}

static inline bool is_word(const Expression *expression, size_t offset) {
    return expression->step.kind == STEP_COPY && expression->step.operands[0] == offset;
}

// Emits the steps for the operands, and returns the last step with only `to` left to fill in.
Step emit_operands(Emitter *emitter, const Expression *expression);
void emit_into(Emitter *emitter, const Expression *expression, size_t offset);
// Jumps if the truth of the condition equals `when`.
void emit_branch(Emitter *emitter, const Expression *condition, bool when, Jump jump);
