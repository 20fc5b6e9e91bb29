// ObsCure's saved games, for info and list.
#include <zlib.h>

#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/obscure/names.h"
#include "data/obscure/save.h"

static bool recognise(const Input *input) {
    return obscure_save_recognise(input_bytes(input));
}

// A save with a wrong CRC is an error, but whoever edited it will want to see it all the same.
static bool read_save(ObscureSave *save, const Input *input, Report *report) {
    const bool whole = obscure_save_read(save, input_bytes(input), report);
    if (whole && save->actual_crc != save->stored_crc) {
        report_set_error(report,
                         "offset 0: damaged or edited: the CRC is %08x, not the stored %08x",
                         save->actual_crc, save->stored_crc);
    }
    return whole;
}

static uint32_t rounds_of(const SaveSlot *weapon) {
    return weapon->extra & ((1U << SAVE_ROUNDS_BITS) - 1);
}

static uint32_t flashlight_of(const SaveSlot *weapon) {
    return weapon->extra >> SAVE_ROUNDS_BITS;
}

static void field_room(json_t *fields, uint8_t code) {
    const ObscureRoom *room = obscure_room_by_code(code);
    field_format(fields, "room_hex", "%02x", code);
    field_string(fields, "room", room ? room->id : NULL);
    field_string(fields, "place", room ? room->place : code ? "unknown" : NULL);
}

static void describe_header(const ObscureSave *save, json_t *fields) {
    const uint32_t seconds = save->play_milliseconds / 1000;
    field_hex_word(fields, "crc32", save->stored_crc);
    field_boolean(fields, "crc_valid", save->stored_crc == save->actual_crc);
    field_integer(fields, "version", save->version);
    field_integer(fields, "index", save->index);
    field_room(fields, save->room);
    field_integer(fields, "play_ms", save->play_milliseconds);
    field_format(fields, "play_time", "%u:%02u:%02u", seconds / 3600, seconds / 60 % 60,
                 seconds % 60);
    field_integer(fields, "times_saved", save->times_saved);
    field_modes(fields, save->modes);
    json_t *unknown = field_array(fields, "unknown");
    field_hex(unknown, NULL, save->unknown_before_modes);
    field_hex(unknown, NULL, save->unknown_after_modes);
    field_integer(fields, "inventory_capacity", save->inventory.capacity);
    if (save->unread.size) {
        field_hex(fields, "after_chunks", save->unread);
    }
}

static void describe_item(const ObscureSave *save, const SaveSlot *slot, json_t *fields) {
    field_integer(fields, "slot", slot->index);
    if (slot->uid == SAVE_SHOTGUN_AMMUNITION || slot->uid == SAVE_HANDGUN_AMMUNITION) {
        field_string(fields, "name",
                     slot->uid == SAVE_SHOTGUN_AMMUNITION ? "shotgun ammunition"
                                                          : "handgun ammunition");
        field_integer(fields, "count", slot->extra);
        field_integer(fields, "ammunition_type", slot->uid);
        field_integer(fields, "count_byte", slot->count);
        return;
    }
    field_string(fields, "name", obscure_save_item_name(save, slot->uid));
    field_integer(fields, "count", slot->count);
    field_item_uid(fields, slot->uid);
    field_extra_info(fields, slot->extra);
}

static void describe_character(const ObscureSave *save, const SaveCharacter *character,
                               json_t *fields) {
    field_string(fields, "name", character->name);
    field_float(fields, "health", character->health);
    field_room(fields, character->room);
    field_integer(fields, "teammate", character->teammate);
    field_integer(fields, "door", character->door);
    json_t *position = field_array(fields, "position");
    for (size_t axis = 0; axis < COUNT_OF(character->position); axis++) {
        field_float(position, NULL, character->position[axis]);
    }
    field_integer(fields, "rotation", character->rotation);
    field_hex_word(fields, "held_uid", character->held_uid);
    field_string(fields, "held_name", obscure_save_item_name(save, character->held_uid));
    field_hex(fields, "unknown", character->unknown);
    field_integer(fields, "weapon_capacity", character->weapons.capacity);
    json_t *weapons = field_array(fields, "weapons");
    for (size_t i = 0; i < character->weapons.used.count; i++) {
        const SaveSlot *slot = &character->weapons.used.items[i];
        json_t *weapon = field_object(weapons, NULL);
        field_integer(weapon, "slot", slot->index);
        field_string(weapon, "name", obscure_save_item_name(save, slot->uid));
        field_integer(weapon, "count", slot->count);
        field_item_uid(weapon, slot->uid);
        field_integer(weapon, "rounds", rounds_of(slot));
        field_hex_word(weapon, "flashlight_uid", flashlight_of(slot));
    }
}

static void describe_progress(Bytes first_chunk, json_t *fields) {
    static const struct {
        size_t offset;
        const char *key;
    } flags[] = {
        {SAVE_BAG_TAKEN, "kennys_bag_taken"},
        {SAVE_LIBRARY_SCENE_SEEN, "library_scene_seen"},
        {SAVE_DINING_HALL_LIT, "dining_hall_lit"},
        {SAVE_STAN_FOUND, "stan_found"},
    };
    for (size_t i = 0; i < COUNT_OF(flags) && flags[i].offset < first_chunk.size; i++) {
        field_boolean(fields, flags[i].key, first_chunk.data[flags[i].offset] != 0);
    }
    if (SAVE_MAP_DRAWING < first_chunk.size) {
        const uint8_t drawing = first_chunk.data[SAVE_MAP_DRAWING];
        const char *name = obscure_drawing_name(drawing);
        field_integer(fields, "map_drawing", drawing);
        field_string(fields, "map_drawing_name", name ? name : "unknown");
    }
}

