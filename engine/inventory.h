// The inventory, which the player sees and code can only write. A NULL class does nothing.
#pragma once

#include "engine/world.h"

void inventory_set(World *world, const Class *class, Value image, Value value);
void inventory_delete(World *world, const Class *class, Value image);
