// Why a push has failed, in words.
#pragma once

#include "data/buffer.h"
#include "engine/world.h"

// Call it from Observer.failed_push. It judges by the board as the push left it.
void describe_obstruction(Buffer *out, const Object *mover, uint32_t direction, bool too_heavy);
