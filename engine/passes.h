// The passes that finish a turn (section 8 of the rules), and the flags that keep them going.
#pragma once

#include "engine/world.h"

// Runs passes until the world is still, then removes every destroyed object.
void run_passes(World *world);

void flush_object(World *world, Object *object);
// Takes a class, 0 or ALL_CLASSES.
void flush_class(World *world, Value class_value);
