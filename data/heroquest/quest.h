// A quest of the DOS game HeroQuest (QUEST1.BIN and so on), as plain structs.
#pragma once

#include "data/board.h"
#include "data/report.h"

enum {
    QUEST_WIDTH = 26,
    QUEST_HEIGHT = 19,
    QUEST_HEROES = 4,
    QUEST_ROOMS = 43,     // with room 0, which is solid rock
    QUEST_ROOM_IDS = 64,  // what the file has bits for
    QUEST_FIRST_ROOM = 21 // the ones before are corridors
};

typedef struct {
    uint8_t room;
    Edge north, west;
} QuestSquare;

// Positions are as stored, and may be off the board.
typedef struct {
    int x, y;
    uint8_t frame;
    Facing facing;
} QuestHero;

typedef struct {
    int x, y;
    uint8_t flags; // 0 for one that is not on the board
    uint8_t condition;
    int body, mind;
    uint8_t picture; // which also names it
    uint8_t profile;
} QuestMonster;

typedef struct {
    int x, y;
    uint8_t id;
} QuestObject;

typedef struct {
    int row, column;
    const char *text; // UTF-8
} QuestLine;

typedef struct {
    QuestSquare squares[QUEST_HEIGHT][QUEST_WIDTH];
    QuestHero heroes[QUEST_HEROES];
    uint8_t treasure_events[QUEST_ROOM_IDS];
    uint8_t trap_events[QUEST_ROOM_IDS];
    LIST(QuestMonster) monsters; // the first is also the wandering monster
    LIST(QuestObject) objects;
    LIST(QuestLine) briefing;
    const char *title; // the briefing's first line, or ""
    Arena arena;
} Quest;

// There is no signature, so this goes by the layout. `is_named_so` lets a damaged one through.
bool quest_recognise(Bytes bytes, bool is_named_so);
// On failure there is nothing to free.
bool quest_read(Quest *quest, Bytes bytes, Report *report);
void quest_free(Quest *quest);

// Adds the briefing as the game lays it out, in a fixed-width face.
void quest_briefing(const Quest *quest, RichText *out);
void quest_to_atlas(const Quest *quest, Atlas *atlas);
