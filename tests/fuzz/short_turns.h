// Forced into the engine of the fuzzing build, where a runaway turn must end in a millisecond.
// so.
#pragma once

#include "engine/limits.h"

#define MAX_TURN_WORK 50000
