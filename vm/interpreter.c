// The dispatch loop. The checker and translator have ruled out everything that it does not test.
//
// There is a second, cut-down loop for handlers made of simple steps alone. They are the commonest
// kind, and so short that setting up for the full loop would cost more than they do.
#include "vm/interpreter.h"

#include <string.h>

#include "engine/activity.h"
#include "engine/movement.h"
#include "engine/stacks.h"
#include "vm/debug_hooks.h"

// Kept out of the loop, so that it has fewer registers to save.
#define OUT_OF_LINE __attribute__((noinline))

static inline Value clamp_coordinate(Value start, int32_t change, Value most) {
    const int32_t result = (int16_t)(start + (Value)change);
    if (LIKELY((Value)result <= most)) {
        return (Value)result;
    }
    return result < 0 ? 0 : most;
}

OUT_OF_LINE static void save_operands(World *world, const Value *operands, size_t count) {
    if (count > (size_t)(world->operand_stack + MAX_SAVED_OPERANDS - world->turn.saved_operands)) {
        raise_fault(world, FAULT_TOO_DEEP, "more than %d operands are waiting", MAX_SAVED_OPERANDS);
    }
    spend_work(world, count);
    memcpy(world->turn.saved_operands, operands, count * sizeof *operands);
    world->turn.saved_operands += count;
}

OUT_OF_LINE static void restore_operands(World *world, Value *operands, size_t count) {
    world->turn.saved_operands -= count;
    memcpy(operands, world->turn.saved_operands, count * sizeof *operands);
}

OUT_OF_LINE static void call_debugger(const World *world, const Step *step) {
    const Activation *activation = world->turn.activation;
    if (world->debugger) {
        world->debugger->instruction(
            world->debugger->context, activation, world->program->locate(world->program, step),
            object_word(activation->self, step->operands[0]), step->constant);
    }
}

static inline Value word_in(const void *structure, size_t offset) {
    return *(const Value *)((const char *)structure + offset);
}

// Common pairs of steps have a label that does both, saving a dispatch. The second step keeps its
// own label, for jumps that land on it.
// clang-format off
typedef enum {
    ALONE,
#define X(name, expression) THEN_IF_##name,
    COMPARISONS(X)
#undef X
    THEN_NEW_Y,
    THEN_RETURN,
    FOLLOWERS,
} Follower;

typedef const void *Labels[FOLLOWERS];

#define TO (*object_word(self, step->to))
#define A (*object_word(self, step->operands[0]))
#define B (*object_word(self, step->operands[1]))
#define C (*object_word(self, step->operands[2]))
#define NEXT() do { goto *(++step)->label; } while (0)
#define JUMP() { COUNT_WORK(); step = step->target; goto *step->label; }
#define WITH_OPERANDS(label, ...) \
    label: { const Value left = A, right = B; __VA_ARGS__; NEXT(); } \
    label##_K: { const Value left = A, right = step->constant; __VA_ARGS__; NEXT(); }

// A step that gives a value, alone and fused with each branch that may test that value next.
#define TEST(name, expression, producer, value) \
    producer##_THEN_IF_##name: { \
        const Value left = (value); \
        TO = left; \
        const Value right = (++step)->constant; \
        if (expression) JUMP(); \
        NEXT(); \
    }
#define WITH_TESTS(name, value) COMPARISONS_WITH(TEST, name, value)
#define PRODUCER(name, value) do_##name: { const Value result = (value); TO = result; NEXT(); } WITH_TESTS(name, value)

#define LABEL(name) [STEP_##name][ALONE] = &&do_##name,
#define OPERATOR_LABELS(name, expression) LABEL(name) LABEL(name##_K)
#define BRANCH_LABELS(name, expression) LABEL(IF_##name) LABEL(IF_##name##_K)
#define TEST_LABEL(name, expression, producer) [STEP_##producer][THEN_IF_##name] = &&producer##_THEN_IF_##name,
#define TEST_LABELS(name) COMPARISONS_WITH(TEST_LABEL, name)
#define SIMPLE_LABELS \
    OPERATORS(OPERATOR_LABELS) COMPARISONS(BRANCH_LABELS) LABEL(JUMP) SIMPLE_STEPS(LABEL) \
    TEST_LABELS(ADD_K) TEST_LABELS(BIT_AND_K) TEST_LABELS(FROM_ACTIVATION) \
    TEST_LABELS(FROM_WORLD) TEST_LABELS(FROM_SENDER) TEST_LABELS(HEIGHT_AT) \
    [STEP_NEW_X][THEN_NEW_Y] = &&NEW_X_THEN_NEW_Y, \
    [STEP_ADD_K][THEN_RETURN] = &&ADD_K_THEN_RETURN,

// Labels cannot be named outside their function. So link_steps calls a loop with no world, and
// with `self` standing for a place to put the table.
#define GIVE_LABELS_IF_ASKED(...) \
    static const Labels labels[STEP_KINDS] = {__VA_ARGS__}; \
    if (UNLIKELY(!world)) { \
        *(const Labels **)(void *)self = labels; \
        return 0; \
    }

// With no loops and no calls, it can leave testing the work to whoever sent the message.
#define COUNT_WORK() (world->turn.work_left += step->work)
#define LEAVE(value) return COUNT_WORK(), (value)

