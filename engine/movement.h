// Moving objects (section 7 of the rules). Each function gives whether the object moved.
#pragma once

#include "engine/world.h"

// The last step of every move and jump. The object has been touched.
bool relocate(World *world, const Object *cause, Object *object, Value x, Value y);
bool jump_object(World *world, const Object *cause, Object *object, Value x, Value y);
// Gives the mover this Inertia and pushes it. `direction` may be relative.
bool push_object(World *world, const Object *cause, Object *mover, Value direction,
                 uint32_t inertia);
