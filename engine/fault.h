// Ending a turn in an error, and the accounting that finds a runaway one.
#pragma once

#include "engine/world.h"

// Blames the instruction that is running, if any, and unwinds to world_key or world_begin.
__attribute__((cold)) _Noreturn void raise_fault(World *world, FaultKind kind, const char *format,
                                                 ...) PRINTF_LIKE(3, 4);
__attribute__((cold)) _Noreturn void raise_endless_turn(World *world);
__attribute__((cold)) _Noreturn void raise_too_deep(World *world);
__attribute__((cold)) _Noreturn void raise_array_bounds(World *world, ArrayShape array, Value i,
                                                        Value j);

// Counts work without stopping, for places where the world is not whole.
static inline void count_work(World *world, size_t work) {
    world->turn.work_left -= (int64_t)work;
}

static inline void spend_work(World *world, size_t work) {
    count_work(world, work);
    if (UNLIKELY(world->turn.work_left < 0)) {
        raise_endless_turn(world);
    }
}

static inline void enter_nesting(World *world) {
    if (UNLIKELY(--world->turn.nesting_left == 0)) {
        raise_too_deep(world);
    }
}

static inline void leave_nesting(World *world) {
    world->turn.nesting_left++;
}

// For an operand that must be an object or 0: gives NULL for 0, and raises for anything else.
__attribute__((cold)) _Noreturn void raise_not_an_object(World *world, Value value);
static inline Object *object_operand(World *world, Value value) {
    Object *object = world_object(world, value);
    if (UNLIKELY(!object && value)) {
        raise_not_an_object(world, value);
    }
    return object;
}

// The same for a class.
static inline const Class *class_operand(World *world, Value value) {
    const Class *class = program_class(world->program, value);
    if (UNLIKELY(!class && value)) {
        raise_fault(world, FAULT_BAD_VALUE, "%u is not a class", value);
    }
    return class;
}

Bytes string_operand(World *world, Value value);
