// Each scenario defines its own terrains. How one behaves decides its picture here; the game's
// picture number and then the name choose among pictures that behave alike.
#include <string.h>

#include "data/exile/import.h"

#define BASALT 0xFF4C5160U
#define ADOBE 0xFFA9794EU
#define MARBLE 0xFFD5D8DAU
#define FUNGUS 0xFF8F78B5U
#define SNOW 0xFFDFE9F0U
#define SAND 0xFFD4BE84U

typedef struct {
    Tile tile;
    Tile ground;
    Colour colour;
} Look;

// The game's own pictures, each row up to and including `last`.
static const struct {
    int last;
    Look look;
} pictures[] = {
    {1, {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, 0}},
    {4, {TILE_GRASS, TILE_GRASS, 0}},
    {17, {TILE_CAVE_WALL, TILE_CAVE_WALL, 0}},
    {31, {TILE_MOUNTAIN, TILE_HILLS, 0}},
    {45, {TILE_HILLS, TILE_HILLS, 0}},
    {58, {TILE_WATER, TILE_WATER, 0}},
    {59, {TILE_SHRUB, TILE_WATER, 0}},
    {60, {TILE_BOULDER, TILE_WATER, 0}},
    {66, {TILE_BRIDGE, TILE_WATER, 0}},
    {69, {TILE_RUBBLE, TILE_CAVE_FLOOR, 0}},
    {70, {TILE_TREE, TILE_CAVE_FLOOR, FUNGUS}},
    {73, {TILE_SHRUB, TILE_CAVE_FLOOR, FUNGUS}},
    {74, {TILE_PIT, TILE_CAVE_FLOOR, 0}},
    {75, {TILE_WATER, TILE_CAVE_FLOOR, 0}},
    {76, {TILE_SWAMP, TILE_CAVE_FLOOR, 0}},
    {77, {TILE_BOULDER, TILE_GRASS, 0}},
    {78, {TILE_SWAMP, TILE_GRASS, 0}},
    {80, {TILE_TREE, TILE_GRASS, 0}},
    {82, {TILE_SHRUB, TILE_GRASS, 0}},
    {83, {TILE_BOULDER, TILE_CAVE_FLOOR, 0}},
    {84, {TILE_RUBBLE, TILE_CAVE_FLOOR, 0}},
    {87, {TILE_RUBBLE, TILE_HILLS, 0}},
    {99, {TILE_WALL, TILE_WALL, 0}},
    {109, {TILE_WALL, TILE_WALL, BASALT}},
    {120, {TILE_WALL, TILE_WALL, ADOBE}},
    {122, {TILE_FENCE, TILE_CAVE_FLOOR, 0}},
    {123, {TILE_FLOOR, TILE_FLOOR, 0}},
    {124, {TILE_RUNE, TILE_FLOOR, 0}},
    {156, {TILE_FURNITURE, TILE_FLOOR, 0}},
    {157, {TILE_FLOOR, TILE_FLOOR, MARBLE}},
    {162, {TILE_FURNITURE, TILE_FLOOR, 0}},
    {163, {TILE_FLOOR, TILE_FLOOR, 0}},
    {177, {TILE_FURNITURE, TILE_FLOOR, 0}},
    {180, {TILE_RUBBLE, TILE_CAVE_FLOOR, 0}},
    {181, {TILE_CROPS, TILE_GRASS, 0}},
    {186, {TILE_FURNITURE, TILE_CAVE_FLOOR, 0}},
    {188, {TILE_TOWN, TILE_CAVE_FLOOR, 0}},
    {191, {TILE_TOWN, TILE_GRASS, 0}},
    {196, {TILE_TOWN, TILE_HILLS, 0}},
    {197, {TILE_TOWN, TILE_GRASS, 0}},
    {199, {TILE_WALL, TILE_WALL, 0}},
    {201, {TILE_TOWN, TILE_GRASS, 0}},
    {202, {TILE_ROAD, TILE_CAVE_FLOOR, 0}},
    {203, {TILE_ROAD, TILE_GRASS, 0}},
    {204, {TILE_ROAD, TILE_HILLS, 0}},
    {206, {TILE_FENCE, TILE_GRASS, 0}},
    {207, {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, 0}},
    {210, {TILE_FLOOR, TILE_FLOOR, 0}},
    {211, {TILE_GRASS, TILE_GRASS, 0}},
    {212, {TILE_HILLS, TILE_HILLS, 0}},
    {214, {TILE_FURNITURE, TILE_FLOOR, 0}},
    {216, {TILE_WALKWAY, TILE_WALKWAY, 0}},
    {226, {TILE_VOID, TILE_FLOOR, 0}},
    {227, {TILE_SIGN, TILE_GRASS, 0}},
    {399, {TILE_VOID, TILE_FLOOR, 0}},
    {400, {TILE_WATER, TILE_WATER, 0}},
    {402, {TILE_BRIDGE, TILE_WATER, 0}},
    {403, {TILE_BOULDER, TILE_WATER, 0}},
    {404, {TILE_LAVA, TILE_LAVA, 0}},
    {405, {TILE_WATERFALL, TILE_WATER, 0}},
    {406, {TILE_RUNE, TILE_CAVE_FLOOR, 0}},
    {410, {TILE_FLOOR, TILE_FLOOR, 0}},
    {411, {TILE_FURNITURE, TILE_CAVE_FLOOR, 0}},
    {413, {TILE_FLOOR, TILE_FLOOR, 0}},
};

