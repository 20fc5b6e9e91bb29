// A reconstruction of HeroQuest's first quest, "The Maze", from published facts about QUEST1.BIN.
// It is not the game's file: the words of the briefing after its title are made up.
#include <stdlib.h>

#include "tests/boards/constructed.h"

static const char rooms[] =
    "01 01 01 01 02 02 02 02 02 02 03 03 03 03 03 03 04 04 04 04 04 04 05 05 05 05 "
    "01 -- -- -- -- 16 16 16 16 17 17 17 03 03 -- -- -- -- -- -- -- -- -- -- -- 05 "
    "01 -- -- -- -- 16 16 16 16 17 17 17 03 03 -- -- -- -- -- -- -- -- -- -- -- 05 "
    "01 -- -- -- -- 16 16 16 16 17 17 17 03 03 -- -- -- -- -- -- -- -- -- -- -- 05 "
    "01 1B 1B 1B 1B 1C 1C 1C 1C 17 17 17 03 03 -- -- -- -- -- -- -- -- -- -- -- 05 "
    "06 1B 1B 1B 1B 1C 1C 1C 1C 17 17 17 08 08 -- -- -- 1D 1D 1D 1D 1E 1E 1E 1E 0A "
    "06 1B 1B 1B 1B 1C 1C 1C 1C 07 08 08 08 08 08 08 09 1D 1D 1D 1D 1E 1E 1E 1E 0A "
    "06 1B 1B 1B 1B 1C 1C 1C 1C 07 1F 1F 1F 1F 1F 1F 09 1D 1D 1D 1D 1E 1E 1E 1E 0A "
    "06 1B 1B 1B 1B 1C 1C 1C 1C 07 1F 1F 1F 1F 1F 1F 09 1D 1D 1D 1D 1E 1E 1E 1E 0A "
    "06 06 06 06 07 07 07 07 07 07 1F 1F 1F 1F 1F 1F 09 09 09 09 09 09 0A 0A 0A 0A "
    "0B 20 20 20 20 21 21 22 22 -- 1F 1F 1F 1F 1F 1F 0E 23 23 23 23 -- -- -- -- 0F "
    "0B 20 20 20 20 21 21 22 22 -- 1F 1F 1F 1F 1F 1F 0E 23 23 23 23 -- -- -- -- 0F "
    "0B 20 20 20 20 21 21 22 22 -- -- -- -- -- 0D 0D 0E 23 23 23 23 -- -- -- -- 0F "
    "0B 20 20 20 20 26 26 26 26 -- -- -- -- -- 28 28 28 28 23 23 23 -- -- -- -- 0F "
    "0B -- -- -- -- 26 26 26 26 -- -- -- -- -- 28 28 28 28 -- -- -- -- -- -- -- 0F "
    "10 -- -- -- -- 26 26 26 26 -- -- -- -- -- 28 28 28 28 -- -- -- -- -- -- -- 14 "
    "10 -- -- -- -- 26 26 26 26 -- -- -- -- -- 28 28 28 28 -- -- -- -- -- -- -- 14 "
    "10 -- -- -- -- 26 26 26 26 -- -- -- -- -- 28 28 28 28 -- -- -- -- -- -- -- 14 "
    "10 10 10 10 11 11 11 11 11 11 12 12 12 12 12 12 13 13 13 13 13 13 14 14 14 14 ";

