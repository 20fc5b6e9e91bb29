#include "data/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void report_set_error(Report *report, const char *format, ...) {
    if (report_failed(report)) {
        return;
    }
    va_list values;
    va_start(values, format);
    vsnprintf(report->error, sizeof report->error, format, values);
    va_end(values);
}

void report_add_context(Report *report, const char *format, ...) {
    char context[REPORT_ERROR_SIZE / 2];
    va_list values;
    va_start(values, format);
    vsnprintf(context, sizeof context, format, values);
    va_end(values);
    char *cause = copy_string(report->error);
    report->error[0] = '\0';
    report_set_error(report, "%s: %s", context, cause);
    free(cause);
}

void report_warning(Report *report, const char *format, ...) {
    if (report->warning_count < REPORT_MAX_WARNINGS) {
        va_list values;
        va_start(values, format);
        vsnprintf(report->warnings[report->warning_count], REPORT_WARNING_SIZE, format, values);
        va_end(values);
    }
    report->warning_count++;
}
