// ObsCure's small formats, on constructed files.
#include "data/obscure/plans.h"
#include "data/obscure/save.h"
#include "tests/obscure/constructed.h"

Test(obscure, a_map_lists_and_its_infinities_are_valid_json) {
    const char *path = scratch_file("constructed", constructed_map());
    cr_assert_str_eq(strchr(hmesh("list", path).out, '\n') + 1,
                     "room\tB008\t0.1000\t0.2500\t0.5000\t0.7500\tffc00000\t4\n"
                     "room\tM\\x09\t0.5000\t0.2500\t0.8750\t0.5000\tff800000\t0\n"
                     "door\tB008\tB000\t13\t0.5000\t0.3750\t1\n");
    json_t *info = info_of(path);
    assert_json(info, "rooms.0",
                "{\"name\":\"B008\",\"place\":\"cafeteria\",\"x1\":0.1,\"y1\":0.25,\"z1\":\"NaN\","
                "\"x2\":0.5,\"y2\":0.75,\"z2\":\"Infinity\",\"flags\":4,\"unknown\":0}");
    assert_json(info, "rooms.1.z1", "\"-Infinity\"");
}

Test(obscure, a_map_is_a_board_of_named_rooms_with_doors_on_their_walls) {
    Report report = {0};
    ObscureMap map = {0};
    Atlas atlas = {0};
    cr_assert(obscure_map_read(&map, constructed_map(), &report));
    obscure_map_to_board(&map, "hall", &atlas, &report);
    const Board *board = atlas.boards.items[0];
    const Area *room = &board->areas.items[0];
    const Thing *door = &board->things.items[0];
    cr_assert_eq(board->areas.count, 2);
    assert_contains(room->name, "cafeteria");
    cr_assert_float_eq(door->x + 0.5, room->x + room->width, 0.01);
    cr_assert_float_eq(door->y + 0.5, room->y + room->height / 4, 0.01);
    assert_contains(door->details, "To B000 hall");
    obscure_map_free(&map);
    atlas_free(&atlas);
}

Test(obscure, items_are_named_and_unknown_values_are_kept) {
    const char *path = scratch_file("constructed", constructed_items());
    json_t *info = info_of(path);
    assert_json(info, "items.0",
                "{\"type\":\"01f7\",\"name\":\"document\",\"uid\":\"00020401\",\"origin\":\"b008\","
                "\"extra_info\":\"00020834\",\"subject\":\"Alan's diary\",\"multiplier\":1,"
                "\"diff_mode\":7,\"modes\":\"easy, normal, hard\"}");
    assert_json(info, "items.1.name", "\"unknown (0x0777)\"");
    assert_contains(hmesh("list", path).out, "\n0777\t00990001\t00012345\t3\t8\n");
    assert_json(info_of(scratch_file("odd.it", with_byte(constructed_items(), 19, 0x41))),
                "items.0.modes", "\"easy, unknown (0x40)\"");
}

Test(obscure, strings_decode_in_both_encodings) {
    const char *path = scratch_file("constructed", constructed_strings());
    cr_assert_str_eq(hmesh("text", path, "--id", "7").out, "Café €\nnext\\x81\n");
    cr_assert_str_eq(hmesh("text", path, "--id", "0x10002").out, "AĀ{FE01}😀\n");
    cr_assert_str_eq(hmesh("text", path, "--id", "4294901763").out, "\\x1b[2J door key\n");
    assert_contains(hmesh("list", path).out, "\n7\twindows-1252\tCafé €\\x0d\\x0anext\\x81\n");
    assert_json(info_of(path), "strings.1",
                "{\"id\":65538,\"group\":1,\"number\":2,\"encoding\":\"utf-16\",\"flag\":1,"
                "\"marker\":42,\"text\":\"AĀ\uFE01😀\"}");
}

Test(obscure, a_string_in_an_unknown_encoding_is_shown_with_a_warning) {
    const Outcome outcome =
        hmesh("text", scratch_file("x", with_byte(constructed_strings(), 16, 5)));
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.out, "Café");
    assert_contains(outcome.err, "offset 8: string 7 has the unknown encoding 5");
}

