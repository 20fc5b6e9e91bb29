#include "tests/support/support.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "data/file.h"

static Arena kept;
static LIST(MbSet *) sets;
static char scratch[512];
static pid_t scratch_owner;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    return remove(path);
}

__attribute__((destructor)) static void clean_up(void) {
    if (scratch_owner == getpid()) {
        nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
    for (size_t i = 0; i < sets.count; i++) {
        mb_free(sets.items[i]);
    }
    free(sets.items);
    arena_free(&kept);
}

const char *formatted(const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    const char *copy = arena_copy(&kept, text.data, text.size);
    buffer_free(&text);
    return copy;
}

const char *scratch_path(const char *name) {
    if (!scratch[0]) {
        const char *parent = getenv("TMPDIR");
        snprintf(scratch, sizeof scratch, "%s/hmesh-test-XXXXXX", parent ? parent : P_tmpdir);
        cr_assert_not_null(mkdtemp(scratch));
        scratch_owner = getpid();
    }
    return formatted("%s/%s", scratch, name);
}

const char *scratch_file(const char *name, Bytes contents) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert(contents.size == 0 || fwrite(contents.data, contents.size, 1, file) == 1);
    cr_assert_eq(fclose(file), 0);
    return path;
}

Bytes file_contents(const char *path) {
    Report report = {0};
    Buffer contents = {0};
    cr_assert(read_file(path, &contents, &report), "%s: %s", path, report.error);
    const Bytes copy = {arena_copy(&kept, contents.data, contents.size), contents.size};
    buffer_free(&contents);
    return copy;
}

const MbSet *load_set(const char *path) {
    Report report = {0};
    MbSet *set = arena_allocate(&kept, 1, sizeof *set);
    cr_assert(mb_read(set, file_contents(path), &report), "%s: %s", path, report.error);
    LIST_ADD(sets, set);
    return set;
}

const char *sample_path(const char *name) {
    const char *path = formatted("../shared/samples/%s", name);
    if (access(path, R_OK) != 0) {
        cr_skip_test("%s is not here", path);
    }
    return path;
}

static void redirect(int descriptor, const char *name, int flags) {
    dup2(open(scratch_path(name), flags | O_CLOEXEC, 0600), descriptor);
}

Outcome run_program(const char *input, const char *const *argv) {
    scratch_file(".in", bytes_of_string(input));
    const pid_t child = fork();
    cr_assert_geq(child, 0);
    if (child == 0) {
        redirect(STDIN_FILENO, ".in", O_RDONLY);
        redirect(STDOUT_FILENO, ".out", O_WRONLY | O_CREAT | O_TRUNC);
        redirect(STDERR_FILENO, ".err", O_WRONLY | O_CREAT | O_TRUNC);
        unsetenv("DISPLAY");
        unsetenv("WAYLAND_DISPLAY");
        setenv("XDG_DATA_HOME", scratch_path("data"), 1);
        setenv("SCRATCH", scratch, 1);
        setenv("HMESH", HMESH_PROGRAM, 1);
        execvp(argv[0], (char *const *)argv);
        _exit(127);
    }
    int status;
    struct rusage usage;
    cr_assert_eq(wait4(child, &status, 0, &usage), child);
    const Bytes out = file_contents(scratch_path(".out"));
    const char *err = (const char *)file_contents(scratch_path(".err")).data;
    // A sanitizer's exit status of 1 could pass for a failed solution.
    cr_assert(!strstr(err, "Sanitizer") && !strstr(err, "runtime error:"), "%s", err);
    return (Outcome){
        .status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
        .out = (const char *)out.data,
        .out_size = out.size,
        .err = err,
        .peak_kib = usage.ru_maxrss,
    };
}

Outcome shell(const char *command) {
    return run_program("", (const char *[]){"bash", "-c", command, NULL});
}

void assert_contains_at(const char *text, const char *wanted, const char *file, int line) {
    cr_assert_not_null(strstr(text, wanted), "%s:%d: expected \"%s\" in:\n%.2000s", file, line,
                       wanted, text);
}
