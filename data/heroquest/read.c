#include <stdlib.h>

#include "data/heroquest/quest.h"
#include "data/reader.h"

enum {
    LAYER_SQUARES = QUEST_WIDTH * QUEST_HEIGHT,
    LAYER_SIZE = 0x200,
    POPULATION = 0x462, // its header's offsets count from here
    POPULATION_HEADER_SIZE = 12,
    MONSTERS_START_FIELD = POPULATION + 4,
    MONSTERS_SIZE_FIELD = POPULATION + 6,
    SMALLEST_FILE = POPULATION + POPULATION_HEADER_SIZE,
    LARGEST_FOR_THE_GAME = 0x2760,
    MONSTER_SIZE = 10,
    OBJECT_SIZE = 3,

    ROOM_ID_BITS = 0x3F, // the others say what has been seen
    DOOR_IS_OPEN = 0x04,
    DOOR_IS_SECRET = 0x08,
    DOOR_WEST = 0x10,
    DOOR_NORTH = 0x20,
    WALL_WEST = 0x40,
    WALL_NORTH = 0x80,

    FIRST_HERO_FRAME = 0x1D,
    FRAMES_PER_HERO = 12,
    FRAMES_PER_FACING = 3,

    LINE_MARKER = 0x11,
    LINE_HEADER_SIZE = 3,
};

static bool has_sound_rooms(Bytes bytes) {
    bool any_room = false;
    for (size_t i = 0; i < LAYER_SQUARES && i < bytes.size; i++) {
        if ((bytes.data[i] & ROOM_ID_BITS) >= QUEST_ROOMS) {
            return false;
        }
        any_room |= bytes.data[i] != 0;
    }
    return any_room;
}

static bool has_blank_padding(Bytes bytes) {
    for (size_t i = LAYER_SQUARES; i < LAYER_SIZE; i++) {
        if (bytes.data[i] || bytes.data[LAYER_SIZE + i]) {
            return false;
        }
    }
    return true;
}

static bool has_heroes_on_board(Bytes bytes) {
    for (size_t i = 0; i < QUEST_HEROES; i++) {
        const uint8_t *hero = bytes.data + 2 * LAYER_SIZE + 3 * i;
        if (hero[0] >= QUEST_WIDTH || hero[1] >= QUEST_HEIGHT || hero[2] < FIRST_HERO_FRAME) {
            return false;
        }
    }
    return true;
}

bool quest_recognise(Bytes bytes, bool is_named_so) {
    if (bytes.size < SMALLEST_FILE) {
        return is_named_so && has_sound_rooms(bytes);
    }
    // Any one of the four may be off, since editors and authors take liberties with each.
    bool has_usual_header = little_u16(bytes.data + MONSTERS_START_FIELD) == POPULATION_HEADER_SIZE;
    int signs = has_sound_rooms(bytes) + has_blank_padding(bytes) + has_heroes_on_board(bytes) +
                has_usual_header;
    return signs + is_named_so >= 3;
}

// A door with a wall on the same side is a painted one.
static Edge decode_edge(uint8_t bits, uint8_t wall, uint8_t door) {
    if (bits & wall) {
        return EDGE_WALL;
    }
    if (!(bits & door)) {
        return EDGE_NONE;
    }
    return bits & DOOR_IS_SECRET ? EDGE_SECRET_DOOR
           : bits & DOOR_IS_OPEN ? EDGE_OPEN_DOOR
                                 : EDGE_DOOR;
}

static void read_layers(Quest *quest, Reader *reader) {
    Bytes rooms = read_bytes(reader, LAYER_SIZE, "the layer of rooms");
    Bytes walls = read_bytes(reader, LAYER_SIZE, "the layer of walls");
    for (size_t i = 0; i < LAYER_SQUARES && !reader->failed; i++) {
        quest->squares[i / QUEST_WIDTH][i % QUEST_WIDTH] = (QuestSquare){
            .room = rooms.data[i] & ROOM_ID_BITS,
            .north = decode_edge(walls.data[i], WALL_NORTH, DOOR_NORTH),
            .west = decode_edge(walls.data[i], WALL_WEST, DOOR_WEST),
        };
    }
}

static void read_position(Reader *reader, int *x, int *y, const char *what) {
    size_t offset = reader->offset;
    *x = read_u8(reader, what);
    *y = read_u8(reader, what);
    if (*x >= QUEST_WIDTH || *y >= QUEST_HEIGHT) {
        report_warning(reader->report, "offset %zu: %s is off the board, at %d,%d", offset, what,
                       *x, *y);
    }
}

static void read_heroes(Quest *quest, Reader *reader) {
    static const Facing facings[] = {FACING_EAST, FACING_SOUTH, FACING_NORTH, FACING_WEST};
    for (int i = 0; i < QUEST_HEROES; i++) {
        QuestHero *hero = &quest->heroes[i];
        read_position(reader, &hero->x, &hero->y, "a hero");
        hero->frame = read_u8(reader, "a hero");
        int own_frame = hero->frame - FIRST_HERO_FRAME - FRAMES_PER_HERO * i;
        if (own_frame >= 0 && own_frame < FRAMES_PER_HERO) {
            hero->facing = facings[own_frame / FRAMES_PER_FACING];
        }
    }
}

