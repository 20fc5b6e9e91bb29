#include "app/commands.h"
#include "tests/support/support.h"

Test(usage, every_command_has_help_with_an_example) {
    static const char *const names[] = {
#define X(name) #name,
        COMMANDS(X)
#undef X
    };
    const char *overview = hmesh("--help").out;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_contains(overview, formatted("\n  %s ", names[i]));
        const Outcome outcome = hmesh(names[i], "--help");
        cr_assert_eq(outcome.status, 0);
        assert_contains(outcome.out, "\nExample:\n");
        assert_contains(strstr(outcome.out, "\nExample:\n"), formatted(" hmesh %s ", names[i]));
        cr_assert_str_eq(hmesh("help", names[i]).out, outcome.out);
    }
}

static void assert_refused(Outcome outcome, const char *cause) {
    cr_assert_eq(outcome.status, 2);
    cr_assert_str_empty(outcome.out);
    assert_contains(outcome.err, cause);
}

Test(usage, mistakes_are_explained) {
    assert_refused(hmesh("verfy"), "no command or file \"verfy\"; did you mean verify?");
    assert_refused(hmesh("missing.MB"), "missing.MB: cannot open");
    assert_refused(hmesh("trace"), "too few arguments");
    assert_refused(hmesh("trace", "a", "b"), "unexpected argument \"b\"");
    assert_refused(hmesh("verify", "--fast"), "unknown option --fast");
    assert_refused(hmesh("verify", "-j"), "--jobs needs a value");
    assert_refused(hmesh("verify", "--json=yes"), "--json takes no value");
    assert_refused(hmesh("verify", "-j", "0"), "from 1 to 256, not \"0\"");
}

Test(usage, a_source_folder_in_place_of_a_set_points_to_build) {
    assert_refused(hmesh("levels"), "levels: is a set's source; 'hmesh build");
    assert_refused(hmesh("debug", "levels"), "levels: is a set's source; 'hmesh build");
    assert_contains(hmesh("verify", "levels").err, "levels: is a set's source; 'hmesh build");
    assert_refused(hmesh("info", "docs"), "docs: is a folder, not a file");
}

Test(usage, a_failed_write_of_the_results_is_an_error) {
    assert_refused(shell("$HMESH trace " RULES "popups.MB >/dev/full"),
                   "cannot write to standard output");
}

#ifdef __linux__
Test(usage, headless_commands_do_not_load_the_window_libraries) {
    const Outcome outcome = shell("LD_DEBUG=files $HMESH verify " RULES "pictures.MB");
    assert_contains(outcome.err, "file=libc.so");
    cr_assert(!strstr(outcome.err, "libSDL") && !strstr(outcome.err, "libfontconfig"),
              "a function is missing from render/on_demand.h: see nm -uD " HMESH_PROGRAM);
}
#endif

Test(usage, the_bare_form_takes_the_options_of_play_and_view) {
    const char *set = RULES "pictures.MB";
    assert_refused(hmesh(set, "--level", "9"), "no level 9");
    assert_refused(hmesh(set, "--board", "1"), "has no boards");
}

Test(usage, a_dash_for_the_output_is_standard_output) {
    const char *set = RULES "pictures.MB";
    const Outcome outcome = hmesh("render", set, "-o", "-");
    cr_assert_eq(outcome.status, 0);
    cr_assert_arr_eq(outcome.out, "\x89PNG", 4);
}
