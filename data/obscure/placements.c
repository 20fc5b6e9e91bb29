#include "data/obscure/placements.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIZE_FIELD_SIZE = 4,
    SECTION_HEADER_SIZE = 8,
    LARGEST_INTEGER_COORDINATE = 1 << 20,
    INFO_PARTS = 3,
    MAX_INFO_DIGITS = 8,
    USUAL_MODES = 7,
};

float position_coordinate(Position position, size_t axis) {
    const int32_t integer = (int32_t)position.bits[axis];
    return integer >= -LARGEST_INTEGER_COORDINATE && integer <= LARGEST_INTEGER_COORDINATE
               ? (float)integer
               : float_of_bits(position.bits[axis]);
}

static Position read_position(Reader *reader) {
    Position position;
    for (size_t axis = 0; axis < COUNT_OF(position.bits); axis++) {
        position.bits[axis] = read_u32(reader, "a coordinate");
    }
    return position;
}

static void read_door(Reader *reader, DoorPlacement *door) {
    door->unknown[0] = read_u32(reader, "the door");
    door->unknown[1] = read_u32(reader, "the door");
    for (size_t i = 0; i < COUNT_OF(door->arrivals); i++) {
        Arrival *arrival = &door->arrivals[i];
        arrival->position = read_position(reader);
        arrival->unknown_floats[0] = read_f32(reader, "an arrival");
        arrival->unknown_floats[1] = read_f32(reader, "an arrival");
        arrival->unknown = read_u32(reader, "an arrival");
    }
}

static bool parse_number(Bytes digits, int base, uint32_t *value) {
    char text[MAX_INFO_DIGITS + 1] = "";
    if (digits.size == 0 || digits.size > MAX_INFO_DIGITS || !isxdigit(digits.data[0])) {
        return false;
    }
    memcpy(text, digits.data, digits.size);
    char *end;
    *value = (uint32_t)strtoul(text, &end, base);
    return end == text + digits.size;
}

// A map's letter, eight hexadecimal digits, or "1" for none.
static bool parse_extra_info(Bytes part, uint32_t *extra_info) {
    if (part.size == 1 && (part.data[0] == '1' || isupper(part.data[0]))) {
        *extra_info = part.data[0] == '1' ? 0 : part.data[0];
        return true;
    }
    return parse_number(part, 16, extra_info);
}

static bool parse_info(ItemPlacement *item) {
    Bytes parts[INFO_PARTS] = {item->info, bytes_of_string("1")};
    size_t last = 0;
    for (const uint8_t *slash; (slash = memchr(parts[last].data, '/', parts[last].size)); last++) {
        if (last + 1 == INFO_PARTS) {
            return false;
        }
        const size_t size = (size_t)(slash - parts[last].data);
        parts[last + 1] = (Bytes){slash + 1, parts[last].size - size - 1};
        parts[last].size = size;
    }
    item->modes = USUAL_MODES;
    return parse_number(parts[0], 10, &item->multiplier) &&
           parse_extra_info(parts[1], &item->extra_info) &&
           (last + 1 < INFO_PARTS || parse_number(parts[2], 16, &item->modes));
}

static void read_item(Reader *reader, ItemPlacement *item) {
    item->type = read_u32(reader, "the item's type");
    item->uid = read_u32(reader, "the item's UID");
    item->position = read_position(reader);
    for (size_t i = 0; i < ROTATION_SIZE; i++) {
        item->rotation[i] = read_f32(reader, "the item's rotation");
    }
    item->info = read_bytes(reader, read_u32(reader, "the length of its info"), "the item's info");
    item->info_understood = parse_info(item);
}

// The layouts are unconfirmed, so a section that does not fit them is kept as bytes.
static void decode_section(PlacementSection *section, Report *report) {
    Report ignored = {0};
    Reader reader = obscure_reader(section->undecoded, &ignored);
    if (section->type == SECTION_DOOR) {
        read_door(&reader, &section->door);
    } else if (section->type == SECTION_ITEM) {
        read_item(&reader, &section->item);
    } else {
        return;
    }
    section->decoded = !reader.failed;
    if (section->decoded) {
        section->undecoded = read_bytes(&reader, reader_remaining(&reader), "the rest");
    } else {
        report_warning(report, "offset %zu: a section of %zu bytes is too short for %s",
                       section->offset, section->size,
                       section->type == SECTION_DOOR ? "a door" : "its item");
    }
}

static bool has_section_header(const Reader *reader) {
    return reader_remaining(reader) >= SECTION_HEADER_SIZE &&
           big_u32(reader->bytes.data + reader->offset + SECTION_HEADER_SIZE - SIZE_FIELD_SIZE) >=
               SIZE_FIELD_SIZE;
}

bool obscure_placements_read(ObscurePlacements *placements, Bytes bytes, Report *report) {
    Reader reader = obscure_reader(bytes, report);
    placements->version = read_u32(&reader, "the version");
    while (!only_padding_remains(&reader) &&
           check_record_count(&reader, placements->sections.count + 1, "sections")) {
        if (placements->sections.count && !has_section_header(&reader)) {
            placements->undecoded = read_undecoded_rest(&reader, "the last section");
            break;
        }
        PlacementSection section = {.offset = reader.offset};
        section.type = read_u32(&reader, "a section's type");
        const uint32_t size = read_u32(&reader, "a section's size");
        if (size < SIZE_FIELD_SIZE) {
            return reader_fail(&reader, reader.offset - SIZE_FIELD_SIZE,
                               "a section's size is %u, less than the size field itself", size);
        }
        section.size = size - SIZE_FIELD_SIZE;
        section.undecoded = read_bytes(&reader, section.size, "the section");
        if (!reader.failed) {
            decode_section(&section, report);
            LIST_ADD(placements->sections, section);
        }
    }
    return !reader.failed;
}

bool obscure_placements_recognise(Bytes bytes) {
    Report ignored = {0};
    ObscurePlacements placements = {0};
    const bool whole = obscure_placements_read(&placements, bytes, &ignored) &&
                       (placements.version == 4 || placements.version == 5) &&
                       placements.sections.count && !placements.undecoded.size;
    obscure_placements_free(&placements);
    return whole;
}

void obscure_placements_free(ObscurePlacements *placements) {
    free(placements->sections.items);
    *placements = (ObscurePlacements){0};
}
