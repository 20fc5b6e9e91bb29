// What the bundled set's classes do off the path of the stored solutions.
#include "tests/support/support.h"

// The transcript of keys on a map in the set's own legend, with W an owl and S a sign.
static const char *played(const char *map, const char *keys) {
    Outcome copy = shell("mkdir -p \"$SCRATCH/set/levels\" && cd levels && "
                         "cp -R set.txt classes pictures sounds \"$SCRATCH/set\"");
    cr_assert_eq(copy.status, 0, "%s", copy.err);
    const char *level = formatted("[legend]\n"
                                  "W = Ground Owl(Misc1=\"Which? \\q{1} \\q{2}\", Misc2=2)\n"
                                  "S = Ground Sign(Misc1=\"Hello\")\n"
                                  "[map]\n%s\n",
                                  map);
    scratch_file("set/levels/1.level", (Bytes){(const uint8_t *)level, strlen(level)});
    Outcome build = hmesh("build", scratch_path("set"), "-o", scratch_path("set.MB"));
    cr_assert_eq(build.status, 0, "%s", build.err);
    Outcome trace = hmesh("trace", scratch_path("set.MB"), "--level", "1", "--keys", keys);
    cr_assert_eq(trace.status, 0, "%s", trace.err);
    return strstr(trace.out, "\nkey ");
}

static void assert_lacks(const char *transcript, const char *text) {
    cr_assert_null(strstr(transcript, text), "\"%s\" is in:%s", text, transcript);
}

Test(levels, each_death_says_why_and_loses) {
    const struct {
        const char *map, *keys, *reason;
    } deaths[] = {
        {"@~", "RIGHT", "cannot swim"},         {"@__~", "RIGHT", "cannot swim"},
        {"@>>~", "RIGHT", "cannot swim"},       {"@o.", "RIGHT*2 LEFT", "cannot swim"},
        {"@x", "RIGHT", "Brambles are sharp"},  {"@3.", "RIGHT", "sharp end of a plough"},
        {"O\n@\n.", "DOWN", "falling boulder"}, {"@f", "RIGHT", "in the embers"},
        {"@Kf", "RIGHT", "next to a keg"},      {".K..\n@cKf\n..K.", "RIGHT", "next to a keg"},
        {"C.@", "SPACE*2", "crab pinched"},     {"@C", "RIGHT", "crab pinched"},
        {"@..g", "SPACE*2", "gloom blew out"},
    };
    for (size_t i = 0; i < sizeof deaths / sizeof *deaths; i++) {
        const char *transcript = played(deaths[i].map, deaths[i].keys);
        assert_contains(transcript, deaths[i].reason);
        assert_contains(transcript, "result lost");
    }
}

Test(levels, near_misses_are_survived) {
    assert_contains(played("@cKf", "RIGHT"), "sound Boom");
    assert_contains(played("@cKf", "RIGHT"), "result unfinished");
    assert_lacks(played("@K~", "RIGHT"), "sound Boom");
    assert_contains(played("O.\n:@\n..", "LEFT RIGHT"), "result unfinished");
    assert_contains(played("@.~g", "SPACE*3"), "result unfinished");
}

Test(levels, the_owl_leaves_only_for_the_right_answer) {
    assert_contains(played("@WE", "RIGHT 2 RIGHT*2"), "result won");
    const char *wrong = played("@WE", "RIGHT 1 ENTER RIGHT*2");
    assert_contains(wrong, "Hoo, no.");
    assert_contains(wrong, "result unfinished");
    assert_contains(played("@WE", "RIGHT 1 ENTER RIGHT 2 RIGHT*2"), "result won");
}

Test(levels, keys_that_do_nothing_are_no_move) {
    assert_contains(played("@.", "A"), "ignored");
    assert_contains(played("@.", "SPACE"), "ignored");
    assert_contains(played("@#", "RIGHT"), "ignored");
    assert_contains(played("@D", "RIGHT"), "ignored");
    assert_contains(played("@cs.", "RIGHT"), "ignored");
    assert_contains(played("@S", "RIGHT"), "popup \"Hello\"\n  ignored");
}

Test(levels, keys_that_act_without_a_step_are_a_move) {
    assert_lacks(played("@L", "RIGHT"), "ignored");
    assert_lacks(played("@bx", "RIGHT"), "ignored");
    assert_lacks(played("@#C.", "SPACE"), "ignored");
}

Test(levels, the_beacon_waits_for_every_jar) {
    const char *early = played("*@E", "RIGHT");
    assert_contains(early, "Jars still to open: 1.");
    assert_contains(early, "result unfinished");
    assert_contains(played("*@E", "LEFT RIGHT*2"), "result won");
}

Test(levels, a_ride_on_a_closed_loop_of_belts_ends) {
    assert_contains(played("@>v\n.^<", "RIGHT"), "result unfinished");
}
