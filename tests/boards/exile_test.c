#include <zlib.h>

#include "data/exile/import.h"
#include "tests/boards/constructed.h"
#include "tests/support/puzzle.h"

// The checksums were worked out apart from the program, from the squares that the file is given.
#define HEADER_ROW "# kind\tindex\tname\twidth\theight\tterrain_crc32\tmonsters\titems\tsigns\n"
#define SECTION_ROWS                                                      \
    "outdoor\t0\tWest Moor\t48\t48\t4c8de07e\t0\t0\t0\noutdoor\t1\tEast " \
    "Moor\t48\t48\t4c8de07e\t0\t0\t0\n"
#define FIRST_TOWN_ROW "town\t0\tCafé “One”\t32\t32\t2434cc70\t1\t1\t1\n"
#define SECOND_TOWN_ROW "town\t1\tMiddleton\t48\t48\tb0920af0\t0\t0\t0\n"
#define THIRD_TOWN_ROW "town\t2\tDeep Cellar\t64\t64\tc71c0011\t0\t0\t0\n"

enum {
    SECOND_TOWN_SIZES = 444,
};

static Outcome list_bytes(const uint8_t *file, size_t size) {
    return hmesh("list", scratch_file("SOME.EXS", (Bytes){file, size}));
}

Test(exile, lists_mac_and_pc_files_alike) {
    for (Platform platform = FOR_MAC; platform <= FOR_PC; platform++) {
        size_t size;
        const uint8_t *file = constructed_scenario(platform, &size);
        Outcome listed = list_bytes(file, size);
        cr_assert_str_eq(listed.out,
                         HEADER_ROW SECTION_ROWS FIRST_TOWN_ROW SECOND_TOWN_ROW THIRD_TOWN_ROW);
        cr_assert_str_eq(listed.err, "");
    }
}

static void assert_area(const Area *area, const char *name, int top, int left, int bottom,
                        int right) {
    cr_assert_str_eq(area->name, name);
    cr_assert(area->y == top && area->x == left && area->y + area->height - 1 == bottom &&
                  area->x + area->width - 1 == right,
              "%s", name);
}

static void assert_place(Place place, size_t board, int x, int y) {
    cr_assert(place.exists && place.board == board && place.x == x && place.y == y,
              "board %zu at %d,%d", place.board, place.x, place.y);
}

Test(exile, a_town_has_its_things_and_leads_outside) {
    for (Platform platform = FOR_MAC; platform <= FOR_PC; platform++) {
        size_t size;
        const uint8_t *file = constructed_scenario(platform, &size);
        const Atlas *atlas = atlas_of(scratch_file("any", (Bytes){file, size}));
        const Board *town = atlas->boards.items[atlas->first_board];
        cr_assert_eq(atlas->first_board, 2);
        assert_area(&town->areas.items[0], "Hut", 4, 4, 6, 7);
        assert_area(&town->areas.items[1], "Town boundary", 1, 2, 29, 30);
        assert_place(town->areas.items[1].leads_to, 1, 10, 20);
        cr_assert_str_eq(thing_at(town, 5, 3)->speech, "100%d wool\nEnquire within");
        cr_assert_str_eq(thing_at(town, 12, 9)->name, "Ann (Guard)");
        assert_contains(thing_at(town, 12, 9)->details, "Friendly, level 12");
        cr_assert_eq(thing_at(town, 6, 6)->icon, ICON_ARMOUR);
        cr_assert_eq(thing_at(town, 11, 12)->icon, ICON_WEB);
        cr_assert_eq(thing_at(town, 5, 5)->icon, ICON_START);
        cr_assert_str_eq(thing_at(town, 16, 2)->name, "Way in from the north, east or west");
        cr_assert_eq(thing_at(town, 16, 2)->facing, FACING_SOUTH);
        assert_place(thing_at(town, 4, 6)->leads_to, 4, 40, 50);
        assert_contains(thing_at(town, 4, 6)->details, "Steps go down.");
        cr_assert_eq(board_terrain(atlas, town, 8, 5)->tile, TILE_DOOR);
        cr_assert_eq(board_terrain(atlas, town, 3, 5)->tile, TILE_SECRET_DOOR);
    }
}

