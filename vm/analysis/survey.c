#include "vm/analysis/survey.h"

#include <stdlib.h>

#include "data/mb/names.h"
#include "engine/attributes.h"
#include "engine/limits.h"
#include "vm/steps.h"

#define UNKNOWN ((Estimate){.most = UINT32_MAX})

typedef struct {
    const Survey *survey;
    bool *queued; // by step
    LIST(uint32_t) queue;
    Estimate stack[MAX_OPERANDS];
    size_t depth;
    bool reads_key;
} Surveyor;

static Estimate constant(Value value) {
    return (Estimate){.is_constant = true, .most = value};
}

static Estimate at_most(Value most) {
    return (Estimate){.most = most};
}

static Estimate the_key(Surveyor *surveyor) {
    const int key = surveyor->survey->key;
    surveyor->reads_key = true;
    return (Estimate){.is_constant = key >= 0, .is_key = true, .most = (uint8_t)key};
}

static bool is_operator(Opcode opcode) {
    return (opcode >= OP_NEGATE && opcode <= OP_XOR) || opcode == OP_DELTA;
}

// The second operand of a division is not 0.
static Value calculate(unsigned opcode, Value left, Value right) {
    // The interpreter has these two operators of its own.
    enum {
        OP_ANY_BITS = OP_UNKNOWN + 1,
        OP_NO_BITS
    };
    switch (opcode) {
#define X(name, result) \
    case OP_##name:     \
        return result;
        OPERATORS(X)
        DIVISIONS(X)
#undef X
    case OP_NEGATE:
        return -left;
    case OP_BIT_NOT:
        return ~left;
    default:
        return !left;
    }
}

static bool is_zero(Estimate value) {
    return value.is_constant && value.most == 0;
}

static bool is_true(Estimate value) {
    return value.is_constant && value.most != 0;
}

static Estimate operate(Opcode opcode, Estimate a, Estimate b) {
    const bool divides = opcode == OP_DIVIDE || opcode == OP_REMAINDER;
    if (a.is_constant && b.is_constant && (!divides || b.most != 0)) {
        return constant(calculate(opcode, a.most, b.most));
    }
    if ((opcode == OP_AND || opcode == OP_BIT_AND || opcode == OP_MULTIPLY) &&
        (is_zero(a) || is_zero(b))) {
        return constant(0);
    }
    if (opcode == OP_OR && (is_true(a) || is_true(b))) {
        return constant(1);
    }
    if (opcode == OP_BIT_AND) {
        return at_most(a.most < b.most ? a.most : b.most);
    }
    if (opcode == OP_REMAINDER) {
        return at_most(b.most - 1);
    }
    const bool stays_direction =
        (opcode == OP_BIT_XOR || opcode == OP_BIT_OR) && (a.most | b.most) <= DIRECTION_MASK;
    return stays_direction ? at_most(DIRECTION_MASK) : UNKNOWN;
}

static Estimate attribute_value(Surveyor *surveyor, const FlowStep *step) {
    if (step->minor == ATTRIBUTE_MSG_ARG1 && surveyor->survey->start == FROM_KEY_BLOCK) {
        const Estimate key = the_key(surveyor);
        // From no object, any attribute reads 0.
        return step->opcode == OP_GET ? key : UNKNOWN;
    }
    if (step->minor == ATTRIBUTE_CLASS && step->opcode == OP_GET) {
        return constant(surveyor->survey->class->id + 1U);
    }
    return step->minor == ATTRIBUTE_LAST_DIR ? at_most(DIRECTION_MASK) : UNKNOWN;
}

static Estimate variable_value(Surveyor *surveyor, uint8_t variable) {
    if (has_variable(&surveyor->survey->key_copies, variable)) {
        return the_key(surveyor);
    }
    return has_variable(&surveyor->survey->wide_variables, variable) ? UNKNOWN
                                                                     : at_most(DIRECTION_MASK);
}

