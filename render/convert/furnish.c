#include "render/convert/furnish.h"

#include "data/mb/special_text.h"

enum {
    MAX_THINGS_ON_A_SQUARE = 4,
    MAX_TEXT_SIZE = 4000,
    BLACK = SPECIAL_FIRST_COLOUR,
    BLUE = SPECIAL_FIRST_COLOUR + 1,
};

// The four sides in the order of the format's directions 0, 2, 4 and 6.
static const Facing headings[] = {FACING_EAST, FACING_NORTH, FACING_WEST, FACING_SOUTH};

typedef struct {
    const Atlas *atlas;
    const Board *board;
    const Sheet *sheet;
    Cast *cast;
    Detail detail;
    Arena *arena;
    Furnishings result;
    uint8_t thing_counts[SHEET_SQUARES];
    bool shows_way[SHEET_SQUARES]; // an entrance or a stairway, which needs no other mark
} Furnisher;

void add_special_text(Buffer *out, const char *text, bool is_popup) {
    for (Bytes rest = bytes_of_string(text); rest.size && out->size < MAX_TEXT_SIZE;) {
        int byte = windows_1252_byte(utf8_next(&rest));
        buffer_add_u8(out, (uint8_t)(byte < 0 ? '?' : byte));
        if (byte == '%' && is_popup) {
            buffer_add_u8(out, '%');
        }
    }
}

Bytes keep_special_text(Buffer *text, Arena *arena) {
    Bytes kept = {arena_copy(arena, buffer_string(text), text->size), text->size + 1};
    buffer_free(text);
    return kept;
}

static MbObject placed(MbObject object, const Sheet *sheet, Point at) {
    object.x = (uint16_t)(at.x - sheet->squares.x + 1);
    object.y = (uint16_t)(at.y - sheet->squares.y + 1);
    return object;
}

// The object is valid until the next is put.
static MbObject *put(Furnisher *furnisher, Point at, Role role, const char *name, Sprite sprite) {
    LIST_ADD(furnisher->result.objects,
             placed(cast_object(furnisher->cast, role, name, &sprite), furnisher->sheet, at));
    return &furnisher->result.objects.items[furnisher->result.objects.count - 1];
}

// The class's code relies on image n facing direction 2n.
MbObject make_walker(const Sheet *sheet, Point start, Cast *cast) {
    MbObject walker = {0};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        Sprite sprite = sprite_of_thing(&(Thing){.icon = ICON_BARBARIAN, .facing = headings[i]});
        walker = cast_object(cast, ROLE_WALKER, "Walker", &sprite);
    }
    walker.image = 0;
    return placed(walker, sheet, start);
}

static void put_terrain(Furnisher *furnisher, Point at) {
    const Terrain *terrain = board_terrain(furnisher->atlas, furnisher->board, at.x, at.y);
    Sprite sprite = sprite_of_square(furnisher->atlas, furnisher->board, at.x, at.y);
    sprite.variant = 0;
    if (furnisher->detail == DETAIL_PLAIN) {
        sprite = sprite_of_terrain(terrain);
    } else if (furnisher->detail == DETAIL_SQUARE_CORNERS) {
        sprite.behind = 0;
    }
    Role role = terrain->blocks ? ROLE_OBSTACLE : ROLE_GROUND;
    if (tile_is_door(terrain->tile)) {
        Sprite open = sprite_of_terrain(&(Terrain){.tile = TILE_OPEN_DOOR});
        open.sides = sprite.sides;
        put(furnisher, at, ROLE_GROUND, tile_name(TILE_OPEN_DOOR), open);
        sprite.sides = ALL_SIDES;
        role = ROLE_DOOR;
    }
    put(furnisher, at, role, tile_name(terrain->tile), sprite);
}

static unsigned side_bit(Facing side) {
    return 1U << (side - FACING_NORTH);
}

// The class's code relies on image n + 4 being image n opened.
static void put_door(Furnisher *furnisher, Point at, Edge edge, size_t heading) {
    MbObject door = {0};
    for (size_t i = 0; i < 2 * COUNT_OF(headings); i++) {
        Sprite sprite = sprite_of_edge(i < COUNT_OF(headings) ? edge : EDGE_OPEN_DOOR,
                                       side_bit(headings[i % COUNT_OF(headings)]));
        sprite.variant = (uint8_t)edge; // so that each kind of door has open pictures of its own
        door = cast_object(furnisher->cast, ROLE_EDGE_DOOR, edge_name(edge), &sprite);
    }
    door.image = (uint16_t)heading;
    door.direction = (uint8_t)(2 * heading);
    LIST_ADD(furnisher->result.objects, placed(door, furnisher->sheet, at));
}

