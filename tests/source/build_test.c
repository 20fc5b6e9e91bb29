// What source means, and what is said about source that is wrong.
#include "data/mb/names.h"
#include "data/reader.h"
#include "tests/support/source.h"

#define LEVEL "levels/1.level"
#define assert_bytes(bytes, literal) \
    cr_assert(bytes_equal(bytes, (Bytes){(const uint8_t *)(literal), sizeof(literal) - 1}))

static SourceFiles *with_level(const char *text) {
    SourceFiles *files = small_source(.classes = {{"Floor", '.'}, {"Box", 'B'}});
    put_text(files, LEVEL, text);
    return files;
}

static const MbLevel *level_from(const char *text) {
    return &built_set(with_level(text))->levels[0];
}

static const char *places_of(const MbLevel *level) {
    const char *text = "";
    for (size_t i = 0; i < level->object_count; i++) {
        const MbObject *object = &level->objects[i];
        text = formatted("%s%u@%u,%u ", text, object->class_id, object->x, object->y);
    }
    return text;
}

Test(build, an_empty_set_file_is_enough) {
    const MbSet *set = built_set(empty_source());
    cr_assert_eq(set->version, 16);
    cr_assert_eq(set->size_count, 3);
    cr_assert_eq(set->message_count, 1);
    cr_assert_str_eq(build_messages(empty_source()),
                     "levels/: the set has no levels; add levels/NAME.level\n");
}

Test(build, a_level_extends_and_redefines_the_legend) {
    const MbLevel *level = level_from("[legend]\nB = Floor Box\n/ = Box // a comment\n_ =\n"
                                      "[map]\n\n. B\n\n_//\n\n");
    cr_assert_str_eq(places_of(level), "0@1,1 0@3,1 1@3,1 1@2,3 1@3,3 ");
}

Test(build, origin_places_the_map) {
    cr_assert_str_eq(places_of(level_from("origin = 28, 21\n[map]\n.B")), "0@28,21 1@29,21 ");
    cr_assert_str_eq(places_of(level_from("Origin = Center\n[MAP]\n. B")), "0@14,11 1@16,11 ");
}

Test(build, order_puts_objects_first) {
    cr_assert_str_eq(places_of(level_from("[legend]\n* = Floor Box\n[map]\n.*.\n[order]\n3,1 2,1")),
                     "0@3,1 0@2,1 0@1,1 1@2,1 ");
}

Test(build, objects_have_fields) {
    const MbLevel *level =
        level_from("[string first]\nOne\n[string hint]\nTwo\n[legend]\n"
                   "a = Box(dir=sw, Misc1=Box, Misc2=MSG_HIT, Misc3=0x100)\n"
                   "b = Box(Dir=DirN, Misc1=\"Hi\", Misc2=$hint, Misc3=\"Hi\")\n[map]\nab");
    const MbObject expected[] = {
        {1, 0, 5, MB_MISC_CLASS | MB_MISC_MESSAGE << 2, 1, 1, {2, MSG_HIT, 256}},
        {1, 0, 2, 63, 2, 1, {2, 1, 2}},
    };
    cr_assert_arr_eq(level->objects, expected, sizeof expected);
    cr_assert_eq(level->string_count, 3);
    assert_bytes(level->strings[1], "Two\0");
    assert_bytes(level->strings[2], "Hi\0");
}

Test(build, text_keeps_lines_quotes_and_slashes) {
    const MbLevel *level =
        level_from("[text]\n\n\\cCaf\u00e9  \n\n \"A\" // b\\i{Box,0}\n[1] is no heading\n\n[map]");
    assert_bytes(level->description, "\fCaf\xe9\n\n \"A\" // b\x0e\x01\0\0\0\n[1] is no heading\0");
}

Test(build, colours_are_matched_and_the_border_stretched) {
    const MbLevel *level = level_from("background = #FE0101\nborder = 7, #ffffff\n[map]");
    cr_assert_eq(level->background, 83);
    cr_assert(level->border[0] == 7 && level->border[15] == 7 && level->border[16] == 15);
}

Test(build, levels_are_in_natural_order_with_their_solutions) {
    SourceFiles *files = with_level("[map]");
    put_text(files, "levels/10.level", "[map]\n[solution \"Ann\"]\nup * 2, 8 # no\nA // no");
    put_text(files, "Levels/2.LEVEL", "[map]\nB");
    const MbSet *set = built_set(files);
    cr_assert_eq(set->levels[1].object_count, 1);
    const MbSolution *solution = mb_find_solution(set, &set->levels[2]);
    assert_bytes(solution->keys, "&&8A");
    cr_assert_str_eq((const char *)solution->user_name, "Ann");
}