static void describe_chunk(const SaveChunk *chunk, size_t index, json_t *fields) {
    field_integer(fields, "index", (int64_t)index);
    field_integer(fields, "offset", (int64_t)chunk->offset);
    field_integer(fields, "length", (int64_t)chunk->content.size);
    if (index >= SAVE_GENERAL_CHUNKS) {
        field_room(fields, chunk->content.data[0]);
    }
    if (!chunk->has_blocks) {
        field_hex(fields, "content", chunk->content);
        return;
    }
    json_t *blocks = field_array(fields, "blocks");
    for (size_t i = 0; i < SAVE_ROOM_BLOCKS; i++) {
        field_hex(blocks, NULL, chunk->blocks[i]);
    }
}

static void describe_room_item(const ObscureSave *save, const SaveRoomItem *item, json_t *fields) {
    const char *name = obscure_short_item_name(item->short_type);
    field_room(fields, save->chunks.items[item->chunk].content.data[0]);
    field_format(fields, "short_type", "%02x", item->short_type);
    field_string(fields, "name", name ? name : "unknown");
    field_hex_word(fields, "uid", item->uid);
    field_hex(fields, "record", item->record);
}

static void describe_save(const ObscureSave *save, json_t *fields) {
    describe_header(save, fields);
    json_t *inventory = field_array(fields, "inventory");
    for (size_t i = 0; i < save->inventory.used.count; i++) {
        describe_item(save, &save->inventory.used.items[i], field_object(inventory, NULL));
    }
    json_t *characters = field_array(fields, "characters");
    for (size_t i = 0; i < SAVE_CHARACTER_COUNT; i++) {
        describe_character(save, &save->characters[i], field_object(characters, NULL));
    }
    describe_progress(save->chunks.count ? save->chunks.items[0].content : (Bytes){0},
                      field_object(fields, "progress"));
    json_t *room_items = field_array(fields, "room_items");
    for (size_t i = 0; i < save->room_items.count; i++) {
        describe_room_item(save, &save->room_items.items[i], field_object(room_items, NULL));
    }
    json_t *general = field_array(fields, "general_chunks");
    json_t *rooms = field_array(fields, "room_chunks");
    for (size_t i = 0; i < save->chunks.count; i++) {
        describe_chunk(&save->chunks.items[i], i,
                       field_object(i < SAVE_GENERAL_CHUNKS ? general : rooms, NULL));
    }
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscureSave save = {0};
    const bool whole = read_save(&save, input, report);
    if (whole) {
        describe_save(&save, fields);
    }
    obscure_save_free(&save);
    return whole;
}

static void list_character(Buffer *rows, const SaveCharacter *character) {
    buffer_format(rows, "character\t%s\t%02x\t%u\t%08x\t%.2f\n", character->name, character->room,
                  character->teammate, character->held_uid, character->health);
    for (size_t i = 0; i < character->weapons.used.count; i++) {
        const SaveSlot *slot = &character->weapons.used.items[i];
        buffer_format(rows, "weapon\t%s\t%u\t%08x\t%u\t%u\t%08x\n", character->name, slot->index,
                      slot->uid, slot->count, rounds_of(slot), flashlight_of(slot));
    }
}

static void list_chunk(Buffer *rows, const SaveChunk *chunk, size_t index) {
    buffer_format(rows, "chunk\t%zu\t%zu\t%zu\t", index, chunk->offset, chunk->content.size);
    if (index < SAVE_GENERAL_CHUNKS) {
        buffer_add_u8(rows, '-');
    } else {
        buffer_format(rows, "%02x", chunk->content.data[0]);
    }
    buffer_format(rows, "\t%08lx\n", crc32_z(0, chunk->content.data, chunk->content.size));
}

static void list_save(Buffer *rows, const ObscureSave *save) {
    buffer_add_string(
        rows, "# header\tcrc32\tversion\tindex\troom_hex\tplay_ms\ttimes_saved\tdiff_mode\n"
              "# item\tslot\tuid\tcount\textra_info   (all-zero slots left out)\n"
              "# character\tname\troom_hex\tteammate\theld_uid\thealth\n"
              "# weapon\tcharacter\tslot\tuid\tcount\trounds\tflashlight_uid   "
              "(all-zero slots left out)\n"
              "# chunk\tindex\toffset_of_length_field\tlength\troom_hex\tcrc32_of_content\n");
    buffer_format(rows, "header\t%08x\t%u\t%u\t%02x\t%u\t%u\t%u\n", save->stored_crc, save->version,
                  save->index, save->room, save->play_milliseconds, save->times_saved, save->modes);
    for (size_t i = 0; i < save->inventory.used.count; i++) {
        const SaveSlot *slot = &save->inventory.used.items[i];
        buffer_format(rows, "item\t%u\t%08x\t%u\t%08x\n", slot->index, slot->uid, slot->count,
                      slot->extra);
    }
    for (size_t i = 0; i < SAVE_CHARACTER_COUNT; i++) {
        list_character(rows, &save->characters[i]);
    }
    for (size_t i = 0; i < save->chunks.count; i++) {
        list_chunk(rows, &save->chunks.items[i], i);
    }
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscureSave save = {0};
    const bool whole = read_save(&save, input, report);
    if (whole) {
        list_save(rows, &save);
    }
    obscure_save_free(&save);
    return whole;
}

const Format obscure_save_format = {
    .id = "obscure-save",
    .name = "ObsCure saved game",
    .extension = ".sav",
    .recognise = recognise,
    .describe = describe,
    .list = list,
};
