// Warnings of keys that reach nothing, and the sensible sets that must not draw them.
#include "tests/support/source.h"

#define DEAD_BLOCK "this block never runs; add ReceivesKeys = true"
#define NO_PLAYER "no object in this level receives keys"
#define HERO "ReceivesKeys = true\n"
#define ANSWER "on MSG_KEY { WinLevel }\n"

typedef struct {
    const char *hero;
    const char *thing;
    const char *legend;
    bool warns;
} Example;

static SourceFiles *source_for(const Example *example, const char *map) {
    return small_source(.classes = {{"Hero", '@', example->hero},
                                    {"Thing", 'T', example->thing},
                                    {"Egg", 0, "on MSG_CREATE { Create(Hero, 1, 1) }"},
                                    {"Rock"}},
                        .legend = example->legend, .map = map);
}

static void check_examples(const Example *examples, size_t count, const char *map,
                           const char *warning) {
    for (size_t i = 0; i < count; i++) {
        const char *messages = build_messages(source_for(&examples[i], map));
        cr_expect_eq(strstr(messages, warning) != NULL, examples[i].warns, "%zu: %s", i, messages);
        cr_expect_null(strchr(messages, '^'), "%s", messages);
    }
}

Test(source_review, a_key_block_that_nothing_reaches) {
    const Example examples[] = {
        {HERO, ANSWER, .warns = true},
        {HERO, ANSWER "on MSG_HIT { PopUp(\"Ow\") }", "? = Rock(Misc1=\"\\q{Y}\")", true},
        {HERO "on MSG_HIT { PopUp(\"\\q{Y}\") }", ANSWER, .warns = true},
        {HERO, ANSWER "on MSG_HIT { PopupMisc }", .warns = true},
        {HERO, HERO ANSWER},
        {HERO, ANSWER "sub ask { PopUp(\"%d \\q{Y}\", Xloc + 1) }"},
        {HERO, ANSWER "on MSG_HIT { PopupMisc }", "? = Thing(Misc1=\"\\q{Y}\")"},
        {HERO "on MSG_KEY { Broadcast(Thing, MSG_KEY) }", ANSWER},
        {HERO "on MSG_KEY { Broadcast(Thing, Msg) }", ANSWER},
        {HERO, ANSWER, "? = Rock(Misc2=MSG_KEY)"},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        check_examples(&examples[i], 1, examples[i].legend ? "@T?" : "@T", DEAD_BLOCK);
    }
    const Example placed = {HERO, "// MSG_KEY\non MSG_HIT {}\non MSG_INIT, msg_key {}"};
    assert_contains(build_messages(source_for(&placed, "@")),
                    "classes/Thing.hmc:3:14: " DEAD_BLOCK);
}

Test(source_review, a_level_that_no_key_reaches) {
    const Example examples[] = {
        {HERO, "", .warns = true},
        {HERO, "on MSG_INIT { Create(Rock, Xloc + 1, Yloc) }", .warns = true},
        {HERO, "on MSG_ARRIVED { WinLevel }", .warns = true},
        {"", ""},
        {HERO, "on MSG_INIT { Create(Hero, Xloc + 1, Yloc) }"},
        {HERO, "on MSG_INIT { Create(Egg, 1, 1) }"},
        {HERO, "on MSG_INIT { Create(Misc1, 1, 1) }"},
        {HERO, "on MSG_BEGIN_TURN { WinLevel }"},
        {HERO, ANSWER "on MSG_INIT { PopUp(\"\\q{Y}\") }"},
    };
    check_examples(examples, COUNT_OF(examples), "T", NO_PLAYER);
}

Test(source_review, many_such_levels_are_one_warning) {
    SourceFiles *files = source_for(&(Example){HERO}, "@");
    for (int i = 2; i <= 40; i++) {
        put_text(files, formatted("levels/%d.level", i), "[map]\nT");
    }
    assert_contains(build_messages(files), "levels/2.level:2:1: " NO_PLAYER
                                           "; is the player missing? (and 38 more like it)");
}