Test(build, lists_fix_order_and_numbers) {
    SourceFiles *files = empty_source();
    put_text(files, "set.txt", "[classes]\nC\nB = 0\n[messages]\nMSG_B = 22\nMSG_A");
    put_text(files, "classes/A.hmc", "on MSG_NEW { return }");
    put_text(files, "classes/B.hmc", "");
    put_text(files, "classes/C.hmc", "");
    const MbSet *set = built_set(files);
    assert_bytes(set->classes[0].name, "C");
    cr_assert(set->classes[0].id == 1 && set->classes[1].id == 0 && set->classes[2].id == 2);
    cr_assert_eq(set->message_count, 5);
    assert_bytes(set->messages[0], "MSG_A");
    assert_bytes(set->messages[2], "MSG_B");
    assert_bytes(set->messages[3], "MSG_NEW");
}

static Bytes reencoded(const char *path, const char *filter) {
    const Outcome outcome = shell(formatted("< '%s' %s", path, filter));
    cr_assert_eq(outcome.status, 0);
    return (Bytes){(const uint8_t *)outcome.out, outcome.out_size};
}

Test(build, reads_files_as_editors_save_them) {
    const char *text = "origin = 2, 3\n[text]\nD\u00e9j\u00e0\n[legend]\n\u00a3 = Box\n[map]\n"
                       ".\u00a3\n[solution]\nUP\n";
    const Bytes expected = file_contents(built_path(with_level(text)));
    const char *path = scratch_file("plain", bytes_of_string(text));
    const char *const filters[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "sed 's/$/ \\t/; s/ = /\\t=\\t/'",
        "sed '1s/^/\\xef\\xbb\\xbf/'",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t CP1252",
        "cat; printf '\\032'",
    };
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        SourceFiles *files = with_level("");
        put_file(files, LEVEL, reencoded(path, filters[i]));
        cr_assert(bytes_equal(file_contents(built_path(files)), expected), "%s", filters[i]);
    }
}

static void assert_message(const char *path, const char *text, const char *wanted) {
    SourceFiles *files = with_level("[map]");
    put_text(files, path, text);
    assert_contains(build_messages(files), formatted("%s%s", path, wanted));
}

