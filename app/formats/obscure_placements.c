// ObsCure's .tm files, for info, list and view.
#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/file.h"
#include "data/obscure/names.h"
#include "data/obscure/plans.h"

static bool recognise(const Input *input) {
    return obscure_placements_recognise(input_bytes(input));
}

static const char *section_kind(const PlacementSection *section) {
    switch (section->type) {
    case SECTION_DOOR:
        return "door";
    case SECTION_CHARACTER:
        return "character";
    case SECTION_DESCRIPTION:
        return "description";
    case SECTION_ITEM:
        return "item";
    default:
        return "unknown";
    }
}

static void describe_position(Position position, json_t *fields) {
    json_t *coordinates = field_array(fields, "position");
    json_t *bits = field_array(fields, "position_bits");
    for (size_t axis = 0; axis < COUNT_OF(position.bits); axis++) {
        field_float(coordinates, NULL, position_coordinate(position, axis));
        field_hex_word(bits, NULL, position.bits[axis]);
    }
}

static void describe_arrival(const Arrival *arrival, json_t *fields) {
    describe_position(arrival->position, fields);
    json_t *unknown = field_array(fields, "unknown");
    field_float(unknown, NULL, arrival->unknown_floats[0]);
    field_float(unknown, NULL, arrival->unknown_floats[1]);
    field_integer(unknown, NULL, arrival->unknown);
}

static void describe_door(const DoorPlacement *door, json_t *fields) {
    json_t *unknown = field_array(fields, "unknown");
    field_hex_word(unknown, NULL, door->unknown[0]);
    field_hex_word(unknown, NULL, door->unknown[1]);
    describe_arrival(&door->arrivals[0], field_object(fields, "player"));
    describe_arrival(&door->arrivals[1], field_object(fields, "teammate"));
}

static void describe_item(const ItemPlacement *item, json_t *fields) {
    field_item_type(fields, item->type);
    field_item_uid(fields, item->uid);
    describe_position(item->position, fields);
    json_t *rotation = field_array(fields, "rotation");
    for (size_t i = 0; i < ROTATION_SIZE; i++) {
        field_float(rotation, NULL, item->rotation[i]);
    }
    field_text(fields, "info", item->info, ENCODING_WINDOWS_1252);
    if (item->info_understood) {
        field_integer(fields, "multiplier", item->multiplier);
        field_extra_info(fields, item->extra_info);
        field_modes(fields, item->modes);
    }
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscurePlacements placements = {0};
    const bool whole = obscure_placements_read(&placements, input_bytes(input), report);
    field_integer(fields, "version", placements.version);
    json_t *items = field_array(fields, "items");
    json_t *doors = field_array(fields, "doors");
    json_t *others = field_array(fields, "other_sections");
    for (size_t i = 0; whole && i < placements.sections.count; i++) {
        const PlacementSection *section = &placements.sections.items[i];
        const bool is_item = section->type == SECTION_ITEM;
        json_t *record = field_object(!section->decoded ? others : is_item ? items : doors, NULL);
        field_integer(record, "offset", (int64_t)section->offset);
        if (!section->decoded) {
            field_integer(record, "type", section->type);
            field_string(record, "kind", section_kind(section));
        } else if (is_item) {
            describe_item(&section->item, record);
        } else {
            describe_door(&section->door, record);
        }
        if (!section->decoded || section->undecoded.size) {
            field_hex(record, "undecoded", section->undecoded);
        }
    }
    field_undecoded(fields, placements.undecoded);
    obscure_placements_free(&placements);
    return whole;
}

static void list_position(Buffer *rows, Position position) {
    for (size_t axis = 0; axis < COUNT_OF(position.bits); axis++) {
        buffer_format(rows, "\t%.2f", position_coordinate(position, axis));
    }
}

static void list_section(Buffer *rows, const PlacementSection *section) {
    if (!section->decoded) {
        buffer_format(rows, "section\t%zu\t%u\t%zu", section->offset, section->type, section->size);
    } else if (section->type == SECTION_DOOR) {
        buffer_format(rows, "door\t%zu", section->offset);
        list_position(rows, section->door.arrivals[0].position);
        list_position(rows, section->door.arrivals[1].position);
    } else {
        const ItemPlacement *item = &section->item;
        const char *name = obscure_item_name(item->type);
        buffer_format(rows, "item\t%zu\t%04x\t%08x", section->offset, item->type, item->uid);
        list_position(rows, item->position);
        buffer_add_u8(rows, '\t');
        row_add_text(rows, item->info, ENCODING_WINDOWS_1252);
        buffer_format(rows, "\t%s", name ? name : "unknown");
    }
    buffer_add_u8(rows, '\n');
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscurePlacements placements = {0};
    const bool whole = obscure_placements_read(&placements, input_bytes(input), report);
    buffer_add_string(rows, "# item\toffset\ttype\tuid\tx\ty\tz\tinfo\tname\n"
                            "# door\toffset\tx\ty\tz\tteammate_x\tteammate_y\tteammate_z\n"
                            "# section\toffset\ttype\tlength\n");
    for (size_t i = 0; i < placements.sections.count; i++) {
        list_section(rows, &placements.sections.items[i]);
    }
    obscure_placements_free(&placements);
    return whole;
}

static bool boards(const Input *input, Atlas *atlas, Report *report) {
    ObscurePlacements placements = {0};
    const bool whole = obscure_placements_read(&placements, input_bytes(input), report);
    if (whole) {
        obscure_placements_to_board(&placements, path_name(input->path), atlas, report);
    }
    obscure_placements_free(&placements);
    return whole;
}

const Format obscure_placements_format = {
    .id = "obscure-placements",
    .name = "ObsCure placement file",
    .extension = ".tm",
    .recognise = recognise,
    .describe = describe,
    .list = list,
    .boards = boards,
};