Test(exile, sections_join_into_a_world_map) {
    const Atlas *atlas = atlas_of(scenario_path());
    cr_assert_eq(atlas->boards.count, 6);
    const Board *world = atlas->boards.items[5];
    cr_assert(world->joined && world->width == 96 && world->height == 48);
    assert_place(atlas->boards.items[1]->part_of, 5, 48, 0);
    cr_assert_eq(board_terrain(atlas, world, 51, 1)->tile, TILE_WATER, "by how it behaves");
    cr_assert_eq(board_terrain(atlas, world, 52, 1)->tile, TILE_GRASS, "by its name");
    cr_assert_str_eq(thing_at(world, 10, 20)->name, "Entrance to town 99");
    cr_assert_not(thing_at(world, 10, 20)->leads_to.exists);
    assert_place(world->things.items[1].leads_to, 2, 16, 2);
}

Test(exile, prints_its_text) {
    const char *path = scenario_path();
    assert_contains(hmesh("text", path).out,
                    "Introduction\n\nYou set out.\n\nMessages\n\n\"Halt,\" she says.\n");
    const char *town = hmesh("text", path, "--id", "3").out;
    assert_contains(town, "5,3: 100%d wool\nEnquire within\n");
    assert_contains(town, "Talking to Ann\n\nJob: I guard the hut.\n");
    cr_assert_null(strstr(town, "Stale"));
    assert_contains(hmesh("info", path, "--json").out,
                    "\"name\": \"Caf\\u00E9 \\u201COne\\u201D\"");
}

Test(exile, undefined_bytes_become_replacement_characters) {
    size_t size;
    uint8_t *file = constructed_scenario(FOR_PC, &size);
    memcpy(memmem(file, size, "Middleton", 9), (uint8_t[]){0x81, 0x1B, 0x80}, 3);
    assert_contains(list_bytes(file, size).out, "town\t1\t\xEF\xBF\xBD €dleton\t");
}

static void assert_only_the_second_town_is_lost(const uint8_t *file, size_t size) {
    Outcome listed = list_bytes(file, size);
    cr_assert_eq(listed.status, 0);
    cr_assert_str_eq(listed.out, HEADER_ROW SECTION_ROWS FIRST_TOWN_ROW THIRD_TOWN_ROW);
    assert_contains(listed.err, "town 1 is damaged and left out");
}

Test(exile, a_damaged_town_costs_only_itself) {
    size_t size;
    uint8_t *file = constructed_scenario(FOR_MAC, &size);
    memset(file + SECOND_TOWN_SIZES, 0, 10);
    assert_only_the_second_town_is_lost(file, size);
    const Atlas *atlas = atlas_of(scratch_path("SOME.EXS"));
    assert_place(thing_at(atlas->boards.items[2], 4, 6)->leads_to, 3, 40, 50);

    file = constructed_scenario(FOR_MAC, &size);
    memset((uint8_t *)memmem(file, size, "Middleton", 9) - 7106, 0xEE, 7106);
    assert_only_the_second_town_is_lost(file, size);

    file = constructed_scenario(FOR_MAC, &size);
    file[17 + 1] = 9;
    assert_only_the_second_town_is_lost(file, size);
}

static void assert_declined(const void *file, size_t size, const char *reason) {
    Outcome listed = list_bytes(file, size);
    cr_assert_eq(listed.status, 2);
    cr_assert_str_eq(listed.out, "");
    assert_contains(listed.err, reason);
}

Test(exile, names_what_it_cannot_read) {
    assert_declined("OBOE\1\0\0\2\0\0\0\0", 12, "newer Open Blades of Exile format");
    assert_declined("\r\n\x14\x1E\x28\1", 6, "conversion of line ends");
    assert_declined("\0\0\1\0\0\0\x5C\xC5", 8, "resource fork");
    assert_declined("\x0A\x14\x1E\x28\1", 5, "offset 0: expected the scenario's header");
    gzFile packed = gzopen(scratch_path("new.boes"), "wb");
    gzputs(packed, "scenario/header.exs");
    gzclose(packed);
    Bytes boes = file_contents(scratch_path("new.boes"));
    assert_declined(boes.data, boes.size, "(.boes) in the newer Open Blades of Exile format");
}

// Returns the number of complaints, or -1 if it was refused.
static int import_all_of(Bytes file) {
    Report report = {0};
    ExileScenario *scenario = exile_read(file, &report);
    if (scenario) {
        Atlas atlas = {0};
        Document document = {0};
        exile_to_atlas(scenario, &atlas);
        exile_to_document(scenario, &document);
        atlas_free(&atlas);
        document_free(&document);
        exile_free(scenario);
    }
    cr_assert_eq(!scenario, report_failed(&report));
    return scenario ? (int)report.warning_count : -1;
}

