#include "data/source_error.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "data/text.h"

enum {
    SHOWN_BYTES = 70, // on each side of the caret
    LONGEST_CAUSE = 300,
    LONGEST_SUGGESTION = 64,
};

static bool continues_character(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

SourcePlace source_walk_to(SourceWalk *walk, size_t offset) {
    const Bytes text = walk->source->text;
    if (walk->offset == 0 || offset < walk->offset) {
        *walk = (SourceWalk){walk->source, 0, {1, 1}};
    }
    for (; walk->offset < offset && walk->offset < text.size; walk->offset++) {
        if (text.data[walk->offset] == '\n') {
            walk->place = (SourcePlace){walk->place.line + 1, 1};
        } else {
            walk->place.column += !continues_character(text.data[walk->offset]);
        }
    }
    return walk->place;
}

SourcePlace source_place(const Source *source, size_t offset) {
    return source_walk_to(&(SourceWalk){.source = source}, offset);
}

// A tab becomes one space, so that the caret lines up on any terminal.
static void add_shown(Buffer *out, Bytes text, size_t start, size_t end) {
    const size_t first = out->size;
    text_add_printable(out, (Bytes){text.data + start, end - start}, PRINTABLE_LINES);
    for (size_t i = first; i < out->size; i++) {
        out->data[i] = out->data[i] == '\t' ? ' ' : out->data[i];
    }
}

static void add_excerpt(Buffer *out, Bytes text, size_t offset) {
    size_t start = offset;
    while (start > 0 && text.data[start - 1] != '\n' &&
           (offset - start < SHOWN_BYTES || continues_character(text.data[start]))) {
        start--;
    }
    size_t end = offset;
    while (end < text.size && text.data[end] != '\n' &&
           (end - offset < SHOWN_BYTES || continues_character(text.data[end]))) {
        end++;
    }
    buffer_add_string(out, "\n");
    const size_t line = out->size;
    buffer_add_string(out, start > 0 && text.data[start - 1] != '\n' ? "    ..." : "    ");
    add_shown(out, text, start, offset);
    int width = 0;
    for (size_t i = line; i < out->size; i++) {
        width += !continues_character(out->data[i]);
    }
    add_shown(out, text, offset, end);
    buffer_format(out, "%s\n%*s^", end < text.size && text.data[end] != '\n' ? "..." : "", width,
                  "");
}

void source_set_error(Report *report, const Source *source, size_t offset, const char *format,
                      ...) {
    if (report_failed(report)) {
        return;
    }
    const Bytes text = source->text.size ? source->text : bytes_of_string("");
    offset = offset < text.size ? offset : text.size;
    char cause[LONGEST_CAUSE];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);

    Buffer message = {0};
    if (source->name) {
        const SourcePlace place = source_place(source, offset);
        text_add_printable(&message, bytes_of_string(source->name), PRINTABLE_LINE);
        buffer_format(&message, ":%zu:%zu: ", place.line, place.column);
    }
    text_add_printable(&message, bytes_of_string(cause), PRINTABLE_LINE);
    add_excerpt(&message, text, offset);
    report_set_error(report, "%s", buffer_string(&message));
    buffer_free(&message);
}

void source_warning(Report *report, const Source *source, size_t offset, const char *format, ...) {
    if (!source->name) {
        return;
    }
    // Finding the line takes time, which is wasted on a warning that is only counted.
    const SourcePlace place =
        source_place(source, report->warning_count < REPORT_MAX_WARNINGS ? offset : 0);
    char cause[LONGEST_CAUSE];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    report_warning(report, "%s:%zu:%zu: %s", source->name, place.line, place.column, cause);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(uint8_t a, uint8_t b) {
    return tolower(a) == tolower(b);
}

// Both are at most LONGEST_SUGGESTION long. Three rows of the usual table take turns.
static size_t edit_distance(Bytes a, Bytes b) {
    size_t rows[3][LONGEST_SUGGESTION + 1] = {0};
    for (size_t i = 0; i <= a.size; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b.size; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + !same_letter(a.data[i - 1], b.data[j - 1]));
            if (i > 1 && j > 1 && same_letter(a.data[i - 1], b.data[j - 2]) &&
                same_letter(a.data[i - 2], b.data[j - 1])) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a.size % 3][b.size];
}

void suggestion_offer(Suggestion *suggestion, const char *name) {
    const Bytes offered = bytes_of_string(name);
    if (offered.size > LONGEST_SUGGESTION || suggestion->wanted.size > LONGEST_SUGGESTION) {
        return;
    }
    const size_t distance = edit_distance(suggestion->wanted, offered);
    const size_t tolerated = least((suggestion->wanted.size + 1) / 3, 3);
    if (distance <= tolerated && (!suggestion->hint[0] || distance < suggestion->distance)) {
        suggestion->distance = distance;
        snprintf(suggestion->hint, sizeof suggestion->hint, "; did you mean %s?", name);
    }
}
