// hmesh unpack and hmesh build, on a disk.
#include "data/reader.h"
#include "tests/support/support.h"

#define SET "tests/conformance/rules/container.MB"

static void assert_shell(const char *command) {
    const Outcome outcome = shell(command);
    cr_assert_eq(outcome.status, 0, "%s\n%s%s", command, outcome.out, outcome.err);
}

static void assert_refused(Outcome outcome, const char *message) {
    cr_assert_eq(outcome.status, 2);
    assert_contains(outcome.err, message);
}

// The folder and the file are never regenerated: they are what format 1 has promised.
Test(source_commands, format_1_builds_as_it_always_has) {
    const Outcome outcome =
        hmesh("build", "tests/source/format-1", "--strict", "-o", scratch_path("out.MB"));
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    cr_assert(bytes_equal(file_contents(scratch_path("out.MB")),
                          file_contents("tests/source/format-1.MB")));
}

Test(source_commands, unpack_then_build) {
    const char *folder = scratch_path("new/caf\u00e9 set");
    cr_assert_eq(hmesh("unpack", SET, folder).status, 0);
    cr_assert_eq(hmesh("build", folder, "-o", scratch_path("out.MB")).status, 0);
    cr_assert(bytes_equal(file_contents(scratch_path("out.MB")), file_contents(SET)));
}

Test(source_commands, the_version_is_kept_until_its_line_is_deleted) {
    assert_shell("$HMESH unpack " SET
                 " $SCRATCH/set && $HMESH build $SCRATCH/set -o $SCRATCH/a.MB &&"
                 "sed -i '/^version = 15$/d' $SCRATCH/set/exact.txt &&"
                 "$HMESH build $SCRATCH/set -o $SCRATCH/b.MB");
    cr_assert_eq(load_set(scratch_path("a.MB"))->version, 15);
    cr_assert_eq(load_set(scratch_path("b.MB"))->version, 16);
}

Test(source_commands, build_does_not_replace_its_own_source) {
    assert_shell("$HMESH unpack " SET " $SCRATCH/set");
    const char *folder = scratch_path("set");
    assert_refused(hmesh("build", folder, "-o", scratch_path("set/./set.txt")),
                   "would replace set.txt");
    cr_assert_eq(hmesh("build", folder, "-o", scratch_path("set/out.MB")).status, 0);
    cr_assert_eq(hmesh("build", folder, "-o", scratch_path("set/out.MB")).status, 0);
}

Test(source_commands, unpack_keeps_what_is_there) {
    assert_shell("cd $SCRATCH; mkdir -p used repo/.git; echo mine | tee used/set.txt repo/README");
    assert_refused(hmesh("unpack", SET, scratch_path("used")), "already holds set.txt");
    assert_refused(hmesh("unpack", SET, scratch_path("used/set.txt")), "Not a directory");
    cr_assert_eq(hmesh("unpack", SET, scratch_path("repo")).status, 0);
    cr_assert_str_eq(shell("cd $SCRATCH; ls used; cat used/set.txt repo/README").out,
                     "set.txt\nmine\nmine\n");
}

Test(source_commands, a_failed_unpack_leaves_nothing) {
    assert_refused(shell("trap '' XFSZ; ulimit -f 1; $HMESH unpack " SET " $SCRATCH/a/b"),
                   "cannot write: File too large");
    assert_shell("test ! -e $SCRATCH/a");
}

Test(source_commands, a_failed_build_keeps_the_old_set) {
    const char *output = scratch_file("out.MB", bytes_of_string("old"));
    const char *folder = scratch_path("set");
    assert_refused(hmesh("build", folder, "-o", output), "cannot open folder");
    assert_shell("mkdir -p $SCRATCH/set/levels; touch $SCRATCH/set/levels/1.lvl");
    assert_refused(hmesh("build", folder, "-o", output), "it has no set.txt");
    assert_shell("touch $SCRATCH/set/set.txt");
    assert_refused(hmesh("build", folder, "--strict", "-o", output), "levels/1.lvl: passed over");
    assert_shell("mkfifo $SCRATCH/set/levels/2.level");
    assert_refused(hmesh("build", folder, "-o", output), "2.level: expected an ordinary file");
    assert_refused(hmesh("build", folder), "-o FILE");
    cr_assert_str_eq((const char *)file_contents(output).data, "old");
}
