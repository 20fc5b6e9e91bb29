#include "tests/support/script.h"

// Through the program, so that a limit that fails to hold takes only that process with it.
static const char *verdict(const char *code, const char *more) {
    const char *hero = formatted(HERO "%s\non MSG_KEY {\n%s\nWinLevel\n}\n", more, code);
    const Outcome outcome = hmesh(
        "verify",
        small_set_path(.classes = {{"Floor", '.', "Density = 100"},
                                   {"Hero", 0, hero},
                                   {"Thing", 0, "Height = 1\nArrivals = Bit12\non MSG_HIT { }"}},
                       .legend = "@ = Floor Hero", .map = "@...", .solution = "A"));
    cr_assert_lt(outcome.peak_kib, 256 << 10);
    return strstr(outcome.out, "level 1: ");
}

Test(limits, fifty_million_instructions_fit_in_a_turn) {
    // Nine instructions a round.
    assert_contains(verdict("while a < 6000000 { a += 1 }", ""), "1: ok");
}

Test(limits, skipped_code_is_not_counted) {
    Buffer code = {0};
    buffer_add_string(&code, "while a < 4000000 { a += 1; if b {\n");
    for (int i = 0; i < 100; i++) {
        buffer_add_string(&code, "c += 1\n");
    }
    buffer_add_string(&code, "} }");
    assert_contains(verdict(buffer_string(&code), ""), "1: ok");
    buffer_free(&code);
}

Test(limits, five_hundred_messages_may_nest) {
    assert_contains(
        verdict(
            "if SendMessage(Self, MSG_DOWN, 500) != 500 then return",
            "on MSG_DOWN { if MsgArg1 then return 1 + SendMessage(Self, MSG_DOWN, MsgArg1 - 1) }"),
        "1: ok");
}

Test(limits, fifty_thousand_objects_may_come_and_go) {
    assert_contains(verdict("while a < 50000 { a += 1; Create(Thing, a % 29 + 1, a % 21 + 1) }\n"
                            "if ClassCount(Thing) != 50000 then return",
                            ""),
                    "1: ok");
    assert_contains(verdict("while a < 50000 { a += 1; Create(Floor, 9, 9) }\n"
                            "while ObjTopAt(9, 9) and b < 100 { b += 1; Destroy(ObjTopAt(9, 9)) }",
                            ""),
                    "1: ok");
}

Test(limits, every_kind_of_runaway_is_stopped) {
    static const char *const cases[][3] = {
        {"CallSub f", "sub f { CallSub f }", "too-deep"},
        {"Move(Self, DirE)", "on MSG_MOVING { Move(Self, DirE) }", "too-deep"},
        {"while 1 { Trace(1) }", "", "endless-turn"},
        {"while 1 { InitArray(big, 1) }", "array big[100, 100]", "endless-turn"},
        {"while 1 { ForEachObjAt(a, 1, 1) { JumpTo(a, 1, 1) } }", "", "endless-turn"},
        {"while a < 9999 { a += 1; Create(Thing, 9, 9) }; while 1 { Broadcast(Thing, MSG_HIT) }",
         "", "endless-turn"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_contains(verdict(cases[i][0], cases[i][1]), cases[i][2]);
    }
}
