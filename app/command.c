#include "app/command.h"

#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "app/output.h"
#include "data/file.h"
#include "data/keys.h"
#include "data/text.h"

enum {
    // getopt_long's value for an option is this plus its position, clear of any letter.
    FIRST_LONG_OPTION = 256,
    HELP_COLUMN = 24,
};

static int option_count(const Command *command) {
    int count = 0;
    while (count < MAX_OPTIONS && command->options[count].name) {
        count++;
    }
    return count;
}

static void print_option(const Option *option) {
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s %s", option->name, option->value ? option->value : "");
    printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", option->help);
}

void print_command_help(const Command *command) {
    printf("Usage: hmesh %s %s\n\n%s.\n", command->name, command->usage, command->summary);
    if (command->details) {
        printf("\n%s\n", command->details);
    }
    printf("\nOptions:\n");
    for (int i = 0; i < option_count(command); i++) {
        print_option(&command->options[i]);
    }
    print_option(&(Option){"help", 'h', NULL, "show this help"});
    printf("\nExample:\n  %s\n", command->example);
}

int usage_error(const Arguments *arguments, const char *format, ...) {
    Buffer message = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&message, format, values);
    va_end(values);
    const Command *command = arguments->command;
    print_message("%s: %s", command->name, buffer_string(&message));
    fprintf(stderr, "Usage: hmesh %s %s\nTry 'hmesh %s --help'.\n", command->name, command->usage,
            command->name);
    buffer_free(&message);
    return STATUS_BAD_INPUT;
}

// The tables that getopt_long wants.
typedef struct {
    struct option longs[MAX_OPTIONS + 2];
    char shorts[2 * MAX_OPTIONS + 3];
} Syntax;

static Syntax syntax_of(const Command *command) {
    Syntax syntax = {.longs = {{"help", no_argument, NULL, 'h'}}, .shorts = ":h"};
    char *next_short = syntax.shorts + 2;
    for (int i = 0; i < option_count(command); i++) {
        const Option *option = &command->options[i];
        syntax.longs[i + 1] =
            (struct option){option->name, option->value ? required_argument : no_argument, NULL,
                            FIRST_LONG_OPTION + i};
        if (option->letter) {
            *next_short++ = option->letter;
            if (option->value) {
                *next_short++ = ':';
            }
        }
    }
    return syntax;
}

static int position_of(const Command *command, int found) {
    for (int i = 0; i < option_count(command); i++) {
        if (found == FIRST_LONG_OPTION + i || found == command->options[i].letter) {
            return i;
        }
    }
    return -1;
}

static int reject_option(const Arguments *arguments, int found, const char *word) {
    const int position = optopt ? position_of(arguments->command, optopt) : -1;
    if (position >= 0) {
        return usage_error(arguments, "--%s %s", arguments->command->options[position].name,
                           found == ':' ? "needs a value" : "takes no value");
    }
    return optopt ? usage_error(arguments, "unknown option -%c", optopt)
                  : usage_error(arguments, "unknown option %s", word);
}

int run_command(const Command *command, int argc, char **argv) {
    const Syntax syntax = syntax_of(command);
    Arguments arguments = {.command = command};
    for (int found; (found = getopt_long(argc, argv, syntax.shorts, syntax.longs, NULL)) != -1;) {
        if (found == 'h') {
            print_command_help(command);
            return STATUS_OK;
        }
        const int position = position_of(command, found);
        if (position < 0) {
            return reject_option(&arguments, found, argv[optind - 1]);
        }
        arguments.values[position] = command->options[position].value ? optarg : "";
    }
    arguments.operands = argv + optind;
    arguments.operand_count = argc - optind;
    if (arguments.operand_count < command->least_operands) {
        return usage_error(&arguments, "too few arguments");
    }
    if (command->most_operands != ANY_NUMBER && arguments.operand_count > command->most_operands) {
        return usage_error(&arguments, "unexpected argument \"%s\"",
                           arguments.operands[command->most_operands]);
    }
    return command->run(&arguments);
}

const char *option_text(const Arguments *arguments, const char *name) {
    for (int i = 0; i < option_count(arguments->command); i++) {
        if (strcmp(arguments->command->options[i].name, name) == 0) {
            return arguments->values[i];
        }
    }
    return NULL;
}

bool option_number(const Arguments *arguments, const char *name, long least, long most,
                   long *value) {
    const char *text = option_text(arguments, name);
    if (!text) {
        return true;
    }
    char *end;
    errno = 0;
    const long number = strtol(text, &end, 10);
    if (end == text || *end || errno || number < least || number > most) {
        usage_error(arguments, "--%s takes a whole number from %ld to %ld, not \"%s\"", name, least,
                    most, text);
        return false;
    }
    *value = number;
    return true;
}

const char *operand(const Arguments *arguments, int index) {
    return index < arguments->operand_count ? arguments->operands[index] : NULL;
}

bool read_keys_argument(const char *argument, Buffer *keys) {
    Report report = {0};
    Buffer contents = {0};
    Buffer text = {0};
    const char *path = argument[0] == '@' ? argument + 1 : NULL;
    if (!path) {
        buffer_add_string(&contents, argument);
    }
    const bool parsed =
        (!path || read_file(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &contents, &report)) &&
        text_decode_document(&text, buffer_bytes(&contents), &report) &&
        keys_parse(keys, buffer_string(&text), 1, &report);
    print_report(path ? path : "keys", &report);
    buffer_free(&contents);
    buffer_free(&text);
    return parsed;
}