Test(build, mistakes_in_a_level_have_a_place) {
    static const char *const cases[][2] = {
        {"[map]\n.x",
         ":2:2: x is in neither this level's [legend] nor that of set.txt\n    .x\n     ^"},
        {"[legend]\nx = Bxo", ":2:5: there is no class Bxo; did you mean Box?"},
        {"[legend]\nxy = Box", ":2:2: expected one character and then ="},
        {"[legend]\nx = Box\nx = Box", ":3:1: this legend has x already"},
        {"[legend]\nx = Box(Dir=N, dir=S)", ":2:16: Dir is given twice"},
        {"[legend]\nx = Box(Dir=N", ":2:14: expected a comma or )"},
        {"[legend]\nx = Box(Misc1=65536)", ":2:15: expected a class, a message"},
        {"[legend]\nx = Box(Image=1)\n[map]", ":2:15: there is no image 1"},
        {"[string hint]\n[legend]\nx = Box(Misc1=$hnit)\n[map]\nx",
         ":3:16: this needs a [string hnit] in the level; did you mean hint?"},
        {"[legend]\nx = Box(Misc1=MSG_A)\ny = Box(Misc1=MSG_B)\n[map]",
         ":3:15: no class has a block for MSG_B"},
        {"[map]\n[map]", ":2:2: this file has a [map] already"},
        {"[mpa]", ":1:2: expected a section of a level (text, legend, map, order, string or "
                  "solution); did you mean map?"},
        {"boarder = 1", ":1:1: expected a [section] or a key (origin, background or border); did "
                        "you mean border?"},
        {"background = #12345", ":1:14: expected six hexadecimal digits"},
        {"origin = 29, 1\n[map]\n..", ":3:2: this cell is at 30,1, off the 29 by 21 board"},
        {"origin = 1, 21\n[map]\n.\n.", ":4:1: this cell is at 1,22"},
        {"[map]\n.\t.", ":2:2: a tab"},
        {"[text]\nGo \u2192", ":2:4: a set's text is Windows-1252"},
        {"[text]\nGo \\i{Bxo,0}", ":2:7: there is no class Bxo; did you mean Box?"},
        {"[text]\nHi\n// the map\n[map]", ":3:1: text has no comments"},
        {"[text]\nNo map", ": the level has no [map]"},
        {"[solution]\nUP RIHGT",
         ":2:4: expected a key, such as RIGHT, SPACE or A; did you mean RIGHT?"},
        {"[map]\n[solution]\nUP\n[solution]",
         ":4:2: this level has a [solution] already, and only the first is used\n"},
        {"[map]\n[solution \"Al\"]\n[solution]\n[solution \"Al\"]\n[solution]",
         ":4:2: this level has a [solution] already, and only the first is used (and 1 more like "
         "it)"},
        {"[solution]\nUP*65535\nUP", ":3:1: a solution has at most 65535 keys"},
        {"[solution \"Alexandra\"]", ":1:11: more than 8 bytes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_message(LEVEL, cases[i][0], cases[i][1]);
    }
}

Test(build, mistakes_in_the_set_file_have_a_place) {
    static const char *const cases[][2] = {
        {"format = 2\n[future]", ":1:10: format 2 needs a newer hmesh"},
        {"sizes = 1 2 3 4 5 6 7 8 9", ":1:25: a set has at most 8 picture sizes"},
        {"sizes = 0", ":1:9: expected a size from 1 to 65535"},
        {"sizes = 60000", ": pictures of size 60000 make the set larger than 64 MiB"},
        {"number = 99999999999999999999999", ":1:10: expected a number from 0 to 4294967295"},
        {"[classes]\nBox = 1\nFloor = 1", ":3:9: 1 is taken already"},
        {"[classes]\nFlor", ":2:1: Flor has no file, and is left out; did you mean Floor?"},
        {"[messages]\nMSG_hit", ":2:1: MSG_hit is built in"},
        {"[messages]\nOPEN", ":2:1: expected a name of up to 255 characters that starts with MSG_"},
        {"[pictures]\nBox = Crate", ":2:7: there is no pictures/Crate.png"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_message("set.txt", cases[i][0], cases[i][1]);
    }
}

static const char *repeated(const char *piece, size_t count) {
    Buffer text = {0};
    while (count--) {
        buffer_add_string(&text, piece);
    }
    const char *kept = formatted("%s", buffer_string(&text));
    buffer_free(&text);
    return kept;
}

Test(build, limits_are_errors) {
    cr_assert_eq(level_from(formatted("[text]\n%s", repeated("a", 65534)))->description.size,
                 65535);
    assert_message(LEVEL, formatted("[text]\n%s", repeated("a", 65535)),
                   ":2:1: this text takes 65536 bytes");
    assert_message(LEVEL, formatted("[legend]\nx =%s\n[map]\nxxxx", repeated(" Box", 16384)),
                   ":4:4: a level holds at most 65535 objects");
    assert_message(LEVEL, repeated("[solution]\n", 65536),
                   ":65536:10: a set holds at most 65535 solutions");
    assert_message(LEVEL, repeated("[solution]\nUP*65535\n", 1100),
                   ":2048:1: this makes the set larger than 64 MiB");
    assert_message(LEVEL, repeated("[solution]\n", 262145),
                   ":262145:2: a file has at most 262144 sections");
    assert_message("sounds/Long.wav", repeated("a", 65536),
                   ": 65536 bytes, but a sound has at most");
}

Test(build, a_huge_legend_is_refused) {
    const char *stack = repeated(" Box", 65535);
    Buffer text = {0};
    for (int character = '0'; character <= 'p'; character++) {
        buffer_format(&text, "%c =%s\n", character, stack);
    }
    assert_message(LEVEL, formatted("[legend]\n%s", buffer_string(&text)),
                   ":66:261: a legend holds at most 4194304 objects");
    buffer_free(&text);
}

Test(build, stray_files_are_mentioned) {
    static const char *const cases[][2] = {
        {"levels/2.lvl", ": passed over; expected levels/NAME.level"},
        {"levels/old/", ": passed over; expected levels/NAME.level"},
        {"Hero.hmc", ": passed over; expected classes/NAME.hmc"},
        {"picture/", ": passed over; did you mean pictures?"},
        {"class/", ": passed over; did you mean classes?"},
        {"sets.txt", ": passed over; did you mean set.txt?"},
        {"pictures/Box copy.png", ": passed over; expected a name like Hero.png"},
        {"sounds/Ding.wav", ": not a WAV file"},
        {"classes/Big box.hmc", ": expected a name"},
        {"classes/BOX.hmc", ": differs from classes/Box.hmc only in letter case"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_message(cases[i][0], "", cases[i][1]);
    }
}

Test(build, droppings_are_passed_over) {
    static const char *const paths[] = {
        ".git/",
        ".DS_Store",
        "levels/1.level~",
        "levels/#1.level#",
        "levels/._1.level",
        "README.txt",
        "levels/notes.md",
        "classes/Box.hmc.bak",
        "pictures/Thumbs.db",
        "Makefile",
    };
    SourceFiles *files = small_source();
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        put_text(files, paths[i], "junk");
    }
    cr_assert_str_eq(build_messages(files), "");
}
