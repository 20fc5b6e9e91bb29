// The board: what every importer makes, and what the viewer, `render` and `convert` take.
//
// A board is a grid of terrain with walls on its edges, or else a plan with no grid. Things and
// named areas lie on either. Positions are in squares, from the north-west corner.
#pragma once

#include "data/rich_text.h"

enum {
    BOARD_MAX_THINGS = 10000,
    BOARD_MAX_AREAS = 1000,
};

// Which picture a terrain gets: identifier, name in a legend.
#define TILES(X)                        \
    X(VOID, "Nothing")                  \
    X(FLOOR, "Floor")                   \
    X(CAVE_FLOOR, "Cave floor")         \
    X(GRASS, "Grass")                   \
    X(HILLS, "Hills")                   \
    X(ROAD, "Road")                     \
    X(WALKWAY, "Walkway")               \
    X(BRIDGE, "Bridge")                 \
    X(SHRUB, "Undergrowth")             \
    X(CROPS, "Crops")                   \
    X(RUBBLE, "Rubble")                 \
    X(RUG, "Rug")                       \
    X(RUNE, "Rune or portal")           \
    X(SWAMP, "Swamp or hazard")         \
    X(LAVA, "Lava or fire")             \
    X(WATER, "Water")                   \
    X(WATERFALL, "Waterfall")           \
    X(PIT, "Pit")                       \
    X(WALL, "Wall")                     \
    X(CAVE_WALL, "Cave wall")           \
    X(MOUNTAIN, "Mountain")             \
    X(TREE, "Tree")                     \
    X(BOULDER, "Rocks")                 \
    X(PILLAR, "Pillar or statue")       \
    X(FENCE, "Fence")                   \
    X(FURNITURE, "Furniture")           \
    X(SEAT, "Seat")                     \
    X(BED, "Bed")                       \
    X(CONTAINER, "Container")           \
    X(WINDOW, "Window")                 \
    X(DOOR, "Door")                     \
    X(LOCKED_DOOR, "Locked door")       \
    X(SECRET_DOOR, "Secret door")       \
    X(OPEN_DOOR, "Open door")           \
    X(GATE, "Gate")                     \
    X(HIDDEN_PASSAGE, "Hidden passage") \
    X(SIGN, "Signpost")                 \
    X(TOWN, "Town or cave")             \
    X(CONVEYOR_NORTH, "Conveyor north") \
    X(CONVEYOR_EAST, "Conveyor east")   \
    X(CONVEYOR_SOUTH, "Conveyor south") \
    X(CONVEYOR_WEST, "Conveyor west")

// What the viewer can switch off, from the bottom up: identifier, name.
#define LAYERS(X)                 \
    X(TERRAIN, "Terrain")         \
    X(AREAS, "Areas")             \
    X(WALLS, "Walls and doors")   \
    X(FIELDS, "Traps and fields") \
    X(FURNITURE, "Furniture")     \
    X(ITEMS, "Items")             \
    X(SPECIALS, "Special spots")  \
    X(SIGNS, "Signs")             \
    X(WAYS, "Ways in and out")    \
    X(CREATURES, "Creatures")     \
    X(LABELS, "Labels")

