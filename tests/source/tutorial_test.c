// docs/authoring.md, followed as a reader would follow it.
#include "tests/support/support.h"

// A block after a line such as "`garden/set.txt`:" is that file.
static const char *file_named_before(const char *page, const char *fence) {
    if (strncmp(fence - 3, "`:\n", 3) != 0) {
        return NULL;
    }
    const char *start = fence - 3;
    while (start > page && start[-1] != '`') {
        start--;
    }
    return formatted("%.*s", (int)(fence - 3 - start), start);
}

static Outcome run_in_scratch(const char *commands) {
    return shell(formatted("set -e; PATH=$(realpath \"$(dirname \"$HMESH\")\"):$PATH\n"
                           "cd \"$SCRATCH\"\n%s",
                           commands));
}

Test(tutorial, builds_and_verifies) {
    const char *page = (const char *)file_contents("docs/authoring.md").data;
    Outcome last = {.out = ""};
    int checks = 0;
    for (const char *fence = page; (fence = strstr(fence, "\n```"));) {
        const char *start = strchr(fence + 1, '\n') + 1;
        const char *end = strstr(start, "\n```\n");
        cr_assert_not_null(end);
        const char *block = formatted("%.*s\n", (int)(end - start), start);
        const char *file = file_named_before(page, fence);
        if (file) {
            scratch_file(file, bytes_of_string(block));
        } else if (strncmp(fence, "\n```sh\n", 7) == 0) {
            last = run_in_scratch(block);
            cr_assert_eq(last.status, 0, "%s%s%s", block, last.out, last.err);
        } else if (strncmp(fence, "\n```output\n", 11) == 0) {
            assert_contains(last.out, block);
            checks++;
        } else if (strncmp(fence, "\n```error\n", 10) == 0) {
            last = run_in_scratch("echo 'Hieght = 10' > garden/classes/Wall.hmc\n"
                                  "hmesh build garden -o garden.MB");
            cr_assert_str_eq(last.err, block);
            checks++;
        }
        fence = end + strlen("\n```");
    }
    cr_assert_eq(checks, 2);
}
