// What lies on one board. Deleted things leave stale slots behind, so each kind has its own test.
#include "data/exile/layout.h"

enum {
    POINT_SIZE = 2,
    RECTANGLE_SIZE = 8,
    ARRIVAL_SLOTS = 4,

    SECTION_ENTRANCES = 2358,
    SECTION_ENTRANCE_TOWNS = 2374,
    SECTION_ENTRANCE_SLOTS = 8,

    LARGEST_TOWN_SIZE = 64,
    TOWN_LIGHTING = 208,
    TOWN_ENTRANCES = 210,
    TOWN_ENTRANCE_SLOTS = 4,
    TOWN_BOUNDARY = 234,
    TOWN_ITEMS = 242,
    TOWN_ITEM_SLOTS = 64,
    TOWN_FIELDS = 884,
    TOWN_FIELD_SLOTS = 50,
    TOWN_DIFFICULTY = 3504,
    TOWN_TERRAIN = 3506,
    TOWN_AREA_SLOTS = 16,

    ITEM_SIZE = 10,
    FIELD_SIZE = 4,
    MONSTER_SIZE = 22,

    NODE_SIZE = 22,
    NODE_MESSAGE = 8,
    NODE_X = 12,
    NODE_Y = 14,
    NODE_TOWN = 16,
    NODE_NEXT = 20,
    NODE_TYPE_NOTHING = 0,
    NODE_TYPE_PLAIN_STAIRWAY = 187,
    NODE_TYPE_STAIRWAY = 190,
    MAX_NODES_FOLLOWED = 8,

    DIALOGUE_NODES = 200,
    DIALOGUE_NODE_SIZE = 20,
    DIALOGUE_WORD_SIZE = 4,
};

typedef struct {
    size_t offset;
    size_t count;
} Slots;

// Where sections and towns keep what both have.
typedef struct {
    Slots specials, signs, areas, nodes;
    size_t arrivals;
    int first_message, first_sign;
} Layout;

static bool is_on_board(const ExileBoard *board, ExilePoint at) {
    return at.x >= 0 && at.y >= 0 && at.x < board->size && at.y < board->size;
}

static bool lies_on(const ExileScenario *scenario, const ExileBoard *board, ExilePoint at,
                    ExileProperty property) {
    return is_on_board(board, at) &&
           scenario->terrains[exile_terrain_at(board, at.x, at.y)].property == property;
}

static ExileRectangle read_rectangle(Record *record, size_t offset) {
    int edges[4];
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        edges[i] = record_i16(record, offset + 2 * i);
    }
    bool is_mac = record->reader.big_endian;
    return is_mac ? (ExileRectangle){edges[1], edges[0], edges[3], edges[2]}
                  : (ExileRectangle){edges[0], edges[1], edges[2], edges[3]};
}

// Follows the nodes' plain successors, not their branches, for a message and a stairway.
static void follow_nodes(const ExileBoard *board, Record *record, const Layout *layout,
                         ExileSpecial *special) {
    int node = special->node;
    for (int i = 0; i < MAX_NODES_FOLLOWED && node >= 0 && node < (int)layout->nodes.count; i++) {
        size_t start = layout->nodes.offset + (size_t)node * NODE_SIZE;
        int type = record_i16(record, start);
        int string = layout->first_message + record_i16(record, start + NODE_MESSAGE);
        if (type != NODE_TYPE_NOTHING && !special->message.size &&
            string >= layout->first_message && string < layout->first_sign &&
            !exile_is_placeholder(board->strings[string])) {
            special->message = board->strings[string];
        }
        if (board->is_town && (type == NODE_TYPE_PLAIN_STAIRWAY || type == NODE_TYPE_STAIRWAY)) {
            special->stairs_town = record_i16(record, start + NODE_TOWN);
            special->stairs_end = (ExilePoint){record_i16(record, start + NODE_X),
                                               record_i16(record, start + NODE_Y)};
            return;
        }
        node = record_i16(record, start + NODE_NEXT);
    }
}

