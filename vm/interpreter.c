// The dispatch loop. The checker and translator have ruled out everything that it does not test.
#include <string.h>

#include "engine/activity.h"
#include "engine/movement.h"
#include "engine/stacks.h"
#include "vm/debug_hooks.h"
#include "vm/steps.h"

static inline Value clamp_coordinate(Value start, int32_t change, int32_t most) {
    const int32_t result = (int16_t)start + change;
    return (Value)(result < 0 ? 0 : result > most ? most : result);
}

static void save_operands(World *world, const Value *operands, size_t count) {
    if (count > (size_t)(world->operand_stack + MAX_SAVED_OPERANDS - world->turn.saved_operands)) {
        raise_fault(world, FAULT_TOO_DEEP, "more than %d operands are waiting", MAX_SAVED_OPERANDS);
    }
    spend_work(world, count);
    memcpy(world->turn.saved_operands, operands, count * sizeof *operands);
    world->turn.saved_operands += count;
}

static void restore_operands(World *world, Value *operands, size_t count) {
    world->turn.saved_operands -= count;
    memcpy(operands, world->turn.saved_operands, count * sizeof *operands);
}

static void call_debugger(const Activation *activation, const Step *step) {
    const World *world = activation->world;
    if (world->debugger) {
        world->debugger->instruction(
            world->debugger->context, activation, world->program->locate(world->program, step),
            object_word(activation->self, step->operands[0]), step->constant);
    }
}

static inline Value word_in(const void *structure, size_t offset) {
    return *(const Value *)((const char *)structure + offset);
}

// Labels cannot be named outside their function. So link_steps calls this with no world, and with
// `self` standing for a place to put the table.
__attribute__((noinline)) Value run_steps(World *world, Object *self, const Handler *handler,
                                          Value from, Value first, Value second) {
    // clang-format off
    static const void *const labels[] = {
#define X(name, expression) &&do_##name, &&do_##name##_K,
        OPERATORS(X) DIVISIONS(X)
#undef X
#define X(name, expression) &&do_IF_##name, &&do_IF_##name##_K,
        COMPARISONS(X)
#undef X
#define X(name) &&do_##name,
        OTHER_STEPS(X)
#undef X
    };
    if (UNLIKELY(!world)) {
        *(const void *const **)(void *)self = labels;
        return 0;
    }

#define TO (*object_word(self, step->to))
#define A (*object_word(self, step->operands[0]))
#define B (*object_word(self, step->operands[1]))
#define C (*object_word(self, step->operands[2]))
#define NEXT() goto *(++step)->label
// Before anything that may raise a fault, which has to say where.
#define MARK_PLACE() (activation.position = step)
#define FAIL_IF(condition, raise) if (UNLIKELY(condition)) { MARK_PLACE(); raise; }
#define COUNT_WORK() FAIL_IF((world->turn.work_left += step->work) < 0, raise_endless_turn(world))
#define JUMP() { COUNT_WORK(); step = step->target; goto *step->label; }
#define WITH_OPERANDS(label, ...) \
    label: { const Value left = A, right = B; __VA_ARGS__; NEXT(); } \
    label##_K: { const Value left = A, right = step->constant; __VA_ARGS__; NEXT(); }

    enter_nesting(world);
    touch(world, self);
    Activation activation;
    activation.caller = world->turn.activation;
    activation.world = world;
    activation.self = self;
    activation.handler = handler;
    activation.from = from;
    activation.arguments[0] = first;
    activation.arguments[1] = second;
    world->turn.activation = &activation;
    Value result;
    const Step *step = handler->code;
    goto *step->label;

#define X(name, expression) WITH_OPERANDS(do_##name, TO = (expression))
    OPERATORS(X)
#undef X
#define X(name, expression) WITH_OPERANDS(do_##name, \
    FAIL_IF(!right, raise_fault(world, FAULT_DIVISION_BY_ZERO, "%u divided by 0", left)); \
    TO = (expression))
    DIVISIONS(X)
#undef X
#define X(name, expression) WITH_OPERANDS(do_IF_##name, if (expression) JUMP())
    COMPARISONS(X)
#undef X

do_JUMP:
    JUMP();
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
do_RETURN:
    result = A;
    goto leave;
do_RETURN_K:
    result = step->constant;
leave:
    COUNT_WORK();
    world->turn.activation = activation.caller;
    leave_nesting(world);
    return result;

do_COPY:
    TO = A;
    NEXT();
do_CONSTANT:
    TO = step->constant;
    NEXT();
do_MULTIPLY_ADD:
    TO = A * step->constant + B;
    NEXT();
do_MESSAGE:
    TO = activation.handler->message;
    NEXT();
do_FROM_ACTIVATION:
    TO = word_in(&activation, step->constant);
    NEXT();
do_FROM_WORLD:
    TO = word_in(world, step->constant);
    NEXT();
do_FROM_OBJECT: {
    MARK_PLACE();
    const Object *object = object_operand(world, A);
    TO = object ? word_in(object, step->constant) : 0;
    NEXT();
}
do_TURN:
    self->direction = resolve_direction(self->direction, A);
    NEXT();
do_NEW_X:
    TO = clamp_coordinate(A, step_x(B), BOARD_WIDTH + 1);
    NEXT();
do_NEW_Y:
    TO = clamp_coordinate(A, step_y(B), BOARD_HEIGHT + 1);
    NEXT();
do_HEIGHT_AT:
    TO = is_on_board(A, B) ? world->cells[cell_index(A, B)].height : 0;
    NEXT();

do_GET_ELEMENT:
    FAIL_IF(A >= step->array.width || B >= step->array.height, raise_array_bounds(world, step->array, A, B));
    TO = world->arrays[step->array.start + A * step->array.height + B];
    NEXT();
do_GET_IN_ROW:
    FAIL_IF(A >= step->array.height, raise_array_bounds(world, step->array, 0, A));
    TO = world->arrays[step->array.start + A];
    NEXT();
do_SET_ELEMENT:
    FAIL_IF(A >= step->array.width || B >= step->array.height, raise_array_bounds(world, step->array, A, B));
    world->arrays[step->array.start + A * step->array.height + B] = C;
    NEXT();
do_SET_IN_ROW:
    FAIL_IF(A >= step->array.height, raise_array_bounds(world, step->array, 0, A));
    world->arrays[step->array.start + A] = B;
    NEXT();

do_MOVE_SELF:
    MARK_PLACE();
    result = push_object(world, self, self, A, self->strength);
    TO = result;
    NEXT();
do_OPERATE:
    MARK_PLACE();
    result = step->operation(&activation, step);
    TO = result;
    spend_work(world, WORK_PER_OPERATION);
    NEXT();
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
    call_debugger(&activation, step);
    NEXT();
    // clang-format on
}

void link_steps(Step *steps, size_t count) {
    _Alignas(Object) const void *const *labels = NULL;
    run_steps(NULL, (Object *)(void *)&labels, NULL, 0, 0, 0);
    for (size_t i = 0; i < count; i++) {
        if (step_has_target(steps[i].kind)) {
            steps[i].target = &steps[steps[i].target_index];
        }
        steps[i].label = labels[steps[i].kind];
    }
}