// Which picture a thing gets: identifier, layer, name in a legend.
#define ICONS(X)                               \
    X(UNKNOWN, SPECIALS, "Unknown")            \
    X(POINT, SPECIALS, "Point")                \
    X(SPECIAL, SPECIALS, "Special spot")       \
    X(TREASURE, SPECIALS, "Treasure event")    \
    X(WARNING, SPECIALS, "Trap event")         \
    X(ARRIVAL, SPECIALS, "Wandering monsters") \
    X(DOOR, WALLS, "Door")                     \
    X(SIGN, SIGNS, "Sign")                     \
    X(ITEM, ITEMS, "Item")                     \
    X(WEAPON, ITEMS, "Weapon")                 \
    X(ARMOUR, ITEMS, "Armour")                 \
    X(POTION, ITEMS, "Potion")                 \
    X(GOLD, ITEMS, "Gold")                     \
    X(START, WAYS, "Start")                    \
    X(ENTRANCE, WAYS, "Entrance")              \
    X(WAY_IN, WAYS, "Way in")                  \
    X(STAIRS, WAYS, "Stairs")                  \
    X(TELEPORT, WAYS, "Teleport")              \
    X(BARBARIAN, CREATURES, "Barbarian")       \
    X(DWARF, CREATURES, "Dwarf")               \
    X(ELF, CREATURES, "Elf")                   \
    X(WIZARD, CREATURES, "Wizard")             \
    X(PERSON, CREATURES, "Friendly creature")  \
    X(MONSTER, CREATURES, "Monster")           \
    X(UNDEAD, CREATURES, "Undead monster")     \
    X(HUMANOID, CREATURES, "Humanoid")         \
    X(WARRIOR, CREATURES, "Hostile warrior")   \
    X(SORCERER, CREATURES, "Hostile mage")     \
    X(BEAST, CREATURES, "Beast")               \
    X(PIT_TRAP, FIELDS, "Pit trap")            \
    X(SPEAR_TRAP, FIELDS, "Spear trap")        \
    X(ROCK_TRAP, FIELDS, "Falling rock trap")  \
    X(WEB, FIELDS, "Web")                      \
    X(FIRE, FIELDS, "Fire")                    \
    X(BARRIER, FIELDS, "Barrier")              \
    X(STAIN, FIELDS, "Stain")                  \
    X(BONES, FIELDS, "Bones")                  \
    X(STONES, FIELDS, "Stones")                \
    X(CRATE, FURNITURE, "Crate")               \
    X(BARREL, FURNITURE, "Barrel")             \
    X(ROCK, FURNITURE, "Rock")                 \
    X(TABLE, FURNITURE, "Table")               \
    X(RACK, FURNITURE, "Torture table")        \
    X(ALCHEMY, FURNITURE, "Alchemy table")     \
    X(TOMB, FURNITURE, "Tomb")                 \
    X(FIREPLACE, FURNITURE, "Fireplace")       \
    X(CUPBOARD, FURNITURE, "Closet")           \
    X(BOOKCASE, FURNITURE, "Library")          \
    X(ARMOURY, FURNITURE, "Armour rack")       \
    X(CHEST, FURNITURE, "Chest")               \
    X(THRONE, FURNITURE, "Throne")

typedef enum {
#define X(id, name) TILE_##id,
    TILES(X)
#undef X
    TILE_COUNT
} Tile;

typedef enum {
#define X(id, name) LAYER_##id,
    LAYERS(X)
#undef X
    LAYER_COUNT
} BoardLayer;

typedef enum {
#define X(id, layer, name) ICON_##id,
    ICONS(X)
#undef X
    ICON_COUNT
} Icon;

typedef enum {
    EDGE_NONE,
    EDGE_WALL,
    EDGE_DOOR,
    EDGE_OPEN_DOOR,
    EDGE_SECRET_DOOR,
    EDGE_COUNT,
} Edge;

typedef enum {
    FACING_NONE,
    FACING_NORTH,
    FACING_EAST,
    FACING_SOUTH,
    FACING_WEST,
} Facing;

// Every string below is UTF-8. The functions that add things copy their strings into the atlas,
// take NULL for "", and replace control characters; only `details` and `speech` keep line ends.

typedef struct {
    const char *name;
    const char *details;
    Tile tile;
    Tile ground;   // what shows around a tile that does not fill its square, such as a tree
    Colour colour; // 0 for the tile's own
    bool blocks;
    bool is_outside; // the space around a plan's rooms, which is no place to start a walk
} Terrain;

typedef struct {
    uint16_t terrain; // in Atlas.terrains
    uint8_t north;    // an Edge; the southern and eastern ones belong to the neighbours
    uint8_t west;
} Square;

// A square of some board.
typedef struct {
    bool exists;
    size_t board;
    int x, y;
} Place;

