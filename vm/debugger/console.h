// Typed commands for the debugger, in the manner of gdb. docs/debugging.md describes them.
#pragma once

#include "vm/debugger/debugger.h"

typedef struct {
    size_t number;
    Inquiry inquiry;
} Display;

typedef struct {
    Debugger *debugger;
    bool wants_to_quit;
    char *repetition; // what an empty line may stand for; NULL if nothing

    Buffer first_keys;
    LIST(Display) displays;
    size_t last_display_number;
    const Class *listed_class; // where `list` goes on; NULL to start at the selected frame
    size_t first_listed_line;
    size_t next_listed_line;
    Position announced_call; // the start of the call that the last stop named
    // While a command runs:
    Buffer *out;
    Report *report;
} Console;

// The debugger stays the caller's.
void console_start(Console *console, Debugger *debugger);
void console_free(Console *console);

// Adds whole lines, safe for a terminal, to `out`. A command that fails has changed nothing.
// Blank lines, and lines that start with # and no digit, do nothing.
bool console_execute(Console *console, const char *typed, Buffer *out, Report *report);
// Adds lines that say where the debugger is.
void console_announce(Console *console, Buffer *out);
// As debugger_load_level. These keys become the ones that "input reset" brings back.
void console_load_level(Console *console, size_t level_index, Bytes keys);

// The class that was last listed, or else the selected frame's, or else the player's; may be NULL.
const Class *console_class_in_view(const Console *console);
// Until the next stop. NULL goes back to the selected frame's.
void console_bring_into_view(Console *console, const Class *class);

typedef struct {
    size_t start;       // where in the line the unfinished word starts
    const char *prefix; // that word
    LIST(char *) words; // sorted and distinct
} Completions;

// What may replace the last word of a line.
void console_complete(Console *console, const char *line, Completions *completions);
// What to put in place of the unfinished word, for free(); NULL if the choices share nothing more.
char *completions_replacement(const Completions *completions);
void completions_free(Completions *completions);