// For furniture, and for the author's own pictures, which the file does not hold.
static const struct {
    const char *word;
    Look look;
} words[] = {
    {"cave wall", {TILE_CAVE_WALL, TILE_CAVE_WALL, 0}},
    {"wall", {TILE_WALL, TILE_WALL, 0}},
    {"pillar", {TILE_PILLAR, TILE_FLOOR, 0}},
    {"statue", {TILE_PILLAR, TILE_FLOOR, 0}},
    {"pedestal", {TILE_PILLAR, TILE_FLOOR, 0}},
    {"altar", {TILE_PILLAR, TILE_FLOOR, 0}},
    {"totem", {TILE_PILLAR, TILE_CAVE_FLOOR, 0}},
    {"chair", {TILE_SEAT, TILE_FLOOR, 0}},
    {"seat", {TILE_SEAT, TILE_FLOOR, 0}},
    {"throne", {TILE_SEAT, TILE_FLOOR, 0}},
    {"bed", {TILE_BED, TILE_FLOOR, 0}},
    {"sleeping", {TILE_BED, TILE_FLOOR, 0}},
    {"rug", {TILE_RUG, TILE_FLOOR, 0}},
    {"carpet", {TILE_RUG, TILE_FLOOR, 0}},
    {"rune", {TILE_RUNE, TILE_FLOOR, 0}},
    {"portal", {TILE_RUNE, TILE_FLOOR, 0}},
    {"pentagram", {TILE_RUNE, TILE_FLOOR, 0}},
    {"table", {TILE_FURNITURE, TILE_FLOOR, 0}},
    {"counter", {TILE_FURNITURE, TILE_FLOOR, 0}},
    {"shrub", {TILE_SHRUB, TILE_GRASS, 0}},
    {"bush", {TILE_SHRUB, TILE_GRASS, 0}},
    {"jungle", {TILE_TREE, TILE_GRASS, 0}},
    {"crop", {TILE_CROPS, TILE_GRASS, 0}},
    {"stalagmite", {TILE_BOULDER, TILE_CAVE_FLOOR, 0}},
    {"plant", {TILE_TREE, TILE_FLOOR, 0}},
    {"tree", {TILE_TREE, TILE_GRASS, 0}},
    {"forest", {TILE_TREE, TILE_GRASS, 0}},
    {"mountain", {TILE_MOUNTAIN, TILE_HILLS, 0}},
    {"fence", {TILE_FENCE, TILE_GRASS, 0}},
    {"rock", {TILE_BOULDER, TILE_CAVE_FLOOR, 0}},
    {"boulder", {TILE_BOULDER, TILE_GRASS, 0}},
    {"rubble", {TILE_RUBBLE, TILE_CAVE_FLOOR, 0}},
    {"bridge", {TILE_BRIDGE, TILE_WATER, 0}},
    {"water", {TILE_WATER, TILE_WATER, 0}},
    {"lava", {TILE_LAVA, TILE_LAVA, 0}},
    {"road", {TILE_ROAD, TILE_GRASS, 0}},
    {"path", {TILE_ROAD, TILE_GRASS, 0}},
    {"walkway", {TILE_WALKWAY, TILE_WALKWAY, 0}},
    {"snow", {TILE_GRASS, TILE_GRASS, SNOW}},
    {"sand", {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, SAND}},
    {"desert", {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, SAND}},
    {"grass", {TILE_GRASS, TILE_GRASS, 0}},
    {"hill", {TILE_HILLS, TILE_HILLS, 0}},
    {"cave", {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, 0}},
    {"floor", {TILE_FLOOR, TILE_FLOOR, 0}},
    {"ground", {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, SAND}},
    {"dirt", {TILE_CAVE_FLOOR, TILE_CAVE_FLOOR, SAND}},
};

