#include "data/obscure/plans.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "data/obscure/names.h"

enum {
    PLAN_SIDE = 40,
    PLAN_MARGIN = 3,
    LEAST_PLAN_SIDE = 12,
};

// The game shows a map on a 4:3 screen.
#define MAP_ASPECT (4.0 / 3.0)
// Roughly, in a label at the size at which a whole map is shown.
#define LETTERS_PER_SQUARE 3.0F

// Fits the file's coordinates to a board.
typedef struct {
    bool any;
    double left, top, right, bottom;
    double x_scale, y_scale;
    double x_margin, y_margin;
} Frame;

static void frame_include(Frame *frame, double x, double y) {
    if (isfinite(x) && isfinite(y)) {
        frame->left = frame->any ? fmin(frame->left, x) : x;
        frame->right = frame->any ? fmax(frame->right, x) : x;
        frame->top = frame->any ? fmin(frame->top, y) : y;
        frame->bottom = frame->any ? fmax(frame->bottom, y) : y;
        frame->any = true;
    }
}

// `aspect` is how much wider a unit of x is than one of y.
static Board *frame_add_board(Frame *frame, double aspect, Atlas *atlas, const char *kind,
                              const char *name) {
    const double width = (frame->right - frame->left) * aspect;
    const double height = frame->bottom - frame->top;
    const double scale = fmax(width, height) > 0 ? PLAN_SIDE / fmax(width, height) : 1;
    const int columns = (int)lround(fmax(width * scale + 2 * PLAN_MARGIN, LEAST_PLAN_SIDE));
    const int rows = (int)lround(fmax(height * scale + 2 * PLAN_MARGIN, LEAST_PLAN_SIDE));
    frame->x_scale = scale * aspect;
    frame->y_scale = scale;
    frame->x_margin = (columns - width * scale) / 2;
    frame->y_margin = (rows - height * scale) / 2;
    return atlas_add_plan(atlas, kind, name, columns, rows);
}

static float frame_x(const Frame *frame, double x) {
    return (float)((x - frame->left) * frame->x_scale + frame->x_margin);
}

static float frame_y(const Frame *frame, double y) {
    return (float)((y - frame->top) * frame->y_scale + frame->y_margin);
}

static bool add_point(Atlas *atlas, Board *board, const Frame *frame, double x, double y,
                      Thing thing) {
    thing.x = frame_x(frame, x) - 0.5F;
    thing.y = frame_y(frame, y) - 0.5F;
    return board_add_thing(atlas, board, thing);
}

static void warn_of_missing(size_t missing, Report *report) {
    if (missing) {
        report_warning(report, "%zu record%s no finite position, and cannot be drawn", missing,
                       missing == 1 ? " has" : "s have");
    }
}

// "C010 administrative office", or the id alone if the room is not known.
static const char *room_title(Arena *scratch, Bytes name) {
    const char *id = text_decode_in_arena(scratch, name, ENCODING_WINDOWS_1252);
    const ObscureRoom *room = obscure_room_by_id(id);
    return room ? arena_format(scratch, "%s %s", id, room->place) : id;
}

static float room_area(const MapRoom *room) {
    const float area = fabsf((room->x2 - room->x1) * (room->y2 - room->y1));
    return isfinite(area) ? area : 0;
}

static int compare_largest_first(const void *first, const void *second) {
    const MapRoom *one = *(const MapRoom *const *)first;
    const MapRoom *other = *(const MapRoom *const *)second;
    if (room_area(one) != room_area(other)) {
        return room_area(one) > room_area(other) ? -1 : 1;
    }
    return (one > other) - (one < other);
}

// The rectangles of one room share a colour.
static Colour room_colour(Bytes name) {
    size_t number = 0;
    for (size_t i = 0; i < name.size; i++) {
        number = number * 11 + name.data[i];
    }
    return distinct_colour(number);
}

static bool add_room(Atlas *atlas, Board *board, const Frame *frame, const MapRoom *room,
                     Arena *scratch) {
    const float x1 = frame_x(frame, room->x1);
    const float y1 = frame_y(frame, room->y1);
    const float x2 = frame_x(frame, room->x2);
    const float y2 = frame_y(frame, room->y2);
    const char *title = room_title(scratch, room->name);
    // A label that spills over would hide those of the neighbours.
    const bool title_fits = (float)strlen(title) <= fabsf(x2 - x1) * LETTERS_PER_SQUARE;
    const Area area = {
        .kind = AREA_ROOM,
        .x = fminf(x1, x2),
        .y = fminf(y1, y2),
        .width = fabsf(x2 - x1),
        .height = fabsf(y2 - y1),
        .name =
            title_fits ? title : text_decode_in_arena(scratch, room->name, ENCODING_WINDOWS_1252),
        .details = arena_format(scratch, "%s%sFrom %.4f, %.4f to %.4f, %.4f\nFlags %u",
                                title_fits ? "" : title, title_fits ? "" : "\n", room->x1, room->y1,
                                room->x2, room->y2, room->flags),
        .colour = room_colour(room->name),
    };
    return board_add_area(atlas, board, area);
}

