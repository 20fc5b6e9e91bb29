#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#include "app/commands.h"
#include "app/input_document.h"
#include "app/output.h"
#include "data/document.h"

// Decimal, or hexadecimal after 0x, in which ObsCure's ids are easier to read.
static bool parse_id(const char *text, int64_t *id) {
    char *end;
    errno = 0;
    *id = strtoll(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    return isdigit((unsigned char)text[0]) && !*end && !errno;
}

static bool is_wanted(const DocumentRecord *record, int64_t id) {
    return id == NO_RECORD_ID || record->id == id;
}

static size_t count_wanted(const Document *document, int64_t id) {
    size_t count = 0;
    for (size_t i = 0; i < document->records.count; i++) {
        count += is_wanted(&document->records.items[i], id);
    }
    return count;
}

// Ends with exactly one line end, or is empty.
static void add_record_text(Buffer *out, const RichText *text) {
    const size_t start = out->size;
    rich_text_to_plain(text, out);
    while (out->size > start && isspace(out->data[out->size - 1])) {
        buffer_truncate(out, out->size - 1);
    }
    buffer_add_string(out, out->size > start ? "\n" : "");
}

static void print_document(const Document *document, int64_t id, Report *report) {
    const size_t count = count_wanted(document, id);
    if (id != NO_RECORD_ID && count == 0) {
        report_set_error(report, "no text has the id %" PRId64, id);
        return;
    }
    Buffer out = {0};
    if (id == NO_RECORD_ID && document->title) {
        buffer_format(&out, "%s\n", document->title);
    }
    for (size_t i = 0; i < document->records.count; i++) {
        const DocumentRecord *record = &document->records.items[i];
        if (is_wanted(record, id)) {
            if (id == NO_RECORD_ID || count > 1) {
                buffer_format(&out, "%s== %s ==\n", out.size ? "\n" : "", record->title);
            }
            add_record_text(&out, &record->text);
        }
    }
    print_buffer(&out);
    buffer_free(&out);
}

// Archives hold plain text files too, which no other program can get at.
static bool print_if_plain_text(const Input *input) {
    Buffer text = {0};
    Buffer printable = {0};
    const bool is_text = input_plain_text(input, &text);
    if (is_text) {
        text_add_printable(&printable, buffer_bytes(&text), PRINTABLE_LINES);
        print_buffer(&printable);
    }
    buffer_free(&printable);
    buffer_free(&text);
    return is_text;
}

static int run_text(const Arguments *arguments) {
    const char *path = operand(arguments, 0);
    const char *wanted = option_text(arguments, "id");
    int64_t id = NO_RECORD_ID;
    if (wanted && !parse_id(wanted, &id)) {
        return usage_error(arguments, "--id takes a whole number such as 12 or 0x1000c, not \"%s\"",
                           wanted);
    }
    Report report = {0};
    Document document = {0};
    Input input;
    if (input_read(&input, path, &report)) {
        if (!input_identify(&input, &report)) {
            if (input.in_archive && !wanted && print_if_plain_text(&input)) {
                report = (Report){0};
            }
        } else if (!input.format->text) {
            input_lacks(&input, "text; try 'hmesh info' or 'hmesh list'", &report);
        } else if (input.format->text(&input, &document, &report)) {
            print_document(&document, id, &report);
        }
    }
    document_free(&document);
    input_close(&input);
    return print_report(path, &report);
}

const Command text_command = {
    .name = "text",
    .usage = "FILE [--id N]",
    .summary = "Print a file's text as UTF-8",
    .details = "Each record follows a line with its title between == marks, unless --id selects\n"
               "just one. FILE may be ARCHIVE.hvp:inner/path.",
    .example = "hmesh text TEXT.RSC --id 1000",
    .options = {{"id", 0, "N", "only this record, string, page or level"}},
    .least_operands = 1,
    .most_operands = 1,
    .run = run_text,
};
