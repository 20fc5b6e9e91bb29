#include "vm/expressions.h"

size_t new_step_labels(Emitter *emitter, size_t count) {
    const size_t first = emitter->labels.count;
    for (size_t i = 0; i < count; i++) {
        LIST_ADD(emitter->labels, 0);
    }
    return first;
}

void place_step_label(Emitter *emitter, size_t label) {
    emitter->labels.items[label] = emitter->code->steps.count;
}

static void emit_from(Emitter *emitter, Step step, CodePlace origin) {
    LIST_ADD(emitter->code->steps, step);
    LIST_ADD(emitter->code->origins, origin);
}

void emit_step(Emitter *emitter, Step step) {
    emit_from(emitter, step, emitter->origin);
}

void emit_jump_step(Emitter *emitter, Step step, Jump jump) {
    step.target_label = jump.label;
    step.work = jump.work;
    emit_step(emitter, step);
}

const Expression *make_compound(Emitter *emitter, Step step, const Expression *const *operands,
                                size_t count, bool may_fault) {
    Expression *expression = arena_allocate(&emitter->expressions, 1, sizeof *expression);
    *expression = (Expression){
        .step = step,
        .operand_count = count,
        .scratch = emitter->scratch,
        .may_fault = may_fault,
        .origin = emitter->origin,
    };
    for (size_t i = 0; i < count; i++) {
        expression->operands[i] = operands[i];
        expression->may_fault |= operands[i]->may_fault;
        if (operands[i]->height >= expression->height) {
            expression->height = (uint8_t)(operands[i]->height + 1);
        }
    }
    return expression;
}

const Expression *make_constant(Emitter *emitter, Value value) {
    return make_compound(emitter, (Step){.kind = STEP_CONSTANT, .constant = value}, NULL, 0, false);
}

const Expression *make_word(Emitter *emitter, size_t offset) {
    return make_compound(emitter, (Step){.kind = STEP_COPY, .operands = {(uint16_t)offset}}, NULL,
                         0, false);
}

static Value fold(StepKind kind, Value left, Value right) {
    switch (kind) {
#define X(name, expression) \
    case STEP_##name:       \
        return (expression);
        OPERATORS(X)
        DIVISIONS(X)
#undef X
    default:
        return 0;
    }
}

static bool is_division(StepKind kind) {
    return kind == STEP_DIVIDE || kind == STEP_REMAINDER;
}

const Expression *make_binary_with(Emitter *emitter, StepKind kind, const Expression *left,
                                   Value right) {
    const bool faults = is_division(kind) && right == 0;
    if (is_constant(left) && !faults) {
        return make_constant(emitter, fold(kind, left->step.constant, right));
    }
    // As a product it can join a sum in one step.
    if (kind == STEP_SHIFT_LEFT) {
        kind = STEP_MULTIPLY;
        right = fold(STEP_SHIFT_LEFT, 1, right);
    }
    return make_compound(emitter, (Step){.kind = kind + 1, .constant = right}, &left, 1, faults);
}

// The operator that gives the same with its operands swapped, or STEP_BAD_CODE if there is none.
static StepKind mirrored(StepKind kind) {
    switch (kind) {
    case STEP_LESS:
        return STEP_GREATER;
    case STEP_GREATER:
        return STEP_LESS;
    case STEP_AT_LEAST:
        return STEP_AT_MOST;
    case STEP_AT_MOST:
        return STEP_AT_LEAST;
    case STEP_SUBTRACT:
    case STEP_SHIFT_LEFT:
    case STEP_SHIFT_RIGHT:
    case STEP_DIVIDE:
    case STEP_REMAINDER:
        return STEP_BAD_CODE;
    default:
        return kind;
    }
}

const Expression *make_binary(Emitter *emitter, StepKind kind, const Expression *left,
                              const Expression *right) {
    if (is_constant(right)) {
        return make_binary_with(emitter, kind, left, right->step.constant);
    }
    if (is_constant(left) && mirrored(kind) != STEP_BAD_CODE) {
        return make_binary_with(emitter, mirrored(kind), right, left->step.constant);
    }
    // Its operand must not be in the scratch word that `right` is about to use.
    if (kind == STEP_ADD && left->step.kind == STEP_MULTIPLY_K &&
        left->operands[0]->scratch == left->scratch) {
        const Step step = {.kind = STEP_MULTIPLY_ADD, .constant = left->step.constant};
        return make_compound(emitter, step, (const Expression *[]){left->operands[0], right}, 2,
                             false);
    }
    return make_compound(emitter, (Step){.kind = kind}, (const Expression *[]){left, right}, 2,
                         is_division(kind));
}

// Returns the word that holds the value.
static uint16_t emit_operand(Emitter *emitter, const Expression *expression) {
    if (expression->step.kind == STEP_COPY) {
        return expression->step.operands[0];
    }
    emit_into(emitter, expression, expression->scratch);
    return expression->scratch;
}

Step emit_operands(Emitter *emitter, const Expression *expression) {
    Step step = expression->step;
    for (size_t i = 0; i < expression->operand_count; i++) {
        step.operands[i] = emit_operand(emitter, expression->operands[i]);
    }
    return step;
}

void emit_into(Emitter *emitter, const Expression *expression, size_t offset) {
    if (!is_word(expression, offset)) {
        Step step = emit_operands(emitter, expression);
        step.to = (uint16_t)offset;
        emit_from(emitter, step, expression->origin);
    }
}

// The rules evaluate both sides of `and` and `or`. When the second cannot fault, nothing can tell
// that it was skipped.
static bool emit_short_circuit(Emitter *emitter, const Expression *condition, bool when,
                               Jump jump) {
    const StepKind kind = condition->step.kind;
    if ((kind != STEP_AND && kind != STEP_OR) || condition->operands[1]->may_fault) {
        return false;
    }
    const bool decisive = kind == STEP_OR;
    const Jump past = {new_step_labels(emitter, 1), 0};
    emit_branch(emitter, condition->operands[0], decisive, when == decisive ? jump : past);
    emit_branch(emitter, condition->operands[1], when, jump);
    place_step_label(emitter, past.label);
    return true;
}

// COMPARISONS lists each beside its opposite, and each has two steps.
static StepKind branch_for(StepKind comparison, bool when) {
    return STEP_IF_EQUAL + (when ? comparison : comparison ^ 2);
}

void emit_branch(Emitter *emitter, const Expression *condition, bool when, Jump jump) {
    const StepKind kind = condition->step.kind;
    if (is_constant(condition)) {
        if ((condition->step.constant != 0) == when) {
            emit_jump_step(emitter, (Step){.kind = STEP_JUMP}, jump);
        }
    } else if ((kind == STEP_EQUAL_K || kind == STEP_UNEQUAL_K) && condition->step.constant == 0) {
        emit_branch(emitter, condition->operands[0], when == (kind == STEP_UNEQUAL_K), jump);
    } else if (kind <= STEP_NO_BITS_K || kind == STEP_BIT_AND || kind == STEP_BIT_AND_K) {
        Step step = emit_operands(emitter, condition);
        step.kind =
            branch_for(kind <= STEP_NO_BITS_K ? kind : kind - STEP_BIT_AND + STEP_ANY_BITS, when);
        emit_jump_step(emitter, step, jump);
    } else if (!emit_short_circuit(emitter, condition, when, jump)) {
        const Step step = {.kind = branch_for(STEP_UNEQUAL_K, when),
                           .operands = {emit_operand(emitter, condition)}};
        emit_jump_step(emitter, step, jump);
    }
}
