// ObsCure's .tm: where a room's items lie, and where its doors put the players.
#pragma once

#include "data/obscure/records.h"

enum {
    SECTION_DOOR = 4,
    SECTION_CHARACTER = 6,
    SECTION_DESCRIPTION = 7,
    SECTION_ITEM = 8,

    ROTATION_SIZE = 9,
};

// Raw words, since it is not settled whether they are floats or integers. Z is taken to be up.
typedef struct {
    uint32_t bits[3];
} Position;

typedef struct {
    Position position;
    float unknown_floats[2];
    uint32_t unknown;
} Arrival;

typedef struct {
    uint32_t unknown[2]; // probably which door
    Arrival arrivals[2]; // the player, then the teammate
} DoorPlacement;

typedef struct {
    uint32_t type;
    uint32_t uid;
    Position position;
    float rotation[ROTATION_SIZE];
    Bytes info; // such as "2/1/7"; the next three come from it
    uint32_t multiplier;
    uint32_t extra_info;
    uint32_t modes;
    bool info_understood;
} ItemPlacement;

typedef struct {
    uint32_t type;
    size_t offset;
    size_t size;  // of the content
    bool decoded; // a door or an item that was long enough
    union {
        DoorPlacement door;
        ItemPlacement item;
    };
    Bytes undecoded; // the rest of the content
} PlacementSection;

typedef struct {
    uint32_t version;
    LIST(PlacementSection) sections;
    Bytes undecoded; // an end that is neither a section nor padding
} ObscurePlacements;

bool obscure_placements_recognise(Bytes bytes);
bool obscure_placements_read(ObscurePlacements *placements, Bytes bytes, Report *report);
void obscure_placements_free(ObscurePlacements *placements);

// A word that is a small integer would be no useful float, and the reverse, so each is taken for
// whichever it can be.
float position_coordinate(Position position, size_t axis);
