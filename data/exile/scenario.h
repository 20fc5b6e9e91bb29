// A Blades of Exile scenario (.exs), Mac or PC, as plain structs.
//
// Only slots that are in use are kept, and each one that is kept lies on its board. Bytes are views
// into the file, which must outlive the scenario; exile_name and exile_prose decode them.
#pragma once

#include "data/text.h"

enum {
    EXILE_TERRAINS = 256,
    EXILE_MONSTER_KINDS = 256,
    EXILE_ITEM_KINDS = 400,
    EXILE_MAX_TOWNS = 200,
    EXILE_MAX_SECTIONS = 100,
    EXILE_SECTION_SIZE = 48,

    EXILE_SCENARIO_STRINGS = 300,
    EXILE_BOARD_STRINGS = 140,
    EXILE_DIALOGUE_STRINGS = 170,
    EXILE_PERSONALITIES_PER_TOWN = 10,
    EXILE_DIALOGUE_NODES = 60,
};

// Where each kind of string starts.
enum {
    EXILE_TITLE = 0,
    EXILE_FIRST_BLURB = 1,
    EXILE_CONTACT = 3,
    EXILE_FIRST_INTRODUCTION = 4,
    EXILE_FIRST_JOURNAL = 10,
    EXILE_FIRST_SPECIAL_ITEM = 60,
    EXILE_FIRST_MESSAGE = 160,
    EXILE_FIRST_RESERVED = 260,

    EXILE_FIRST_OUTDOOR_MESSAGE = 10,
    EXILE_FIRST_OUTDOOR_SIGN = 100,
    EXILE_FIRST_TOWN_MESSAGE = 20,
    EXILE_FIRST_TOWN_SIGN = 120,
};

typedef enum {
    BLOCKAGE_CLEAR,
    BLOCKAGE_OPAQUE,
    BLOCKAGE_MONSTERS,
    BLOCKAGE_WALKING,
    BLOCKAGE_MISSILES,
    BLOCKAGE_SIGHT,
} ExileBlockage;

typedef enum {
    PROPERTY_CHANGES_WHEN_TRODDEN = 1,
    PROPERTY_FIRE = 2,
    PROPERTY_DISEASE = 6,
    PROPERTY_LOCKABLE = 8,
    PROPERTY_LOCKED = 9,
    PROPERTY_BASHABLE = 10,
    PROPERTY_SIGN = 11,
    PROPERTY_CONTAINER = 14,
    PROPERTY_WATERFALL = 15,
    PROPERTY_CONVEYOR_NORTH = 16,
    PROPERTY_CONVEYOR_WEST = 19,
    PROPERTY_TOWN_ENTRANCE = 21,
    PROPERTY_CHANGES_WHEN_USED = 22,
} ExileProperty;

typedef struct {
    int x, y;
} ExilePoint;

// All four edges are inclusive.
typedef struct {
    int left, top, right, bottom;
} ExileRectangle;

typedef struct {
    Bytes name;
    int picture;
    uint8_t blockage; // an ExileBlockage, if the file is sound
    uint8_t property; // likewise an ExileProperty
    bool boats_pass;
} ExileTerrain;

typedef struct {
    Bytes name;
    int level, health, armour, skill, race;
    int width, height;
} ExileMonsterKind;

typedef struct {
    Bytes name;
    int type, value;
} ExileItemKind;

typedef struct {
    ExilePoint at;
    int kind;
    bool hostile;
    bool conditional; // present only on some days or after some event
    int personality;  // or -1
} ExileMonster;

typedef struct {
    ExilePoint at;
    int kind;
    int charges; // or -1 for the kind's own
    bool owned, contained;
} ExileItem;

// A field and its type, a town's entrance and its number, or a way in and its side (north first,
// clockwise).
typedef struct {
    ExilePoint at;
    int number;
} ExileMark;

typedef struct {
    ExilePoint at;
    Bytes text;
} ExileSign;

typedef struct {
    ExilePoint at;
    int node;
    Bytes message;   // the first that its nodes show, or empty
    int stairs_town; // where its nodes send the party, or -1; not checked
    ExilePoint stairs_end;
} ExileSpecial;

typedef struct {
    ExileRectangle bounds;
    Bytes name;
} ExileArea;

typedef struct {
    int personality;
    Bytes words[2]; // what the party asks about
} ExileDialogueNode;

typedef struct {
    bool is_town;
    int index; // from 0 within its kind
    int size;
    const uint8_t *terrain; // column by column
    Bytes strings[EXILE_BOARD_STRINGS];
    LIST(ExileSign) signs;
    LIST(ExileSpecial) specials;
    LIST(ExileArea) areas;
    LIST(ExileMark) entrances;
    LIST(ExilePoint) arrivals; // of wandering monsters

    // Towns only.
    bool hidden;
    int lighting, difficulty;
    ExileRectangle boundary; // as stored
    LIST(ExileMonster) monsters;
    LIST(ExileItem) items;
    LIST(ExileMark) fields;
    Bytes dialogue[EXILE_DIALOGUE_STRINGS];
    ExileDialogueNode dialogue_nodes[EXILE_DIALOGUE_NODES];
} ExileBoard;

typedef struct {
    bool is_mac;
    uint8_t version[3];
    int difficulty;
    int width, height; // of the outdoors, in sections
    int town_count;    // damaged ones included
    int start_town;
    ExilePoint start, start_section, start_outdoors;
    Bytes strings[EXILE_SCENARIO_STRINGS];
    ExileTerrain terrains[EXILE_TERRAINS];
    ExileMonsterKind monster_kinds[EXILE_MONSTER_KINDS];
    ExileItemKind item_kinds[EXILE_ITEM_KINDS];
    LIST(ExileBoard *) boards;                // the sound ones: sections, then towns
    const ExileBoard *towns[EXILE_MAX_TOWNS]; // by number; NULL if damaged
    Arena arena;                              // the boards, and decoded text
} ExileScenario;

// Also true of the newer Open Blades of Exile files, so that exile_read can name them.
bool exile_recognise(Bytes bytes);
// A damaged board is left out, with a warning. On failure there is nothing to free.
ExileScenario *exile_read(Bytes bytes, Report *report);
void exile_free(ExileScenario *scenario);

static inline uint8_t exile_terrain_at(const ExileBoard *board, int x, int y) {
    return board->terrain[x * board->size + y];
}

// Of the terrain numbers, row by row.
uint32_t exile_terrain_crc32(const ExileBoard *board);

// UTF-8 that lasts as long as the scenario: one line, with no padding or control characters.
const char *exile_name(ExileScenario *scenario, Bytes stored);
// The same for running text, in which | and CR end a line and _ is a quotation mark.
const char *exile_prose(ExileScenario *scenario, Bytes stored);
// "" if there is no such personality, or it has no name.
const char *exile_personality_name(ExileScenario *scenario, int personality);
// Whether a string holds only what the editor puts in a slot that nobody has used.
bool exile_is_placeholder(Bytes stored);
// NULL if the type is not that of a field.
const char *exile_field_name(int type);