OUT_OF_LINE Value run_simple_steps(World *world, Object *self, const Handler *handler, Value from,
                                   Value first, Value second) {
    GIVE_LABELS_IF_ASKED(SIMPLE_LABELS)
    Activation activation;
    activation.handler = handler;
    activation.from = from;
    activation.arguments[0] = first;
    activation.arguments[1] = second;
    const Step *step = handler->code;
    touch(world, self);
    goto *step->label;
#include "vm/simple_steps.inc"
}

#undef COUNT_WORK
#undef LEAVE
// Before anything that may raise a fault, which has to say where.
#define MARK_PLACE() (activation.position = step)
#define FAIL_IF(condition, raise) if (UNLIKELY(condition)) { MARK_PLACE(); raise; }
#define COUNT_WORK() FAIL_IF((world->turn.work_left += step->work) < 0, raise_endless_turn(world))
#define LEAVE(value) { \
    COUNT_WORK(); \
    world->turn.activation = activation.caller; \
    leave_nesting(world); \
    return (value); \
}
#define ELEMENT(i, j, row_is_outside) ({ \
    FAIL_IF((row_is_outside) || (j) >= step->array.height, raise_array_bounds(world, step->array, i, j)); \
    &world->arrays[step->array.start + (i) * step->array.height + (j)]; \
})

OUT_OF_LINE Value run_steps(World *world, Object *self, const Handler *handler, Value from,
                            Value first, Value second) {
    GIVE_LABELS_IF_ASKED(SIMPLE_LABELS DIVISIONS(OPERATOR_LABELS) LABEL(CALL) LABEL(NEXT_IN_LOOP)
                         OTHER_STEPS(LABEL) TEST_LABELS(FROM_OBJECT) TEST_LABELS(GET_ELEMENT)
                         TEST_LABELS(GET_IN_ROW))
    enter_nesting(world);
    Activation activation;
    activation.caller = world->turn.activation;
    activation.world = world;
    activation.self = self;
    activation.handler = handler;
    activation.from = from;
    activation.arguments[0] = first;
    activation.arguments[1] = second;
    world->turn.activation = &activation;
    const Step *step = handler->code;
    touch(world, self);
    goto *step->label;
#include "vm/simple_steps.inc"

#define X(name, expression) WITH_OPERANDS(do_##name, \
    FAIL_IF(!right, raise_fault(world, FAULT_DIVISION_BY_ZERO, "%u divided by 0", left)); \
    TO = (expression))
    DIVISIONS(X)
#undef X

do_CALL:
    FAIL_IF(world->turn.calls == world->call_stack + MAX_CALL_DEPTH,
            raise_fault(world, FAULT_TOO_DEEP, "%d subroutines within one another", MAX_CALL_DEPTH));
    *world->turn.calls++ = step;
    JUMP();
do_END_SUBROUTINE:
    COUNT_WORK();
    step = *--world->turn.calls;
    NEXT();
do_NEXT_IN_LOOP: {
    const Object *object = loop_next(world, &world->loops[step->constant]);
    if (object) {
        TO = object->reference;
        JUMP();
    }
    NEXT();
}

PRODUCER(FROM_OBJECT, ({
    const Object *object = world_object(world, A);
    FAIL_IF(!object && A, raise_not_an_object(world, A));
    object ? word_in(object, step->constant) : 0;
}))
PRODUCER(GET_ELEMENT, *ELEMENT(A, B, A >= step->array.width))
PRODUCER(GET_IN_ROW, *ELEMENT(0, A, false))
do_SET_ELEMENT:
    *ELEMENT(A, B, A >= step->array.width) = C;
    NEXT();
do_SET_IN_ROW:
    *ELEMENT(0, A, false) = B;
    NEXT();

do_MOVE_SELF: {
    MARK_PLACE();
    const Value moved = push_object(world, self, self, A, self->strength);
    TO = moved;
    NEXT();
}
do_OPERATE: {
    MARK_PLACE();
    const Value result = step->operation(&activation, step);
    TO = result;
    spend_work(world, WORK_PER_OPERATION);
    NEXT();
}
do_SAVE_OPERANDS:
    MARK_PLACE();
    save_operands(world, &A, step->constant);
    NEXT();
do_RESTORE_OPERANDS:
    restore_operands(world, &A, step->constant);
    NEXT();
do_BAD_CODE:
    MARK_PLACE();
    raise_fault(world, FAULT_BAD_CODE, "%s", step->problem);
do_DEBUG:
    MARK_PLACE();
    call_debugger(world, step);
    NEXT();
}
// clang-format on

static Follower follower_of(const Step *step) {
    const Step *next = step + 1;
    switch (next->kind) {
#define X(name, expression)  \
    case STEP_IF_##name##_K: \
        return next->operands[0] == step->to ? THEN_IF_##name : ALONE;
        COMPARISONS(X)
#undef X
    case STEP_NEW_Y:
        return THEN_NEW_Y;
    case STEP_RETURN_K:
        return THEN_RETURN;
    default:
        return ALONE;
    }
}

void link_steps(Step *steps, size_t first, size_t end, HandlerFunction *loop) {
    _Alignas(Object) const Labels *labels = NULL;
    loop(NULL, (Object *)(void *)&labels, NULL, 0, 0, 0);
    for (size_t i = first; i < end; i++) {
        if (step_has_target(steps[i].kind)) {
            steps[i].target = &steps[steps[i].target_index];
        }
        const void *const *choices = labels[steps[i].kind];
        const Follower follower = i + 1 < end ? follower_of(&steps[i]) : ALONE;
        steps[i].label = choices[follower] ? choices[follower] : choices[ALONE];
    }
}
