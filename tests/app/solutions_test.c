#include "tests/support/support.h"

static const char endings[] = RULES "endings.MB";

static const char *mine(const char *path) {
    return hmesh("solutions", path, "--export", "-").out;
}

Test(solutions, lists_stored_and_mine_and_survives_renaming) {
    cr_assert_eq(hmesh("solutions", endings, "-l", "1", "--keys", "w up up").status, 0);
    const char *renamed = scratch_file("Copy é.mb", file_contents(endings));
    const Outcome run = hmesh("solutions", renamed, "--level", "1");
    cr_assert_str_eq(run.out, "1\tstored\t2\tSPACE W\n1\tmine\t1\tW\n");
    cr_assert_str_empty(run.err);
}

Test(solutions, imports_only_what_wins) {
    const Outcome run = hmesh_fed("1\tmine\t1\tL\n2\tmine\t1\tZ\n3\tmine\t1\tA\n4\tmine\t2\tA W\n",
                                  "solutions", endings, "--import", "-");
    cr_assert_eq(run.status, 1);
    assert_contains(run.err, "level 1: not imported: lost at move 1");
    assert_contains(run.err, "level 2: not imported: error at move 1: division-by-zero");
    assert_contains(run.err, "level 3: not imported: unfinished after move 1");
    cr_assert_str_eq(mine(endings), "4\tmine\t2\tA W\n");
}

Test(solutions, imports_files_as_people_save_them) {
    static const uint8_t utf16[] = {0xFF, 0xFE, 'a', 0, '\r', 0, '\n', 0, 'w', 0};
    const char *list = scratch_file("keys.txt", (Bytes){utf16, sizeof utf16});
    cr_assert_eq(hmesh("solutions", endings, "--level", "2", "--import", list).status, 0);
    const char *sheet = "\xEF\xBB\xBFMy games\r\nLevel;Whose;Moves;Keys\r\n;;;\r\n"
                        "\"3\";\"Mine\";\"3\";\"space*2, w\"\r\n";
    cr_assert_eq(hmesh_fed(sheet, "solutions", endings, "--import", "-").status, 0);
    cr_assert_str_eq(mine(endings), "2\tmine\t2\tA W\n3\tmine\t3\tSPACE SPACE W\n");
}

Test(solutions, a_bad_file_names_the_place_and_imports_nothing) {
    static const char *const cases[][2] = {
        {"1\tmine\t1\tW\n2\tmine\t1\tWW\n", "line 2, column 10: \"WW\" is not a key"},
        {"1\tmine\t1\tW\n8\tmine\t1\tW\n", "line 2: no level 8: the set has 7"},
        {"0\tmine\t1\tW\n", "line 1: no level 0"},
        {"2\tmien\t1\tW\n1\tmine\t1\tW\n", "line 1: expected a level"},
        {"n/a\tmine\t1\tW\n1\tmine\t1\tW\n", "line 1: expected a level"},
        {"RIGHT W\n", "a plain list of keys needs --level"},
        {"", "has no solution"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome run = hmesh_fed(cases[i][0], "solutions", endings, "--import", "-");
        cr_assert_eq(run.status, 2, "%s", cases[i][0]);
        assert_contains(run.err, cases[i][1]);
    }
    cr_assert_str_empty(mine(endings));
}

Test(solutions, writes_a_copy_and_never_the_set_itself) {
    const char *path = scratch_file("set.MB", file_contents(endings));
    const char *copy = scratch_path("copy.MB");
    cr_assert_eq(hmesh("solutions", path, "-o", copy).status, 1);
    cr_assert_eq(hmesh("solutions", path, "-l", "3", "--keys", "A W", "-o", copy).status, 0);
    cr_assert_str_eq(hmesh("solutions", copy, "-l", "3").out,
                     "3\tstored\t2\tA W\n3\tmine\t2\tA W\n");
    cr_assert_eq(load_set(copy)->solution_count, load_set(path)->solution_count);

    cr_assert_eq(hmesh("solutions", path, "-o", scratch_path("./set.MB")).status, 2);
    cr_assert_eq(hmesh("solutions", path, "--export", path).status, 2);
    cr_assert_eq(shell(formatted("cmp $SCRATCH/set.MB %s", endings)).status, 0);
}

Test(solutions, an_export_does_not_replace_another_set) {
    const char *other = scratch_file("other.mb", file_contents(RULES "popups.MB"));
    const Outcome outcome = hmesh("solutions", endings, "-l", "3", "-k", "W", "--export", other);
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "-o writes a set");
    cr_assert_eq(hmesh("info", other).status, 0);
}

Test(solutions, an_import_that_cannot_be_saved_is_an_error) {
    scratch_file("data", bytes_of_string("not a folder"));
    const Outcome run = hmesh("solutions", endings, "-l", "1", "--keys", "W");
    cr_assert_eq(run.status, 2);
    assert_contains(run.err, "progress is not saved");
}
