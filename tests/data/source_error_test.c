#include "data/source_error.h"
#include "tests/support/support.h"

Test(source_error, control_characters_are_escaped_and_the_caret_follows) {
    Report report = {0};
    source_set_error(&report, &(Source){"a\x1b", bytes_of_string("one\n\x1b x\nthree")}, 6, "bad");
    cr_assert_str_eq(report.error, "a\\x1b:2:3: bad\n    \\x1b x\n         ^");
}

Test(source_error, a_long_line_is_cut_around_the_place) {
    Report report = {0};
    const char *line = formatted("%5000s%5000s", "here", "");
    source_set_error(&report, &(Source){"a", bytes_of_string(line)}, 4996, "bad");
    cr_assert_str_eq(report.error,
                     formatted("a:1:4997: bad\n    ...%74s%66s...\n%78s", "here", "", "^"));
}

static const char *hint_for(const char *wanted) {
    Suggestion suggestion = {.wanted = bytes_of_string(wanted)};
    suggestion_offer(&suggestion, "Weight");
    suggestion_offer(&suggestion, "Height");
    suggestion_offer(&suggestion, "x");
    return formatted("%s", suggestion.hint);
}

Test(source_error, only_a_near_name_is_suggested) {
    cr_assert_str_eq(hint_for("hieght"), "; did you mean Height?");
    cr_assert_str_eq(hint_for("Weigh"), "; did you mean Weight?");
    cr_assert_str_eq(hint_for("Length"), "");
    cr_assert_str_eq(hint_for("y"), "");
}
