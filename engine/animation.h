// Animation as the rules see it (section 9): it takes passes, not real time.
#pragma once

#include "engine/world.h"

void animate(World *world, Object *object, Value mode, Value first, Value last, Value delay);
// For an animation that is due.
void step_animation(World *world, Object *object);

// The time until a ticking animation is due.
static inline uint32_t animation_wait(const Object *object) {
    return object->timer < object->animation.delay ? object->animation.delay - object->timer : 0;
}

static inline bool animation_is_due(const Object *object) {
    return object->flags & FLAG_TICKING && animation_wait(object) == 0;
}
