#include "data/heroquest/quest.h"
#include "data/heroquest/tables.h"

enum {
    MONSTER_IS_AWAKE = 0x01,
};

typedef struct {
    const Quest *quest;
    Atlas *atlas;
    Board *board;
    Arena scratch;
    bool taken[QUEST_HEIGHT][QUEST_WIDTH];
    bool furnished[QUEST_HEIGHT][QUEST_WIDTH]; // by an object that needs no filler to show there
} Importer;

static Colour room_colour(size_t room) {
    static const Colour corridors[] = {0xFFA39D90, 0xFF918D86, 0xFFB0A899};
    return room < QUEST_FIRST_ROOM ? corridors[room % COUNT_OF(corridors)] : distinct_colour(room);
}

static const char *describe_events(Importer *importer, size_t room) {
    uint8_t treasure = importer->quest->treasure_events[room];
    uint8_t trap = importer->quest->trap_events[room];
    return arena_format(&importer->scratch, "Search for treasure: %s\nSearch for traps: %s",
                        treasure ? quest_event_name(treasure).text : "draw a treasure card",
                        quest_event_name(trap).text);
}

// Quests leave walls out where a room meets rock, and leave the walls of unused rooms in.
static uint8_t edge_between(Edge stored, uint8_t room, uint8_t other_room) {
    if (stored >= EDGE_DOOR || (room && other_room)) {
        return (uint8_t)stored;
    }
    return room || other_room ? EDGE_WALL : EDGE_NONE;
}

// Terrain n is room n.
static void add_rooms(Importer *importer) {
    atlas_add_terrain(
        importer->atlas,
        (Terrain){.name = quest_room_name(0).text, .tile = TILE_VOID, .blocks = true});
    for (size_t room = 1; room < QUEST_ROOM_IDS; room++) {
        atlas_add_terrain(importer->atlas, (Terrain){
                                               .name = quest_room_name((uint8_t)room).text,
                                               .details = describe_events(importer, room),
                                               .tile = TILE_FLOOR,
                                               .ground = TILE_FLOOR,
                                               .colour = room_colour(room),
                                           });
    }
    for (int y = 0; y < QUEST_HEIGHT; y++) {
        for (int x = 0; x < QUEST_WIDTH; x++) {
            QuestSquare square = importer->quest->squares[y][x];
            uint8_t room_north = y ? importer->quest->squares[y - 1][x].room : 0;
            uint8_t room_west = x ? importer->quest->squares[y][x - 1].room : 0;
            *board_square(importer->board, x, y) =
                (Square){square.room, edge_between(square.north, square.room, room_north),
                         edge_between(square.west, square.room, room_west)};
        }
    }
}

static void put(Importer *importer, int x, int y, Thing thing) {
    thing.x = (float)x;
    thing.y = (float)y;
    if (board_add_thing(importer->atlas, importer->board, thing)) {
        importer->taken[y][x] = true;
    }
}

static void put_object(Importer *importer, const QuestObject *object) {
    const QuestObjectKind *kind = quest_object_kind(object->id);
    QuestName name = quest_object_name(object->id);
    Thing thing = {.icon = ICON_UNKNOWN, .name = name.text};
    thing.blocks = quest_object_blocks(object->id);
    if (kind) {
        thing.icon = kind->icon;
        thing.width = (float)kind->width;
        thing.height = (float)kind->height;
        thing.facing = kind->facing;
    }
    put(importer, object->x, object->y, thing);
    for (int y = object->y; kind && y < object->y + kind->height && y < QUEST_HEIGHT; y++) {
        for (int x = object->x; x < object->x + kind->width && x < QUEST_WIDTH; x++) {
            importer->taken[y][x] = importer->furnished[y][x] = true;
        }
    }
}

static bool is_filler(const QuestObject *object) {
    const QuestObjectKind *kind = quest_object_kind(object->id);
    return kind && kind->width == 0;
}

// A filler's kind need not match what it fills. One that fills nothing still blocks, so it shows.
static void add_objects(Importer *importer) {
    const Quest *quest = importer->quest;
    for (size_t i = 0; i < quest->objects.count; i++) {
        if (!is_filler(&quest->objects.items[i])) {
            put_object(importer, &quest->objects.items[i]);
        }
    }
    for (size_t i = 0; i < quest->objects.count; i++) {
        const QuestObject *object = &quest->objects.items[i];
        if (is_filler(object) && board_contains(importer->board, object->x, object->y) &&
            !importer->furnished[object->y][object->x]) {
            put_object(importer, object);
        }
    }
}

