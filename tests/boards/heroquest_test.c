#include "data/heroquest/quest.h"
#include "tests/boards/constructed.h"

static size_t occurrences(const char *text, const char *wanted) {
    size_t count = 0;
    for (const char *at = strstr(text, wanted); at; at = strstr(at + 1, wanted)) {
        count++;
    }
    return count;
}

static const char *saved(const uint8_t *file, size_t size) {
    return scratch_file("changed", (Bytes){file, size});
}

Test(heroquest, lists_the_maze) {
    Outcome listed = hmesh("list", maze_path());
    cr_assert_eq(listed.status, 0);
    cr_assert_str_eq(listed.err, "");
    assert_contains(listed.out, "# kind\tx\ty\tname\nhero\t0\t0\tBarbarian\nhero\t25\t0\tDwarf\n"
                                "hero\t0\t18\tElf\nhero\t25\t18\tWizard\nmonster\t7\t2\tOrc\n");
    cr_assert_eq(occurrences(listed.out, "\nmonster\t"), 6);
    cr_assert_eq(occurrences(listed.out, "\nobject\t"), 15);
    cr_assert_eq(occurrences(listed.out, "\ndoor\t"), 15);
    cr_assert_eq(occurrences(listed.out, "\nsecret-door\t"), 4);
    assert_contains(listed.out, "secret-door\t9\t5\tSecret door, west side\n");
    assert_contains(listed.out, "secret-door\t17\t11\tSecret door, west side\n");
    assert_contains(listed.out, "secret-door\t3\t9\tSecret door, north side\n");
    assert_contains(listed.out, "secret-door\t5\t10\tSecret door, north side\n");
}

Test(heroquest, lays_the_briefing_out) {
    const char *text = hmesh("text", maze_path()).out;
    assert_contains(text, "\n                THE MAZE\n\n       ROW 04 OF A MADE-UP BRIEF\n");
    assert_contains(text, "BRIEF\n                 FIND THE STAIRS, AND LEAVE.\n");
}

Test(heroquest, decodes_the_games_accents_and_a_briefing_whose_size_leaves_out_its_zero) {
    size_t size;
    uint8_t *file = reconstructed_maze(&size);
    memcpy(file + MAZE_BRIEFING + 3, (uint8_t[]){'n', '$', 0x1B}, 3);
    file[MAZE_HEADER + 2]--;
    Outcome text = hmesh("text", saved(file, size));
    assert_contains(text.out, " ñà\xEF\xBF\xBD MAZE\n");
    assert_contains(text.out, "AND LEAVE.\n");
    cr_assert_str_eq(text.err, "");
}

Test(heroquest, the_board_has_rooms_edges_and_things) {
    const Atlas *atlas = atlas_of(maze_path());
    const Board *board = atlas->boards.items[0];
    cr_assert_str_eq(board->name, "THE MAZE");
    assert_contains(board->details, "Wandering monster: Orc");
    int squares = 0;
    for (int i = 0; i < board->width * board->height; i++) {
        squares += board->squares[i].terrain != 0;
    }
    cr_assert_eq(squares, 343);
    for (size_t room = QUEST_FIRST_ROOM; room < QUEST_ROOMS; room++) {
        for (size_t other = 1; other < room; other++) {
            cr_assert_neq(atlas->terrains.items[room].colour, atlas->terrains.items[other].colour);
        }
    }
    cr_assert_eq(board_edge(atlas, board, 8, 3, FACING_EAST), EDGE_DOOR);
    cr_assert_eq(board_edge(atlas, board, 25, 3, FACING_EAST), EDGE_WALL);
    cr_assert_eq(board_edge(atlas, board, 21, 13, FACING_WEST), EDGE_WALL);
    cr_assert_eq(thing_at(board, 0, 0)->facing, FACING_EAST);
    cr_assert_eq(thing_at(board, 25, 0)->facing, FACING_WEST);
    assert_contains(thing_at(board, 7, 2)->details,
                    "Movement 8, attack 3, defence 2, body 1, mind 2");
    cr_assert_eq(thing_at(board, 12, 8)->width, 2);
    cr_assert_eq(board->things.count, 4 + 6 + 11 + 1);
}