Test(obscure, placements_decode_and_keep_unknown_sections) {
    const char *path = scratch_file("constructed", constructed_placements());
    json_t *info = info_of(path);
    assert_json(info, "doors.0.player.position", "[-300.0,120.0,0.0]");
    assert_json(info, "doors.0.player.position_bits.0", "\"fffffed4\"");
    assert_json(info, "items.0.position", "[100.5,-40.0,2.5]");
    assert_json(info, "items.0.multiplier", "2");
    assert_json(info, "items.0.modes", "\"hard, special\"");
    assert_json(info, "items.0.extra_info", "\"00000000\"");
    assert_json(info, "items.1.subject", "\"Alan's diary\"");
    assert_json(info, "items.2.subject", "\"classrooms\"");
    assert_json(info, "items.3.info", "\"what\"");
    assert_json(info, "other_sections.0.undecoded", "\"cafef00d\"");
    assert_contains(
        hmesh("list", path).out,
        "\nitem\t68\t0130\t00020401\t100.50\t-40.00\t2.50\t2/1/C\tshotgun ammunition\n");
}

Test(obscure, placements_are_a_plan_with_y_upwards) {
    Report report = {0};
    ObscurePlacements placements = {0};
    Atlas atlas = {0};
    cr_assert(obscure_placements_read(&placements, constructed_placements(), &report));
    obscure_placements_to_board(&placements, "room", &atlas, &report);
    const Thing *things = atlas.boards.items[0]->things.items;
    cr_assert_eq(atlas.boards.items[0]->things.count, 5);
    cr_assert_str_eq(things[3].name, "document (Alan's diary)");
    cr_assert(things[0].x < things[2].x && things[3].y < things[2].y);
    assert_contains(report.warnings[0], "1 record has no finite position");
    obscure_placements_free(&placements);
    atlas_free(&atlas);
}

Test(obscure, events_are_found_by_scanning_and_say_so) {
    const char *path = scratch_file("constructed", constructed_events());
    cr_assert_str_eq(hmesh("list", path).out,
                     "# kind\toffset\tsize\tname   (an event's size is a guess)\n"
                     "imports\t4\t20\t-\ncollisions\t24\t16\t-\nevent\t40\t88\tOpenDoor\n"
                     "event\t128\t20\tBare\ninstance\t148\t25\t-\n");
    json_t *info = info_of(path);
    assert_json(info, "imports.0.identifiers", "[\"PlayAnim\"]");
    assert_json(info, "events.0.strings", "[\"gIsOpen\",\"n\"]");
    assert_json(info, "events.0.variables", "[42,0.5]");
    assert_json(info, "events.0.script_size", "16");
    assert_json(info, "events.1.strings", "[]");
    assert_json(info, "events.1.script_size", "null");
    assert_json(info, "instances.0.position", "null");
    assert_json(info, "instances.0.identifiers", "[\"gIsAttacking\"]");
    assert_contains(json_at(info, "note"), "guesses");
}

Test(obscure, a_save_decodes_ammunition_weapons_and_progress) {
    json_t *info = info_of(scratch_file("constructed", constructed_save()));
    assert_json(info, "play_time", "\"1:02:03\"");
    assert_json(info, "place", "\"cafeteria\"");
    assert_json(info, "modes", "\"normal, special\"");
    assert_json(info, "inventory.0.name", "\"handgun ammunition\"");
    assert_json(info, "inventory.0.count", "300");
    assert_json(info, "inventory.1.slot", "2");
    assert_json(info, "inventory.1.name", "\"document\"");
    assert_json(info, "characters.0.weapons.0.rounds", "300");
    assert_json(info, "characters.0.weapons.0.flashlight_uid", "\"00050083\"");
    assert_json(info, "characters.2.health", "-20.0");
    assert_json(info, "characters.4.health", "\"NaN\"");
    assert_json(info, "progress",
                "{\"kennys_bag_taken\":true,\"library_scene_seen\":false,\"dining_hall_lit\":false,"
                "\"stan_found\":true,\"map_drawing\":3,\"map_drawing_name\":\"janitor\"}");
    assert_json(info, "room_chunks.1.place", "\"unknown\"");
    assert_json(info, "room_chunks.1.content", "\"eeff\"");
}

Test(obscure, a_save_with_a_wrong_crc_is_shown_and_fails) {
    const Outcome outcome = hmesh("info", scratch_file("x", with_byte(constructed_save(), 14, 77)));
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "offset 0: damaged or edited: the CRC is");
    assert_contains(outcome.out, "77");
}

