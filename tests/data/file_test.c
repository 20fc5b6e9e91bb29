#include <sys/stat.h>
#include <unistd.h>

#include "data/file.h"
#include "tests/support/support.h"

enum {
    NOBODY = 65534,
};

Test(file, a_read_only_file_is_not_replaced) {
    const char *path = scratch_file("kept", bytes_of_string("old"));
    cr_assert(chmod(path, 0444) == 0 && chmod(scratch_path(""), 0777) == 0);
    // Permissions do not bind root. The saved id allows the way back.
    const uid_t user = getuid();
    if (user == 0 && setresuid(NOBODY, NOBODY, 0) != 0) {
        cr_skip_test("cannot stop being root");
    }
    Report report = {0};
    const bool written = write_file(path, bytes_of_string("new"), &report);
    cr_assert_eq(setresuid(user, user, user), 0);
    cr_assert_not(written);
    cr_assert_str_eq(report.error, "cannot write: Permission denied");
    cr_assert_str_eq((const char *)file_contents(path).data, "old");
}
