// Every command: name, abbreviations, handler, usage, help, completer, repetition and details.
#include "vm/debugger/commands/commands.h"

#define LOCATIONS                                                                          \
    "  Box.HITBY     a message block     Box#5.HITBY   the same, for one object\n"         \
    "  HITBY         for any receiver    Box           any message to a Box\n"             \
    "  Box.refuel    a subroutine        Box:12        a line, as \"list\" numbers them\n" \
    "  Box:*7        an address          Box:*s7       an address among the subroutines\n" \
    "  move 3        before that move    12, *7        in the class that is in view"

#define KEYS "KEYS is key names or codes, such as RIGHT UP*3 39."

// clang-format off
static const ConsoleCommand forwards[] = {
    {"continue", "c cont", command_continue, "[N]", "Run to a breakpoint, an error or the end",
     NULL, REPEAT_WHOLE, "With N, run to the Nth stop."},
    {"step", "s", command_step, "[N]", "Run to the next line, into messages and subroutines",
     NULL, REPEAT_WHOLE, "Every kind of step also stops between moves."},
    {"next", "n", command_next, "[N]", "Run to the next line, over them", NULL, REPEAT_WHOLE, NULL},
    {"stepi", "si", command_stepi, "[N]", "Run one instruction", NULL, REPEAT_WHOLE, NULL},
    {"nexti", "ni", command_nexti, "[N]", "Run one instruction, and all that it sets off",
     NULL, REPEAT_WHOLE, NULL},
    {"finish", "fin", command_finish, "", "Run until the selected frame is over",
     NULL, REPEAT_WHOLE, NULL},
    {"advance", "until", command_advance, "LOCATION", "Run to a place, or to an earlier stop",
     complete_location, REPEAT_NEVER, "LOCATION is one of:\n" LOCATIONS},
    {"next-move", "nm", command_next_move, "[N]", "Run to the end of the move",
     NULL, REPEAT_WHOLE, NULL},
    {"key", "k", command_key, "KEYS", "Finish this move, and play these keys", complete_key,
     REPEAT_WHOLE, KEYS " They replace the keys to come,\nunless those begin with them."},
    {"input", "", command_input, "[KEYS | reset]", "Show or set the keys to come, without running",
     complete_key, REPEAT_NEVER,
     KEYS "\n\"input reset\" brings back the keys that the session began with, and restarts."},
    {"goto-move", "g", command_goto_move, "N", "Go to just after move N, passing breakpoints by",
     NULL, REPEAT_NEVER, "Move 0 is the level's start."},
    {"run", "r", command_run, "[KEYS]", "Restart and continue", complete_key, REPEAT_NEVER,
     "With KEYS, those are the keys to come."},
    {"restart", "start", command_restart, "", "Go back to before the level starts",
     NULL, REPEAT_NEVER, NULL},
};

static const ConsoleCommand backwards[] = {
    {"reverse-continue", "rc", command_reverse_continue, "[N]",
     "Run back to a breakpoint or the start", NULL, REPEAT_WHOLE,
     "A watchpoint stops it just before the change, where the backtrace shows the cause."},
    {"reverse-step", "rs", command_reverse_step, "[N]",
     "Go back a line, into messages and subroutines", NULL, REPEAT_WHOLE, NULL},
    {"reverse-next", "rn", command_reverse_next, "[N]", "Go back a line, over them",
     NULL, REPEAT_WHOLE, NULL},
    {"reverse-stepi", "rsi", command_reverse_stepi, "[N]", "Go back one instruction",
     NULL, REPEAT_WHOLE, NULL},
    {"reverse-nexti", "rni", command_reverse_nexti, "[N]",
     "Go back one instruction, and all that it set off", NULL, REPEAT_WHOLE, NULL},
    {"reverse-finish", "rf", command_reverse_finish, "",
     "Go back to what began the selected frame", NULL, REPEAT_WHOLE, NULL},
    {"reverse-move", "rm", command_reverse_move, "[N]", "Go back to before the move",
     NULL, REPEAT_WHOLE, NULL},
};

static const ConsoleCommand stopping[] = {
    {"break", "b br", command_break, "[LOCATION] [if CONDITION]", "Stop at a place",
     complete_location, REPEAT_NEVER, "LOCATION is here, or one of:\n" LOCATIONS},
    {"tbreak", "", command_tbreak, "[LOCATION] [if CONDITION]", "Stop at a place, once",
     complete_location, REPEAT_NEVER, "LOCATION is here, or one of:\n" LOCATIONS},
    {"watch", "wa", command_watch, "WHAT [if CONDITION]", "Stop when something changes",
     complete_expression, REPEAT_NEVER,
     "  Box#5.Height  an attribute or variable    fuel        one of Self's\n"
     "  Box#5         its place, and its end      3,4         which objects are in a cell\n"
     "  Box.Destroyed the end of any Box          grid[1, 2]  an element of an array\n"
     "  fuel < 3      any other expression, with the present Self\n"
     "In the condition, Self is the watched object, just after the change."},
    {"condition", "", command_condition, "NUMBER [CONDITION]",
     "Set or remove a breakpoint's condition", complete_expression, REPEAT_NEVER, NULL},
    {"delete", "d del", command_delete, "[NUMBERS]", "Delete these breakpoints, or all",
     NULL, REPEAT_NEVER, "NUMBERS is a list such as 1 3-5."},
    {"clear", "", command_clear, "[LOCATION]", "Delete the breakpoints at a place",
     complete_location, REPEAT_NEVER, NULL},
    {"disable", "dis", command_disable, "[NUMBERS]", "Switch these breakpoints off, or all",
     NULL, REPEAT_NEVER, NULL},
    {"enable", "en", command_enable, "[NUMBERS]", "Switch them on again", NULL, REPEAT_NEVER, NULL},
};

