// The commands that move the debugger.
#include <string.h>

#include "data/keys.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/log.h"
#include "vm/debugger/words.h"

enum {
    MAX_LIVE_LINES = 1000, // a runaway turn may trace a million
};

typedef struct {
    Console *console;
    size_t count;
} LiveLines;

static void show_live_line(void *context, const LogEntry *entry) {
    LiveLines *lines = context;
    if (entry->kind != LOG_SOUND && lines->count++ < MAX_LIVE_LINES) {
        describe_log_entry(lines->console->out, lines->console->debugger->machine->world, entry);
        say(lines->console, "\n");
    }
}

static void travel(Console *console, Heading heading, Stride stride, size_t count) {
    Debugger *debugger = console->debugger;
    const Observer before = debugger->observer;
    LiveLines lines = {console, 0};
    LogTap tap = {debugger->machine, show_live_line, &lines};
    debugger->observer = log_tap_observer(&tap);
    debugger_run(debugger, heading, stride, count);
    debugger->observer = before;
    if (lines.count > MAX_LIVE_LINES) {
        say(console, "(and %zu more; \"log trace\" shows the latest)\n",
            lines.count - MAX_LIVE_LINES);
    }
    announce_stop(console, heading,
                  stride == STRIDE_INSTRUCTION || stride == STRIDE_INSTRUCTION_OVER);
}

static bool travel_counted(Console *console, const char *arguments, Heading heading,
                           Stride stride) {
    size_t count = 1;
    if (!read_count(console, arguments, MAX_STEP_COUNT, &count)) {
        return false;
    }
    travel(console, heading, stride, count);
    return true;
}

#define IN_BOTH_DIRECTIONS(forward_name, backward_name, stride)       \
    bool forward_name(Console *console, const char *arguments) {      \
        return travel_counted(console, arguments, FORWARDS, stride);  \
    }                                                                 \
    bool backward_name(Console *console, const char *arguments) {     \
        return travel_counted(console, arguments, BACKWARDS, stride); \
    }

IN_BOTH_DIRECTIONS(command_continue, command_reverse_continue, STRIDE_ALL)
IN_BOTH_DIRECTIONS(command_stepi, command_reverse_stepi, STRIDE_INSTRUCTION)
IN_BOTH_DIRECTIONS(command_nexti, command_reverse_nexti, STRIDE_INSTRUCTION_OVER)
IN_BOTH_DIRECTIONS(command_step, command_reverse_step, STRIDE_LINE)
IN_BOTH_DIRECTIONS(command_next, command_reverse_next, STRIDE_LINE_OVER)
IN_BOTH_DIRECTIONS(command_finish, command_reverse_finish, STRIDE_OUT)
IN_BOTH_DIRECTIONS(command_next_move, command_reverse_move, STRIDE_MOVE)

static bool read_keys(Console *console, const char *text, Buffer *keys) {
    Report report = {0};
    if (keys_parse(keys, text, 1, &report) && keys->size) {
        return true;
    }
    buffer_free(keys);
    // Its place is in the list, which is not the line.
    const char *cause = strstr(report.error, ": ");
    return complain(console, "%s", cause ? cause + 2 : "expected keys, such as RIGHT UP*3");
}

static Bytes keys_to_come(const Debugger *debugger) {
    const Bytes all = buffer_bytes(&debugger->timeline.keys);
    const size_t used = debugger_keys_used(debugger);
    return (Bytes){all.data + used, all.size - used};
}

static void replace_keys_to_come(Console *console, Bytes keys) {
    const size_t dropped = keys_to_come(console->debugger).size;
    if (dropped) {
        say(console, "Dropped the %zu key%s to come; \"input reset\" brings back the first ones.\n",
            dropped, plural_s(dropped));
    }
    debugger_set_keys_to_come(console->debugger, keys);
}

bool command_key(Console *console, const char *arguments) {
    const Machine *machine = console->debugger->machine;
    Buffer keys = {0};
    if (machine->world->status.result != RESULT_PLAYING) {
        return complain(console,
                        "the level is over; go back first, with reverse-move or goto-move");
    }
    if (!read_keys(console, arguments, &keys)) {
        return false;
    }
    const Bytes coming = keys_to_come(console->debugger);
    if (coming.size < keys.size || memcmp(coming.data, keys.data, keys.size) != 0) {
        replace_keys_to_come(console, buffer_bytes(&keys));
    }
    const bool in_a_turn = machine->position.turn == 0 || machine->position.moment > 0;
    travel(console, FORWARDS, STRIDE_MOVE, keys.size + in_a_turn);
    buffer_free(&keys);
    return true;
}

static void show_input(Console *console) {
    const Bytes coming = keys_to_come(console->debugger);
    const Bytes used = {buffer_bytes(&console->debugger->timeline.keys).data,
                        debugger_keys_used(console->debugger)};
    say(console, "Played:  %s", used.size ? "" : "nothing");
    keys_format(console->out, used, true);
    say(console, "\nTo come: %s", coming.size ? "" : "nothing");
    keys_format(console->out, coming, true);
    say(console, "\n");
}

bool command_input(Console *console, const char *arguments) {
    Buffer keys = {0};
    if (strcmp(arguments, "reset") == 0) {
        debugger_go_to(console->debugger, (Position){0});
        debugger_set_keys_to_come(console->debugger, buffer_bytes(&console->first_keys));
        announce_stop(console, FORWARDS, false);
        return true;
    }
    if (*arguments) {
        if (!read_keys(console, arguments, &keys)) {
            return false;
        }
        debugger_set_keys_to_come(console->debugger, buffer_bytes(&keys));
        buffer_free(&keys);
    }
    show_input(console);
    return true;
}

bool command_goto_move(Console *console, const char *arguments) {
    const size_t count = console->debugger->timeline.keys.size;
    size_t move;
    if (!read_whole_number(arguments, &move) || move > count) {
        return complain(console, "expected a move from 0 to %zu", count);
    }
    debugger_go_to(console->debugger, (Position){move + 1, 0});
    announce_stop(console, FORWARDS, false);
    return true;
}

bool command_restart(Console *console, const char *arguments) {
    (void)arguments;
    debugger_go_to(console->debugger, (Position){0});
    announce_stop(console, FORWARDS, false);
    return true;
}

bool command_run(Console *console, const char *arguments) {
    Buffer keys = {0};
    if (*arguments && !read_keys(console, arguments, &keys)) {
        return false;
    }
    debugger_go_to(console->debugger, (Position){0});
    if (keys.size) {
        debugger_set_keys_to_come(console->debugger, buffer_bytes(&keys));
    }
    buffer_free(&keys);
    travel(console, FORWARDS, STRIDE_ALL, 1);
    return true;
}