static bool add_door(Atlas *atlas, Board *board, const Frame *frame, const MapDoor *door,
                     Arena *scratch) {
    const Thing thing = {
        .icon = ICON_DOOR,
        .name = arena_format(scratch, "Door %u", door->number),
        .details =
            arena_format(scratch, "From %s\nTo %s\nFlag %u", room_title(scratch, door->rooms[0]),
                         room_title(scratch, door->rooms[1]), door->flag),
    };
    return add_point(atlas, board, frame, door->x, door->y, thing);
}

void obscure_map_to_board(const ObscureMap *map, const char *name, Atlas *atlas, Report *report) {
    Arena scratch = {0};
    Frame frame = {0};
    const MapRoom **rooms = arena_allocate(&scratch, map->rooms.count, sizeof *rooms);
    for (size_t i = 0; i < map->rooms.count; i++) {
        rooms[i] = &map->rooms.items[i];
        frame_include(&frame, rooms[i]->x1, rooms[i]->y1);
        frame_include(&frame, rooms[i]->x2, rooms[i]->y2);
    }
    for (size_t i = 0; i < map->doors.count; i++) {
        frame_include(&frame, map->doors.items[i].x, map->doors.items[i].y);
    }
    Board *board = frame_add_board(&frame, MAP_ASPECT, atlas, "Map", name);
    board->details =
        arena_format(&atlas->arena, "Rooms: %zu\nDoors: %zu", map->rooms.count, map->doors.count);
    // Rooms overlap, and a large one would hide those within it.
    qsort(rooms, map->rooms.count, sizeof *rooms, compare_largest_first);
    size_t missing = 0;
    for (size_t i = 0; i < map->rooms.count; i++) {
        missing += !add_room(atlas, board, &frame, rooms[i], &scratch);
    }
    for (size_t i = 0; i < map->doors.count; i++) {
        missing += !add_door(atlas, board, &frame, &map->doors.items[i], &scratch);
    }
    warn_of_missing(missing, report);
    arena_free(&scratch);
}

// A plan looks down the Z axis, so Y runs up the page.
static double plan_x(Position position) {
    return position_coordinate(position, 0);
}

static double plan_y(Position position) {
    return -position_coordinate(position, 1);
}

static const char *position_text(Arena *scratch, Position position) {
    return arena_format(scratch, "At %g, %g, %g", position_coordinate(position, 0),
                        position_coordinate(position, 1), position_coordinate(position, 2));
}

static Thing item_thing(const ItemPlacement *item, Arena *scratch) {
    const char *name = obscure_item_name(item->type);
    const char *extra = item->info_understood ? obscure_extra_name(item->extra_info) : NULL;
    name = name ? name : arena_format(scratch, "unknown item 0x%x", item->type);
    return (Thing){
        .icon = ICON_ITEM,
        .name = extra ? arena_format(scratch, "%s (%s)", name, extra) : name,
        .details = arena_format(scratch, "UID %08x\nInfo %s\n%s", item->uid,
                                text_decode_in_arena(scratch, item->info, ENCODING_WINDOWS_1252),
                                position_text(scratch, item->position)),
        .labelled = true,
    };
}

static Thing arrival_thing(const DoorPlacement *door, size_t number, size_t who, Arena *scratch) {
    return (Thing){
        .icon = who == 0 ? ICON_DOOR : ICON_POINT,
        .name = arena_format(scratch, who == 0 ? "Door %zu" : "Door %zu, teammate", number),
        .details =
            arena_format(scratch, "Where the %s comes in\n%s", who == 0 ? "player" : "teammate",
                         position_text(scratch, door->arrivals[who].position)),
        .labelled = who == 0,
    };
}

typedef struct {
    Position position;
    Thing thing;
} Marker;

void obscure_placements_to_board(const ObscurePlacements *placements, const char *name,
                                 Atlas *atlas, Report *report) {
    Arena scratch = {0};
    LIST(Marker) markers = {0};
    size_t doors = 0;
    size_t items = 0;
    for (size_t i = 0; i < placements->sections.count; i++) {
        const PlacementSection *section = &placements->sections.items[i];
        if (section->decoded && section->type == SECTION_ITEM) {
            items++;
            LIST_ADD(markers,
                     (Marker){section->item.position, item_thing(&section->item, &scratch)});
        } else if (section->decoded) {
            doors++;
            for (size_t who = 0; who < COUNT_OF(section->door.arrivals); who++) {
                LIST_ADD(markers, (Marker){section->door.arrivals[who].position,
                                           arrival_thing(&section->door, doors, who, &scratch)});
            }
        }
    }
    Frame frame = {0};
    for (size_t i = 0; i < markers.count; i++) {
        frame_include(&frame, plan_x(markers.items[i].position), plan_y(markers.items[i].position));
    }
    Board *board = frame_add_board(&frame, 1, atlas, "Plan", name);
    board->details = arena_format(&atlas->arena, "Items: %zu\nDoors: %zu", items, doors);
    size_t missing = 0;
    for (size_t i = 0; i < markers.count; i++) {
        const Marker *marker = &markers.items[i];
        missing += !add_point(atlas, board, &frame, plan_x(marker->position),
                              plan_y(marker->position), marker->thing);
    }
    warn_of_missing(missing, report);
    free(markers.items);
    arena_free(&scratch);
}
