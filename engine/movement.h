// Moving objects (section 7 of the rules). Each function gives whether the object moved.
#pragma once

#include "engine/world.h"

enum {
    MAX_SQUEEZE_VOLUME = 10000,
    TO_THE_LEFT = 1, // eighths of a turn
    TO_THE_RIGHT = DIRECTION_COUNT - 1,
};

// The last step of every move and jump. The object has been touched.
bool relocate(World *world, const Object *cause, Object *object, Value x, Value y);
bool jump_object(World *world, const Object *cause, Object *object, Value x, Value y);
// Gives the mover this Inertia and pushes it. `direction` may be relative.
bool push_object(World *world, const Object *cause, Object *mover, Value direction,
                 uint32_t inertia);
