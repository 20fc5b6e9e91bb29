// The header of a scenario, and finding its boards.
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "data/exile/layout.h"

#define MAC_SIGNATURE "\x0A\x14\x1E\x28"
#define PC_SIGNATURE "\x14\x28\x3C\x50"
// The Mac signature starts with LF, which a transfer as text turns into one of these.
#define SIGNATURE_AFTER_CRLF "\x0D\x0A\x14\x1E\x28"
#define SIGNATURE_AFTER_CR "\x0D\x14\x1E\x28"
#define NEWER_FORMAT \
    " in the newer Open Blades of Exile format, which is not supported; use a classic .exs file"

enum {
    HEADER_SIZE = 81142,
    HEADER_VERSION = 4,
    HEADER_TOWN_COUNT = 11,
    HEADER_WIDTH = 12,
    HEADER_HEIGHT = 13,
    HEADER_DIFFICULTY = 14,
    HEADER_TOWN_SHAPES = 17,
    HEADER_TOWNS_HIDDEN = 217,
    HEADER_START = 424,
    HEADER_START_SECTION = 426,
    HEADER_START_OUTDOORS = 428,
    HEADER_START_TOWN = 430,
    HEADER_TOWN_SIZES = 434,
    HEADER_SECTION_SIZES = 2496,
    HEADER_MONSTERS = 3134,
    HEADER_TERRAINS = 31384,
    HEADER_STRING_LENGTHS = 41636,
    HEADER_ITEMS = 41942,
    HEADER_MONSTER_NAMES = 68342,
    HEADER_TERRAIN_NAMES = 73462,

    MONSTER_KIND_SIZE = 108,
    MONSTER_NAME_SIZE = 20,
    TERRAIN_SIZE = 16,
    TERRAIN_NAME_SIZE = 30,
    ITEM_KIND_SIZE = 66,
    ITEM_NAME_SIZE = 25,

    SECTION_SIZE_ENTRIES = 2,
    TOWN_SIZE_ENTRIES = 5,
    TAR_NAME_SIZE = 100,
};

static const TownShape town_shapes[] = {{64, 9562, 60}, {48, 7106, 40}, {32, 5446, 30}};

// A board as the header describes it: a record and its strings, then a town's dialogue.
typedef struct {
    bool is_town;
    int index;
    const TownShape *shape;
    size_t record_size;
    size_t strings_size;
    size_t dialogue_size;
} Entry;

typedef struct {
    ExileScenario *scenario;
    Bytes file;
    Record header;
    Report *report;
} Loader;

// A .boes is a gzipped tar whose names all start with "scenario".
static bool is_packed_newer_scenario(Bytes bytes) {
    z_stream stream = {.next_in = (Bytef *)bytes.data, .avail_in = (uInt)bytes.size};
    if (!bytes_start_with(bytes, "\x1F\x8B") || inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) {
        return false;
    }
    uint8_t name[TAR_NAME_SIZE] = {0};
    stream.next_out = name;
    stream.avail_out = sizeof name;
    inflate(&stream, Z_SYNC_FLUSH);
    inflateEnd(&stream);
    Bytes first = {name, sizeof name};
    return bytes_start_with(first, "scenario/") || bytes_start_with(first, "./scenario/");
}

// Why a file that belongs to the game cannot be read; NULL if this is not such a file.
static const char *reason_to_decline(Bytes bytes) {
    if (bytes_start_with(bytes, "OBOE")) {
        return "this is the header of a scenario" NEWER_FORMAT;
    }
    if (is_packed_newer_scenario(bytes)) {
        return "this is a packed scenario (.boes)" NEWER_FORMAT;
    }
    if (bytes_start_with(bytes, SIGNATURE_AFTER_CRLF) ||
        bytes_start_with(bytes, SIGNATURE_AFTER_CR)) {
        return "offset 0: this Blades of Exile scenario was spoiled by a conversion of line ends; "
               "copy it again as a binary file";
    }
    return NULL;
}

static bool has_signature(Bytes bytes) {
    return bytes_start_with(bytes, MAC_SIGNATURE) || bytes_start_with(bytes, PC_SIGNATURE);
}

bool exile_recognise(Bytes bytes) {
    return has_signature(bytes) || reason_to_decline(bytes);
}

