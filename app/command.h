// What a subcommand is, and how it gets its arguments. Each lives in app/commands/.
#pragma once

#include <stdbool.h>

#include "data/buffer.h"

enum {
    STATUS_OK = 0,
    STATUS_FAILED = 1,    // a solution or a search failed
    STATUS_BAD_INPUT = 2, // bad usage, an unreadable file or a failed write
};

enum {
    MAX_OPTIONS = 12,
    ANY_NUMBER = -1,
};

typedef struct {
    const char *name;  // without the dashes
    char letter;       // or 0
    const char *value; // how help names its value; NULL for a plain flag
    const char *help;
} Option;

typedef struct Arguments Arguments;

typedef struct {
    const char *name;
    const char *usage;   // what follows the name: "FILE [--level N]"
    const char *summary; // one line for the list of commands
    const char *details; // more for its own --help, already wrapped; may be NULL
    const char *example; // a whole command line
    Option options[MAX_OPTIONS];
    int least_operands;
    int most_operands; // or ANY_NUMBER
    int (*run)(const Arguments *arguments);
} Command;

struct Arguments {
    const Command *command;
    char *const *operands;
    int operand_count;
    const char *values[MAX_OPTIONS]; // by position in command->options
};

// Parses argv, whose first entry is passed over, and runs the command. Handles --help.
int run_command(const Command *command, int argc, char **argv);
void print_command_help(const Command *command);

// NULL if it was not given, and "" for a flag that was.
const char *option_text(const Arguments *arguments, const char *name);
// Leaves `value` alone if the option was not given. Prints a usage error and returns false if it is
// not a whole number in range.
bool option_number(const Arguments *arguments, const char *name, long least, long most,
                   long *value);
// NULL if there are not that many.
const char *operand(const Arguments *arguments, int index);

// Prints the message and where to find help; returns STATUS_BAD_INPUT.
int usage_error(const Arguments *arguments, const char *format, ...) PRINTF_LIKE(2, 3);

// Adds the keys of a KEYS argument, which may be @file (@- is standard input). Prints any error.
bool read_keys_argument(const char *argument, Buffer *keys);
