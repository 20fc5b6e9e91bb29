#include "data/heroquest/tables.h"

#include <stdio.h>

#include "data/heroquest/quest.h"

#define GREENSKIN 0xFF35702CU
#define FIMIR 0xFF2B7F78U
#define GOBLIN 0xFF7F8F1FU
#define ZOMBIE 0xFF4F6B4AU
#define MUMMY 0xFF8C7440U
#define STONE 0xFF6A7080U
#define CHIEF 0xFF8A2FA8U

enum {
    FIRST_ROCK = 0x30,
    LAST_ROCK = 0x31,
    FIRST_FURNITURE = 0x40,
    EVENT_SEARCHED = 0xFF,
};

static const QuestMonsterKind monsters[] = {
    {"Goblin", 10, 2, 1, ICON_HUMANOID, GOBLIN},
    {"Orc", 8, 3, 2, ICON_HUMANOID, GREENSKIN},
    {"Fimir", 6, 3, 3, ICON_BEAST, FIMIR},
    {"Chaos Warrior", 6, 3, 4, ICON_WARRIOR, 0},
    {"Skeleton", 6, 2, 2, ICON_UNDEAD, 0},
    {"Zombie", 4, 2, 3, ICON_UNDEAD, ZOMBIE},
    {"Mummy", 4, 3, 4, ICON_UNDEAD, MUMMY},
    {"Gargoyle", 6, 4, 4, ICON_MONSTER, STONE},
    {"Orc Warlord Ulag", 10, 4, 5, ICON_HUMANOID, CHIEF},
    {"Orc Lord Grak", 8, 4, 4, ICON_HUMANOID, CHIEF},
    {"Balur the Fire Mage", 8, 2, 5, ICON_SORCERER, CHIEF},
    {"Stone Chaos Warrior", 1, 2, 6, ICON_WARRIOR, STONE},
    {"The Witch Lord", 10, 5, 6, ICON_UNDEAD, CHIEF},
    {"The Witch Lord", 6, 3, 5, ICON_UNDEAD, CHIEF},
    {"Goblin", 10, 2, 1, ICON_HUMANOID, GOBLIN},
    {"Orc", 8, 3, 2, ICON_HUMANOID, GREENSKIN},
    {"Fimir", 6, 3, 3, ICON_BEAST, FIMIR},
    {"Chaos Warrior", 6, 3, 4, ICON_WARRIOR, 0},
    {"Chaos Warrior", 6, 3, 4, ICON_WARRIOR, 0},
    {"Zombie", 4, 2, 3, ICON_UNDEAD, ZOMBIE},
    {"Spirit Rider", 8, 4, 3, ICON_UNDEAD, 0},
    {"Death Mist", 6, 4, 3, ICON_UNDEAD, STONE},
    {"Bellthor", 6, 4, 6, ICON_MONSTER, CHIEF},
    {"Skulmar", 8, 5, 6, ICON_UNDEAD, CHIEF},
    {"Doomguard", 6, 4, 6, ICON_WARRIOR, 0},
    {"Witch Kessandria", 6, 4, 6, ICON_SORCERER, CHIEF},
    {"The Witch Lord", 10, 5, 6, ICON_UNDEAD, CHIEF},
    {"Orc", 8, 3, 2, ICON_HUMANOID, GREENSKIN},
};

static const QuestObjectKind objects[] = {
    [0x30] = {"Rock", ICON_ROCK, 1, 1, FACING_NONE},
    [0x31] = {"Fallen rock", ICON_ROCK, 1, 1, FACING_NONE},
    [0x32] = {"Pit trap", ICON_PIT_TRAP, 1, 1, FACING_NONE},
    [0x33] = {"Open pit", ICON_PIT_TRAP, 1, 1, FACING_NONE},
    [0x34] = {"Falling rock trap", ICON_ROCK_TRAP, 1, 1, FACING_NONE},
    [0x35] = {"Harmless falling rock trap", ICON_ROCK_TRAP, 1, 1, FACING_NONE},
    [0x36] = {"Spear trap", ICON_SPEAR_TRAP, 1, 1, FACING_NONE},
    [0x37] = {"Teleport", ICON_TELEPORT, 1, 1, FACING_NONE},
    [0x38] = {"Stairs", ICON_STAIRS, 2, 2, FACING_NONE},
    [0x39] = {"Stairs", ICON_STAIRS, 0, 0, FACING_NONE},
    [0x3A] = {"Stairs", ICON_STAIRS, 0, 0, FACING_NONE},
    [0x3B] = {"Stairs", ICON_STAIRS, 0, 0, FACING_NONE},
    [0x42] = {"Table", ICON_TABLE, 0, 0, FACING_NONE},
    [0x44] = {"Torture table", ICON_RACK, 0, 0, FACING_NONE},
    [0x45] = {"Tomb", ICON_TOMB, 0, 0, FACING_NONE},
    [0x46] = {"Alchemy table", ICON_ALCHEMY, 0, 0, FACING_NONE},
    [0x47] = {"Fireplace", ICON_FIREPLACE, 0, 0, FACING_NONE},
    [0x48] = {"Closet", ICON_CUPBOARD, 0, 0, FACING_NONE},
    [0x49] = {"Library", ICON_BOOKCASE, 0, 0, FACING_NONE},
    [0x4A] = {"Armour rack", ICON_ARMOURY, 0, 0, FACING_NONE},
    [0x4B] = {"Table", ICON_TABLE, 2, 3, FACING_NONE},
    [0x4C] = {"Table", ICON_TABLE, 3, 2, FACING_NONE},
    [0x4D] = {"Torture table", ICON_RACK, 3, 2, FACING_NONE},
    [0x4E] = {"Torture table", ICON_RACK, 2, 3, FACING_NONE},
    [0x4F] = {"Alchemy table", ICON_ALCHEMY, 2, 3, FACING_NONE},
    [0x50] = {"Alchemy table", ICON_ALCHEMY, 3, 2, FACING_NONE},
    [0x53] = {"Tomb", ICON_TOMB, 3, 2, FACING_NONE},
    [0x54] = {"Closet", ICON_CUPBOARD, 1, 3, FACING_NONE},
    [0x55] = {"Armour rack", ICON_ARMOURY, 3, 1, FACING_NONE},
    [0x56] = {"Library", ICON_BOOKCASE, 1, 3, FACING_NONE},
    [0x57] = {"Fireplace", ICON_FIREPLACE, 3, 1, FACING_NONE},
    [0x58] = {"Library", ICON_BOOKCASE, 3, 1, FACING_NONE},
    [0x59] = {"Fireplace", ICON_FIREPLACE, 1, 3, FACING_NONE},
    [0x5A] = {"Closet", ICON_CUPBOARD, 3, 1, FACING_NONE},
    [0x5B] = {"Armour rack", ICON_ARMOURY, 1, 3, FACING_NONE},
    [0x5C] = {"Chest", ICON_CHEST, 1, 1, FACING_SOUTH},
    [0x5D] = {"Chest", ICON_CHEST, 1, 1, FACING_EAST},
    [0x5E] = {"Throne", ICON_THRONE, 1, 1, FACING_SOUTH},
    [0x5F] = {"Throne", ICON_THRONE, 1, 1, FACING_EAST},
};

