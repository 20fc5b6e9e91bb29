// Blades of Exile scenarios, for the commands.
#include <inttypes.h>

#include "app/fields.h"
#include "app/format.h"
#include "data/exile/import.h"

static bool recognise(const Input *input) {
    return exile_recognise(input_bytes(input));
}

static json_t *add_located(json_t *parent, const char *key, ExilePoint at) {
    json_t *fields = field_object(parent, key);
    field_integer(fields, "x", at.x);
    field_integer(fields, "y", at.y);
    return fields;
}

static json_t *add_rectangle(json_t *parent, const char *key, ExileRectangle bounds) {
    json_t *fields = field_object(parent, key);
    field_integer(fields, "top", bounds.top);
    field_integer(fields, "left", bounds.left);
    field_integer(fields, "bottom", bounds.bottom);
    field_integer(fields, "right", bounds.right);
    return fields;
}

// Each kind of thing is one flat table, whose rows say which board they are on.
static json_t *add_row(json_t *fields, const char *table, size_t board, ExilePoint at) {
    json_t *row = field_object(json_object_get(fields, table), NULL);
    field_integer(row, "board", (int64_t)board + 1);
    field_integer(row, "x", at.x);
    field_integer(row, "y", at.y);
    return row;
}

static void describe_population(ExileScenario *scenario, size_t number, json_t *fields) {
    const ExileBoard *board = scenario->boards.items[number];
    for (size_t i = 0; i < board->monsters.count; i++) {
        const ExileMonster *monster = &board->monsters.items[i];
        const ExileMonsterKind *kind = &scenario->monster_kinds[monster->kind];
        json_t *row = add_row(fields, "monsters", number, monster->at);
        field_string(row, "name", exile_name(scenario, kind->name));
        field_integer(row, "kind", monster->kind);
        field_integer(row, "level", kind->level);
        field_boolean(row, "hostile", monster->hostile);
        field_string(row, "personality", exile_personality_name(scenario, monster->personality));
    }
    for (size_t i = 0; i < board->items.count; i++) {
        const ExileItem *item = &board->items.items[i];
        json_t *row = add_row(fields, "items", number, item->at);
        field_string(row, "name", exile_name(scenario, scenario->item_kinds[item->kind].name));
        field_integer(row, "kind", item->kind);
        field_integer(row, "amount", item->charges);
        field_boolean(row, "owned", item->owned);
        field_boolean(row, "contained", item->contained);
    }
    for (size_t i = 0; i < board->fields.count; i++) {
        field_string(add_row(fields, "fields", number, board->fields.items[i].at), "name",
                     exile_field_name(board->fields.items[i].number));
    }
}

static void describe_places(ExileScenario *scenario, size_t number, json_t *fields) {
    const ExileBoard *board = scenario->boards.items[number];
    for (size_t i = 0; i < board->signs.count; i++) {
        field_string(add_row(fields, "signs", number, board->signs.items[i].at), "text",
                     exile_prose(scenario, board->signs.items[i].text));
    }
    for (size_t i = 0; i < board->specials.count; i++) {
        field_integer(add_row(fields, "special_spots", number, board->specials.items[i].at), "node",
                      board->specials.items[i].node);
    }
    for (size_t i = 0; !board->is_town && i < board->entrances.count; i++) {
        field_integer(add_row(fields, "town_entrances", number, board->entrances.items[i].at),
                      "town", board->entrances.items[i].number);
    }
    for (size_t i = 0; i < board->areas.count; i++) {
        const ExileArea *area = &board->areas.items[i];
        json_t *row = add_rectangle(json_object_get(fields, "areas"), NULL, area->bounds);
        field_integer(row, "board", (int64_t)number + 1);
        field_string(row, "name", exile_name(scenario, area->name));
    }
    if (board->is_town) {
        json_t *row = add_rectangle(json_object_get(fields, "boundaries"), NULL, board->boundary);
        field_integer(row, "board", (int64_t)number + 1);
    }
}

static const char *kind_of(const ExileBoard *board) {
    return board->is_town ? "town" : "outdoor";
}