static void put_edges(Furnisher *furnisher, Point at) {
    unsigned walls = 0;
    unsigned barred = 0;
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        Edge edge = board_edge(furnisher->atlas, furnisher->board, at.x, at.y, headings[i]);
        if (edge == EDGE_WALL) {
            walls |= side_bit(headings[i]);
            barred |= 1U << 2 * i;
        } else if (edge == EDGE_OPEN_DOOR) {
            put(furnisher, at, ROLE_TRIM, edge_name(edge),
                sprite_of_edge(edge, side_bit(headings[i])));
        } else if (edge != EDGE_NONE) {
            put_door(furnisher, at, edge, i);
        }
    }
    if (walls) {
        put(furnisher, at, ROLE_EDGE_WALL, edge_name(EDGE_WALL), sprite_of_edge(EDGE_WALL, walls))
            ->misc[0] = (uint16_t)barred;
    }
}

static uint16_t add_string(Furnisher *furnisher, const Thing *thing) {
    Buffer text = {0};
    buffer_add_u8(&text, SPECIAL_CENTRE);
    if (*thing->speech) {
        add_special_text(&text, thing->speech, true);
    } else {
        buffer_add_u8(&text, BLUE);
        add_special_text(&text, *thing->name ? thing->name : icon_name(thing->icon), true);
        buffer_add_u8(&text, BLACK);
        buffer_add_string(&text, *thing->details ? "\n" : "");
        add_special_text(&text, thing->details, true);
    }
    LIST_ADD(furnisher->result.strings, keep_special_text(&text, furnisher->arena));
    return (uint16_t)(furnisher->result.strings.count - 1);
}

static void put_part(Furnisher *furnisher, const Thing *thing, Point at) {
    int index = sheet_index(furnisher->sheet, at);
    CellKind kind = furnisher->sheet->kinds[index];
    Role role = *thing->speech ? ROLE_SIGN : thing->blocks ? ROLE_FURNITURE : ROLE_THING;
    uint8_t *count = &furnisher->thing_counts[index];
    // A crowded square takes one more only if it changes what the square does.
    if (*count >= MAX_THINGS_ON_A_SQUARE + (role == ROLE_SIGN) + 2 * (role == ROLE_FURNITURE)) {
        return;
    }
    ++*count;
    furnisher->shows_way[index] |= thing->leads_to.exists;
    Sprite sprite = sprite_of_thing(thing);
    sprite.part = (uint8_t)((at.y - (int)thing->y) % sprite.rows * sprite.columns +
                            (at.x - (int)thing->x) % sprite.columns);
    uint16_t string = add_string(furnisher, thing);
    MbObject *object = put(furnisher, at, role, icon_name(thing->icon), sprite);
    object->misc_types = MB_MISC_STRING;
    object->misc[0] = string;
    object->misc[1] = role == ROLE_SIGN && kind == CELL_BLOCKED;
}

static bool is_left_out(const Furnisher *furnisher, const Thing *thing) {
    bool is_the_walker = thing->icon == ICON_BARBARIAN && furnisher->board->start.exists;
    return is_the_walker || thing->icon == ICON_ARRIVAL || thing->icon == ICON_WAY_IN;
}

static void put_things(Furnisher *furnisher) {
    for (size_t i = 0; i < furnisher->board->things.count; i++) {
        const Thing *thing = &furnisher->board->things.items[i];
        Rect squares = rect_intersection(thing_squares(thing), furnisher->sheet->squares);
        if (rect_is_empty(squares) || is_left_out(furnisher, thing)) {
            continue;
        }
        for (int y = squares.y; y < rect_bottom(squares); y++) {
            for (int x = squares.x; x < rect_right(squares); x++) {
                put_part(furnisher, thing, (Point){x, y});
            }
        }
    }
}

static void put_way_out(Furnisher *furnisher, int index) {
    const Sheet *sheet = furnisher->sheet;
    Point at = sheet_point(sheet, index);
    if (sheet->exit_levels[index]) {
        Sprite sprite = furnisher->shows_way[index] ? sprite_of_edge(EDGE_NONE, 0)
                                                    : sprite_of_thing(&(Thing){.icon = ICON_POINT});
        put(furnisher, at, ROLE_EXIT, "Way out", sprite)->misc[0] =
            (uint16_t)(sheet->exit_levels[index] - 1);
    } else if (sheet->kinds[index] == CELL_GOAL) {
        put(furnisher, at, ROLE_GOAL, "Goal", sprite_of_edge(EDGE_NONE, 0));
    }
}

Furnishings furnish_sheet(const Tour *tour, const Sheet *sheet, Cast *cast, Detail detail,
                          Arena *arena) {
    Furnisher furnisher = {
        .atlas = tour->atlas,
        .board = tour->atlas->boards.items[sheet->board],
        .sheet = sheet,
        .cast = cast,
        .detail = detail,
        .arena = arena,
    };
    for (int i = 0; i < SHEET_SQUARES; i++) {
        Point at = sheet_point(sheet, i);
        if (board_contains(furnisher.board, at.x, at.y)) {
            put_terrain(&furnisher, at);
            put_edges(&furnisher, at);
        }
    }
    put_things(&furnisher);
    for (int i = 0; i < SHEET_SQUARES; i++) {
        put_way_out(&furnisher, i);
    }
    return furnisher.result;
}
