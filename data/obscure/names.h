// What ObsCure's numbers stand for. The tables are not complete: each look-up may give NULL.
#pragma once

#include "data/buffer.h"

typedef struct {
    uint8_t code;   // in saves
    const char *id; // "b008"
    const char *place;
} ObscureRoom;

const char *obscure_item_name(uint32_t type);
// By the one-byte type that saves and scripts use.
const char *obscure_short_item_name(uint8_t short_type);
// Which statuette, map, document or photo an item is.
const char *obscure_extra_name(uint32_t extra_info);
// What is drawn on the player's map.
const char *obscure_drawing_name(uint8_t drawing);

const ObscureRoom *obscure_room_by_code(uint8_t code);
// In any letter case.
const ObscureRoom *obscure_room_by_id(const char *id);
// The room in which an item starts, which its UID spells out.
const ObscureRoom *obscure_room_of_item(uint32_t uid);

// Adds a set of difficulties and modes in words: "easy, normal, hard".
void obscure_add_modes(Buffer *out, uint32_t modes);
