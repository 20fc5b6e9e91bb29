// ObsCure's .map: the rooms and doors of a building, on a page that runs from 0 to 1.
#pragma once

#include "data/obscure/records.h"

typedef struct {
    uint32_t unknown;
    Bytes name;
    float x1, y1, x2, y2;
    uint32_t z1_bits; // floats, but markers more than heights: infinities and NaN
    uint32_t z2_bits;
    uint32_t flags;
} MapRoom;

typedef struct {
    uint32_t unknown;
    Bytes rooms[2];
    uint32_t number;
    float x, y, z;
    uint32_t flag;
} MapDoor;

typedef struct {
    LIST(MapRoom) rooms;
    LIST(MapDoor) doors;
} ObscureMap;

bool obscure_map_recognise(Bytes bytes);
// Whether it starts with a believable room, whatever follows.
bool obscure_map_resembles(Bytes bytes);
bool obscure_map_read(ObscureMap *map, Bytes bytes, Report *report);
void obscure_map_free(ObscureMap *map);
