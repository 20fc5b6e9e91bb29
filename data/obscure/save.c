#include "data/obscure/save.h"

#include <stdlib.h>
#include <zlib.h>

#include "data/obscure/names.h"

enum {
    CRC_SIZE = 4,
    VERSION = 6,
    LENGTH_SIZE = 2,
    INVENTORY_OFFSET = 22,
    SLOT_SIZE = 9,
    INVENTORY_HEADER_SIZE = 3,
    CHARACTER_UNKNOWN_SIZE = 29,

    ITEM_RECORD_SIZE = 9,
    LONG_ITEM_RECORD_SIZE = 13,
    ITEM_RECORD_UID_OFFSET = 3,
};

static uint32_t crc_of_rest(Bytes bytes) {
    return (uint32_t)crc32_z(0, bytes.data + CRC_SIZE, bytes.size - CRC_SIZE);
}

// The bytes that the CRC covers: all of them, unless padding was added later. A save ends in zeros
// of its own, so only the CRC can tell where.
static Bytes covered_part(Bytes bytes) {
    size_t size = without_padding(bytes).size;
    if (size <= CRC_SIZE || bytes.size > OBSCURE_MAX_FILE_SIZE) {
        return bytes;
    }
    const uint32_t stored = little_u32(bytes.data);
    uint32_t crc = crc_of_rest((Bytes){bytes.data, size});
    for (; crc != stored && size < bytes.size; size++) {
        crc = (uint32_t)crc32_z(crc, bytes.data + size, 1);
    }
    return crc == stored ? (Bytes){bytes.data, size} : without_end_marks(bytes);
}

static void read_slots(Reader *reader, SaveSlots *slots) {
    for (uint8_t i = 0; i < slots->capacity; i++) {
        SaveSlot slot = {.index = i, .uid = read_u32(reader, "a slot's item")};
        slot.count = read_u8(reader, "a slot's count");
        slot.extra = read_u32(reader, "a slot's extra word");
        if (slot.uid || slot.count || slot.extra) {
            LIST_ADD(slots->used, slot);
        }
    }
}

static void follow_length(Reader *reader, size_t start, size_t length, const char *what) {
    const size_t known = reader->offset - start;
    if (known > length) {
        reader_fail(reader, start, "%s: %zu bytes, but the stored length is %zu", what, known,
                    length);
    } else if (read_bytes(reader, length - known, what).size) {
        report_warning(reader->report,
                       "offset %zu: %s: the last %zu of %zu bytes are not understood",
                       start + known, what, length - known, length);
    }
}

static void read_inventory(Reader *reader, SaveSlots *inventory) {
    const size_t start = reader->offset;
    const size_t length = read_u16(reader, "the inventory's length");
    inventory->capacity = read_u8(reader, "the inventory's capacity");
    read_slots(reader, inventory);
    follow_length(reader, start, length, "the inventory");
}

static void read_character(Reader *reader, SaveCharacter *character) {
    const size_t start = reader->offset;
    const size_t length = read_u16(reader, "a character's length");
    character->weapons.capacity = read_u8(reader, "a character's capacity");
    character->door = read_u32(reader, "a character's door");
    character->room = read_u8(reader, "a character's room");
    character->teammate = read_u8(reader, "a character's teammate flag");
    for (size_t axis = 0; axis < COUNT_OF(character->position); axis++) {
        character->position[axis] = read_f32(reader, "a character's position");
    }
    character->rotation = read_u8(reader, "a character's rotation");
    character->held_uid = read_u32(reader, "a character's weapon");
    character->unknown = read_bytes(reader, CHARACTER_UNKNOWN_SIZE, "a character's state");
    character->health = read_f32(reader, "a character's health");
    read_slots(reader, &character->weapons);
    follow_length(reader, start, length, character->name);
}

static void read_header(Reader *reader, ObscureSave *save) {
    save->stored_crc = read_u32(reader, "the CRC");
    save->version = read_u8(reader, "the version");
    save->index = read_u32(reader, "the save's number");
    save->room = read_u8(reader, "the room");
    save->play_milliseconds = read_u32(reader, "the play time");
    save->times_saved = read_u8(reader, "the number of saves");
    save->unknown_before_modes = read_bytes(reader, 2, "the header");
    save->modes = read_u8(reader, "the difficulty");
    save->unknown_after_modes = read_bytes(reader, 2, "the header");
}