typedef struct {
    Icon icon;
    float x, y;          // its north-west corner, so a point (px, py) is at px - 0.5, py - 0.5
    float width, height; // 0 means 1
    const char *name;
    const char *details;
    const char *speech; // what it says to someone who walks into it
    Colour colour;      // 0 for the icon's own
    Facing facing;
    bool labelled; // its name is written on the board
    bool blocks;
    Place leads_to;
} Thing;

typedef enum {
    AREA_NAMED,    // an outline with a label
    AREA_ROOM,     // filled as well; on a plan, these are the floor
    AREA_BOUNDARY, // whoever reaches it leaves the board
    AREA_SECTION,  // the part of a joined map that is also a board by itself
} AreaKind;

typedef struct {
    AreaKind kind;
    float x, y, width, height;
    const char *name;
    const char *details;
    Colour colour; // 0 to have one chosen
    Place leads_to;
} Area;

typedef struct {
    const char *name;
    const char *kind;    // "Town 3", "Map"; shown beside the name
    const char *details; // facts about the whole board, a line each
    int width, height;
    Square *squares; // row by row; NULL on a plan
    bool walled;     // its squares have edges, and a wall runs along its south and east
    bool joined;     // made of other boards, and last in its atlas
    LIST(Thing) things;
    LIST(Area) areas;
    Place start;   // where a walk begins; only x and y count
    Place part_of; // where its corner lies on a joined map
} Board;

// The boards of one file. Start it as {0}.
typedef struct Atlas {
    const char *title;        // or NULL
    const char *introduction; // the same; a few paragraphs for someone about to set out
    LIST(Board *) boards;
    LIST(Terrain) terrains;
    size_t first_board; // the one to show when none is asked for
    size_t left_out;    // things and areas beyond a board's limits
    Arena arena;
} Atlas;

// Every square starts as terrain 0, which the caller must add too.
Board *atlas_add_grid(Atlas *atlas, const char *kind, const char *name, int width, int height);
// Scale a plan to some 40 to 60 squares across: a thing is drawn one square wide.
Board *atlas_add_plan(Atlas *atlas, const char *kind, const char *name, int width, int height);
uint16_t atlas_add_terrain(Atlas *atlas, Terrain terrain);
// Both clip to the board, and leave out what is wholly off it, not finite or one too many; false if
// they did.
bool board_add_thing(Atlas *atlas, Board *board, Thing thing);
bool board_add_area(Atlas *atlas, Board *board, Area area);
// A cleaned copy, for a title or a board's details.
const char *atlas_text(Atlas *atlas, const char *text, Printable layout);
void atlas_free(Atlas *atlas);

static inline bool board_contains(const Board *board, int x, int y) {
    return x >= 0 && y >= 0 && x < board->width && y < board->height;
}

static inline Square *board_square(const Board *board, int x, int y) {
    return &board->squares[(size_t)y * (size_t)board->width + (size_t)x];
}

static inline const Terrain *board_terrain(const Atlas *atlas, const Board *board, int x, int y) {
    return &atlas->terrains.items[board_square(board, x, y)->terrain];
}

static inline Facing facing_opposite(Facing side) {
    return side <= FACING_EAST ? side + 2 : side - 2;
}

// Of any kind, as long as it is shut.
static inline bool tile_is_door(Tile tile) {
    return tile == TILE_DOOR || tile == TILE_LOCKED_DOOR || tile == TILE_SECRET_DOOR ||
           tile == TILE_GATE;
}

Edge board_edge(const Atlas *atlas, const Board *board, int x, int y, Facing side);

// For qsort.
int compare_areas_largest_first(const void *first, const void *second);

// Its name, or its kind if it has none.
const char *board_title(const Board *board);
const char *tile_name(Tile tile);
const char *layer_name(BoardLayer layer);
const char *icon_name(Icon icon);
BoardLayer icon_layer(Icon icon);
const char *edge_name(Edge edge);
const char *facing_name(Facing facing);
// Neighbouring numbers get colours that are easy to tell apart.
Colour distinct_colour(size_t number);
