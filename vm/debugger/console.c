#include "vm/debugger/console.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/text.h"
#include "vm/debugger/commands/commands.h"
#include "vm/debugger/words.h"

#define NO_BREAK_SPACE "\xC2\xA0"

enum {
    HELP_COLUMN = 32,
};

void console_start(Console *console, Debugger *debugger) {
    *console = (Console){.debugger = debugger};
    buffer_add_bytes(&console->first_keys, buffer_bytes(&debugger->timeline.keys));
}

void console_free(Console *console) {
    for (size_t i = 0; i < console->displays.count; i++) {
        inquiry_free(&console->displays.items[i].inquiry);
    }
    free(console->displays.items);
    free(console->repetition);
    buffer_free(&console->first_keys);
}

void console_load_level(Console *console, size_t level_index, Bytes keys) {
    debugger_load_level(console->debugger, level_index, keys);
    buffer_truncate(&console->first_keys, 0);
    buffer_add_bytes(&console->first_keys, keys);
}

void console_bring_into_view(Console *console, const Class *class) {
    console->listed_class = class;
    console->next_listed_line = 1;
}

void say(Console *console, const char *format, ...) {
    va_list values;
    va_start(values, format);
    buffer_format_list(console->out, format, values);
    va_end(values);
}

bool read_count(Console *console, const char *text, size_t most, size_t *count) {
    size_t number = *count;
    if (*text && (!read_whole_number(text, &number) || number < 1 || number > most)) {
        return complain(console, "expected a count from 1 to %zu, not \"%s\"", most, text);
    }
    *count = number;
    return true;
}

const Class *console_class_in_view(const Console *console) {
    const Frame *frame = debugger_code_frame(console->debugger);
    const Object *player = world_player(console->debugger->machine->world);
    if (console->listed_class) {
        return console->listed_class;
    }
    return frame ? frame->self->class : player ? player->class : NULL;
}

bool read_location(Console *console, const char *text, Location *location) {
    const Viewpoint viewpoint = debugger_viewpoint(console->debugger);
    return location_parse(location, text, &viewpoint, console_class_in_view(console),
                          console->report);
}

static bool is_called(const ConsoleCommand *command, const char *word) {
    bool found = strcasecmp(command->name, word) == 0;
    for (const char *rest = command->abbreviations; !found && *rest;) {
        char *abbreviation = take_word(&rest);
        found = strcasecmp(abbreviation, word) == 0;
        free(abbreviation);
    }
    return found;
}

const ConsoleCommand *find_console_command(const CommandGroup *groups, size_t group_count,
                                           const char *word, Report *report) {
    const ConsoleCommand *found = NULL;
    size_t count = 0;
    Buffer names = {0};
    Suggestion suggestion = {.wanted = bytes_of_string(word)};
    for (const CommandGroup *group = groups; group < groups + group_count; group++) {
        for (const ConsoleCommand *command = group->commands;
             command < group->commands + group->count; command++) {
            if (is_called(command, word)) {
                buffer_free(&names);
                return command;
            }
            if (*word && strncasecmp(command->name, word, strlen(word)) == 0) {
                buffer_format(&names, "%s%s", count++ ? ", " : "", command->name);
                found = command;
            }
            suggestion_offer(&suggestion, command->name);
        }
    }
    const bool is_info = groups == &info_group;
    if (count > 1) {
        report_set_error(report, "\"%s\" could be any of %s", word, buffer_string(&names));
    } else if (count == 0) {
        report_set_error(report, "there is no command \"%s%s\"%s", is_info ? "info " : "", word,
                         suggestion.hint[0] ? suggestion.hint : "; \"help\" lists them");
    }
    buffer_free(&names);
    return count == 1 ? found : NULL;
}

static void remember_repetition(Console *console, const ConsoleCommand *command,
                                const char *arguments) {
    free(console->repetition);
    console->repetition = NULL;
    if (command && command->repeat == REPEAT_WHOLE && *arguments) {
        console->repetition = format_string("%s %s", command->name, arguments);
    } else if (command && command->repeat != REPEAT_NEVER) {
        console->repetition = copy_string(command->name);
    }
}