static const ConsoleCommand looking[] = {
    {"backtrace", "bt where", command_backtrace, "[N]",
     "Show the messages, subroutines and pushes under way", NULL, REPEAT_NEVER,
     "It shows the innermost N frames, or 50, and the outermost."},
    {"frame", "f", command_frame, "[N]", "Select a frame, or show the selected one",
     NULL, REPEAT_NEVER, NULL},
    {"up", "", command_up, "[N]", "Select a frame further out", NULL, REPEAT_WHOLE, NULL},
    {"down", "", command_down, "[N]", "Select a frame further in", NULL, REPEAT_WHOLE, NULL},
    {"stack", "", command_stack, "", "Show the frame's operands, top first", NULL, REPEAT_NEVER,
     "A frame that is waiting shows them as they were before its instruction."},
    {"list", "l", command_list, "[LOCATION | FIRST,LAST | -]", "Show decompiled source",
     complete_location, REPEAT_BARE,
     "Alone, it shows the lines around here, and then those that follow; with -, those before.\n"
     "A class's name lists all of it. => marks the current line, and * a breakpoint."},
    {"disassemble", "disas", command_disassemble, "[LOCATION]",
     "Show a block's or a class's bytecode", complete_location, REPEAT_NEVER,
     "=> marks the current instruction, and * a breakpoint."},
    {"print", "p", command_print, "[/x | /d | /t] EXPR", "Work out an expression",
     complete_expression, REPEAT_NEVER,
     "EXPR is in the class language, with the selected frame's Self, or else the player.\n"
     "Box#5 or #5 is an object, Box#5.fuel one of its variables, and Hero.Xloc an attribute\n"
     "of the only Hero. /x is for hexadecimal, /d for signed, and /t for binary."},
    {"display", "", command_display, "[EXPR]", "Print an expression at every stop",
     complete_expression, REPEAT_NEVER, NULL},
    {"undisplay", "", command_undisplay, "[NUMBER]", "Stop displaying one, or all",
     NULL, REPEAT_NEVER, NULL},
    {"board", "", command_board, "[X,Y]", "Draw the board as text, or list one cell",
     NULL, REPEAT_NEVER, "Each cell shows its top visible object. Self is in [brackets]."},
    {"log", "", command_log, "[N] [FILTER]...", "Show the latest messages, moves and traces",
     complete_filter, REPEAT_NEVER,
     "It shows the last N, or 20, that pass the filters. A filter is a class, an object, a\n"
     "message, or one of message, move, blocked, destroy, trace, sound and popup. With - before\n"
     "it, it leaves those out: log 50 Box Hero -BEGIN_TURN"},
    {"profile", "", command_profile, "[MOVE]", "Count instructions by class and message",
     NULL, REPEAT_NEVER, "It counts up to here, from the level's start or the beginning of MOVE."},
    {"info", "i", command_info, "WHAT", "Show one of the things below", complete_info,
     REPEAT_NEVER, NULL},
    {"help", "h ?", command_help, "[COMMAND]", "List the commands, or explain one",
     complete_command, REPEAT_NEVER, NULL},
    {"quit", "q exit", command_quit, "", "Leave the debugger", NULL, REPEAT_NEVER, NULL},
};

static const ConsoleCommand information[] = {
    {"breakpoints", "b watchpoints", info_breakpoints, "", "The breakpoints and watchpoints",
     NULL, REPEAT_NEVER, NULL},
    {"locals", "lo", info_locals, "", "Self's variables, and its class's arrays",
     NULL, REPEAT_NEVER, NULL},
    {"args", "", info_args, "", "The message, its sender and its arguments",
     NULL, REPEAT_NEVER, NULL},
    {"object", "o ob obj", info_object, "[OBJECT | X,Y]",
     "All about Self, an object, or a cell's objects", complete_expression, REPEAT_NEVER, NULL},
    {"objects", "", info_objects, "CLASS", "Where a class's objects are", complete_location,
     REPEAT_NEVER, NULL},
    {"classes", "", info_classes, "", "Each class, with its blocks and subroutines",
     NULL, REPEAT_NEVER, NULL},
    {"stack", "", command_backtrace, "[N]", "The same as \"backtrace\"", NULL, REPEAT_NEVER, NULL},
    {"frame", "", command_frame, "", "The selected frame", NULL, REPEAT_NEVER, NULL},
    {"display", "", command_display, "", "The displays, with their values", NULL, REPEAT_NEVER, NULL},
    {"level", "", info_level, "", "The move, the result, the inventory and any popup",
     NULL, REPEAT_NEVER, NULL},
};
// clang-format on

const CommandGroup command_groups[] = {
    {"Running", forwards, COUNT_OF(forwards)},
    {"Running backwards", backwards, COUNT_OF(backwards)},
    {"Stopping", stopping, COUNT_OF(stopping)},
    {"Looking", looking, COUNT_OF(looking)},
};
const size_t command_group_count = COUNT_OF(command_groups);
const CommandGroup info_group = {"Information", information, COUNT_OF(information)};
