// What the console's commands share.
#pragma once

#include "vm/debugger/console.h"

// `arguments` has no blanks at either end.
typedef bool CommandHandler(Console *console, const char *arguments);
// `before` is the arguments up to the word that is being completed.
typedef void Completer(Console *console, const char *before, Completions *completions);

typedef enum {
    REPEAT_NEVER,
    REPEAT_WHOLE,
    REPEAT_BARE, // without its arguments
} Repeat;

typedef struct {
    const char *name;
    const char *abbreviations; // separated by spaces
    CommandHandler *handler;
    const char *usage; // what follows the name; "" if nothing may
    const char *help;  // one line
    Completer *completer;
    Repeat repeat;
    const char *details; // more for `help NAME`, already wrapped; may be NULL
} ConsoleCommand;

typedef struct {
    const char *title;
    const ConsoleCommand *commands;
    size_t count;
} CommandGroup;

// table.c
extern const CommandGroup command_groups[];
extern const size_t command_group_count;
extern const CommandGroup info_group;

// console.c
// By its name, an abbreviation, or the start of only one name.
const ConsoleCommand *find_console_command(const CommandGroup *groups, size_t group_count,
                                           const char *word, Report *report);
void say(Console *console, const char *format, ...) PRINTF_LIKE(2, 3);
#define complain(console, ...) report_error((console)->report, __VA_ARGS__)
// Leaves `count` alone if the text is empty.
bool read_count(Console *console, const char *text, size_t most, size_t *count);
bool read_location(Console *console, const char *text, Location *location);
static inline const char *plural_s(uint64_t count) {
    return count == 1 ? "" : "s";
}
CommandHandler command_help, command_info, command_quit;

// running.c
CommandHandler command_run, command_restart, command_continue, command_stepi, command_nexti,
    command_step, command_next, command_finish, command_next_move, command_key, command_input,
    command_goto_move, command_reverse_continue, command_reverse_stepi, command_reverse_nexti,
    command_reverse_step, command_reverse_next, command_reverse_finish, command_reverse_move;

// announcing.c
// Says why and where the debugger has stopped.
void announce_stop(Console *console, Heading heading, bool with_instruction);
// The line that a frame is at, if it is class code, and perhaps its instruction.
void announce_code(Console *console, const Frame *frame, bool with_instruction);

// stopping.c
CommandHandler command_advance, command_break, command_tbreak, command_watch, command_condition,
    command_delete, command_clear, command_enable, command_disable, info_breakpoints;

// code.c
CommandHandler command_backtrace, command_frame, command_up, command_down, command_stack,
    command_list, command_disassemble;

// data.c
CommandHandler command_print, command_display, command_undisplay, info_object, info_locals,
    info_args;
void show_displays(Console *console);

// board.c
CommandHandler command_board, info_objects, info_classes, info_level;

// history.c
CommandHandler command_log, command_profile;

// completion.c
Completer complete_command, complete_info, complete_location, complete_expression, complete_key,
    complete_filter;