static void read_definitions(ExileScenario *scenario, Record *header) {
    for (size_t i = 0; i < EXILE_TERRAINS; i++) {
        size_t start = HEADER_TERRAINS + i * TERRAIN_SIZE;
        size_t name = HEADER_TERRAIN_NAMES + i * TERRAIN_NAME_SIZE;
        scenario->terrains[i] = (ExileTerrain){
            .name = record_bytes(header, name, TERRAIN_NAME_SIZE),
            .picture = record_i16(header, start),
            .blockage = record_u8(header, start + 2),
            .property = record_u8(header, start + 5),
            .boats_pass = record_u8(header, start + 8) != 0,
        };
    }
    for (size_t i = 0; i < EXILE_MONSTER_KINDS; i++) {
        size_t start = HEADER_MONSTERS + i * MONSTER_KIND_SIZE;
        size_t name = HEADER_MONSTER_NAMES + i * MONSTER_NAME_SIZE;
        scenario->monster_kinds[i] = (ExileMonsterKind){
            .name = record_bytes(header, name, MONSTER_NAME_SIZE),
            .level = record_u8(header, start + 1),
            .health = record_i16(header, start + 28),
            .armour = record_u8(header, start + 36),
            .skill = record_u8(header, start + 37),
            .race = record_u8(header, start + 46),
            .width = record_u8(header, start + 96),
            .height = record_u8(header, start + 97),
        };
    }
    for (size_t i = 0; i < EXILE_ITEM_KINDS; i++) {
        size_t start = HEADER_ITEMS + i * ITEM_KIND_SIZE;
        scenario->item_kinds[i] = (ExileItemKind){
            .type = record_i16(header, start),
            .value = record_i16(header, start + 16),
            .name = record_bytes(header, start + 22, ITEM_NAME_SIZE),
        };
    }
}

static bool read_header(ExileScenario *scenario, Record *header) {
    for (size_t i = 0; i < sizeof scenario->version; i++) {
        scenario->version[i] = record_u8(header, HEADER_VERSION + i);
    }
    scenario->town_count = record_u8(header, HEADER_TOWN_COUNT);
    scenario->width = record_u8(header, HEADER_WIDTH);
    scenario->height = record_u8(header, HEADER_HEIGHT);
    scenario->difficulty = record_u8(header, HEADER_DIFFICULTY);
    scenario->start = record_point(header, HEADER_START);
    scenario->start_section = record_point(header, HEADER_START_SECTION);
    scenario->start_outdoors = record_point(header, HEADER_START_OUTDOORS);
    scenario->start_town = record_i16(header, HEADER_START_TOWN);
    read_definitions(scenario, header);
    if (scenario->town_count > EXILE_MAX_TOWNS) {
        return reader_fail(&header->reader, HEADER_TOWN_COUNT, "%d towns; the most is %d",
                           scenario->town_count, EXILE_MAX_TOWNS);
    }
    if (scenario->width * scenario->height > EXILE_MAX_SECTIONS) {
        return reader_fail(&header->reader, HEADER_WIDTH,
                           "%d by %d outdoor sections; the most is %d in all", scenario->width,
                           scenario->height, EXILE_MAX_SECTIONS);
    }
    return true;
}

// As much of that part of the file as there is.
static Bytes slice(Bytes file, size_t offset, size_t size) {
    offset = offset < file.size ? offset : file.size;
    return (Bytes){file.data + offset, size < file.size - offset ? size : file.size - offset};
}

static size_t sum_of(Bytes lengths) {
    size_t sum = 0;
    for (size_t i = 0; i < lengths.size; i++) {
        sum += lengths.data[i];
    }
    return sum;
}

static void split_strings(Bytes *strings, Bytes lengths, Bytes file, size_t offset) {
    for (size_t i = 0; i < lengths.size; i++) {
        strings[i] = slice(file, offset, lengths.data[i]);
        offset += lengths.data[i];
    }
}

static size_t size_entry(Loader *loader, size_t table, int number) {
    return (uint16_t)record_i16(&loader->header, table + 2 * (size_t)number);
}

static Entry section_entry(Loader *loader, int index) {
    int first = index * SECTION_SIZE_ENTRIES;
    return (Entry){
        .index = index,
        .record_size = size_entry(loader, HEADER_SECTION_SIZES, first),
        .strings_size = size_entry(loader, HEADER_SECTION_SIZES, first + 1),
    };
}