static const char walls[] =
    "C0 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 80 "
    "40 C0 80 80 80 C0 80 80 80 C0 20 80 41 -- C0 80 80 80 80 80 80 80 80 80 80 41 "
    "40 40 -- -- -- 40 -- -- -- 40 -- -- 41 -- 40 -- -- -- -- -- -- -- -- -- -- 41 "
    "40 40 -- -- -- 40 -- -- -- 10 -- -- 41 -- 40 -- -- -- -- -- -- -- -- -- -- 41 "
    "40 C0 80 80 80 C0 80 80 80 40 -- -- 41 -- 40 -- -- -- -- -- -- -- -- -- -- 41 "
    "40 40 -- -- -- 40 -- -- -- 18 -- -- 40 -- 40 -- -- C0 80 80 80 90 80 80 80 40 "
    "40 40 -- -- -- 10 -- -- -- C0 80 80 -- -- 81 81 80 40 -- -- -- 40 -- -- -- 10 "
    "40 40 -- -- -- 40 -- -- -- 40 C0 80 80 80 80 80 40 40 -- -- -- 40 -- -- -- 40 "
    "40 40 -- -- -- 40 -- -- -- 40 40 -- -- -- -- -- 40 40 -- -- -- 40 -- -- -- 40 "
    "40 81 81 29 80 80 80 80 80 -- 10 -- -- -- -- -- 10 81 81 21 81 81 80 80 80 00 "
    "40 C0 80 80 80 68 80 C0 80 C0 40 -- -- -- -- -- 40 C0 80 80 20 C0 80 80 80 40 "
    "40 40 -- -- -- 40 -- 10 -- 40 40 -- -- -- -- -- 40 18 -- -- -- 40 -- -- -- 40 "
    "40 10 -- -- -- 40 -- 40 -- 40 80 80 80 80 C0 80 -- 40 -- -- -- 40 -- -- -- 40 "
    "40 40 -- -- -- 60 80 80 80 40 -- -- -- -- C0 80 80 20 41 -- -- 40 -- -- -- 40 "
    "40 C0 80 80 80 40 -- -- -- 40 -- -- -- -- 40 -- -- -- C0 80 80 -- -- -- -- 40 "
    "40 40 -- -- -- 40 -- -- -- 40 -- -- -- -- 40 -- -- -- 40 -- -- -- -- -- -- 40 "
    "40 40 -- -- -- 40 -- -- -- 40 -- -- -- -- 40 -- -- -- 40 -- -- -- -- -- -- 40 "
    "40 40 -- -- -- 40 -- -- -- 40 -- -- -- -- 40 -- -- -- 40 -- -- -- -- -- -- 40 "
    "40 81 81 81 80 80 20 80 80 80 80 80 80 80 80 20 80 80 80 80 80 80 80 80 80 00 ";

static void add_layer(Buffer *file, const char *digits) {
    uint8_t *layer = memset(buffer_extend(file, MAZE_WALLS), 0, MAZE_WALLS);
    for (size_t i = 0; digits[3 * i]; i++) {
        layer[i] = digits[3 * i] == '-' ? 0 : (uint8_t)strtol(digits + 3 * i, NULL, 16);
    }
}

static void add_monsters(Buffer *file) {
    static const uint8_t places[][2] = {{0, 0},  {7, 2},  {22, 6}, {9, 9},
                                        {16, 9}, {8, 11}, {15, 14}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const uint8_t orc[] = {i ? 0x81 : 0, places[i][0], places[i][1], 0, 0, 0, 1, 0x12, 1, 1};
        buffer_add(file, orc, sizeof orc);
    }
}

// 15 lines in 406 bytes, the closing zero included. The last row's number equals the line marker.
static void add_briefing(Buffer *file) {
    buffer_add_string(file, "\x11\x02\x10THE MAZE");
    for (int row = 4; row < 17; row++) {
        buffer_format(file, "\x11%c\x07ROW_%02d OF A MADE-UP BRIEF", row, row);
    }
    buffer_add_string(file, "\x11\x11\x11"
                            "FIND THE STAIRS, AND LEAVE.");
    buffer_add_u8(file, 0);
}

uint8_t *reconstructed_maze(size_t *size) {
    static const uint8_t heroes[] = {0, 0, 0x1D, 25, 0, 0x32, 0, 18, 0x35, 25, 18, 0x4A};
    static const uint8_t events[2 * 43];
    static const uint16_t header[] = {127, 406, 12, 70, 82, 15};
    static const uint8_t objects[][3] = {
        {12, 1, 0x30},  {13, 1, 0x30}, {11, 6, 0x30},  {0, 8, 0x30},   {17, 9, 0x30},
        {0, 10, 0x30},  {9, 10, 0x30}, {14, 12, 0x30}, {12, 17, 0x30}, {13, 17, 0x30},
        {10, 18, 0x30}, {12, 8, 0x38}, {12, 9, 0x39},  {13, 8, 0x3A},  {13, 9, 0x3B},
    };
    Buffer file = {0};
    add_layer(&file, rooms);
    add_layer(&file, walls);
    buffer_add(&file, heroes, sizeof heroes);
    buffer_add(&file, events, sizeof events);
    for (size_t i = 0; i < COUNT_OF(header); i++) {
        buffer_add_u16(&file, header[i]);
    }
    add_monsters(&file);
    buffer_add(&file, objects, sizeof objects);
    add_briefing(&file);
    cr_assert_eq(file.size, MAZE_BRIEFING + 406);
    return keep_until_the_end(&file, size);
}

const char *maze_path(void) {
    size_t size;
    const uint8_t *file = reconstructed_maze(&size);
    return scratch_file("QUEST1.BIN", (Bytes){file, size});
}
