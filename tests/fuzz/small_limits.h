// Forced into the engine of the fuzzing build. At the real limits a runaway turn takes a second,
// and a sanitizer takes longer over a world's room for objects than a level takes to play.
#pragma once

#include "engine/limits.h"

#define MAX_TURN_WORK 50000
#define MAX_OBJECTS 1023
