#include <string.h>

#include "data/exile/import.h"

#define BLOOD 0xFFA82626U
#define SLIME 0xFF7DB83AU
#define ASH 0xFF55504CU
#define FIRE_BARRIER 0xFFFF8A3CU

enum {
    MAX_MONSTER_SIDE = 2,
};

typedef struct {
    ExileScenario *scenario;
    Atlas *atlas;
    size_t town_boards[EXILE_MAX_TOWNS]; // for each sound town, its place in the atlas
    Place town_exits[EXILE_MAX_TOWNS];   // the first entrance to it outdoors
} Importer;

#define TEXT(importer, ...) arena_format(&(importer)->scenario->arena, __VA_ARGS__)

const char *exile_board_kind(ExileScenario *scenario, const ExileBoard *board) {
    if (board->is_town) {
        return arena_format(&scenario->arena, "Town %d", board->index);
    }
    return arena_format(&scenario->arena, "Outdoors %d,%d", board->index % scenario->width,
                        board->index / scenario->width);
}

static const ExileBoard *find_town(const Importer *importer, int number) {
    return number >= 0 && number < EXILE_MAX_TOWNS ? importer->scenario->towns[number] : NULL;
}

// The square if it is on the town's map, else the middle.
static Place place_in_town(const Importer *importer, const ExileBoard *town, ExilePoint at) {
    if (at.x < 0 || at.y < 0 || at.x >= town->size || at.y >= town->size) {
        at = (ExilePoint){town->size / 2, town->size / 2};
    }
    return (Place){true, importer->town_boards[town->index], at.x, at.y};
}

static ExilePoint first_entrance(const ExileBoard *town) {
    return town->entrances.count ? town->entrances.items[0].at : (ExilePoint){-1, -1};
}

static const char *town_title(Importer *importer, const ExileBoard *town) {
    const char *name = exile_name(importer->scenario, town->strings[0]);
    return *name ? name : exile_board_kind(importer->scenario, town);
}

static void put(Importer *importer, Board *board, ExilePoint at, Thing thing) {
    thing.x = (float)at.x;
    thing.y = (float)at.y;
    board_add_thing(importer->atlas, board, thing);
}

static void put_area(Importer *importer, Board *board, ExileRectangle bounds, Area area) {
    area.x = (float)bounds.left;
    area.y = (float)bounds.top;
    area.width = (float)(bounds.right - bounds.left + 1);
    area.height = (float)(bounds.bottom - bounds.top + 1);
    board_add_area(importer->atlas, board, area);
}

static Thing special_thing(Importer *importer, const ExileSpecial *special) {
    const char *message = exile_prose(importer->scenario, special->message);
    Thing thing = {
        .icon = ICON_SPECIAL,
        .name = "Special spot",
        .details = TEXT(importer, "Node %d%s%s", special->node, *message ? "\n" : "", message),
    };
    const ExileBoard *town = find_town(importer, special->stairs_town);
    if (town) {
        thing.icon = ICON_STAIRS;
        thing.name = TEXT(importer, "Way to %s", town_title(importer, town));
        thing.leads_to = place_in_town(importer, town, special->stairs_end);
    }
    return thing;
}

static Thing town_entrance_thing(Importer *importer, int number) {
    const ExileBoard *town = find_town(importer, number);
    if (!town) {
        return (Thing){
            .icon = ICON_UNKNOWN,
            .name = TEXT(importer, "Entrance to town %d", number),
            .details = "The file has no such town, or a damaged one",
        };
    }
    return (Thing){
        .icon = ICON_ENTRANCE,
        .name = town_title(importer, town),
        .details = TEXT(importer, "Entrance to town %d%s", number,
                        town->hidden ? ", hidden at first" : ""),
        .labelled = true,
        .leads_to = place_in_town(importer, town, first_entrance(town)),
    };
}

static Thing field_thing(int type) {
    static const struct {
        Icon icon;
        Colour colour;
    } looks[] = {
        [3] = {ICON_WEB, 0},        [4] = {ICON_CRATE, 0},
        [5] = {ICON_BARREL, 0},     [6] = {ICON_BARRIER, FIRE_BARRIER},
        [7] = {ICON_BARRIER, 0},    [8] = {ICON_FIRE, 0},
        [14] = {ICON_STAIN, BLOOD}, [15] = {ICON_STAIN, BLOOD},
        [16] = {ICON_STAIN, BLOOD}, [17] = {ICON_STAIN, SLIME},
        [18] = {ICON_STAIN, SLIME}, [19] = {ICON_STAIN, ASH},
        [20] = {ICON_BONES, 0},     [21] = {ICON_STONES, 0},
    };
    return (Thing){
        .icon = looks[type].icon, .colour = looks[type].colour, .name = exile_field_name(type)};
}