static Entry town_entry(Loader *loader, int index) {
    size_t sizes[TOWN_SIZE_ENTRIES];
    for (int i = 0; i < TOWN_SIZE_ENTRIES; i++) {
        sizes[i] = size_entry(loader, HEADER_TOWN_SIZES, index * TOWN_SIZE_ENTRIES + i);
    }
    size_t shape = record_u8(&loader->header, HEADER_TOWN_SHAPES + (size_t)index);
    return (Entry){
        .is_town = true,
        .index = index,
        .shape = shape < COUNT_OF(town_shapes) ? &town_shapes[shape] : NULL,
        .record_size = sizes[0],
        .strings_size = sizes[1] + sizes[2],
        .dialogue_size = sizes[3] + sizes[4],
    };
}

static size_t true_record_size(const Entry *entry) {
    return entry->shape ? entry->shape->record_size : SECTION_RECORD_SIZE;
}

static Bytes string_lengths(Bytes file, const Entry *entry, size_t offset) {
    return entry->is_town ? slice(file, offset + TOWN_STRING_LENGTHS, EXILE_BOARD_STRINGS)
                          : slice(file, offset + SECTION_STRING_LENGTHS, SECTION_STRING_COUNT);
}

static size_t dialogue_size_at(Bytes file, size_t offset) {
    return DIALOGUE_RECORD_SIZE + sum_of(slice(file, offset, EXILE_DIALOGUE_STRINGS));
}

// Where the board ends by its own length bytes, whatever the header says.
static size_t own_end(Bytes file, const Entry *entry, size_t offset) {
    size_t end = offset + true_record_size(entry) + sum_of(string_lengths(file, entry, offset));
    return entry->is_town ? end + dialogue_size_at(file, end) : end;
}

// NULL if the map and its strings are sound at this offset.
static const char *find_damage(Bytes file, const Entry *entry, size_t offset) {
    if (entry->is_town && !entry->shape) {
        return "its size is none of the three";
    }
    if (entry->record_size != true_record_size(entry)) {
        return "the header gives the wrong size for its record";
    }
    if (offset + entry->record_size + entry->strings_size > file.size) {
        return "the file ends too soon";
    }
    if (entry->strings_size != sum_of(string_lengths(file, entry, offset))) {
        return "the lengths of its strings disagree with the header";
    }
    return NULL;
}

static void read_dialogue(Loader *loader, ExileBoard *town, size_t offset, size_t size) {
    if (size != dialogue_size_at(loader->file, offset) || offset + size > loader->file.size) {
        report_warning(loader->report, "offset %zu: the dialogue of town %d is damaged or cut off",
                       offset, town->index);
        return;
    }
    Record record = record_of(slice(loader->file, offset, DIALOGUE_RECORD_SIZE),
                              loader->scenario->is_mac, loader->report);
    split_strings(town->dialogue, record_bytes(&record, 0, EXILE_DIALOGUE_STRINGS), loader->file,
                  offset + DIALOGUE_RECORD_SIZE);
    exile_read_dialogue_nodes(town, &record);
}

static void read_board(Loader *loader, const Entry *entry, size_t offset) {
    ExileScenario *scenario = loader->scenario;
    ExileBoard *board = arena_allocate(&scenario->arena, 1, sizeof *board);
    LIST_ADD(scenario->boards, board);
    board->is_town = entry->is_town;
    board->index = entry->index;
    size_t strings = offset + entry->record_size;
    split_strings(board->strings, string_lengths(loader->file, entry, offset), loader->file,
                  strings);
    Record record = record_of(slice(loader->file, offset, entry->record_size), scenario->is_mac,
                              loader->report);
    if (!entry->is_town) {
        exile_read_section(scenario, board, &record);
        return;
    }
    scenario->towns[entry->index] = board;
    board->hidden = record_u8(&loader->header, HEADER_TOWNS_HIDDEN + (size_t)entry->index) != 0;
    exile_read_town(scenario, board, &record, entry->shape);
    const char *junk = exile_find_junk(board, &record);
    if (junk) {
        report_warning(loader->report, "offset %zu: town %d is damaged, and shown as it is: %s",
                       offset, entry->index, junk);
    }
    read_dialogue(loader, board, strings + entry->strings_size, entry->dialogue_size);
}

