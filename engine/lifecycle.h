// Creating, destroying and stacking objects (sections 4 and 6 of the rules).
#pragma once

#include "engine/messages.h"

typedef struct {
    Value x;
    Value y;
    Value image;
    Value direction;
} Placement;

// Puts a new object on the board and tells nobody.
Object *place_object(World *world, const Class *class, Placement placement);
// Gives NULL if the object does not survive its creation.
Object *create_object(World *world, const Object *creator, const Class *class, Placement placement);
// Gives what DESTROY returned: 0 if the object is now destroyed.
Value destroy_object(World *world, const Object *destroyer, Object *target);
void remove_object(World *world, Object *object);

void set_density(World *world, Object *object, uint32_t density);

void tell_of_sinking(World *world, Object *object);
static inline void settle(World *world, Object *object) {
    if (object->above) {
        tell_of_sinking(world, object);
    }
}
