#include "data/obscure/map.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>

enum {
    COUNT_SIZE = 4,
    ROOM_SIZE = 36,
    DOOR_SIZE = 32,
    NAME_SIZE = 4,
};

static Bytes read_name(Reader *reader) {
    return bytes_before_zero(read_bytes(reader, NAME_SIZE, "a room's name"));
}

static MapRoom read_room(Reader *reader) {
    MapRoom room = {.unknown = read_u32(reader, "a room")};
    room.name = read_name(reader);
    room.x1 = read_f32(reader, "a room's left edge");
    room.y1 = read_f32(reader, "a room's top edge");
    room.z1_bits = read_u32(reader, "a room's first z");
    room.x2 = read_f32(reader, "a room's right edge");
    room.y2 = read_f32(reader, "a room's bottom edge");
    room.z2_bits = read_u32(reader, "a room's second z");
    room.flags = read_u32(reader, "a room's flags");
    return room;
}

static MapDoor read_door(Reader *reader) {
    MapDoor door = {.unknown = read_u32(reader, "a door")};
    door.rooms[0] = read_name(reader);
    door.rooms[1] = read_name(reader);
    door.number = read_u32(reader, "a door's number");
    door.x = read_f32(reader, "a door's x");
    door.y = read_f32(reader, "a door's y");
    door.z = read_f32(reader, "a door's z");
    door.flag = read_u32(reader, "a door's flag");
    return door;
}

bool obscure_map_read(ObscureMap *map, Bytes bytes, Report *report) {
    Reader reader = obscure_reader(bytes, report);
    for (size_t left = read_record_count(&reader, ROOM_SIZE, "rooms"); left; left--) {
        LIST_ADD(map->rooms, read_room(&reader));
    }
    for (size_t left = read_record_count(&reader, DOOR_SIZE, "doors"); left; left--) {
        LIST_ADD(map->doors, read_door(&reader));
    }
    return expect_end(&reader);
}

bool obscure_map_recognise(Bytes bytes) {
    Report ignored = {0};
    ObscureMap map = {0};
    const bool exact = obscure_map_read(&map, bytes, &ignored) &&
                       bytes.size == COUNT_SIZE + map.rooms.count * ROOM_SIZE + COUNT_SIZE +
                                         map.doors.count * DOOR_SIZE;
    obscure_map_free(&map);
    return exact;
}

bool obscure_map_resembles(Bytes bytes) {
    Report ignored = {0};
    Reader reader = obscure_reader(bytes, &ignored);
    const uint32_t count = read_u32(&reader, "the number of rooms");
    const MapRoom room = read_room(&reader);
    return !reader.failed && count && room.unknown == 0 && room.name.size &&
           isalpha(room.name.data[0]) && isinf(float_of_bits(room.z2_bits));
}

void obscure_map_free(ObscureMap *map) {
    free(map->rooms.items);
    free(map->doors.items);
    *map = (ObscureMap){0};
}