// The header's sizes say where each board starts. If they are what is damaged, the board before
// still says where it ends, so that is tried second.
static void read_boards(Loader *loader, size_t offset) {
    int sections = loader->scenario->width * loader->scenario->height;
    size_t second_offset = offset;
    for (int i = 0; i < sections + loader->scenario->town_count; i++) {
        Entry entry = i < sections ? section_entry(loader, i) : town_entry(loader, i - sections);
        const char *damage = find_damage(loader->file, &entry, offset);
        if (damage && !find_damage(loader->file, &entry, second_offset)) {
            offset = second_offset;
            damage = NULL;
        }
        if (damage) {
            report_warning(loader->report, "offset %zu: %s %d is damaged and left out: %s", offset,
                           entry.is_town ? "town" : "outdoor section", entry.index, damage);
        } else {
            read_board(loader, &entry, offset);
        }
        second_offset = own_end(loader->file, &entry, damage ? second_offset : offset);
        offset += entry.record_size + entry.strings_size + entry.dialogue_size;
    }
}

static bool read_scenario(ExileScenario *scenario, Bytes bytes, Report *report) {
    scenario->is_mac = bytes_start_with(bytes, MAC_SIGNATURE);
    Reader reader = reader_start(bytes, report);
    Bytes header = read_bytes(&reader, HEADER_SIZE, "the scenario's header");
    Loader loader = {scenario, bytes, record_of(header, scenario->is_mac, report), report};
    if (reader.failed || !read_header(scenario, &loader.header)) {
        return false;
    }
    Bytes lengths = record_bytes(&loader.header, HEADER_STRING_LENGTHS, EXILE_SCENARIO_STRINGS);
    read_bytes(&reader, sum_of(lengths), "the scenario's strings");
    if (reader.failed) {
        return false;
    }
    split_strings(scenario->strings, lengths, bytes, HEADER_SIZE);
    read_boards(&loader, reader.offset);
    if (scenario->boards.count == 0) {
        return reader_fail(&reader, reader.offset,
                           "no outdoor section or town can be read: the file is cut off, or "
                           "spoiled as by a conversion of line ends");
    }
    return true;
}

static const char *explain_missing_signature(Bytes bytes) {
    static const uint8_t resource_fork[] = {0, 0, 1, 0};
    if (bytes_equal(slice(bytes, 0, sizeof resource_fork),
                    (Bytes){resource_fork, sizeof resource_fork})) {
        return "offset 0: this looks like a Mac resource fork; the scenario is in the data fork";
    }
    return "offset 0: expected the signature of a Mac or a PC scenario";
}

ExileScenario *exile_read(Bytes bytes, Report *report) {
    if (!has_signature(bytes)) {
        const char *reason = reason_to_decline(bytes);
        report_set_error(report, "%s", reason ? reason : explain_missing_signature(bytes));
        return NULL;
    }
    ExileScenario *scenario = allocate(1, sizeof *scenario);
    if (!read_scenario(scenario, bytes, report)) {
        exile_free(scenario);
        return NULL;
    }
    return scenario;
}

void exile_free(ExileScenario *scenario) {
    for (size_t i = 0; i < scenario->boards.count; i++) {
        ExileBoard *board = scenario->boards.items[i];
        free(board->signs.items);
        free(board->specials.items);
        free(board->areas.items);
        free(board->entrances.items);
        free(board->arrivals.items);
        free(board->monsters.items);
        free(board->items.items);
        free(board->fields.items);
    }
    free((void *)scenario->boards.items);
    arena_free(&scenario->arena);
    free(scenario);
}

uint32_t exile_terrain_crc32(const ExileBoard *board) {
    Buffer rows = {0};
    uint8_t *next = buffer_extend(&rows, (size_t)board->size * (size_t)board->size);
    for (int y = 0; y < board->size; y++) {
        for (int x = 0; x < board->size; x++) {
            *next++ = exile_terrain_at(board, x, y);
        }
    }
    uint32_t crc = (uint32_t)crc32_z(0, rows.data, rows.size);
    buffer_free(&rows);
    return crc;
}
