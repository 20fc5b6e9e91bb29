// The sets that the debugger's tests share.
#pragma once

#include "tests/support/source.h"

// From tests/debugger/quarry. Hero#11 shoves Box#13 to 4,2, where Saw#16 destroys it in move 2, and
// reaches the exit in move 6. Its fuel runs out in move 5, and SPACE divides by it.
static inline const char *quarry_path(void) {
    static const char *path;
    if (!path) {
        path = scratch_path("quarry.MB");
        cr_assert_eq(hmesh("build", "tests/debugger/quarry", "-o", path).status, 0);
    }
    return path;
}

// Its solution takes hours, so a run ends only by being interrupted.
static inline const char *slow_set_path(void) {
    return small_set_path(.classes = {{"Hero", '@',
                                       "ReceivesKeys = true\nvar n\n"
                                       "on MSG_KEY {\nn = 1\nwhile n < 20000000 { n += 1 }\n}"}},
                          .map = "@", .solution = "UP*60000");
}