static void read_monsters(Quest *quest, Reader *reader, size_t start, size_t size) {
    if (size % MONSTER_SIZE) {
        report_warning(reader->report,
                       "offset %d: the monsters take %zu bytes, which is not a multiple of %d",
                       MONSTERS_SIZE_FIELD, size, MONSTER_SIZE);
    }
    size_t count = size / MONSTER_SIZE;
    if (!count || !reader_seek(reader, start, "the monsters") ||
        !reader_has(reader, count, MONSTER_SIZE, "the monsters")) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        QuestMonster monster = {.flags = read_u8(reader, "a monster")};
        read_position(reader, &monster.x, &monster.y, "a monster");
        read_bytes(reader, 3, "what the game notes about a monster");
        monster.condition = read_u8(reader, "a monster");
        uint8_t points = read_u8(reader, "a monster");
        monster.body = points >> 4;
        monster.mind = points & 0xF;
        monster.picture = read_u8(reader, "a monster");
        monster.profile = read_u8(reader, "a monster");
        LIST_ADD(quest->monsters, monster);
    }
}

static void read_objects(Quest *quest, Reader *reader, size_t start, size_t count) {
    if (!count || !reader_seek(reader, start, "the objects") ||
        !reader_has(reader, count, OBJECT_SIZE, "the objects")) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        QuestObject object;
        read_position(reader, &object.x, &object.y, "an object");
        object.id = read_u8(reader, "an object");
        LIST_ADD(quest->objects, object);
    }
}

// The game's font has accented letters in place of some ASCII.
static void add_character(Buffer *out, uint8_t byte) {
    static const char *const replaced[] = {
        ['$'] = "à", ['%'] = "ì", ['^'] = "ò", ['_'] = " ", ['a'] = "ä", ['b'] = "á",
        ['c'] = "ç", ['d'] = "¿", ['e'] = "é", ['f'] = "è", ['g'] = "ú", ['h'] = "ù",
        ['i'] = "í", ['j'] = "¡", ['k'] = "ü", ['l'] = "ö", ['m'] = "ó", ['n'] = "ñ",
    };
    if (byte < COUNT_OF(replaced) && replaced[byte]) {
        buffer_add_string(out, replaced[byte]);
    } else {
        utf8_add(out, byte >= ' ' && byte <= '~' ? byte : REPLACEMENT_CHARACTER);
    }
}

// The row and column may equal the marker or be 0, so they are read before the end is looked for.
static size_t read_line(Quest *quest, Bytes block, size_t offset) {
    QuestLine line = {.row = block.data[offset + 1], .column = block.data[offset + 2]};
    Buffer text = {0};
    for (offset += LINE_HEADER_SIZE;
         offset < block.size && block.data[offset] && block.data[offset] != LINE_MARKER; offset++) {
        add_character(&text, block.data[offset]);
    }
    line.text = arena_copy(&quest->arena, buffer_string(&text), text.size);
    buffer_free(&text);
    LIST_ADD(quest->briefing, line);
    return offset;
}

static void read_briefing(Quest *quest, Reader *reader, size_t start, size_t size) {
    if (!size || !reader_seek(reader, start, "the briefing")) {
        return;
    }
    if (size > reader_remaining(reader)) {
        report_warning(reader->report, "offset %zu: the briefing is cut off", reader->bytes.size);
        size = reader_remaining(reader);
    }
    Bytes block = read_bytes(reader, size, "the briefing");
    size_t offset = 0;
    while (offset + LINE_HEADER_SIZE <= block.size && block.data[offset] == LINE_MARKER) {
        offset = read_line(quest, block, offset);
    }
    if (offset < block.size && block.data[offset]) {
        report_warning(reader->report, "offset %zu: expected a line of the briefing",
                       start + offset);
    }
}

static void read_population(Quest *quest, Reader *reader) {
    size_t words[POPULATION_HEADER_SIZE / 2];
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        words[i] = read_u16(reader, "the header of the monsters, objects and briefing");
    }
    if (words[2] == POPULATION_HEADER_SIZE << 8 && POPULATION + words[2] > reader->bytes.size) {
        reader_fail(reader, MONSTERS_START_FIELD,
                    "this quest is big-endian, perhaps from the Amiga or Atari ST; only those of "
                    "the DOS game are supported");
    }
    read_monsters(quest, reader, POPULATION + words[2], words[3]);
    read_objects(quest, reader, POPULATION + words[4], words[5]);
    read_briefing(quest, reader, POPULATION + words[0], words[1]);
}

bool quest_read(Quest *quest, Bytes bytes, Report *report) {
    *quest = (Quest){0};
    Reader reader = reader_start(bytes, report);
    read_layers(quest, &reader);
    read_heroes(quest, &reader);
    read_into(&reader, quest->treasure_events, QUEST_ROOMS, "the treasure events");
    read_into(&reader, quest->trap_events, QUEST_ROOMS, "the trap events");
    read_population(quest, &reader);
    if (reader.failed) {
        quest_free(quest);
        return false;
    }
    if (bytes.size > LARGEST_FOR_THE_GAME) {
        report_warning(report, "the game cannot load a quest of more than %d bytes",
                       LARGEST_FOR_THE_GAME);
    }
    quest->title = quest->briefing.count ? quest->briefing.items[0].text : "";
    return true;
}

void quest_free(Quest *quest) {
    free(quest->monsters.items);
    free(quest->objects.items);
    free(quest->briefing.items);
    arena_free(&quest->arena);
    *quest = (Quest){0};
}
