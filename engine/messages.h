// Sending messages (section 5 of the rules).
#pragma once

#include "engine/activity.h"
#include "engine/fault.h"

// A handler touches its object and counts its own work and nesting.
static inline Value deliver(World *world, Object *receiver, const Handler *handler,
                            const Object *from, Value first, Value second) {
    if (!handler || is_destroyed(receiver)) {
        return 0;
    }
    return handler->run(world, receiver, handler, reference_to(from), first, second);
}

// One of the built-in messages.
static inline Value tell(World *world, Object *receiver, Value message, const Object *from,
                         Value first, Value second) {
    return deliver(world, receiver, receiver->class->built_in[message], from, first, second);
}

// Any message.
Value send_message(World *world, Object *receiver, Value message, const Object *from, Value first,
                   Value second);

typedef struct {
    Value message;
    const Object *from;
    Value first;
    Value second;
} Notice;

// To each listener of the class, or of every class if it is NULL. Gives their number.
Value broadcast(World *world, const Class *class, Notice notice);
// The same when nobody wants the number, which lets it pass over listeners without the block.
void announce(World *world, const Class *class, Notice notice);
