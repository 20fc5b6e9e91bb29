// From the keyboard to Hero Mesh key codes.
#pragma once

#include <stdint.h>

#include "render/event.h"

enum {
    NO_KEY = 0,
    KEY_SHIFT = 16,
    KEY_CTRL = 17,
};

// The code for the key of an EVENT_KEY or EVENT_KEY_UP, or NO_KEY if the format has none.
uint8_t game_key_of(const Event *event);
// Whether it is a key that people press to change what another key gives.
bool is_modifier(uint8_t key);