static const char *const events[] = {
    [0x00] = "nothing special",
    [0x01] = "a trapped chest, which you disarm",
    [0x02] = "a trapped chest, which costs 1 body point",
    [0x03] = "30 coins and a potion of healing in the cupboard",
    [0x04] = "100 coins in a trapped chest, which costs 1 body point",
    [0x05] = "a spear on the weapon rack",
    [0x06] = "50 coins and a potion of healing in the chest",
    [0x07] = "Prince Magnus's 250 coins, whose weight slows you",
    [0x08] = "Melar's key, by the throne",
    [0x09] = "the Talisman of Lore",
    [0x0A] = "Borin's armour",
    [0x0B] = "Karlen's 200 coins in the chest",
    [0x0C] = "150 coins and the Wand of Recall in the chest",
    [0x0D] = "100 coins in a chest that then vanishes",
    [0x0E] = "a shield",
    [0x0F] = "a warning that the chest is trapped",
    [0x10] = "a trapped chest, which wakes the gargoyle",
    [0x11] = "the Spirit Blade",
    [0x12] = "200 coins in the chest",
    [0x13] = "200 coins in the chest",
    [0x14] = "300 coins in the chest",
    [0x15] = "100 coins and a potion of healing in the chest",
    [0x16] = "a trapped chest, which costs 1 body point",
    [0x17] = "a trapped chest, which you disarm",
    [0x18] = "Agrain's keys on the table, worth 100 coins",
    [0x19] = "400 coins in two chests",
    [0x1A] = "350 coins in the chest",
    [0x1B] = "250 coins in the chest",
    [0x1C] = "500 coins in the throne",
    [0x1D] = "a potion of healing in the chest",
    [0x1E] = "the mine's entrance and 5000 coins, whose bearer cannot attack",
};

const QuestMonsterKind *quest_monster_kind(uint8_t id) {
    return id < COUNT_OF(monsters) ? &monsters[id] : NULL;
}

const QuestObjectKind *quest_object_kind(uint8_t id) {
    return id < COUNT_OF(objects) && objects[id].name ? &objects[id] : NULL;
}

bool quest_object_blocks(uint8_t id) {
    return (id >= FIRST_ROCK && id <= LAST_ROCK) || id >= FIRST_FURNITURE;
}

const char *quest_hero_name(size_t hero) {
    static const char *const names[QUEST_HEROES] = {"Barbarian", "Dwarf", "Elf", "Wizard"};
    return names[hero];
}

static QuestName name_or_unknown(const char *known, const char *kind, uint8_t id) {
    QuestName name;
    if (known) {
        snprintf(name.text, sizeof name.text, "%s", known);
    } else {
        snprintf(name.text, sizeof name.text, "Unknown %s 0x%02X", kind, id);
    }
    return name;
}

QuestName quest_monster_name(uint8_t id) {
    const QuestMonsterKind *kind = quest_monster_kind(id);
    return name_or_unknown(kind ? kind->name : NULL, "monster", id);
}

QuestName quest_object_name(uint8_t id) {
    const QuestObjectKind *kind = quest_object_kind(id);
    return name_or_unknown(kind ? kind->name : NULL, "object", id);
}

QuestName quest_room_name(uint8_t room) {
    if (room == 0 || room >= QUEST_ROOMS) {
        return name_or_unknown(room ? NULL : "Solid rock", "room", room);
    }
    QuestName name;
    snprintf(name.text, sizeof name.text, "%s %d", room < QUEST_FIRST_ROOM ? "Corridor" : "Room",
             room);
    return name;
}

QuestName quest_event_name(uint8_t event) {
    const char *other = event == EVENT_SEARCHED ? "nothing, as it has been searched" : NULL;
    return name_or_unknown(event < COUNT_OF(events) ? events[event] : other, "event", event);
}
