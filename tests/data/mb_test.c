#include <glob.h>

#include "data/reader.h"
#include "tests/support/support.h"

static Buffer written(const MbSet *set) {
    Buffer out = {0};
    Report report = {0};
    cr_assert(mb_write(set, &out, &report), "%s", report.error);
    return out;
}

// The error for a copy of a set with one byte changed.
static const char *error_after_change(const char *path, size_t offset, uint8_t value) {
    Buffer copy = {0};
    buffer_add_bytes(&copy, file_contents(path));
    copy.data[offset] = value;
    MbSet set;
    Report report = {0};
    cr_assert_not(mb_read(&set, buffer_bytes(&copy), &report));
    buffer_free(&copy);
    return formatted("%s", report.error);
}

Test(mb, every_set_is_written_back_unchanged) {
    glob_t found;
    cr_assert_eq(glob("tests/conformance/*/*.MB", 0, NULL, &found), 0);
    cr_assert_eq(glob("tests/bench/*.MB", GLOB_APPEND, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        Buffer out = written(load_set(found.gl_pathv[i]));
        cr_assert(bytes_equal(buffer_bytes(&out), file_contents(found.gl_pathv[i])), "%s",
                  found.gl_pathv[i]);
        buffer_free(&out);
    }
    globfree(&found);
}

Test(mb, class_ids_may_be_sparse) {
    const MbSet *set = load_set(RULES "container.MB");
    cr_assert(bytes_equal(mb_find_class(set, 200)->name, bytes_of_string("Hero")));
    cr_assert_eq(mb_find_class(set, 3)->picture_count, 20);
    cr_assert_null(mb_find_class(set, 0));
}

Test(mb, padding_is_kept) {
    Buffer padded = {0};
    buffer_add_bytes(&padded, file_contents(RULES "arrays.MB"));
    buffer_add_string(&padded, "\x1A\x1A\x1A");
    Buffer out = written(load_set(scratch_file("padded.MB", buffer_bytes(&padded))));
    cr_assert(bytes_equal(buffer_bytes(&out), buffer_bytes(&padded)));
    buffer_free(&out);
    buffer_free(&padded);
}

Test(mb, a_cut_is_an_error_in_the_levels_and_a_warning_after_them) {
    const Bytes whole = file_contents(RULES "inventory-sounds.MB");
    size_t shortest_opened = 0;
    for (size_t size = 6; size < whole.size; size++) {
        MbSet set;
        Report report = {0};
        if (mb_read(&set, (Bytes){whole.data, size}, &report)) {
            shortest_opened = shortest_opened ? shortest_opened : size;
            cr_assert(set.cut_off && set.level_count == 1 && report.warning_count == 1);
            mb_free(&set);
        } else if (shortest_opened || !strstr(report.error, "expected")) {
            cr_assert_fail("cut to %zu: %s", size, report.error);
        }
    }
    cr_assert_gt(shortest_opened, 0);
}

Test(mb, damage_names_the_offset_and_what_was_expected) {
    const char *path = "tests/conformance/runaway/loop.MB";
    cr_assert_str_eq(error_after_change(path, 0, 17),
                     "offset 0: expected file version 15 or 16, not 17");
    cr_assert_str_eq(error_after_change(path, 10, 9),
                     "offset 10: expected 1 to 8 picture sizes, not 9");
    cr_assert_str_eq(error_after_change(path, 0x786, 77),
                     "level 1 of 1: offset 1926: expected an object of one of the set's classes, "
                     "not of class id 77");
    cr_assert_str_eq(error_after_change(path, 0x78C, 30),
                     "level 1 of 1: offset 1932: expected an object on the 29 by 21 board, not at "
                     "30,1");
}

Test(mb, lookalikes_are_named) {
    static const struct {
        const char *bytes;
        size_t size;
        const char *kind;
    } cases[] = {
        {"0.IMG\0\0\0\1\0A", 11, "(.xclass) of a Free Hero Mesh set"},
        {"CLASS.DEF\0\0\0\1\0A", 15, "(.level) of a Free Hero Mesh set"},
        {"3.SOL\0\0\0\1\0A", 11, "(.solution) of a Free Hero Mesh set"},
        {"; note\n($Hero\n)", 15, "(.class) of a Free Hero Mesh set"},
        {"FOR4\0\0\0\1Maya", 12, "Maya"},
        {"PK\3\4", 4, "ZIP"},
        {"", 0, "empty"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        MbSet set;
        Report report = {0};
        cr_assert_not(mb_read(&set, (Bytes){(uint8_t *)cases[i].bytes, cases[i].size}, &report));
        assert_contains(report.error, cases[i].kind);
    }
}