static void read_specials(ExileBoard *board, Record *record, const Layout *layout) {
    size_t nodes = layout->specials.offset + layout->specials.count * POINT_SIZE;
    for (size_t i = 0; i < layout->specials.count; i++) {
        ExileSpecial special = {
            .at = record_point(record, layout->specials.offset + i * POINT_SIZE),
            .node = record_u8(record, nodes + i),
            .stairs_town = -1,
        };
        if (is_on_board(board, special.at)) {
            follow_nodes(board, record, layout, &special);
            LIST_ADD(board->specials, special);
        }
    }
}

static void read_areas(ExileBoard *board, Record *record, Slots slots) {
    int last = board->size - 1;
    for (size_t i = 0; i < slots.count; i++) {
        ExileRectangle stored = read_rectangle(record, slots.offset + i * RECTANGLE_SIZE);
        ExileRectangle bounds = {
            stored.left < 0 ? 0 : stored.left,
            stored.top < 0 ? 0 : stored.top,
            stored.right > last ? last : stored.right,
            stored.bottom > last ? last : stored.bottom,
        };
        if (bounds.right > 0 && bounds.left <= bounds.right && bounds.top <= bounds.bottom) {
            LIST_ADD(board->areas, (ExileArea){bounds, board->strings[1 + i]});
        }
    }
}

static void read_shared(const ExileScenario *scenario, ExileBoard *board, Record *record,
                        const Layout *layout) {
    read_specials(board, record, layout);
    read_areas(board, record, layout->areas);
    for (size_t i = 0; i < layout->signs.count; i++) {
        ExilePoint at = record_point(record, layout->signs.offset + i * POINT_SIZE);
        if (lies_on(scenario, board, at, PROPERTY_SIGN)) {
            LIST_ADD(board->signs, (ExileSign){at, board->strings[(size_t)layout->first_sign + i]});
        }
    }
    for (size_t i = 0; i < ARRIVAL_SLOTS; i++) {
        ExilePoint at = record_point(record, layout->arrivals + i * POINT_SIZE);
        if (is_on_board(board, at) && (at.x || at.y)) {
            LIST_ADD(board->arrivals, at);
        }
    }
}

void exile_read_section(const ExileScenario *scenario, ExileBoard *board, Record *record) {
    static const Layout layout = {
        .specials = {2304, 18},
        .signs = {2382, 8},
        .arrivals = 2574,
        .areas = {2582, 8},
        .nodes = {2826, 60},
        .first_message = EXILE_FIRST_OUTDOOR_MESSAGE,
        .first_sign = EXILE_FIRST_OUTDOOR_SIGN,
    };
    board->size = EXILE_SECTION_SIZE;
    board->terrain = record_bytes(record, 0, EXILE_SECTION_SIZE * EXILE_SECTION_SIZE).data;
    read_shared(scenario, board, record, &layout);
    for (size_t i = 0; i < SECTION_ENTRANCE_SLOTS; i++) {
        ExilePoint at = record_point(record, SECTION_ENTRANCES + i * POINT_SIZE);
        if (lies_on(scenario, board, at, PROPERTY_TOWN_ENTRANCE)) {
            LIST_ADD(board->entrances,
                     (ExileMark){at, record_u8(record, SECTION_ENTRANCE_TOWNS + i)});
        }
    }
}

static void read_items(ExileBoard *board, Record *record) {
    for (size_t i = 0; i < TOWN_ITEM_SLOTS; i++) {
        size_t start = TOWN_ITEMS + i * ITEM_SIZE;
        ExileItem item = {
            .at = record_point(record, start),
            .kind = record_i16(record, start + 2),
            .charges = record_i16(record, start + 4),
            .owned = record_u8(record, start + 8) != 0,
            .contained = record_u8(record, start + 9) != 0,
        };
        if (is_on_board(board, item.at) && item.kind >= 0 && item.kind < EXILE_ITEM_KINDS) {
            LIST_ADD(board->items, item);
        }
    }
}

