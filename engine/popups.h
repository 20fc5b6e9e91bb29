// Popups and quizzes (section 10 of the rules).
#pragma once

#include "engine/world.h"

// With any values, `text` is a format.
void show_popup(World *world, const Object *self, Bytes text, const Value *values, size_t count);
// PopupMisc.
void show_level_string(World *world, const Object *self);
