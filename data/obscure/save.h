// ObsCure's .sav: a saved game of the PC version.
#pragma once

#include "data/obscure/records.h"

enum {
    SAVE_CHARACTER_COUNT = 5,
    SAVE_GENERAL_CHUNKS = 3, // the chunks after these are rooms
    SAVE_ROOM_BLOCKS = 4,

    // In place of a UID, these make a slot one of ammunition, whose `extra` is the quantity.
    SAVE_SHOTGUN_AMMUNITION = 6,
    SAVE_HANDGUN_AMMUNITION = 7,

    // A weapon's `extra` holds its rounds, and above them the UID of its flashlight.
    SAVE_ROUNDS_BITS = 12,

    // In the first chunk.
    SAVE_BAG_TAKEN = 0,
    SAVE_LIBRARY_SCENE_SEEN = 30,
    SAVE_DINING_HALL_LIT = 42,
    SAVE_STAN_FOUND = 120,
    SAVE_MAP_DRAWING = 121,
};

typedef struct {
    uint8_t index;
    uint32_t uid;
    uint8_t count;
    uint32_t extra;
} SaveSlot;

typedef struct {
    uint8_t capacity;
    LIST(SaveSlot) used; // those that are not all zeros
} SaveSlots;

typedef struct {
    const char *name;
    uint32_t door;
    uint8_t room;
    uint8_t teammate;
    float position[3];
    uint8_t rotation;
    uint32_t held_uid;
    Bytes unknown;
    float health;
    SaveSlots weapons;
} SaveCharacter;

typedef struct {
    size_t offset; // of its length
    Bytes content;
    bool has_blocks; // it is a room's, and divides as those do
    Bytes blocks[SAVE_ROOM_BLOCKS];
} SaveChunk;

// An item that a room's chunk keeps track of.
typedef struct {
    size_t chunk;
    uint8_t short_type;
    uint32_t uid;
    Bytes record;
} SaveRoomItem;

typedef struct {
    uint32_t stored_crc;
    uint32_t actual_crc;
    uint8_t version;
    uint32_t index;
    uint8_t room;
    uint32_t play_milliseconds;
    uint8_t times_saved;
    Bytes unknown_before_modes;
    uint8_t modes;
    Bytes unknown_after_modes;
    SaveSlots inventory;
    SaveCharacter characters[SAVE_CHARACTER_COUNT];
    LIST(SaveChunk) chunks;
    LIST(SaveRoomItem) room_items;
    Bytes unread; // whatever but padding follows the chunks
} ObscureSave;

// By its CRC, or if that is wrong, by lengths that add up.
bool obscure_save_recognise(Bytes bytes);
// A wrong CRC does not fail; compare the two.
bool obscure_save_read(ObscureSave *save, Bytes bytes, Report *report);
void obscure_save_free(ObscureSave *save);

// What the rooms' chunks say the item is, or NULL.
const char *obscure_save_item_name(const ObscureSave *save, uint32_t uid);
