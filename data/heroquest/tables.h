// What the numbers in a quest mean. The game keeps these in its program.
#pragma once

#include "data/board.h"

// Holds "Unknown object 0x3C" and the like as well as real names.
typedef struct {
    char text[96];
} QuestName;

typedef struct {
    const char *name;
    int movement, attack, defence;
    Icon icon;
    Colour colour;
} QuestMonsterKind;

typedef struct {
    const char *name;
    Icon icon;
    int width, height; // 0 for a filler, which stands for the rest of a larger object
    Facing facing;
} QuestObjectKind;

// Both give NULL for an unknown id.
const QuestMonsterKind *quest_monster_kind(uint8_t id);
const QuestObjectKind *quest_object_kind(uint8_t id);
bool quest_object_blocks(uint8_t id);

const char *quest_hero_name(size_t hero);
QuestName quest_monster_name(uint8_t id);
QuestName quest_object_name(uint8_t id);
QuestName quest_room_name(uint8_t room);
QuestName quest_event_name(uint8_t event);
