#include <jansson.h>

#include "tests/support/source.h"

#define ENDINGS "tests/conformance/rules/endings.MB"

Test(verify, a_line_for_each_level_and_a_summary) {
    const Outcome outcome = hmesh("verify", ENDINGS);
    cr_assert_eq(outcome.status, 1);
    assert_contains(outcome.out, ENDINGS ": level 1: ok\n" ENDINGS ": level 2: ok\n" ENDINGS
                                         ": level 3: lost at move 1\n");
    assert_contains(outcome.out,
                    "level 4: error at move 1: division-by-zero in Hero.KEY at address 26");
    assert_contains(outcome.out,
                    "level 7: unfinished after move 1\n2 ok, 5 failed, 0 without a solution\n");
    assert_contains(outcome.err, "level 2 is won at move 1 of its solution's 2");
}

Test(verify, one_level) {
    cr_assert_str_eq(hmesh("verify", ENDINGS, "--level", "1").out,
                     ENDINGS ": level 1: ok\n1 ok, 0 failed, 0 without a solution\n");
    const Outcome outcome = hmesh("verify", ENDINGS, "--level", "8");
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, "no level 8: the set has 7");
}

Test(verify, a_level_without_a_solution_is_no_failure) {
    const Outcome outcome = hmesh("verify", small_set_path(.classes = {{"Rock", 'o'}}, .map = "o"));
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.out, "level 1: no solution\n0 ok, 0 failed, 1 without a solution\n");
}

Test(verify, threads_do_not_change_the_output) {
    const Outcome alone = hmesh("verify", "-j1", RULES, "missing.MB", "tests/conformance/random");
    const Outcome many = hmesh("verify", "-j7", RULES, "missing.MB", "tests/conformance/random");
    assert_contains(alone.out, "watch-013.MB: level 1");
    cr_assert_str_eq(alone.out, many.out);
    cr_assert_str_eq(alone.err, many.err);
    cr_assert(alone.status == 2 && many.status == 2);
}

Test(verify, folders_are_searched_by_content_and_by_extension) {
    const Outcome outcome =
        shell("mkdir -p \"$SCRATCH/é s/deep\" && cd \"$SCRATCH/é s\" && ln -s .. deep/loop &&"
              "cp $OLDPWD/" RULES "pictures.MB deep/no-extension && echo notes >README && echo x "
              ">bad.Mb && echo x >._fork.MB &&"
              "cd $OLDPWD && $HMESH verify \"$SCRATCH/é s\"");
    cr_assert_eq(outcome.status, 2);
    assert_contains(
        outcome.out,
        "é s/deep/no-extension: level 1: ok\n1 ok, 0 failed, 0 without a solution, 1 unreadable\n");
    assert_contains(outcome.err, "bad.Mb: not a Hero Mesh puzzle set");
    assert_contains(shell("mkdir $SCRATCH/empty && $HMESH verify $SCRATCH/empty").err,
                    "no puzzle sets");
}

Test(verify, json) {
    json_t *root = json_loads(hmesh("verify", "--json", ENDINGS, "\xFF\n").out, 0, NULL);
    const char *result, *kind, *class, *file_error;
    int failed, unreadable, address;
    json_t *level = json_array_get(
        json_object_get(json_array_get(json_object_get(root, "files"), 0), "levels"), 3);
    cr_assert_eq(json_unpack(level, "{s:s, s:{s:s, s:s, s:i}}", "result", &result, "error", "kind",
                             &kind, "class", &class, "address", &address),
                 0);
    cr_assert_str_eq(formatted("%s %s %s %d", result, kind, class, address),
                     "error division-by-zero Hero 26");
    cr_assert_eq(json_unpack(root, "{s:[{}, {s:s}], s:{s:i, s:i}}", "files", "error", &file_error,
                             "summary", "failed", &failed, "unreadable", &unreadable),
                 0);
    assert_contains(file_error, "cannot open");
    cr_assert(failed == 5 && unreadable == 1);
    json_decref(root);
}

Test(verify, without_a_file_it_takes_the_bundled_set) {
    const Outcome outcome = shell("program=$(realpath $HMESH) && cd / && $program verify");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.out, "bundled set: level 1: ok\n");
}

Test(trace, takes_keys_from_the_command_line_or_a_file) {
    const char *wanted = "key 32\nkey 32\nkey 87\nresult won\n";
    assert_contains(hmesh("trace", ENDINGS, "--level", "3", "--keys", "space*2,87 L").out, wanted);
    const char *path = scratch_file("keys", (Bytes){(const uint8_t *)"\xFF\xFE"
                                                                     "3\0"
                                                                     "2\0*\0"
                                                                     "2\0\r\0\n\0w\0",
                                                    16});
    assert_contains(hmesh("trace", ENDINGS, "--level", "3", "--keys", formatted("@%s", path)).out,
                    wanted);
    const Outcome wrong = hmesh("trace", ENDINGS, "--keys", "UP RIHGT");
    cr_assert_eq(wrong.status, 2);
    assert_contains(wrong.err, "line 1, column 4: \"RIHGT\" is not a key");
}

Test(disasm, lists_addresses_and_names) {
    const Outcome outcome = hmesh("disasm", "tests/bench/paths.MB", "hunter");
    cr_assert_eq(outcome.status, 0);
    assert_contains(
        outcome.out,
        "  visit:\n   2873  002f  array           1 <far>\n   2875  0005  load            nx\n");
    assert_contains(outcome.out, "message BEGIN_TURN\n");
    cr_assert_null(strstr(outcome.out, "class Hero"));
    assert_contains(hmesh("disasm", "tests/bench/paths.MB", "Nobody").err,
                    "the set has Floor, Wall, Hero, Hunter");
}