static Icon item_icon(int type) {
    static const Icon icons[] = {
        [1] = ICON_WEAPON,  [2] = ICON_WEAPON,  [3] = ICON_GOLD,    [4] = ICON_WEAPON,
        [5] = ICON_WEAPON,  [6] = ICON_WEAPON,  [7] = ICON_POTION,  [12] = ICON_ARMOUR,
        [13] = ICON_ARMOUR, [14] = ICON_ARMOUR, [15] = ICON_ARMOUR, [16] = ICON_ARMOUR,
        [17] = ICON_ARMOUR, [20] = ICON_POTION, [23] = ICON_WEAPON, [24] = ICON_WEAPON,
        [25] = ICON_WEAPON,
    };
    bool has_icon = type >= 0 && type < (int)COUNT_OF(icons) && icons[type] != ICON_UNKNOWN;
    return has_icon ? icons[type] : ICON_ITEM;
}

static Thing item_thing(Importer *importer, const ExileItem *item) {
    const ExileItemKind *kind = &importer->scenario->item_kinds[item->kind];
    const char *amount = item->charges > 0 ? TEXT(importer, ", amount %d", item->charges) : "";
    return (Thing){
        .icon = item_icon(kind->type),
        .name = exile_name(importer->scenario, kind->name),
        .details = TEXT(importer, "Item %d, value %d%s%s%s", item->kind, kind->value, amount,
                        item->owned ? ", someone's property" : "",
                        item->contained ? ", in a container" : ""),
    };
}

static Icon hostile_icon(int race) {
    static const Icon icons[] = {
        ICON_WARRIOR,  ICON_BEAST,    ICON_BEAST,   ICON_MONSTER, ICON_SORCERER,
        ICON_SORCERER, ICON_HUMANOID, ICON_MONSTER, ICON_UNDEAD,  ICON_HUMANOID,
        ICON_MONSTER,  ICON_MONSTER,  ICON_BEAST,
    };
    return race < (int)COUNT_OF(icons) ? icons[race] : ICON_MONSTER;
}

static float monster_side(int stored) {
    return stored == MAX_MONSTER_SIDE ? MAX_MONSTER_SIDE : 1;
}

static Thing monster_thing(Importer *importer, const ExileMonster *monster) {
    const ExileMonsterKind *kind = &importer->scenario->monster_kinds[monster->kind];
    const char *name = exile_name(importer->scenario, kind->name);
    const char *person = exile_personality_name(importer->scenario, monster->personality);
    return (Thing){
        .icon = monster->hostile ? hostile_icon(kind->race) : ICON_PERSON,
        .width = monster_side(kind->width),
        .height = monster_side(kind->height),
        .name =
            *person && strcmp(person, name) != 0 ? TEXT(importer, "%s (%s)", person, name) : name,
        .details =
            TEXT(importer, "%s, level %d, health %d, armour %d, skill %d%s",
                 monster->hostile ? "Hostile" : "Friendly", kind->level, kind->health, kind->armour,
                 kind->skill, monster->conditional ? "\nHere only at some times" : ""),
    };
}

static void add_shared(Importer *importer, const ExileBoard *source, Board *board) {
    for (size_t i = 0; i < source->areas.count; i++) {
        const ExileArea *area = &source->areas.items[i];
        put_area(importer, board, area->bounds,
                 (Area){.kind = AREA_NAMED, .name = exile_name(importer->scenario, area->name)});
    }
    for (size_t i = 0; i < source->arrivals.count; i++) {
        put(importer, board, source->arrivals.items[i],
            (Thing){.icon = ICON_ARRIVAL,
                    .name = icon_name(ICON_ARRIVAL),
                    .details = "They arrive here"});
    }
    for (size_t i = 0; i < source->specials.count; i++) {
        const ExileSpecial *special = &source->specials.items[i];
        put(importer, board, special->at, special_thing(importer, special));
    }
    for (size_t i = 0; i < source->signs.count; i++) {
        const ExileSign *sign = &source->signs.items[i];
        const char *text = exile_prose(importer->scenario, sign->text);
        put(importer, board, sign->at, (Thing){.icon = ICON_SIGN, .name = "Sign", .speech = text});
    }
}