static void describe_board(ExileScenario *scenario, size_t number, json_t *row) {
    const ExileBoard *board = scenario->boards.items[number];
    field_integer(row, "board", (int64_t)number + 1);
    field_string(row, "kind", kind_of(board));
    field_integer(row, "index", board->index);
    field_string(row, "name", exile_name(scenario, board->strings[0]));
    field_integer(row, "width", board->size);
    field_integer(row, "height", board->size);
    field_integer(row, "monsters", (int64_t)board->monsters.count);
    field_integer(row, "items", (int64_t)board->items.count);
    field_integer(row, "signs", (int64_t)board->signs.count);
}

static void describe_header(ExileScenario *scenario, json_t *fields) {
    field_string(fields, "title", exile_name(scenario, scenario->strings[EXILE_TITLE]));
    field_string(fields, "platform", scenario->is_mac ? "Mac" : "PC");
    field_format(fields, "version", "%d.%d.%d", scenario->version[0], scenario->version[1],
                 scenario->version[2]);
    field_string(fields, "blurb", exile_name(scenario, scenario->strings[EXILE_FIRST_BLURB]));
    field_string(fields, "credit", exile_name(scenario, scenario->strings[EXILE_FIRST_BLURB + 1]));
    field_string(fields, "contact", exile_name(scenario, scenario->strings[EXILE_CONTACT]));
    field_integer(fields, "difficulty", scenario->difficulty);
    field_integer(fields, "outdoor_width", scenario->width);
    field_integer(fields, "outdoor_height", scenario->height);
    field_integer(fields, "towns", scenario->town_count);
    field_integer(add_located(fields, "start", scenario->start), "town", scenario->start_town);
    json_t *outdoors = add_located(fields, "start_outdoors", scenario->start_outdoors);
    field_integer(outdoors, "section_x", scenario->start_section.x);
    field_integer(outdoors, "section_y", scenario->start_section.y);
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    static const char *const tables[] = {"boards",   "town_entrances", "boundaries",
                                         "areas",    "signs",          "special_spots",
                                         "monsters", "items",          "fields"};
    ExileScenario *scenario = exile_read(input_bytes(input), report);
    if (!scenario) {
        return false;
    }
    describe_header(scenario, fields);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        field_array(fields, tables[i]);
    }
    for (size_t i = 0; i < scenario->boards.count; i++) {
        describe_board(scenario, i, field_object(json_object_get(fields, "boards"), NULL));
        describe_places(scenario, i, fields);
        describe_population(scenario, i, fields);
    }
    exile_free(scenario);
    return true;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ExileScenario *scenario = exile_read(input_bytes(input), report);
    if (!scenario) {
        return false;
    }
    buffer_add_string(
        rows, "# kind\tindex\tname\twidth\theight\tterrain_crc32\tmonsters\titems\tsigns\n");
    for (size_t i = 0; i < scenario->boards.count; i++) {
        const ExileBoard *board = scenario->boards.items[i];
        buffer_format(rows, "%s\t%d\t%s\t%d\t%d\t%08" PRIx32 "\t%zu\t%zu\t%zu\n", kind_of(board),
                      board->index, exile_name(scenario, board->strings[0]), board->size,
                      board->size, exile_terrain_crc32(board), board->monsters.count,
                      board->items.count, board->signs.count);
    }
    exile_free(scenario);
    return true;
}

static bool text(const Input *input, Document *document, Report *report) {
    ExileScenario *scenario = exile_read(input_bytes(input), report);
    if (!scenario) {
        return false;
    }
    exile_to_document(scenario, document);
    exile_free(scenario);
    return true;
}

static bool boards(const Input *input, Atlas *atlas, Report *report) {
    ExileScenario *scenario = exile_read(input_bytes(input), report);
    if (!scenario) {
        return false;
    }
    exile_to_atlas(scenario, atlas);
    exile_free(scenario);
    return true;
}

const Format exile_format = {
    .id = "blades-of-exile",
    .name = "Blades of Exile scenario",
    .extension = ".exs",
    .recognise = recognise,
    .describe = describe,
    .list = list,
    .text = text,
    .boards = boards,
};