static bool has_word_starting(const char *name, const char *word) {
    for (const char *at = strcasestr(name, word); at; at = strcasestr(at + 1, word)) {
        if (at == name || at[-1] == ' ') {
            return true;
        }
    }
    return false;
}

// TILE_VOID if neither the picture nor the name tells.
static Look apparent_look(const ExileTerrain *terrain, const char *name) {
    Look look = {TILE_VOID, TILE_FLOOR, 0};
    for (size_t i = 0; terrain->picture >= 0 && i < COUNT_OF(pictures); i++) {
        if (terrain->picture <= pictures[i].last) {
            look = pictures[i].look;
            break;
        }
    }
    bool is_furniture = look.tile == TILE_FURNITURE;
    for (size_t i = 0; (is_furniture || look.tile == TILE_VOID) && i < COUNT_OF(words); i++) {
        if (has_word_starting(name, words[i].word)) {
            return is_furniture ? (Look){words[i].look.tile, look.ground, 0} : words[i].look;
        }
    }
    return look;
}

static bool is_wall(Tile tile) {
    return tile == TILE_WALL || tile == TILE_CAVE_WALL || tile == TILE_MOUNTAIN;
}

static bool is_obstacle(Tile tile) {
    return tile >= TILE_WATER && tile <= TILE_WINDOW;
}

static Tile door_tile(const ExileTerrain *terrain, const char *name) {
    bool is_shut = terrain->blockage >= BLOCKAGE_WALKING;
    switch (terrain->property) {
    case PROPERTY_CHANGES_WHEN_TRODDEN:
        if (!is_shut) {
            return TILE_VOID;
        }
        bool looks_like_wall = has_word_starting(name, "wall") && !has_word_starting(name, "door");
        return looks_like_wall || has_word_starting(name, "secret") ? TILE_SECRET_DOOR : TILE_DOOR;
    case PROPERTY_LOCKABLE:
    case PROPERTY_CHANGES_WHEN_USED:
        return is_shut ? TILE_DOOR : TILE_OPEN_DOOR;
    case PROPERTY_LOCKED:
    case PROPERTY_BASHABLE:
        return terrain->blockage == BLOCKAGE_SIGHT ? TILE_LOCKED_DOOR : TILE_GATE;
    default:
        return TILE_VOID;
    }
}

// TILE_VOID if the property decides nothing.
static Tile property_tile(const ExileTerrain *terrain, Look look) {
    int property = terrain->property;
    if (property >= PROPERTY_CONVEYOR_NORTH && property <= PROPERTY_CONVEYOR_WEST) {
        return (Tile)(TILE_CONVEYOR_NORTH + property - PROPERTY_CONVEYOR_NORTH);
    }
    if (property >= PROPERTY_FIRE && property <= PROPERTY_DISEASE) {
        return property == PROPERTY_FIRE ? TILE_LAVA : TILE_SWAMP;
    }
    switch (property) {
    case PROPERTY_SIGN:
        return is_wall(look.tile) ? look.tile : TILE_SIGN;
    case PROPERTY_TOWN_ENTRANCE:
        return TILE_TOWN;
    case PROPERTY_WATERFALL:
        return TILE_WATERFALL;
    case PROPERTY_CONTAINER:
        return TILE_CONTAINER;
    default:
        return TILE_VOID;
    }
}