static void put_start(Importer *importer, Board *board, ExilePoint at, const char *name) {
    if (board_contains(board, at.x, at.y)) {
        put(importer, board, at, (Thing){.icon = ICON_START, .name = name});
        board->start = (Place){.exists = true, .x = at.x, .y = at.y};
    }
}

static void add_section(Importer *importer, const ExileBoard *section, Board *board) {
    const ExileScenario *scenario = importer->scenario;
    size_t number = importer->atlas->boards.count - 1;
    for (size_t i = 0; i < section->entrances.count; i++) {
        ExileMark entrance = section->entrances.items[i];
        put(importer, board, entrance.at, town_entrance_thing(importer, entrance.number));
        if (find_town(importer, entrance.number) && !importer->town_exits[entrance.number].exists) {
            importer->town_exits[entrance.number] =
                (Place){true, number, entrance.at.x, entrance.at.y};
        }
    }
    if (section->index % scenario->width == scenario->start_section.x &&
        section->index / scenario->width == scenario->start_section.y) {
        put_start(importer, board, scenario->start_outdoors, "Start outdoors");
    }
}

static int distance_to_side(const ExileBoard *town, ExilePoint at, Facing side) {
    const int along = side == FACING_NORTH || side == FACING_SOUTH ? at.y : at.x;
    return side == FACING_NORTH || side == FACING_WEST ? along : town->size - 1 - along;
}

// A town with few gates gives several sides the same square. They make one thing, which points in
// from the nearest of them.
static void add_way_in(Importer *importer, const ExileBoard *town, Board *board, size_t index) {
    const ExilePoint at = town->entrances.items[index].at;
    const char *earlier = "";
    const char *last = "";
    Facing nearest = FACING_NONE;
    for (size_t i = 0; i < town->entrances.count; i++) {
        const ExileMark other = town->entrances.items[i];
        const Facing side = (Facing)(FACING_NORTH + other.number);
        if (other.at.x != at.x || other.at.y != at.y) {
            continue;
        }
        if (i < index) {
            return;
        }
        earlier = *earlier ? TEXT(importer, "%s, %s", earlier, last) : last;
        last = facing_name(side);
        if (!nearest || distance_to_side(town, at, side) < distance_to_side(town, at, nearest)) {
            nearest = side;
        }
    }
    put(importer, board, at,
        (Thing){
            .icon = ICON_WAY_IN,
            .name = TEXT(importer, "Way in from the %s%s%s", earlier, *earlier ? " or " : "", last),
            .facing = facing_opposite(nearest),
            .leads_to = importer->town_exits[town->index],
        });
}

static void add_ways(Importer *importer, const ExileBoard *town, Board *board) {
    Place outside = importer->town_exits[town->index];
    if (town->boundary.left < town->boundary.right && town->boundary.top < town->boundary.bottom) {
        put_area(importer, board, town->boundary,
                 (Area){.kind = AREA_BOUNDARY, .name = "Town boundary", .leads_to = outside});
    }
    for (size_t i = 0; i < town->entrances.count; i++) {
        add_way_in(importer, town, board, i);
    }
    ExilePoint first = first_entrance(town);
    board->start = (Place){.exists = first.x >= 0, .x = first.x, .y = first.y};
    if (town->index == importer->scenario->start_town) {
        put_start(importer, board, importer->scenario->start, "Start");
        importer->atlas->first_board = importer->town_boards[town->index];
    }
}

static void add_town(Importer *importer, const ExileBoard *town, Board *board) {
    board->details = arena_format(&importer->atlas->arena, "%s, difficulty %d%s",
                                  town->lighting ? "Dark" : "Lit", town->difficulty,
                                  town->hidden ? ", hidden at first" : "");
    add_ways(importer, town, board);
    for (size_t i = 0; i < town->fields.count; i++) {
        put(importer, board, town->fields.items[i].at, field_thing(town->fields.items[i].number));
    }
    for (size_t i = 0; i < town->items.count; i++) {
        put(importer, board, town->items.items[i].at, item_thing(importer, &town->items.items[i]));
    }
    for (size_t i = 0; i < town->monsters.count; i++) {
        const ExileMonster *monster = &town->monsters.items[i];
        put(importer, board, monster->at, monster_thing(importer, monster));
    }
}

