// Commands in no sensible order, on sets of every kind, must never harm the debugger.
#include "tests/debugger/sets.h"
#include "vm/debugger/console.h"

enum {
    COMMANDS_PER_SET = 300,
};

static uint32_t next_random(uint32_t *state) {
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

#define PICK(state, array) (array)[next_random(state) % COUNT_OF(array)]

static const char *random_command(uint32_t *state, const MbSet *set) {
    static const char *const whole[] = {
        "s",      "n 3",     "si 7",    "ni",     "fin",          "nm",          "c",
        "c 2",    "rs 2",    "rn",      "rsi 9",  "rni",          "rf",          "rm",
        "rc",     "up",      "down",    "bt",     "stack",        "list",        "list -",
        "disas",  "board",   "b",       "i b",    "info locals",  "info args",   "info level",
        "i o",    "log 5",   "profile", "key UP", "input LEFT*3", "input reset", "run",
        "delete", "disable", "enable",  "g 1",    "display Xloc", "undisplay",   "clear",
    };
    static const char *const verbs[] = {
        "b",   "tbreak",      "watch",        "p",     "list",       "disas",
        "log", "info object", "info objects", "board", "condition 1"};
    static const char *const pieces[] = {
        ".",       ":",          "*",     "#",          "3",     "12", ",",    " if ", "Self",
        "MsgFrom", "Xloc",       "HIT",   "KEY",        "[",     "]",  "(",    "\"",   "s",
        "-",       "4294967296", "move ", ".Destroyed", "var#0", "#2", "\xC3", "2,2",  "class#0",
    };
    if (next_random(state) % 3) {
        return PICK(state, whole);
    }
    const char *command = formatted("%s ", PICK(state, verbs));
    if (next_random(state) % 2) {
        const MbClass *class = &set->classes[next_random(state) % set->class_count];
        command = formatted("%s%s", command, mb_label(class->name).text);
    }
    for (uint32_t count = next_random(state) % 4; count > 0; count--) {
        command = formatted("%s%s", command, PICK(state, pieces));
    }
    return command;
}

static const char *answer(Console *console, const char *command) {
    Buffer out = {0};
    Report report = {0};
    const bool succeeded = console_execute(console, command, &out, &report);
    cr_assert_neq(succeeded, report_failed(&report), "%s: %s", command, report.error);
    const char *text = formatted("%s", buffer_string(&out));
    buffer_free(&out);
    return text;
}

static const char *whole_run(Console *console) {
    answer(console, "delete");
    answer(console, "undisplay");
    answer(console, "input reset");
    const char *run = answer(console, "continue");
    return formatted("%s%s", run, answer(console, "log 100000"));
}

static void try_commands(const char *path, uint32_t seed) {
    const MbSet *set = load_set(path);
    const MbSolution *solution = mb_find_solution(set, &set->levels[0]);
    Debugger *debugger = debugger_create(set, 0, solution ? solution->keys : (Bytes){0});
    Console console;
    console_start(&console, debugger);
    const char *before = whole_run(&console);
    for (size_t i = 0; i < COMMANDS_PER_SET; i++) {
        const char *command = random_command(&seed, set);
        Completions completions;
        console_complete(&console, command, &completions);
        completions_free(&completions);
        answer(&console, command);
    }
    cr_assert(strcmp(whole_run(&console), before) == 0, "%s", path);
    console_free(&console);
    debugger_free(debugger);
}

Test(debug_session, random_commands_leave_the_level_playing_as_it_did) {
    static const char *const names[] = {"arrays", "control-flow", "endings",   "messages",
                                        "popups", "sharpness",    "animation", "stacking"};
    try_commands(quarry_path(), 1);
    try_commands("tests/conformance/random/mixed-012.MB", 2);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        try_commands(formatted(RULES "%s.MB", names[i]), (uint32_t)i + 3);
    }
}
