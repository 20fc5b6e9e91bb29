#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "app/commands.h"
#include "app/output.h"
#include "app/prompt.h"
#include "app/set_file.h"
#include "data/text.h"
#include "vm/debugger/words.h"

enum {
    MAX_SCRIPT_LINE = 1 << 20,
};

// A signal handler has no other way to speak.
static volatile sig_atomic_t interrupt_pressed;

static void note_interrupt(int signal_number) {
    (void)signal_number;
    interrupt_pressed = 1;
}

static bool is_interrupt_pressed(void *context) {
    (void)context;
    return interrupt_pressed;
}

static void catch_interrupts(struct sigaction *before) {
    const struct sigaction action = {.sa_handler = note_interrupt};
    sigaction(SIGINT, &action, before);
}

// `place` is what an error is blamed on; NULL at the prompt.
static bool execute(Console *console, const char *line, const char *place) {
    Buffer out = {0};
    Report report = {0};
    struct sigaction before;
    interrupt_pressed = 0;
    catch_interrupts(&before);
    const bool succeeded = console_execute(console, line, &out, &report);
    sigaction(SIGINT, &before, NULL);
    print_buffer(&out);
    flush_output();
    buffer_free(&out);
    print_report(place, &report);
    return succeeded;
}

static void converse(Console *console) {
    Prompt *prompt = prompt_open(console);
    struct sigaction before;
    catch_interrupts(&before);
    printf("\"help\" lists the commands, and Tab completes them.\n");
    for (const char *line;
         !console->wants_to_quit && !ferror(stdout) && (line = prompt_read(prompt));) {
        const bool repeats = !*after_blanks_in(line) && console->repetition;
        char *command = copy_string(repeats ? console->repetition : line);
        execute(console, command, NULL);
        free(command);
    }
    sigaction(SIGINT, &before, NULL);
    prompt_close(prompt);
}

// Standard input, a line at a time, so that another program can hold a conversation.
typedef struct {
    Buffer line;
    size_t number;
    bool after_carriage_return;
    FILE *stream;
    Buffer decoded; // all of it, if it could not be split before it was decoded
} Script;

// UTF-16, as some shells write it, starts with a byte that UTF-8 never has.
static bool open_script(Script *script, Report *report) {
    const int first = getchar();
    *script = (Script){.stream = stdin};
    ungetc(first, stdin);
    if (first != 0xFE && first != 0xFF) {
        return true;
    }
    for (int byte; script->line.size <= MAX_SCRIPT_LINE && (byte = getchar()) != EOF;) {
        buffer_add_u8(&script->line, (uint8_t)byte);
    }
    if (script->line.size > MAX_SCRIPT_LINE) {
        return report_error(report, "in UTF-16 it may have at most %d bytes", MAX_SCRIPT_LINE);
    }
    const bool ok = text_decode_document(&script->decoded, buffer_bytes(&script->line), report);
    buffer_add_u8(&script->decoded, '\n');
    script->stream = fmemopen(script->decoded.data, script->decoded.size, "r");
    if (!script->stream) {
        out_of_memory();
    }
    return ok;
}

static void close_script(Script *script) {
    if (script->stream != stdin) {
        fclose(script->stream);
    }
    buffer_free(&script->line);
    buffer_free(&script->decoded);
}

// Returns false at the end of the input, and true at once for a line that is too long.
static bool read_script_line(Script *script) {
    buffer_truncate(&script->line, 0);
    script->number++;
    int byte = getc(script->stream);
    if (byte == '\n' && script->after_carriage_return) {
        byte = getc(script->stream);
    }
    for (; byte != EOF && byte != '\n' && byte != '\r' && script->line.size <= MAX_SCRIPT_LINE;
         byte = getc(script->stream)) {
        buffer_add_u8(&script->line, (uint8_t)byte);
    }
    script->after_carriage_return = byte == '\r';
    return byte != EOF || script->line.size;
}

static bool run_script_line(Console *console, const Script *script) {
    char *place = format_string("line %zu", script->number);
    Buffer text = {0};
    Report report = {0};
    if (script->line.size > MAX_SCRIPT_LINE) {
        report_set_error(&report, "it is longer than %d bytes; giving up", MAX_SCRIPT_LINE);
        console->wants_to_quit = true;
    } else {
        text_decode_document(&text, buffer_bytes(&script->line), &report);
    }
    const bool succeeded =
        print_report(place, &report) == STATUS_OK && execute(console, buffer_string(&text), place);
    buffer_free(&text);
    free(place);
    return succeeded;
}

static bool run_script(Console *console) {
    Script script;
    Report report = {0};
    const bool opened = open_script(&script, &report);
    bool succeeded = print_report("the script", &report) == STATUS_OK;
    while (opened && !console->wants_to_quit && !ferror(stdout) && read_script_line(&script)) {
        succeeded &= run_script_line(console, &script);
    }
    close_script(&script);
    return succeeded;
}

static int debug_level(const MbSet *set, size_t level_index, Bytes keys) {
    Debugger *debugger = debugger_create(set, level_index, keys);
    debugger->interruption = (Interruption){.is_wanted = is_interrupt_pressed};
    Console console;
    console_start(&console, debugger);
    Buffer greeting = {0};
    console_announce(&console, &greeting);
    print_buffer(&greeting);
    flush_output();
    buffer_free(&greeting);
    bool succeeded = true;
    if (isatty(STDIN_FILENO)) {
        converse(&console);
    } else {
        succeeded = run_script(&console);
    }
    console_free(&console);
    debugger_free(debugger);
    return succeeded ? STATUS_OK : STATUS_BAD_INPUT;
}

static int run_debug(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *keys_text = option_text(arguments, "keys");
    MbSet set;
    if (!set_file_open(&set, path)) {
        return STATUS_BAD_INPUT;
    }
    size_t level_index = 0;
    Buffer keys = {0};
    int status = STATUS_BAD_INPUT;
    if (set.level_count == 0) {
        print_message("%s: the set has no levels", set_file_name(path));
    } else if (option_level(arguments, &set, path, &level_index) &&
               (!keys_text || read_keys_argument(keys_text, &keys))) {
        const MbSolution *solution = mb_find_solution(&set, &set.levels[level_index]);
        status = debug_level(&set, level_index,
                             solution && !keys_text ? solution->keys : buffer_bytes(&keys));
    }
    buffer_free(&keys);
    mb_free(&set);
    return status;
}

const Command debug_command = {
    .name = "debug",
    .usage = "FILE [--level N] [--keys KEYS]",
    .summary = "Step through a level's class code, forwards and backwards",
    .details = "It stops before the level starts, and takes commands like gdb's from the terminal\n"
               "or a pipe; \"help\" lists them. A script goes on after a wrong command, and the\n"
               "exit status is then 2. KEYS is key names or codes separated by spaces or commas\n"
               "(RIGHT UP*3 39), or @file.",
    .example =
        "printf 'break Box.HITBY\\ncontinue\\nbacktrace\\n' | hmesh debug hearts.MB --level 2",
    .options = {{"level", 'l', "N", "this level, counting from 1; the first if left out"},
                {"keys", 0, "KEYS", "play these instead of the stored solution"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_debug,
};