static void add_board(Importer *importer, const ExileBoard *source) {
    ExileScenario *scenario = importer->scenario;
    Board *board =
        atlas_add_grid(importer->atlas, exile_board_kind(scenario, source),
                       exile_name(scenario, source->strings[0]), source->size, source->size);
    for (int y = 0; y < source->size; y++) {
        for (int x = 0; x < source->size; x++) {
            board_square(board, x, y)->terrain = exile_terrain_at(source, x, y);
        }
    }
    add_shared(importer, source, board);
    if (source->is_town) {
        add_town(importer, source, board);
    } else {
        add_section(importer, source, board);
    }
}

// Copies a board into the joined map, which is the atlas's last.
static void join(Atlas *atlas, size_t number, int left, int top) {
    Board *part = atlas->boards.items[number];
    Board *whole = atlas->boards.items[atlas->boards.count - 1];
    part->part_of = (Place){true, atlas->boards.count - 1, left, top};
    for (int y = 0; y < part->height; y++) {
        memcpy(board_square(whole, left, top + y), board_square(part, 0, y),
               (size_t)part->width * sizeof(Square));
    }
    LIST_ADD(whole->areas, (Area){AREA_SECTION, (float)left, (float)top, (float)part->width,
                                  (float)part->height, board_title(part), part->kind, 0,
                                  (Place){true, number, part->width / 2, part->height / 2}});
    for (size_t i = 0; i < part->areas.count; i++) {
        Area area = part->areas.items[i];
        area.x += (float)left;
        area.y += (float)top;
        LIST_ADD(whole->areas, area);
    }
    for (size_t i = 0; i < part->things.count; i++) {
        Thing thing = part->things.items[i];
        thing.x += (float)left;
        thing.y += (float)top;
        LIST_ADD(whole->things, thing);
    }
    if (part->start.exists) {
        whole->start = (Place){.exists = true, .x = left + part->start.x, .y = top + part->start.y};
    }
}

static void add_world(Importer *importer) {
    const ExileScenario *scenario = importer->scenario;
    Atlas *atlas = importer->atlas;
    Board *world = atlas_add_grid(atlas, "World", "World map", scenario->width * EXILE_SECTION_SIZE,
                                  scenario->height * EXILE_SECTION_SIZE);
    world->joined = true;
    world->details =
        arena_format(&atlas->arena, "%d by %d outdoor sections", scenario->width, scenario->height);
    uint16_t missing = atlas_add_terrain(
        atlas, (Terrain){.name = "Damaged section", .tile = TILE_VOID, .blocks = true});
    for (int i = 0; i < world->width * world->height; i++) {
        world->squares[i].terrain = missing;
    }
    for (size_t i = 0; i < scenario->boards.count && !scenario->boards.items[i]->is_town; i++) {
        int index = scenario->boards.items[i]->index;
        join(atlas, i, index % scenario->width * EXILE_SECTION_SIZE,
             index / scenario->width * EXILE_SECTION_SIZE);
    }
}

static void add_introduction(ExileScenario *scenario, Atlas *atlas) {
    Buffer text = {0};
    for (int i = EXILE_FIRST_INTRODUCTION; i < EXILE_FIRST_JOURNAL; i++) {
        if (!exile_is_placeholder(scenario->strings[i])) {
            buffer_format(&text, "%s%s", text.size ? "\n\n" : "",
                          exile_prose(scenario, scenario->strings[i]));
        }
    }
    atlas->introduction = atlas_text(atlas, buffer_string(&text), PRINTABLE_LINES);
    buffer_free(&text);
}

void exile_to_atlas(ExileScenario *scenario, Atlas *atlas) {
    Importer importer = {.scenario = scenario, .atlas = atlas};
    atlas->title =
        atlas_text(atlas, exile_name(scenario, scenario->strings[EXILE_TITLE]), PRINTABLE_LINE);
    for (int i = 0; i < EXILE_TERRAINS; i++) {
        atlas_add_terrain(atlas, exile_classify_terrain(scenario, i));
    }
    add_introduction(scenario, atlas);
    size_t sections = 0;
    for (size_t i = 0; i < scenario->boards.count; i++) {
        const ExileBoard *board = scenario->boards.items[i];
        if (board->is_town) {
            importer.town_boards[board->index] = i;
        } else {
            sections++;
        }
    }
    for (size_t i = 0; i < scenario->boards.count; i++) {
        add_board(&importer, scenario->boards.items[i]);
    }
    if (sections > 1) {
        add_world(&importer);
    }
}
