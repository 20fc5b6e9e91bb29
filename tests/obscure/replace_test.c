// replace, and what it leaves when something goes wrong at each of its writes.
#include <errno.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "data/obscure/hvp_replace.h"
#include "data/reader.h"
#include "tests/obscure/constructed.h"

typedef enum {
    MISHAP_KILL,     // the process dies before the call
    MISHAP_TEAR,     // or halfway through a write
    MISHAP_FULL_DISK // the call does half its work and fails
} Mishap;

enum {
    STATUS_REPLACED,
    STATUS_REFUSED,
    STATUS_KILLED,
    STATUS_NO_MISHAP, // there were fewer calls than that
};

static Mishap mishap;
static int calls_until_mishap; // 0 for never

static bool mishap_is_due(void) {
    return calls_until_mishap && --calls_until_mishap == 0;
}

static int suffer(void) {
    if (mishap != MISHAP_FULL_DISK) {
        _exit(STATUS_KILLED);
    }
    errno = ENOSPC;
    return -1;
}

// These three stand in for the C library's throughout the test program.
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
ssize_t pwrite(int descriptor, const void *data, size_t size, off_t offset) {
    const struct iovec half = {(void *)data, mishap == MISHAP_KILL ? 0 : size / 2};
    const struct iovec whole = {(void *)data, size};
    if (mishap_is_due()) {
        pwritev(descriptor, &half, 1, offset);
        return suffer();
    }
    return pwritev(descriptor, &whole, 1, offset);
}

int fsync(int descriptor) {
    return mishap_is_due() ? suffer() : (int)syscall(SYS_fsync, descriptor);
}

int ftruncate(int descriptor, off_t size) {
    return mishap_is_due() ? suffer() : (int)syscall(SYS_ftruncate, descriptor, size);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

static int replace_with_mishap(const char *archive, const char *source, Mishap kind, int call) {
    const pid_t child = fork();
    if (child == 0) {
        Report report = {0};
        mishap = kind;
        calls_until_mishap = call;
        const bool replaced = hvp_replace(archive, "notes.txt", fopen(source, "rb"), &report);
        _exit(calls_until_mishap ? STATUS_NO_MISHAP : replaced ? STATUS_REPLACED : STATUS_REFUSED);
    }
    int status;
    cr_assert(waitpid(child, &status, 0) == child && WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void survive_at_each_call(Mishap kind) {
    const Bytes original = constructed_game_archive();
    const char *source = scratch_file("new", noise(300000));
    const char *archive = scratch_file("a.hvp", original);
    const char *old_rows = hmesh("list", archive).out;
    cr_assert_eq(hmesh("replace", archive, "notes.txt", source).status, 0);
    const char *new_rows = hmesh("list", archive).out;
    int olds = 0;
    int news = 0;
    int mended = 0;
    for (int call = 1;; call++) {
        const int status = replace_with_mishap(scratch_file("a.hvp", original), source, kind, call);
        if (status == STATUS_NO_MISHAP) {
            break;
        }
        const Outcome listed = hmesh("list", archive);
        const bool is_old = strcmp(listed.out, old_rows) == 0;
        cr_assert_eq(listed.status, 0, "call %d: %s", call, listed.err);
        cr_assert(is_old || strcmp(listed.out, new_rows) == 0, "call %d", call);
        cr_assert(status != STATUS_REPLACED || !is_old, "call %d", call);
        cr_assert(status != STATUS_REFUSED || bytes_equal(file_contents(archive), original));
        olds += is_old;
        news += !is_old;
        mended += strstr(listed.err, "a replacement was cut off") != NULL;

        // Whatever was left, the next replacement of any file makes it whole.
        cr_assert_eq(
            hmesh("replace", archive, "common/all.it", formatted("%s:common/all.it", archive))
                .status,
            0);
        const Outcome again = hmesh("list", archive);
        cr_assert_str_eq(again.out, listed.out);
        cr_assert_str_empty(again.err);
    }
    cr_assert(olds >= 5 && news >= 1, "%d old, %d new", olds, news);
    cr_assert_eq(mended, kind == MISHAP_TEAR);
}

Test(replace, survives_a_kill_at_each_write) {
    survive_at_each_call(MISHAP_KILL);
}

Test(replace, survives_each_write_being_torn) {
    survive_at_each_call(MISHAP_TEAR);
}

Test(replace, undoes_itself_when_any_write_fails) {
    survive_at_each_call(MISHAP_FULL_DISK);
}

Test(replace, appends_and_changes_only_the_entry_and_the_crc) {
    const Bytes before = ARCHIVE_OF({"a", LITERAL("one")}, {"b", LITERAL("two"), .stored = true});
    const char *archive = scratch_file("a.hvp", before);
    cr_assert_eq(hmesh_fed("three", "replace", archive, "b", "/dev/stdin").status, 0);
    const Bytes after = file_contents(archive);
    cr_assert_eq(after.size, before.size + strlen("three"));
    cr_assert_str_eq((const char *)after.data + before.size, "three");
    for (size_t i = 0; i < before.size; i++) {
        cr_assert(after.data[i] == before.data[i] || (i >= 36 && i < 40) || (i >= 79 && i < 95));
    }
    cr_assert_str_empty(hmesh("list", archive).err);
}

Test(replace, fills_an_empty_file_and_empties_a_full_one) {
    const char *archive = scratch_file("a.hvp", constructed_game_archive());
    cr_assert_eq(hmesh("replace", archive, "empty.dat", scratch_file("t", LITERAL("text"))).status,
                 0);
    cr_assert_eq(hmesh("replace", archive, "notes.txt", "/dev/null").status, 0);
    assert_contains(hmesh("list", archive).out, "empty.dat\t4\t3b8ba7c7\nnotes.txt\t0\t00000000\n");
}

Test(replace, a_refusal_changes_nothing) {
    const Bytes original = constructed_game_archive();
    const char *archive = scratch_file("a.hvp", original);
    const char *source = scratch_file("new", noise(9000));
    assert_contains(hmesh("replace", archive, "missing", source).err, "has no file \"missing\"");
    assert_contains(hmesh("replace", archive, "common", source).err, "is a folder");
    assert_contains(hmesh("replace", archive, "raw.bin", "absent").err, "absent: cannot open");
    assert_contains(hmesh("replace", archive, "raw.bin", "tests").err, "tests: is a folder");
    assert_contains(hmesh("replace", archive, "raw.bin", archive).err, "inside itself");
    assert_contains(shell("ulimit -f 4; $HMESH replace $SCRATCH/a.hvp raw.bin $SCRATCH/new").err,
                    "cannot write: File too large");
    cr_assert(bytes_equal(file_contents(archive), original));
    cr_assert_eq(truncate(archive, UINT32_MAX - 10), 0);
    assert_contains(hmesh("replace", archive, "raw.bin", source).err, "larger than 4 GiB");
}