static void read_party(Reader *reader, ObscureSave *save) {
    static const char *const names[] = {"Stan", "Josh", "Kenny", "Ashley", "Shannon"};
    const size_t length = read_u16(reader, "the length of the inventory and characters");
    const size_t start = reader->offset;
    read_inventory(reader, &save->inventory);
    for (size_t i = 0; i < SAVE_CHARACTER_COUNT; i++) {
        save->characters[i].name = names[i];
        read_character(reader, &save->characters[i]);
    }
    follow_length(reader, start, length, "the inventory and characters");
}

static bool split_room(SaveChunk *chunk) {
    Report ignored = {0};
    Reader reader = reader_start(chunk->content, &ignored);
    read_u8(&reader, "the room");
    for (size_t i = 0; i < SAVE_ROOM_BLOCKS; i++) {
        chunk->blocks[i] = read_bytes(&reader, read_u16(&reader, "a block's length"), "a block");
    }
    return !reader.failed && reader_remaining(&reader) == 0;
}

// The first block is a run of records, each starting with its own length.
static void find_room_items(ObscureSave *save, Bytes block) {
    while (block.size && block.data[0] && block.data[0] <= block.size) {
        const Bytes record = {block.data, block.data[0]};
        if (record.size == ITEM_RECORD_SIZE || record.size == LONG_ITEM_RECORD_SIZE) {
            LIST_ADD(save->room_items,
                     (SaveRoomItem){save->chunks.count, record.data[1],
                                    little_u32(record.data + ITEM_RECORD_UID_OFFSET), record});
        }
        block = (Bytes){block.data + record.size, block.size - record.size};
    }
}

static void read_progress(Reader *reader, ObscureSave *save) {
    while (reader_remaining(reader) && check_record_count(reader, save->chunks.count, "chunks") &&
           check_record_count(reader, save->room_items.count, "items in rooms")) {
        SaveChunk chunk = {.offset = reader->offset};
        chunk.content = read_bytes(reader, read_u16(reader, "a chunk's length"), "the chunk");
        if (chunk.content.size == 0) {
            break;
        }
        chunk.has_blocks = save->chunks.count >= SAVE_GENERAL_CHUNKS && split_room(&chunk);
        if (chunk.has_blocks) {
            find_room_items(save, chunk.blocks[0]);
        }
        LIST_ADD(save->chunks, chunk);
    }
    if (!only_padding_remains(reader)) {
        save->unread = read_bytes(reader, reader_remaining(reader), "the rest");
    }
}

static bool has_valid_crc(Bytes bytes) {
    return bytes.size > CRC_SIZE && crc_of_rest(bytes) == little_u32(bytes.data);
}

bool obscure_save_read(ObscureSave *save, Bytes bytes, Report *report) {
    bytes = covered_part(bytes);
    Reader reader = obscure_reader(bytes, report);
    reader.big_endian = false;
    read_header(&reader, save);
    read_party(&reader, save);
    if (reader.failed && has_valid_crc(bytes)) {
        report_add_context(report, "intact, but not a saved game (options.sav, perhaps)");
    }
    read_progress(&reader, save);
    save->actual_crc = reader.failed ? 0 : crc_of_rest(bytes);
    return !reader.failed;
}

bool obscure_save_recognise(Bytes bytes) {
    if (bytes.size < INVENTORY_OFFSET + INVENTORY_HEADER_SIZE || bytes.data[CRC_SIZE] != VERSION) {
        return false;
    }
    const uint8_t *inventory = bytes.data + INVENTORY_OFFSET;
    const size_t capacity = inventory[LENGTH_SIZE];
    return (little_u16(inventory) == INVENTORY_HEADER_SIZE + capacity * SLOT_SIZE &&
            little_u16(inventory - LENGTH_SIZE) > little_u16(inventory)) ||
           has_valid_crc(covered_part(bytes));
}

void obscure_save_free(ObscureSave *save) {
    free(save->inventory.used.items);
    for (size_t i = 0; i < SAVE_CHARACTER_COUNT; i++) {
        free(save->characters[i].weapons.used.items);
    }
    free(save->chunks.items);
    free(save->room_items.items);
    *save = (ObscureSave){0};
}

const char *obscure_save_item_name(const ObscureSave *save, uint32_t uid) {
    for (size_t i = 0; uid && i < save->room_items.count; i++) {
        if (save->room_items.items[i].uid == uid) {
            return obscure_short_item_name(save->room_items.items[i].short_type);
        }
    }
    return NULL;
}
