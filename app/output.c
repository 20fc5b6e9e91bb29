#include "app/output.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "app/command.h"
#include "data/text.h"
#include "render/on_demand.h"

enum {
    PROGRESS_WIDTH = 78,
};

// stdout remembers that a write failed, but not why.
static _Atomic int first_write_error;

_Noreturn void out_of_memory(void) {
    fputs("hmesh: out of memory\n", stderr);
    _exit(STATUS_BAD_INPUT);
}

_Noreturn void library_is_missing(const char *cause) {
    print_message("%s; windows, text and sound need SDL2, SDL2_ttf, SDL2_mixer and fontconfig",
                  cause);
    _exit(STATUS_BAD_INPUT);
}

static void print_parts(const char *subject, const char *text, Printable layout) {
    Buffer line = {0};
    buffer_add_string(&line, "hmesh: ");
    if (subject) {
        text_add_printable(&line, bytes_of_string(subject), PRINTABLE_LINE);
        buffer_add_string(&line, ": ");
    }
    text_add_printable(&line, bytes_of_string(text), layout);
    clear_progress();
    flush_output(); // keeps results and messages in order when both go to one place
    fprintf(stderr, "%s\n", buffer_string(&line));
    buffer_free(&line);
}

void print_message(const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    print_parts(NULL, buffer_string(&text), PRINTABLE_LINE);
    buffer_free(&text);
}

int print_report(const char *file, Report *report) {
    for (size_t i = 0; i < report->warning_count && i < REPORT_MAX_WARNINGS; i++) {
        print_message("%s: warning: %s", file, report->warnings[i]);
    }
    if (report->warning_count > REPORT_MAX_WARNINGS) {
        print_message("%s: and %zu more warnings", file,
                      report->warning_count - REPORT_MAX_WARNINGS);
    }
    const bool failed = report_failed(report);
    if (failed) {
        print_parts(file, report->error, PRINTABLE_LINES);
    }
    *report = (Report){0};
    return failed ? STATUS_BAD_INPUT : STATUS_OK;
}

static void note_write_error(void) {
    if (ferror(stdout) && !first_write_error) {
        first_write_error = errno;
    }
}

void print_buffer(const Buffer *buffer) {
    fwrite(buffer_string(buffer), 1, buffer->size, stdout);
    note_write_error();
}

void flush_output(void) {
    fflush(stdout);
    note_write_error();
}

bool finish_output(void) {
    flush_output();
    if (ferror(stdout)) {
        print_message("cannot write to standard output: %s", strerror(first_write_error));
    }
    return !ferror(stdout);
}

void show_progress(const char *format, ...) {
    if (!isatty(STDERR_FILENO)) {
        return;
    }
    char text[PROGRESS_WIDTH + 1];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    Buffer line = {0};
    text_add_printable(&line, bytes_of_string(text), PRINTABLE_LINE);
    fprintf(stderr, "\r\033[K%s\r", buffer_string(&line));
    buffer_free(&line);
}

void clear_progress(void) {
    if (isatty(STDERR_FILENO)) {
        fputs("\033[K", stderr);
    }
}
