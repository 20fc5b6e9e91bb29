// The set in tests/debugger/quarry. Hero#11 shoves Box#13 to 4,2, where Saw#16 destroys it in move
// 2, and reaches the exit in move 6. Its fuel runs out in move 5, and SPACE divides by it.
#pragma once

#include "tests/support/support.h"

static inline const char *quarry_path(void) {
    static const char *path;
    if (!path) {
        path = scratch_path("quarry.MB");
        cr_assert_eq(hmesh("build", "tests/debugger/quarry", "-o", path).status, 0);
    }
    return path;
}
