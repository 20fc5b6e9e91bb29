// ObsCure's .map files, for info, list and view.
#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/file.h"
#include "data/obscure/names.h"
#include "data/obscure/plans.h"

static bool recognise(const Input *input) {
    return obscure_map_recognise(input_bytes(input));
}

static bool resembles(const Input *input) {
    return obscure_map_resembles(input_bytes(input));
}

static void describe_room(const MapRoom *room, json_t *fields) {
    field_text(fields, "name", room->name, ENCODING_WINDOWS_1252);
    const ObscureRoom *known =
        obscure_room_by_id(json_string_value(json_object_get(fields, "name")));
    field_string(fields, "place", known ? known->place : NULL);
    field_float(fields, "x1", room->x1);
    field_float(fields, "y1", room->y1);
    field_float(fields, "z1", float_of_bits(room->z1_bits));
    field_float(fields, "x2", room->x2);
    field_float(fields, "y2", room->y2);
    field_float(fields, "z2", float_of_bits(room->z2_bits));
    field_integer(fields, "flags", room->flags);
    field_integer(fields, "unknown", room->unknown);
}

static void describe_door(const MapDoor *door, json_t *fields) {
    field_text(fields, "room_a", door->rooms[0], ENCODING_WINDOWS_1252);
    field_text(fields, "room_b", door->rooms[1], ENCODING_WINDOWS_1252);
    field_integer(fields, "number", door->number);
    field_float(fields, "x", door->x);
    field_float(fields, "y", door->y);
    field_float(fields, "z", door->z);
    field_integer(fields, "flag", door->flag);
    field_integer(fields, "unknown", door->unknown);
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscureMap map = {0};
    const bool whole = obscure_map_read(&map, input_bytes(input), report);
    json_t *rooms = field_array(fields, "rooms");
    json_t *doors = field_array(fields, "doors");
    for (size_t i = 0; i < map.rooms.count; i++) {
        describe_room(&map.rooms.items[i], field_object(rooms, NULL));
    }
    for (size_t i = 0; i < map.doors.count; i++) {
        describe_door(&map.doors.items[i], field_object(doors, NULL));
    }
    obscure_map_free(&map);
    return whole;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscureMap map = {0};
    const bool whole = obscure_map_read(&map, input_bytes(input), report);
    buffer_add_string(rows, "# room\tname\tx1\ty1\tx2\ty2\tz1_bits\tflags   |   "
                            "door\troom_a\troom_b\tnumber\tx\ty\tflag\n");
    for (size_t i = 0; i < map.rooms.count; i++) {
        const MapRoom *room = &map.rooms.items[i];
        buffer_add_string(rows, "room\t");
        row_add_text(rows, room->name, ENCODING_WINDOWS_1252);
        buffer_format(rows, "\t%.4f\t%.4f\t%.4f\t%.4f\t%08x\t%u\n", room->x1, room->y1, room->x2,
                      room->y2, room->z1_bits, room->flags);
    }
    for (size_t i = 0; i < map.doors.count; i++) {
        const MapDoor *door = &map.doors.items[i];
        buffer_add_string(rows, "door");
        for (size_t side = 0; side < COUNT_OF(door->rooms); side++) {
            buffer_add_u8(rows, '\t');
            row_add_text(rows, door->rooms[side], ENCODING_WINDOWS_1252);
        }
        buffer_format(rows, "\t%u\t%.4f\t%.4f\t%u\n", door->number, door->x, door->y, door->flag);
    }
    obscure_map_free(&map);
    return whole;
}

static bool boards(const Input *input, Atlas *atlas, Report *report) {
    ObscureMap map = {0};
    const bool whole = obscure_map_read(&map, input_bytes(input), report);
    if (whole) {
        obscure_map_to_board(&map, path_name(input->path), atlas, report);
    }
    obscure_map_free(&map);
    return whole;
}

const Format obscure_map_format = {
    .id = "obscure-map",
    .name = "ObsCure map",
    .extension = ".map",
    .recognise = recognise,
    .resembles = resembles,
    .describe = describe,
    .list = list,
    .boards = boards,
};