Test(obscure, later_games_are_named_and_declined) {
    const struct {
        const char *name;
        Bytes contents;
        const char *game;
    } cases[] = {
        {"a", LITERAL("\0\0\4\0\0\0\0\0more"), "an ObsCure II archive (.hvp, little-endian)"},
        {"a", LITERAL("\0\4\0\0\0\0\0\0more"), "an ObsCure II archive (.hvp, big-endian)"},
        {"a", LITERAL("\0\0\5\0\0\0\0\0more"), "a Final Exam archive (.hvp, little-endian)"},
        {"a", LITERAL("\0\5\0\0\0\0\0\0more"), "a Final Exam archive (.hvp, big-endian)"},
        {"a", LITERAL("\1\0\0\0\0\0\x80\1more"), "a Final Exam string table"},
        {"a", LITERAL("\0\0\0\x0C\x40\6\x66\x66more"), "an ObsCure II event file"},
        {"EN.LNG", LITERAL("\2\0\0\0\x10\1\0\0more"), "probably an ObsCure II string table"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = hmesh("info", scratch_file(cases[i].name, cases[i].contents));
        cr_assert_eq(outcome.status, 2);
        assert_contains(outcome.err, cases[i].game);
        assert_contains(outcome.err, "does not support");
    }
}

Test(obscure, a_later_games_archive_is_named_however_large) {
    const char *path = scratch_file("big.hvp", LITERAL("\0\0\4\0\0\0\0\0"));
    cr_assert_eq(shell("truncate -s 100M $SCRATCH/big.hvp").status, 0);
    assert_contains(hmesh("extract", path, scratch_path("out")).err, "ObsCure II");
}

Test(obscure, an_end_that_is_not_understood_is_shown_with_a_warning) {
    const Bytes imports = {constructed_events().data, 24};
    const struct {
        const char *name;
        Bytes known, rest;
        const char *last_record, *undecoded;
    } cases[] = {
        {"a.lng", constructed_strings(), LITERAL("\xCD\xCD"), "strings.3", "\"cdcd\""},
        {"a.tm", constructed_placements(), LITERAL("\0\0\0\x0B"), "items.3", "\"0000000b\""},
        {"b.tm", constructed_placements(), LITERAL("\0\0\0\x0B\0\0\0\1"), "items.3",
         "\"0000000b00000001\""},
        {"a.hoe", joined(imports, LITERAL("\0\0\0\4")), LITERAL("\xCD"), "imports.0", "\"cd\""},
        {"b.hoe", imports, LITERAL("\0\0\0\7\xCD\0\0\0\4"), "imports.0", "\"00000007cd00000004\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = scratch_file(cases[i].name, joined(cases[i].known, cases[i].rest));
        json_t *info = info_of(path);
        assert_contains(json_at(info, cases[i].last_record), "{");
        assert_json(info, "undecoded", cases[i].undecoded);
        assert_contains(hmesh("list", path).err, formatted("offset %zu: ", cases[i].known.size));
    }
}

Test(obscure, what_follows_a_monsters_attack_flag_is_its_position) {
    const Bytes events = LITERAL("\x3F\xC0\0\0\0\0\0\6\0\0\0\0\x20\0\0\0\x0CgIsAttacking"
                                 "\x3F\x80\0\0\xC0\0\0\0\x3F\0\0\0\0\0\0\4");
    assert_json(info_of(scratch_file("a.hoe", events)), "instances.0.position", "[1.0,-2.0,0.5]");
}

Test(obscure, a_last_item_of_zeros_is_kept) {
    const uint8_t none[20] = {0};
    const char *path =
        scratch_file("a.it", joined(constructed_items(), (Bytes){none, sizeof none}));
    assert_json(info_of(path), "items.2.type", "\"0000\"");
}

Test(obscure, a_saves_lengths_are_followed_past_unknown_bytes) {
    const Bytes save = constructed_save();
    const size_t progress = 22 + little_u16(save.data + 20);
    const Bytes party = with_byte((Bytes){save.data, progress}, 20, save.data[20] + 2);
    const Bytes longer =
        joined(joined(party, LITERAL("ab")), (Bytes){save.data + progress, save.size - progress});
    Report report = {0};
    ObscureSave read = {0};
    cr_assert(obscure_save_read(&read, longer, &report), "%s", report.error);
    cr_assert_eq(read.chunks.count, 5);
    assert_contains(report.warnings[0], "the last 2 of 372 bytes are not understood");
    obscure_save_free(&read);
}
