// What the VM offers a debugger, for a Program from program_load_for_debugging.
#pragma once

#include "engine/world.h"

// Set World.debugger to one of these, with every function present. Each may end the turn with
// world_abandon_turn. World.turn has the chains of running handlers and pushes.
typedef struct DebugHooks {
    void *context;
    // A handler is about to run, and has not yet joined World.turn.activation.
    void (*enter)(void *context, const Object *self, const Handler *handler, Value from,
                  Value first, Value second);
    // Before each original instruction, with the operand stack from the bottom. The subroutines
    // under way, in all handlers together, number `turn.calls - call_stack`.
    void (*instruction)(void *context, const Activation *activation, CodePlace place,
                        const Value *operands, size_t operand_count);
    void (*leave)(void *context, Value result);
} DebugHooks;

// Instruction words that end in a return, made ready to run in objects of one class. They must have
// no side effects, and no jumps.
typedef struct Prepared Prepared;

Prepared *prepare_words(const Program *program, const Class *class, const uint16_t *words,
                        size_t count);
void prepared_free(Prepared *prepared);

// Runs them as if they were in `frame`'s handler, between keys or from inside a hook. Of `frame`,
// only self, handler (for its message), from and arguments are read. On an error it fills `fault`
// and returns false. Either way the world is left as it was.
bool evaluate_prepared(World *world, const Activation *frame, const Prepared *prepared,
                       Value *result, Fault *fault);
