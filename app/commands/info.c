#include <float.h>
#include <stdio.h>

#include "app/commands.h"
#include "app/fields.h"
#include "app/format.h"
#include "app/outline.h"
#include "app/output.h"

static void print_json(const Input *input, json_t *fields, const Report *report) {
    json_t *whole = json_object();
    field_string(whole, "file", input->path);
    field_string(whole, "format", input->format->id);
    field_string(whole, "format_name", input->format->name);
    json_object_update_missing(whole, fields);
    json_t *warnings = field_array(whole, "warnings");
    for (size_t i = 0; i < report->warning_count && i < REPORT_MAX_WARNINGS; i++) {
        field_string(warnings, NULL, report->warnings[i]);
    }
    // As ASCII, so that no control character from the file reaches a terminal.
    json_dumpf(whole, stdout, JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(DBL_DIG));
    putchar('\n');
    json_decref(whole);
}

static void print_outline(const Input *input, json_t *fields, OutlineLength length) {
    Buffer text = {0};
    text_add_printable(&text, bytes_of_string(input->path), PRINTABLE_LINE);
    buffer_format(&text, ": %s\n", input->format->name);
    if (outline_add(&text, fields, length)) {
        buffer_add_string(&text, "\nAdd --all or --json for what was cut short.\n");
    }
    print_buffer(&text);
    buffer_free(&text);
}

static int run_info(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    Report report = {0};
    Input input;
    json_t *fields = json_object();
    if (input_open(&input, path, &report) && input.format->describe(&input, fields, &report)) {
        if (option_text(arguments, "json")) {
            print_json(&input, fields, &report);
        } else {
            print_outline(&input, fields,
                          option_text(arguments, "all") ? OUTLINE_WHOLE : OUTLINE_BRIEF);
        }
    }
    json_decref(fields);
    input_close(&input);
    return print_report(path, &report);
}

const Command info_command = {
    .name = "info",
    .usage = "FILE [--all] [--json]",
    .summary = "Say what a file is and what it holds",
    .details = "The format is found from the content. FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh info game1.sav --json",
    .options = {{"all", 'a', NULL, "do not cut long lists and values short"},
                {"json", 0, NULL, "print every decoded field as one JSON object"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_info,
};
