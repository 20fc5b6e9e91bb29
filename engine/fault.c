#include "engine/fault.h"

#include <stdarg.h>
#include <stdio.h>

const char *result_name(Result result) {
    static const char *const names[] = {"unfinished", "won", "lost", "error"};
    return names[result];
}

const char *fault_name(FaultKind kind) {
    static const char *const names[] = {
#define X(constant, name) name,
        FAULTS(X)
#undef X
    };
    return names[kind];
}

void fault_describe(const Program *program, const Fault *fault, Buffer *out) {
    buffer_add_string(out, fault_name(fault->kind));
    if (fault->class) {
        buffer_format(out, " in %s.%s at %saddress %u",
                      mb_class_label(program->set, fault->class->source->id).text,
                      mb_message_label(program->set, fault->message).text,
                      fault->place.in_subroutines ? "subroutine " : "", fault->place.address);
    }
    buffer_format(out, ": %s", fault->detail);
}

_Noreturn void world_abandon_turn(World *world) {
    _longjmp(world->end_of_turn, 1);
}

_Noreturn void raise_fault(World *world, FaultKind kind, const char *format, ...) {
    if (world->status.result != RESULT_PLAYING) {
        world_abandon_turn(world);
    }
    Fault *fault = &world->status.fault;
    const Activation *activation = world->turn.activation;
    world->status.result = RESULT_ERROR;
    fault->kind = kind;
    if (activation) {
        fault->class = activation->self->class;
        fault->message = activation->handler->message;
        fault->place = world->program->locate(world->program, activation->position);
    }
    va_list values;
    va_start(values, format);
    vsnprintf(fault->detail, sizeof fault->detail, format, values);
    va_end(values);
    if (world->observer.fault) {
        world->observer.fault(world->observer.context);
    }
    world_abandon_turn(world);
}

_Noreturn void raise_endless_turn(World *world) {
    raise_fault(world, FAULT_ENDLESS_TURN, "more work in one turn than %d million instructions",
                MAX_TURN_WORK / 1000000);
}

_Noreturn void raise_too_deep(World *world) {
    raise_fault(world, FAULT_TOO_DEEP, "%d messages and pushes within one another", MAX_NESTING);
}

_Noreturn void raise_array_bounds(World *world, ArrayShape array, Value i, Value j) {
    raise_fault(world, FAULT_ARRAY_BOUNDS, "no element %u,%u in an array of %u by %u", i, j,
                array.width, array.height);
}

_Noreturn void raise_not_an_object(World *world, Value value) {
    if (world_is_stale(world, value)) {
        raise_fault(world, FAULT_STALE_OBJECT, "the object was destroyed and has been removed");
    }
    raise_fault(world, FAULT_BAD_VALUE, "%u is not an object", value);
}

Bytes string_operand(World *world, Value value) {
    const Bytes *text = world_string(world, value);
    if (!text) {
        raise_fault(world, FAULT_BAD_VALUE, "%u is not a string", value);
    }
    return *text;
}
