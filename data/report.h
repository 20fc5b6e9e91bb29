// How code below app/ says what went wrong, without printing.
#pragma once

#include <stdbool.h>

#include "data/memory.h"

enum {
    REPORT_ERROR_SIZE = 1024,
    REPORT_WARNING_SIZE = 256,
    REPORT_MAX_WARNINGS = 16,
};

// Messages are UTF-8 and give the place and the cause; whoever prints them adds the file's name.
// Start it as {0}. There is nothing to free.
typedef struct {
    char error[REPORT_ERROR_SIZE]; // empty until something fails
    char warnings[REPORT_MAX_WARNINGS][REPORT_WARNING_SIZE];
    size_t warning_count; // includes those beyond REPORT_MAX_WARNINGS, which are not kept
} Report;

// Keeps the first error, since later ones follow from it.
void report_set_error(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);

// For `return report_error(...)`. A macro, so that analysers see that it is false.
#define report_error(...) (report_set_error(__VA_ARGS__), report_failure())
static inline bool report_failure(void) {
    return false;
}

// For a hot path, where zeroing the whole would show.
static inline void report_clear(Report *report) {
    report->error[0] = '\0';
    report->warning_count = 0;
}

static inline bool report_failed(const Report *report) {
    return report->error[0] != '\0';
}

// Puts "CONTEXT: " before the error, as a caller that knows more about the place unwinds.
void report_add_context(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);
void report_warning(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);