static Estimate result_of(Surveyor *surveyor, const FlowStep *step, const Estimate *operands) {
    switch (step->opcode) {
    case OP_NUMBER:
    case OP_MESSAGE:
    case OP_DIRECTION:
    case OP_ANIMATION_MODE:
    case OP_KEY_CODE:
    case OP_HEX:
        return constant(step->minor);
    case OP_LONG_NUMBER:
    case OP_LONG_HEX:
        return constant(step->operand);
    case OP_CLASS:
        return constant(step->minor + 1U);
    case OP_BIT:
        return constant(step->minor < 32 ? 1U << step->minor : 0);
    case OP_KEY:
        return the_key(surveyor);
    case OP_SELF:
        return (Estimate){.is_self = true, .most = UINT32_MAX};
    case OP_GET:
    case OP_GET_OF:
        return attribute_value(surveyor, step);
    case OP_LOAD:
        return variable_value(surveyor, step->minor);
    default:
        return is_operator(step->opcode)
                   ? operate(step->opcode, operands[0], operands[step->pops - 1])
                   : UNKNOWN;
    }
}

static void enqueue(Surveyor *surveyor, uint32_t step) {
    if (step != NO_STEP && !surveyor->queued[step]) {
        surveyor->queued[step] = true;
        LIST_ADD(surveyor->queue, step);
    }
}

static void forget_stack(Surveyor *surveyor) {
    if (surveyor->depth) {
        surveyor->survey->visit(surveyor->survey, NULL, surveyor->stack, surveyor->depth);
        surveyor->depth = 0;
    }
}

// Operands from before the last label are unknown.
static const Estimate *pop(Surveyor *surveyor, size_t count) {
    if (count > surveyor->depth) {
        const size_t missing = count - surveyor->depth;
        for (size_t i = count; i-- > 0;) {
            surveyor->stack[i] = i < missing ? UNKNOWN : surveyor->stack[i - missing];
        }
        surveyor->depth = count;
    }
    surveyor->depth -= count;
    return surveyor->stack + surveyor->depth;
}

// Returns the step's first operand.
static Estimate take_step(Surveyor *surveyor, const FlowStep *step) {
    const size_t count = step->pops == POPS_ALL ? surveyor->depth : (size_t)step->pops;
    const Estimate *operands = pop(surveyor, count);
    const Estimate first = count ? operands[0] : UNKNOWN;
    const Estimate result = result_of(surveyor, step, operands);
    if (!result.is_constant) {
        surveyor->survey->visit(surveyor->survey, step, operands, count);
    }
    if (opcode_table[step->opcode].pushes) {
        if (surveyor->depth == MAX_OPERANDS) {
            forget_stack(surveyor);
        }
        surveyor->stack[surveyor->depth++] = result;
    }
    return first;
}

// As far as the next jump or label.
static void run_straight(Surveyor *surveyor, uint32_t start) {
    const Flow *flow = surveyor->survey->flow;
    const FlowStep *step = &flow->steps.items[start];
    Estimate condition = take_step(surveyor, step);
    while (step->branch == NO_STEP && step->next != NO_STEP && step->opcode != OP_IF &&
           !flow->steps.items[step->next].is_target) {
        step = &flow->steps.items[step->next];
        condition = take_step(surveyor, step);
    }
    forget_stack(surveyor);
    if (step->opcode != OP_IF || !is_zero(condition)) {
        enqueue(surveyor, step->next);
    }
    if (step->opcode != OP_IF || !is_true(condition)) {
        enqueue(surveyor, step->branch);
    }
}

bool run_survey(const Survey *survey) {
    const Flow *flow = survey->flow;
    *survey->steps_left -= (int64_t)(flow->steps.count + flow->entries.count) + 1;
    if (*survey->steps_left < 0) {
        return false;
    }
    Surveyor surveyor = {.survey = survey, .queued = allocate(flow->steps.count, sizeof(bool))};
    for (size_t i = 0; i < flow->entries.count; i++) {
        const bool is_key_block = flow->entries.items[i].message == MSG_KEY;
        if (survey->start == FROM_ALL_BLOCKS || is_key_block == (survey->start == FROM_KEY_BLOCK)) {
            enqueue(&surveyor, flow->entries.items[i].step);
        }
    }
    while (surveyor.queue.count) {
        run_straight(&surveyor, surveyor.queue.items[--surveyor.queue.count]);
    }
    free(surveyor.queued);
    free(surveyor.queue.items);
    return surveyor.reads_key;
}