static Tile obstacle_tile(const ExileTerrain *terrain, Look look, const char *name) {
    if (terrain->boats_pass) {
        return look.tile == TILE_LAVA ? TILE_LAVA : TILE_WATER;
    }
    if (look.tile == TILE_WALL && has_word_starting(name, "window")) {
        return TILE_WINDOW;
    }
    if (is_obstacle(look.tile)) {
        return look.tile;
    }
    return terrain->blockage >= BLOCKAGE_SIGHT      ? TILE_WALL
           : terrain->blockage == BLOCKAGE_MISSILES ? TILE_FURNITURE
                                                    : TILE_PIT;
}

static Tile walkable_tile(const ExileTerrain *terrain, Look look) {
    if (is_wall(look.tile) || (look.tile == TILE_VOID && terrain->blockage == BLOCKAGE_OPAQUE)) {
        return TILE_HIDDEN_PASSAGE;
    }
    switch (look.tile) {
    case TILE_VOID:
        return terrain->boats_pass ? TILE_BRIDGE : TILE_FLOOR;
    case TILE_TREE:
        return TILE_SHRUB;
    case TILE_BOULDER:
        return TILE_RUBBLE;
    default:
        return look.tile;
    }
}

static const char *describe(ExileScenario *scenario, const ExileTerrain *terrain, int number) {
    static const char *const blockages[] = {
        "",
        ", blocks sight",
        ", monsters keep off",
        ", blocks walking",
        ", blocks walking and missiles",
        ", blocks walking and sight",
    };
    static const char *const properties[] = {
        "",
        ", changes when stepped on",
        ", burns",
        ", freezes",
        ", does magic damage",
        ", poisons",
        ", causes disease",
        ", can crumble",
        ", can be locked",
        ", locked",
        ", locked but can be bashed",
        ", a sign",
        ", runs a special",
        ", runs a special",
        ", a container",
        ", a waterfall",
        ", carries north",
        ", carries east",
        ", carries south",
        ", carries west",
        ", bars monsters",
        ", a town's entrance",
        ", changes when used",
        ", runs a special when used",
    };
    return arena_format(&scenario->arena, "Terrain %d%s%s%s", number,
                        terrain->blockage < COUNT_OF(blockages) ? blockages[terrain->blockage]
                                                                : ", unknown blockage",
                        terrain->property < COUNT_OF(properties) ? properties[terrain->property]
                                                                 : ", unknown property",
                        terrain->boats_pass ? ", boats pass" : "");
}

Terrain exile_classify_terrain(ExileScenario *scenario, int number) {
    const ExileTerrain *terrain = &scenario->terrains[number];
    const char *name = exile_name(scenario, terrain->name);
    Look look = apparent_look(terrain, name);
    bool blocks = terrain->blockage >= BLOCKAGE_WALKING;
    Tile tile = door_tile(terrain, name);
    bool is_door = tile != TILE_VOID;
    if (!is_door) {
        tile = property_tile(terrain, look);
    }
    if (tile == TILE_VOID) {
        tile = blocks ? obstacle_tile(terrain, look, name) : walkable_tile(terrain, look);
    }
    bool is_in_wall = is_door || tile == TILE_WINDOW || tile == TILE_HIDDEN_PASSAGE;
    return (Terrain){
        .name = *name ? name : tile_name(tile),
        .details = describe(scenario, terrain, number),
        .tile = tile,
        .ground = !is_in_wall          ? look.ground
                  : is_wall(look.tile) ? look.tile
                                       : TILE_WALL,
        .colour = tile == look.tile || (is_in_wall && is_wall(look.tile)) ? look.colour : 0,
        .blocks = blocks,
    };
}