Test(heroquest, takes_what_editors_leave_in_a_file) {
    size_t size;
    uint8_t *file = reconstructed_maze(&size);
    file[0] |= 0xC0;                      // seen from the start
    file[MAZE_WALLS + 3 * 26 + 9] = 0x50; // a painted door
    file[MAZE_WALLS + 6 * 26 + 5] = 0x14; // an open one
    file[MAZE_WALLS + 5 * 26 + 9] = 0x1C; // a secret one that has been found
    file[MAZE_MONSTERS] = 0x81;           // the wandering monster stands on the board too
    file[MAZE_MONSTERS + 1] = 3;
    file[MAZE_MONSTERS + 18] = 0x63;
    file[MAZE_TREASURE + 0x16] = 0x19;
    file[MAZE_TRAPS + 0x16] = 0x77;
    file[0x402] = 0x99; // the barbarian's facing
    memcpy(file + MAZE_OBJECTS, (uint8_t[]){1, 4, 0x4F, 2, 4, 0x47, 20, 0, 0x42, 21, 0, 0x3C}, 12);
    const char *path = saved(file, size);
    const char *rows = hmesh("list", path).out;
    cr_assert_null(strstr(rows, "door\t9\t3\t"));
    assert_contains(rows, "\ndoor\t5\t6\tOpen door, west side\n");
    assert_contains(rows, "\nsecret-door\t9\t5\t");
    assert_contains(rows, "monster\t3\t0\tOrc\nmonster\t7\t2\tUnknown monster 0x63\n");
    assert_contains(rows, "object\t21\t0\tUnknown object 0x3C\n");
    assert_contains(hmesh("info", path, "--json").out, "\"facing_byte\": 153");
    assert_contains(hmesh("text", path).out,
                    "Room 22, search for treasure: 400 coins in two chests\n"
                    "Room 22, search for traps: Unknown event 0x77\n");
    const Atlas *atlas = atlas_of(path);
    const Board *board = atlas->boards.items[0];
    cr_assert_str_eq(board_terrain(atlas, board, 0, 0)->name, "Corridor 1");
    const Thing *table = thing_at(board, 1, 4);
    cr_assert(table->icon == ICON_ALCHEMY && table->width == 2 && table->height == 3);
    cr_assert(thing_at(board, 20, 0)->blocks, "a filler of nothing still blocks");
    cr_assert_eq(board->things.count, 4 + 7 + 7 + 3 + 1 + 2, "the table's filler is no thing");
}

Test(heroquest, declines_a_byte_swapped_quest) {
    size_t size;
    uint8_t *file = reconstructed_maze(&size);
    for (uint8_t *word = file + MAZE_HEADER; word < file + MAZE_MONSTERS; word += 2) {
        memcpy(word, (uint8_t[]){word[1], word[0]}, 2);
    }
    Outcome info = hmesh("info", saved(file, size));
    cr_assert_eq(info.status, 2);
    assert_contains(info.err, "offset 1126: this quest is big-endian");
}

Test(heroquest, a_file_cut_anywhere_gives_an_error_or_a_warning) {
    size_t size;
    const uint8_t *file = reconstructed_maze(&size);
    for (size_t cut = 0; cut < size; cut++) {
        Report report = {0};
        Quest quest;
        if (quest_read(&quest, (Bytes){file, cut}, &report)) {
            cr_assert_gt(report.warning_count, 0, "at %zu", cut);
            quest_free(&quest);
        } else {
            assert_contains(report.error, "offset ");
        }
    }
    Outcome info = hmesh("info", scratch_file("quest7.bin", (Bytes){file, 700}));
    cr_assert_eq(info.status, 2);
    assert_contains(info.err, "the layer of walls");
}

Test(heroquest, blank_bytes_are_no_quest) {
    static const uint8_t blank[2000];
    cr_assert_not(quest_recognise((Bytes){blank, sizeof blank}, true));
}
