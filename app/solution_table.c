#include "app/solution_table.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/keys.h"
#include "data/text.h"

#define DIGITS "0123456789"
#define SEPARATORS " \t,;\""

void solution_row_format(Buffer *out, size_t level, const char *source, Bytes keys) {
    buffer_format(out, "%zu\t%s\t%zu\t", level + 1, source, keys.size);
    keys_format(out, keys, false);
    buffer_add_u8(out, '\n');
}

static const char *skip_separators(const char *text) {
    return text + strspn(text, SEPARATORS);
}

// Each of these gives the next field, or NULL if this one is not as expected or is itself NULL.
static const char *after_field(const char *field, size_t length) {
    return length && strchr(SEPARATORS, field[length]) ? skip_separators(field + length) : NULL;
}

static const char *after_number(const char *field) {
    return field ? after_field(field, strspn(field, DIGITS)) : NULL;
}

static const char *after_word(const char *field, const char *word) {
    const size_t length = strlen(word);
    return field && strncasecmp(field, word, length) == 0 ? after_field(field, length) : NULL;
}

static const char *after_level_and_source(const char *line) {
    const char *source = after_number(skip_separators(line));
    const char *rest = after_word(source, "mine");
    return rest ? rest : after_word(source, "stored");
}

static bool parse_row(SolutionRows *rows, char *line, size_t number, Report *report) {
    const char *keys = after_number(after_level_and_source(line));
    if (!keys) {
        return report_error(report,
                            "line %zu: expected a level, \"mine\" or \"stored\", a number of "
                            "moves, and keys; a plain list of keys needs --level",
                            number);
    }
    const size_t level = strtoul(skip_separators(line), NULL, 10) - 1;
    LIST_ADD(*rows, (SolutionRow){.level = level, .line = number});
    memset(line, ' ', (size_t)(keys - line)); // so that an error has the right column
    return keys_parse(&rows->items[rows->count - 1].keys, line, number, report);
}

static bool resembles_a_row(const char *line) {
    for (const char *rest = line; *rest; rest++) {
        if (after_number(after_word(rest, "mine")) || after_number(after_word(rest, "stored"))) {
            return true;
        }
    }
    return after_number(skip_separators(line)) != NULL;
}

// Lines before the first row may be a title or a heading.
static bool is_passed_over(const char *line, bool before_rows) {
    const char first = *skip_separators(line);
    return first == '\0' || first == '#' || (before_rows && !resembles_a_row(line));
}

static bool parse_rows(SolutionRows *rows, char *text, bool has_rows, Report *report) {
    size_t total = 0;
    for (size_t number = 1; text; number++) {
        char *line = strsep(&text, "\n");
        if (is_passed_over(line, has_rows && !rows->count)) {
            continue;
        }
        if (!parse_row(rows, line, number, report)) {
            return false;
        }
        total += rows->items[rows->count - 1].keys.size;
        if (total > MAX_LISTED_KEYS) {
            return report_error(report, "line %zu: more than %zu keys in all", number,
                                MAX_LISTED_KEYS);
        }
    }
    return true;
}

static bool has_a_row(const char *text) {
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line += *line == '\n';
        if (after_level_and_source(line)) {
            return true;
        }
    }
    return false;
}

bool solution_rows_parse(SolutionRows *rows, Bytes contents, size_t level, Report *report) {
    Buffer decoded = {0};
    bool parsed = text_decode_document(&decoded, contents, report);
    char *text = buffer_take_string(&decoded);
    const bool has_rows = has_a_row(text);
    if (parsed && !has_rows && level != NO_LEVEL) {
        LIST_ADD(*rows, (SolutionRow){.level = level, .line = 1});
        parsed = keys_parse(&rows->items[rows->count - 1].keys, text, 1, report);
    } else if (parsed) {
        parsed = parse_rows(rows, text, has_rows, report);
    }
    free(text);
    return parsed;
}

void solution_rows_free(SolutionRows *rows) {
    for (size_t i = 0; i < rows->count; i++) {
        buffer_free(&rows->items[i].keys);
    }
    free(rows->items);
    *rows = (SolutionRows){0};
}