// The name ends where its letters do, as in print/x and p(1).
static bool dispatch(Console *console, const CommandGroup *groups, size_t group_count,
                     const char *line) {
    const char *end = line;
    while (isalpha((unsigned char)*end) || *end == '-' || *end == '?') {
        end++;
    }
    end = end == line ? line + strcspn(line, " \t") : end;
    char *name = trimmed_copy(line, end);
    char *arguments = trimmed_copy(end, end + strlen(end));
    const ConsoleCommand *command =
        find_console_command(groups, group_count, name, console->report);
    bool succeeded = false;
    if (command && *arguments && !*command->usage) {
        report_set_error(console->report, "expected nothing after \"%s\"", command->name);
    } else if (command) {
        succeeded = command->handler(console, arguments);
    }
    remember_repetition(console, succeeded ? command : NULL, arguments);
    free(name);
    free(arguments);
    return succeeded;
}

static bool is_comment(const char *line) {
    return line[0] == '#' && !isdigit((unsigned char)line[1]);
}

// Text copied from a web page may have no-break spaces.
static char *with_plain_spaces(const char *line) {
    Buffer plain = {0};
    for (const char *space; (space = strstr(line, NO_BREAK_SPACE));
         line = space + strlen(NO_BREAK_SPACE)) {
        buffer_add(&plain, line, (size_t)(space - line));
        buffer_add_u8(&plain, ' ');
    }
    buffer_add_string(&plain, line);
    return buffer_take_string(&plain);
}

bool console_execute(Console *console, const char *typed, Buffer *out, Report *report) {
    char *plain = with_plain_spaces(typed);
    const char *line = after_blanks_in(plain);
    // Commands repeat what was typed, which may be anything.
    Buffer raw = {0};
    console->out = &raw;
    console->report = report;
    const bool succeeded =
        !*line || is_comment(line) || dispatch(console, command_groups, command_group_count, line);
    console->out = NULL;
    console->report = NULL;
    text_add_printable(out, buffer_bytes(&raw), PRINTABLE_LINES);
    buffer_free(&raw);
    free(plain);
    return succeeded;
}

void console_announce(Console *console, Buffer *out) {
    console->out = out;
    console->announced_call = (Position){0};
    announce_stop(console, FORWARDS, false);
    console->out = NULL;
}

static void list_group(Console *console, const CommandGroup *group) {
    const char *prefix = group == &info_group ? "info " : "";
    say(console, "%s:\n", group->title);
    for (const ConsoleCommand *command = group->commands; command < group->commands + group->count;
         command++) {
        const size_t start = console->out->size;
        say(console, "  %s%s", prefix, command->name);
        if (*command->abbreviations && !*prefix) {
            say(console, " (%s)", command->abbreviations);
        }
        const int width = HELP_COLUMN - (int)(console->out->size - start);
        say(console, "%*s%s\n", width > 1 ? width : 1, "", command->help);
    }
}

static void explain(Console *console, const char *prefix, const ConsoleCommand *command) {
    say(console, "%s%s%s%s\n%s.\n", prefix, command->name, *command->usage ? " " : "",
        command->usage, command->help);
    if (command->details) {
        say(console, "%s\n", command->details);
    }
    if (*command->abbreviations) {
        say(console, "Also: %s%s\n", prefix, command->abbreviations);
    }
}

bool command_help(Console *console, const char *arguments) {
    if (!*arguments) {
        for (size_t i = 0; i < command_group_count; i++) {
            list_group(console, &command_groups[i]);
        }
        list_group(console, &info_group);
        say(console, "\"help COMMAND\" tells more. The start of a name is enough.\n");
        return true;
    }
    char *word = take_word(&arguments);
    const ConsoleCommand *command =
        find_console_command(command_groups, command_group_count, word, console->report);
    free(word);
    const bool is_info = command && command->handler == command_info;
    if (is_info && !*arguments) {
        list_group(console, &info_group);
        return true;
    }
    command = is_info ? find_console_command(&info_group, 1, arguments, console->report) : command;
    if (command) {
        explain(console, is_info ? "info " : "", command);
    }
    return command != NULL;
}

bool command_info(Console *console, const char *arguments) {
    if (!*arguments) {
        list_group(console, &info_group);
        return true;
    }
    return dispatch(console, &info_group, 1, arguments);
}

bool command_quit(Console *console, const char *arguments) {
    (void)arguments;
    console->wants_to_quit = true;
    return true;
}
