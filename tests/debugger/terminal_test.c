// `hmesh debug` on a terminal: repetition, history, completion and Ctrl+C.
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/debugger/sets.h"
#include "vm/debugger/console.h"

#define PROMPT "(hmesh) "

enum {
    PATIENCE_MILLISECONDS = 120 * 1000,
    PAUSE_MILLISECONDS = 50,
};

static struct {
    pid_t process;
    int terminal;
    char seen[1 << 16]; // since the last text that was awaited
    size_t size;
} child;

static void stop_child(void) {
    if (child.process > 0) {
        kill(child.process, SIGKILL);
        waitpid(child.process, NULL, 0);
    }
}

TestSuite(debug_terminal, .fini = stop_child);

static bool read_more(int milliseconds) {
    struct pollfd readable = {child.terminal, POLLIN, 0};
    if (poll(&readable, 1, milliseconds) <= 0) {
        return false;
    }
    const ssize_t count =
        read(child.terminal, child.seen + child.size, sizeof child.seen - 1 - child.size);
    child.size += count > 0 ? (size_t)count : 0;
    child.seen[child.size] = '\0';
    return count > 0;
}

static void await(const char *text) {
    while (!strstr(child.seen, text)) {
        cr_assert(read_more(PATIENCE_MILLISECONDS), "waited for \"%s\" in:\n%s", text, child.seen);
    }
    const char *rest = strstr(child.seen, text) + strlen(text);
    child.size = strlen(rest);
    memmove(child.seen, rest, child.size + 1);
}

// Keys that come before the editor has taken the terminal over would be read as a plain line.
static void await_prompt(void) {
    await(PROMPT);
    struct termios modes;
    for (int waited = 0; tcgetattr(child.terminal, &modes) == 0 && modes.c_lflag & ICANON;
         waited += PAUSE_MILLISECONDS) {
        cr_assert_lt(waited, PATIENCE_MILLISECONDS);
        read_more(PAUSE_MILLISECONDS);
    }
}

static void type(const char *keys) {
    cr_assert_eq(write(child.terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
}

static void exchange(const char *keys, const char *answer) {
    type(keys);
    await(answer);
    await_prompt();
}

static void start_child(const char *path) {
    const char *data = scratch_path("data");
    child.size = 0;
    child.seen[0] = '\0';
    child.process = forkpty(&child.terminal, NULL, NULL, &(struct winsize){24, 80, 0, 0});
    if (child.process == 0) {
        signal(SIGINT, SIG_DFL);
        setenv("TERM", "dumb", 1);
        setenv("XDG_DATA_HOME", data, 1);
        setenv("EDITRC", "/dev/null", 1);
        execl(HMESH_PROGRAM, HMESH_PROGRAM, "debug", path, (char *)NULL);
        _exit(127);
    }
    cr_assert_gt(child.process, 0);
    await_prompt();
}

static void finish_child(const char *keys) {
    int status;
    type(keys);
    while (read_more(PATIENCE_MILLISECONDS)) {
    }
    waitpid(child.process, &status, 0);
    child.process = 0;
    close(child.terminal);
    cr_assert_eq(status, 0);
}

Test(debug_terminal, an_empty_line_repeats_a_step_and_history_outlasts_the_session) {
    start_child(quarry_path());
    exchange("step\n", "CallSub refuel");
    exchange("\n", "fuel = 4");
    exchange("nonsense\n", "there is no command");
    exchange("print 6 * 7\n", "6 * 7 = 42");
    finish_child("\004");
    start_child(quarry_path());
    exchange("\033[A\n", "6 * 7 = 42");
    finish_child("quit\n");
}

Test(debug_terminal, tab_completes_and_lists) {
    start_child(quarry_path());
    exchange("bre\tBo\t.\t\n", "Breakpoint 1: Box.HITBY");
    type("reverse-s\t\t");
    await("reverse-stepi");
    finish_child("\025quit\n");
}

// A press that comes between commands only clears the line, so it is pressed until it tells.
Test(debug_terminal, control_c_breaks_into_a_long_turn) {
    start_child(slow_set_path());
    exchange("step 2\n", "n = 1");
    exchange("step\n", "while n");
    type("continue\n");
    await("\n");
    for (int waited = 0; !strstr(child.seen, "Interrupted"); waited += PAUSE_MILLISECONDS) {
        cr_assert_lt(waited, PATIENCE_MILLISECONDS, "%s", child.seen);
        if (!read_more(PAUSE_MILLISECONDS)) {
            type("\003");
        }
    }
    await("Hero#");
    await_prompt();
    exchange("print n > 0\n", "n > 0 = 1");
    finish_child("quit\n");
}

static const char *completions_of(Console *console, const char *line) {
    Completions completions;
    console_complete(console, line, &completions);
    const char *all = "";
    for (size_t i = 0; i < completions.words.count; i++) {
        all = formatted("%s%s%s", all, i ? " " : "", completions.words.items[i]);
    }
    completions_free(&completions);
    return all;
}

Test(debug_terminal, each_command_completes_its_own_kind_of_word) {
    static const char *const cases[][2] = {
        {"reverse-n", "reverse-next reverse-nexti"},
        {"help reverse-f", "reverse-finish"},
        {"i lo", "locals"},
        {"b H", "HITBY Hero"},
        {"break Hero.", "INIT KEY refuel"},
        {"break Hero.KEY if fu", "fuel"},
        {"p/x 1-Xl", "Xloc"},
        {"p ObjT", "ObjTopAt"},
        {"watch Box#", "13 24"},
        {"watch Box#13.kn", "knocks"},
        {"info object Sa", "Saw"},
        {"key UP ri", "RIGHT"},
        {"log -des", "destroy"},
        {"stepi ", ""},
    };
    Debugger *debugger = debugger_create(load_set(quarry_path()), 0, (Bytes){0});
    Console console;
    console_start(&console, debugger);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *offered = completions_of(&console, cases[i][0]);
        cr_expect_str_eq(offered, cases[i][1], "%s: %s", cases[i][0], offered);
    }
    console_free(&console);
    debugger_free(debugger);
}
