// Stand-ins for the built-in sounds of Hero Mesh, made up from their names alone.
#pragma once

#include "data/mb/names.h"
#include "render/sound/synthesiser.h"

// In the order of built_in_sound_names.
extern const Recipe built_in_recipes[BUILT_IN_SOUND_COUNT];