Test(exile, a_cut_file_gives_an_error_or_a_warning) {
    size_t size;
    const uint8_t *file = constructed_scenario(FOR_PC, &size);
    cr_assert_eq(import_all_of((Bytes){file, size}), 0);
    for (size_t lost = 1; lost <= size; lost += 701) {
        cr_assert_neq(import_all_of((Bytes){file, size - lost}), 0, "without the last %zu", lost);
    }
}

Test(exile, junk_in_the_records_is_survived) {
    size_t size;
    uint8_t *file = constructed_scenario(FOR_PC, &size);
    uint8_t *town = (uint8_t *)memmem(file, size, "Caf", 3) - 5446;
    uint64_t seed = 1;
    for (int round = 0; round < 50; round++) {
        for (int i = 0; i < 200; i++) {
            size_t offset = next_random(&seed) % 5446;
            town[offset >= 1120 && offset < 1300 ? 0 : offset] =
                (uint8_t)(next_random(&seed) >> round % 28);
            file[31384 + next_random(&seed) % 4096] = (uint8_t)(next_random(&seed) % 26);
        }
        const int complaints = import_all_of((Bytes){file, size});
        cr_assert(complaints == 0 || complaints == 1);
    }
}

Test(exile, a_town_of_junk_is_kept_with_a_warning) {
    const struct {
        size_t offset;
        const char *sign;
    } cases[] = {{235, "its boundary makes no sense"}, {245, "it has items that no scenario"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        size_t size;
        uint8_t *file = constructed_scenario(FOR_PC, &size);
        memset((uint8_t *)memmem(file, size, "Middleton", 9) - 7106 + cases[i].offset, 0x7F, 11);
        const Outcome listed = list_bytes(file, size);
        cr_assert_eq(listed.status, 0);
        assert_contains(listed.out, "Middleton");
        assert_contains(listed.err,
                        formatted("town 1 is damaged, and shown as it is: %s", cases[i].sign));
    }
}

Test(exile, real_files_give_their_tables) {
    static const char *const names[] = {"bladbase",        "busywork", "townrectMac",
                                        "townrectWindows", "valleydy", "valleydy-windows"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Outcome listed = hmesh("list", sample_path(formatted("exile/%s.exs", names[i])));
        Bytes table = file_contents(sample_path(formatted("exile/%s.expected.tsv", names[i])));
        cr_assert_str_eq(listed.out, formatted("%.*s", (int)table.size, table.data));
        cr_assert_str_eq(listed.err, "");
    }
    cr_assert_eq(hmesh("list", sample_path("exile/new-format-header.exs")).status, 2);
}

Test(exile, real_boundaries_are_the_same_on_both_platforms) {
    static const char *const names[] = {"exile/townrectMac.exs", "exile/townrectWindows.exs"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Board *town = atlas_of(sample_path(names[i]))->boards.items[1];
        assert_area(&town->areas.items[town->areas.count - 1], "Town boundary", 22, 21, 26, 27);
    }
}

Test(exile, a_real_valley_has_things_where_they_belong) {
    static const char *const names[] = {"exile/valleydy.exs", "exile/valleydy-windows.exs"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Atlas *atlas = atlas_of(sample_path(names[i]));
        const Board *town = atlas->boards.items[9];
        cr_assert_str_eq(atlas->title, "Valley of Dying Things");
        cr_assert(atlas->first_board == 9 && town->start.x == 7 && town->start.y == 8);
        assert_place(atlas->boards.items[1]->part_of, 30, 48, 0);
        assert_place(town->areas.items[town->areas.count - 1].leads_to, 8, 23, 39);
        cr_assert_eq(board_square(town, 20, 0)->terrain, 83);
        cr_assert_eq(board_square(town, 0, 20)->terrain, 22);
        cr_assert_str_eq(thing_at(town, 13, 7)->speech, "Storeroom");
        assert_contains(thing_at(town, 19, 40)->name, "Guard");
        cr_assert_str_eq(thing_at(town, 40, 32)->name, "Bronze Greathelm");
        assert_area(&town->areas.items[0], "Abandoned Barracks", 31, 14, 38, 18);
    }
}
