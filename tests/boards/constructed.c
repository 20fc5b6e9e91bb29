#include "tests/boards/constructed.h"

#include "app/board_file.h"

enum {
    GRASS,
    WALL,
    DOOR,
    SIGN,
    TOWN,
    WATER,
    SECRET_DOOR,
    SNOW,

    HEADER_SIZE = 81142,
    LARGEST_RECORD = 9562,
    UNUSED_X = 100,
    MAX_ATLASES = 4,
};

static Arena kept;
static Atlas atlases[MAX_ATLASES];
static size_t atlas_count;

uint8_t *keep_until_the_end(Buffer *file, size_t *size) {
    *size = file->size;
    uint8_t *copy = arena_copy(&kept, file->data, file->size);
    buffer_free(file);
    return copy;
}

const Atlas *atlas_of(const char *path) {
    cr_assert_lt(atlas_count, MAX_ATLASES);
    Atlas *atlas = &atlases[atlas_count++];
    Report report = {0};
    Input input;
    cr_assert(input_open(&input, path, &report) && input_boards(&input, atlas, &report), "%s",
              report.error);
    input_close(&input);
    return atlas;
}

const Thing *thing_at(const Board *board, int x, int y) {
    size_t i = board->things.count;
    while (i &&
           (board->things.items[i - 1].x != (float)x || board->things.items[i - 1].y != (float)y)) {
        i--;
    }
    cr_assert(i, "nothing at %d,%d", x, y);
    return &board->things.items[i - 1];
}

typedef struct {
    Platform platform;
    Buffer file;
    uint8_t record[LARGEST_RECORD];
} Maker;

static void put_word(const Maker *maker, uint8_t *at, long value) {
    at[maker->platform == FOR_MAC] = (uint8_t)value;
    at[maker->platform == FOR_PC] = (uint8_t)((unsigned long)value >> 8);
}

static void put_point(uint8_t *at, int x, int y) {
    at[0] = (uint8_t)x;
    at[1] = (uint8_t)y;
}

static void put_name(uint8_t *at, const char *name) {
    memcpy(at, name, strlen(name) + 1);
}

static void put_rectangle(const Maker *maker, uint8_t *at, int top, int left, int bottom,
                          int right) {
    bool is_mac = maker->platform == FOR_MAC;
    put_word(maker, at, is_mac ? top : left);
    put_word(maker, at + 2, is_mac ? left : top);
    put_word(maker, at + 4, is_mac ? bottom : right);
    put_word(maker, at + 6, is_mac ? right : bottom);
}

static void clear_slots(uint8_t *first, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++) {
        first[i * size] = UNUSED_X;
    }
}

// Adds strings `first` to `end`, whose lengths go at an offset in the file. Returns their size.
static long add_strings(Maker *maker, size_t lengths, const char *const *strings, size_t first,
                        size_t end) {
    size_t start = maker->file.size;
    for (size_t i = first; i < end; i++) {
        const char *text = strings[i] ? strings[i] : "*";
        maker->file.data[lengths + i] = (uint8_t)strlen(text);
        buffer_add_string(&maker->file, text);
    }
    return (long)(maker->file.size - start);
}

