// The one way in to SDL, its companion libraries and fontconfig.
#pragma once

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <SDL_mixer.h>
#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>

#include "render/on_demand.h"
