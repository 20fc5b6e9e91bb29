// Messages on standard error. Whatever they quote is made safe for a terminal here.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

// Prints "hmesh: " and one line.
void print_message(const char *format, ...) PRINTF_LIKE(1, 2);

// Prints the warnings and any error, after the file's name, and empties the report. An error may
// run to several lines. Returns STATUS_BAD_INPUT if there was one, else STATUS_OK.
int print_report(const char *file, Report *report);

// Writes results to standard output. main notices a failed write, so callers need not.
void print_buffer(const Buffer *buffer);
void flush_output(void);
// Flushes, and says so if any write has failed.
bool finish_output(void);

// Shows a passing line of progress if standard error is a terminal. Any message clears it.
void show_progress(const char *format, ...) PRINTF_LIKE(1, 2);
void clear_progress(void);