static void define_terrains(Maker *maker, uint8_t *header) {
    static const struct {
        const char *name;
        int picture;
        uint8_t blockage, property, boats;
    } terrains[] = {
        [GRASS] = {"Grass", 2, 0, 0, 0},       [WALL] = {"Wall", 88, 5, 0, 0},
        [DOOR] = {"Door", 90, 5, 1, 0},        [SIGN] = {"Signpost", 227, 4, 11, 0},
        [TOWN] = {"Town", 189, 0, 21, 0},      [WATER] = {"Brine", 1003, 3, 0, 1},
        [SECRET_DOOR] = {"Wall", 88, 5, 1, 0}, [SNOW] = {"Deep snow", 1004, 0, 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(terrains); i++) {
        uint8_t *definition = header + 31384 + 16 * i;
        put_word(maker, definition, terrains[i].picture);
        definition[2] = terrains[i].blockage;
        definition[5] = terrains[i].property;
        definition[8] = terrains[i].boats;
        put_name(header + 73462 + 30 * i, terrains[i].name);
    }
}

static void add_header(Maker *maker) {
    static const uint8_t signatures[][4] = {{10, 20, 30, 40}, {20, 40, 60, 80}};
    static const uint8_t shapes[] = {2, 1, 0};
    uint8_t *header = memset(buffer_extend(&maker->file, HEADER_SIZE), 0, HEADER_SIZE);
    memcpy(header, signatures[maker->platform], 4);
    header[11] = 3;
    put_point(header + 12, 2, 1);
    memcpy(header + 17, shapes, sizeof shapes);
    put_point(header + 424, 5, 5);
    put_point(header + 426, 1, 0);
    put_point(header + 428, 10, 20);
    define_terrains(maker, header);
    put_name(header + 68342 + 20 * 7, "Guard");
    header[3134 + 108 * 7 + 1] = 12;
    put_name(header + 41942 + 22, "Old Helm");
    put_word(maker, header + 41942, 14);
    const char *strings[300] = {"Test Valley", [4] = "You set out.", [160] = "_Halt,_ she says."};
    add_strings(maker, 41636, strings, 0, COUNT_OF(strings));
}

static void add_section(Maker *maker, int index) {
    uint8_t *record = memset(maker->record, 0, sizeof maker->record);
    clear_slots(record + 2304, 18, 2);
    record[3 * 48 + 1] = WATER;
    record[4 * 48 + 1] = SNOW;
    record[10 * 48 + 20] = TOWN;
    put_point(record + 2358, 10, 20);
    record[2374] = index ? 0 : 99;
    size_t start = maker->file.size;
    buffer_add(&maker->file, record, 4146);
    const char *strings[120] = {index ? " East\tMoor  " : "West Moor"};
    long size = add_strings(maker, start + 2646, strings, 0, COUNT_OF(strings));
    put_word(maker, maker->file.data + 2496 + 4 * index, 4146);
    put_word(maker, maker->file.data + 2498 + 4 * index, size);
}

static void build_hut(uint8_t *terrain) {
    for (int x = 3; x <= 8; x++) {
        for (int y = 3; y <= 7; y++) {
            terrain[x * 32 + y] = x == 3 || x == 8 || y == 3 || y == 7 ? WALL : GRASS;
        }
    }
    terrain[8 * 32 + 5] = DOOR;
    terrain[3 * 32 + 5] = SECRET_DOOR;
    terrain[5 * 32 + 3] = SIGN;
}

// Each kind of slot has one that is in use and one that is stale.
static void fill_first_town(Maker *maker, uint8_t *record) {
    build_hut(record + 3506);
    put_rectangle(maker, record + 234, 1, 2, 29, 30);
    put_rectangle(maker, record + 4530, 4, 4, 6, 7);
    put_point(record + 210, 16, 2);
    put_point(record + 212, 16, 2);
    put_point(record + 216, 16, 2);
    put_point(record + 178, 10, 10);
    put_point(record + 180, 5, 3);
    put_point(record + 242, 6, 6);
    put_point(record + 252, 7, 6);
    put_word(maker, record + 254, 400);
    put_point(record + 884, 11, 12);
    put_word(maker, record + 886, 3);
    put_point(record + 888, 12, 12);
    record[4658] = record[4680] = 7;
    put_point(record + 4660, 12, 9);
    put_point(record + 4682, 32, 9);
    put_point(record + 28, 4, 6);
    put_word(maker, record + 1300, 190);
    put_word(maker, record + 1312, 40);
    put_word(maker, record + 1314, 50);
    put_word(maker, record + 1316, 2);
}

static void add_town(Maker *maker, int index) {
    static const size_t sizes[] = {5446, 7106, 9562};
    const char *cafe = maker->platform == FOR_MAC ? "Caf\x8E \xD2One\xD3" : "Caf\xE9 \x93One\x94";
    const char *names[] = {cafe, "Middleton", "Deep Cellar"};
    uint8_t *record = memset(maker->record, 0, sizeof maker->record);
    clear_slots(record + 28, 50, 2);
    clear_slots(record + 210, 4, 2);
    clear_slots(record + 242, 64, 10);
    if (index == 0) {
        fill_first_town(maker, record);
    }
    long entries[5] = {(long)sizes[index]};
    size_t start = maker->file.size;
    buffer_add(&maker->file, record, sizes[index]);
    const char *strings[140] = {
        names[index],
        "Hut", [20] = "Steps go down.", [120] = "Stale", [121] = "100%d wool|Enquire within"};
    entries[1] = add_strings(maker, start + 1120, strings, 0, 60);
    entries[2] = add_strings(maker, start + 1120, strings, 60, 140);
    start = maker->file.size;
    memset(buffer_extend(&maker->file, 1400), 0, 1400);
    const char *dialogue[170] = {"Ann", [30] = "I guard the hut."};
    entries[3] = 1400 + add_strings(maker, start, dialogue, 0, 80);
    entries[4] = add_strings(maker, start, dialogue, 80, 170);
    for (int i = 0; i < 5; i++) {
        put_word(maker, maker->file.data + 434 + 10 * index + 2 * i, entries[i]);
    }
}

uint8_t *constructed_scenario(Platform platform, size_t *size) {
    Maker maker = {.platform = platform};
    add_header(&maker);
    for (int i = 0; i < 2; i++) {
        add_section(&maker, i);
    }
    for (int i = 0; i < 3; i++) {
        add_town(&maker, i);
    }
    return keep_until_the_end(&maker.file, size);
}

const char *scenario_path(void) {
    size_t size;
    const uint8_t *file = constructed_scenario(FOR_MAC, &size);
    return scratch_file("valley.exs", (Bytes){file, size});
}