static void read_fields(ExileBoard *board, Record *record) {
    for (size_t i = 0; i < TOWN_FIELD_SLOTS; i++) {
        size_t start = TOWN_FIELDS + i * FIELD_SIZE;
        ExileMark field = {record_point(record, start), record_i16(record, start + 2)};
        if (is_on_board(board, field.at) && exile_field_name(field.number)) {
            LIST_ADD(board->fields, field);
        }
    }
}

static void read_monsters(ExileBoard *board, Record *record, Slots slots) {
    for (size_t i = 0; i < slots.count; i++) {
        size_t start = slots.offset + i * MONSTER_SIZE;
        ExileMonster monster = {
            .kind = record_u8(record, start),
            .hostile = record_u8(record, start + 1) % 2 == 1,
            .at = record_point(record, start + 2),
            .conditional = record_u8(record, start + 5) != 0,
            .personality = record_i16(record, start + 16),
        };
        if (is_on_board(board, monster.at) && monster.kind != 0) {
            LIST_ADD(board->monsters, monster);
        }
    }
}

void exile_read_town(const ExileScenario *scenario, ExileBoard *board, Record *record,
                     const TownShape *shape) {
    size_t squares = (size_t)shape->size * (size_t)shape->size;
    const Layout layout = {
        .arrivals = 20,
        .specials = {28, 50},
        .signs = {178, 15},
        .nodes = {1300, 100},
        .areas = {TOWN_TERRAIN + squares, TOWN_AREA_SLOTS},
        .first_message = EXILE_FIRST_TOWN_MESSAGE,
        .first_sign = EXILE_FIRST_TOWN_SIGN,
    };
    board->size = shape->size;
    board->terrain = record_bytes(record, TOWN_TERRAIN, squares).data;
    board->lighting = record_i16(record, TOWN_LIGHTING);
    board->difficulty = record_i16(record, TOWN_DIFFICULTY);
    board->boundary = read_rectangle(record, TOWN_BOUNDARY);
    read_shared(scenario, board, record, &layout);
    read_items(board, record);
    read_fields(board, record);
    size_t monsters = layout.areas.offset + TOWN_AREA_SLOTS * RECTANGLE_SIZE;
    read_monsters(board, record, (Slots){monsters, shape->monster_slots});
    for (size_t side = 0; side < TOWN_ENTRANCE_SLOTS; side++) {
        ExilePoint at = record_point(record, TOWN_ENTRANCES + side * POINT_SIZE);
        if (is_on_board(board, at)) {
            LIST_ADD(board->entrances, (ExileMark){at, (int)side});
        }
    }
}

// A monster off the board, or one impossible item, may be no more than a stale slot.
const char *exile_find_junk(const ExileBoard *town, Record *record) {
    const ExileRectangle edge = town->boundary;
    if (edge.left < 0 || edge.top < 0 || edge.left > edge.right || edge.top > edge.bottom ||
        edge.right > LARGEST_TOWN_SIZE || edge.bottom > LARGEST_TOWN_SIZE) {
        return "its boundary makes no sense";
    }
    size_t impossible_items = 0;
    for (size_t i = 0; i < TOWN_ITEM_SLOTS; i++) {
        impossible_items += record_i16(record, TOWN_ITEMS + i * ITEM_SIZE + 2) >= EXILE_ITEM_KINDS;
    }
    return impossible_items > 1 ? "it has items that no scenario can define" : NULL;
}

void exile_read_dialogue_nodes(ExileBoard *board, Record *record) {
    for (size_t i = 0; i < EXILE_DIALOGUE_NODES; i++) {
        size_t start = DIALOGUE_NODES + i * DIALOGUE_NODE_SIZE;
        board->dialogue_nodes[i] = (ExileDialogueNode){
            record_i16(record, start),
            {record_bytes(record, start + 4, DIALOGUE_WORD_SIZE),
             record_bytes(record, start + 8, DIALOGUE_WORD_SIZE)},
        };
    }
}
