#include "tests/support/support.h"

Test(conformance, every_recorded_transcript_matches) {
    const Outcome outcome = shell("python3 tests/conformance/check $HMESH");
    cr_assert_eq(outcome.status, 0, "%s", outcome.out);
    assert_contains(outcome.out, "115 passed");
}

Test(conformance, runaway_sets_end_in_their_errors) {
    static const char *const cases[][2] = {
        {"loop", "endless-turn"},
        {"objects", "too-many-objects"},
        {"recursion", "too-deep"},
        {"restart", "endless-turn"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome =
            hmesh("trace", formatted("tests/conformance/runaway/%s.MB", cases[i][0]));
        cr_assert_eq(outcome.status, 0);
        assert_contains(outcome.out, formatted("result error %s\n", cases[i][1]));
        cr_assert_lt(outcome.peak_kib, 256 << 10);
    }
}

// Each level's last key wins only if a checksum of the whole run is right.
Test(conformance, the_speed_workloads_verify) {
    const Outcome outcome = hmesh("verify", "tests/bench");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.out, "\n70 ok, 0 failed, 0 without a solution\n");
}