static const char *describe_monster(Importer *importer, const QuestMonster *monster) {
    const QuestMonsterKind *profile = quest_monster_kind(monster->profile);
    const char *fighting =
        profile ? arena_format(&importer->scratch, "Movement %d, attack %d, defence %d",
                               profile->movement, profile->attack, profile->defence)
                : arena_format(&importer->scratch, "Unknown profile 0x%02X", monster->profile);
    return arena_format(&importer->scratch, "%s, body %d, mind %d", fighting, monster->body,
                        monster->mind);
}

static void add_monsters(Importer *importer) {
    for (size_t i = 0; i < importer->quest->monsters.count; i++) {
        const QuestMonster *monster = &importer->quest->monsters.items[i];
        const QuestMonsterKind *kind = quest_monster_kind(monster->picture);
        QuestName name = quest_monster_name(monster->picture);
        const char *details = describe_monster(importer, monster);
        if (i == 0) {
            importer->board->details = arena_format(
                &importer->atlas->arena, "Wandering monster: %s\n%s", name.text, details);
        }
        if (!monster->flags) {
            continue;
        }
        put(importer, monster->x, monster->y,
            (Thing){
                .icon = kind ? kind->icon : ICON_UNKNOWN,
                .colour = kind ? kind->colour : 0,
                .name = name.text,
                .details = arena_format(&importer->scratch, "%s%s", details,
                                        monster->condition & MONSTER_IS_AWAKE ? "" : "\nAsleep"),
            });
    }
}

static void add_heroes(Importer *importer) {
    static const Icon icons[QUEST_HEROES] = {ICON_BARBARIAN, ICON_DWARF, ICON_ELF, ICON_WIZARD};
    for (size_t i = 0; i < QUEST_HEROES; i++) {
        const QuestHero *hero = &importer->quest->heroes[i];
        const char *details =
            hero->facing ? arena_format(&importer->scratch, "Facing %s", facing_name(hero->facing))
                         : arena_format(&importer->scratch, "Unknown facing 0x%02X", hero->frame);
        put(importer, hero->x, hero->y,
            (Thing){
                .icon = icons[i],
                .name = quest_hero_name(i),
                .details = details,
                .facing = hero->facing,
            });
        if (!importer->board->start.exists && board_contains(importer->board, hero->x, hero->y)) {
            importer->board->start = (Place){.exists = true, .x = hero->x, .y = hero->y};
        }
    }
}

// An event belongs to a whole room. Its mark goes on the first free square, or else the first.
static void add_event(Importer *importer, size_t room, uint8_t event, Icon icon) {
    Place best = {0};
    for (int y = 0; event && y < QUEST_HEIGHT; y++) {
        for (int x = 0; x < QUEST_WIDTH; x++) {
            if (importer->quest->squares[y][x].room == room &&
                (!best.exists || (importer->taken[best.y][best.x] && !importer->taken[y][x]))) {
                best = (Place){.exists = true, .x = x, .y = y};
            }
        }
    }
    if (best.exists) {
        const char *speech = arena_format(&importer->scratch, "A search for %s here finds: %s.",
                                          icon == ICON_TREASURE ? "treasure" : "traps",
                                          quest_event_name(event).text);
        put(importer, best.x, best.y,
            (Thing){.icon = icon, .name = icon_name(icon), .speech = speech});
    }
}

// The briefing's lines after its title, run together.
static void add_introduction(const Quest *quest, Atlas *atlas) {
    Buffer text = {0};
    for (size_t i = 1; i < quest->briefing.count; i++) {
        buffer_format(&text, "%s%s", text.size ? " " : "", quest->briefing.items[i].text);
    }
    atlas->introduction = atlas_text(atlas, buffer_string(&text), PRINTABLE_LINES);
    buffer_free(&text);
}

void quest_to_atlas(const Quest *quest, Atlas *atlas) {
    Importer importer = {
        .quest = quest,
        .atlas = atlas,
        .board = atlas_add_grid(atlas, "Quest", quest->title, QUEST_WIDTH, QUEST_HEIGHT),
    };
    atlas->title = importer.board->name;
    importer.board->walled = true;
    add_introduction(quest, atlas);
    add_rooms(&importer);
    add_objects(&importer);
    add_monsters(&importer);
    add_heroes(&importer);
    for (size_t room = 1; room < QUEST_ROOMS; room++) {
        add_event(&importer, room, quest->treasure_events[room], ICON_TREASURE);
        add_event(&importer, room, quest->trap_events[room], ICON_WARNING);
    }
    arena_free(&importer.scratch);
}
