#include "app/outline.h"

#include <stdlib.h>
#include <string.h>

#include "data/text.h"

enum {
    INDENT = 2,
    GAP = 2,
    BRIEF_ROWS = 30,
    BRIEF_VALUE_WIDTH = 160,
    // Also the most that a column is padded to, so that one long cell does not widen every row.
    BRIEF_CELL_WIDTH = 48,
    MAX_COLUMNS = 32,
};

typedef struct {
    Buffer *out;
    OutlineLength length;
    bool cut;
} Outline;

static void add_object(Outline *outline, json_t *object, size_t indent);

static size_t width_of(Bytes text) {
    size_t width = 0;
    for (; text.size; width++) {
        utf8_next(&text);
    }
    return width;
}

static void add_spaces(Buffer *out, size_t count) {
    memset(buffer_extend(out, count), ' ', count);
}

static void end_line(Buffer *out) {
    while (out->size && out->data[out->size - 1] == ' ') {
        buffer_truncate(out, out->size - 1);
    }
    buffer_add_u8(out, '\n');
}

static void add_label(Buffer *out, const char *key) {
    const size_t start = out->size;
    text_add_printable(out, bytes_of_string(key), PRINTABLE_LINE);
    for (size_t i = start; i < out->size; i++) {
        out->data[i] = out->data[i] == '_' ? ' ' : out->data[i];
    }
}

// Whether it reads well on one line: anything but an object or a list that holds one.
static bool is_simple(json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (!is_simple(json_array_get(value, i))) {
            return false;
        }
    }
    return !json_is_object(value);
}

static void add_words(Buffer *out, json_t *value) {
    const size_t start = out->size;
    Bytes rest = {(const uint8_t *)json_string_value(value), json_string_length(value)};
    for (const uint8_t *end; (end = memchr(rest.data, '\n', rest.size));) {
        const size_t size = (size_t)(end - rest.data);
        text_add_printable(out, (Bytes){rest.data, size}, PRINTABLE_LINE);
        rest = (Bytes){end + 1, rest.size - size - 1};
        buffer_add_string(out, size && rest.size && out->size > start ? " / " : "");
    }
    text_add_printable(out, rest, PRINTABLE_LINE);
}

static void add_simple(Buffer *out, json_t *value, bool nested) {
    if (json_is_string(value)) {
        add_words(out, value);
    } else if (json_is_integer(value)) {
        buffer_format(out, "%lld", (long long)json_integer_value(value));
    } else if (json_is_real(value)) {
        buffer_format(out, "%.9g", json_real_value(value));
    } else if (json_is_boolean(value)) {
        buffer_add_string(out, json_is_true(value) ? "yes" : "no");
    } else if (json_array_size(value)) {
        buffer_add_string(out, nested ? "(" : "");
        for (size_t i = 0; i < json_array_size(value); i++) {
            buffer_add_string(out, i ? ", " : "");
            add_simple(out, json_array_get(value, i), true);
        }
        buffer_add_string(out, nested ? ")" : "");
    } else {
        buffer_add_string(out, json_is_array(value) ? "none" : "-");
    }
}

// Returns the width of what it added.
static size_t add_value(Outline *outline, Buffer *out, json_t *value, size_t brief_width) {
    const size_t start = out->size;
    buffer_add_string(out, "");
    add_simple(out, value, false);
    Bytes rest = {out->data + start, out->size - start};
    const size_t width = width_of(rest);
    if (outline->length == OUTLINE_WHOLE || width <= brief_width) {
        return width;
    }
    for (size_t kept = 0; kept < brief_width - strlen("..."); kept++) {
        utf8_next(&rest);
    }
    buffer_truncate(out, out->size - rest.size);
    buffer_add_string(out, "...");
    outline->cut = true;
    return brief_width;
}

typedef struct {
    const char *keys[MAX_COLUMNS];
    size_t widths[MAX_COLUMNS];
    size_t count;
} Columns;

static bool widen_column(Columns *columns, const char *key, size_t width) {
    size_t i = 0;
    while (i < columns->count && strcmp(columns->keys[i], key) != 0) {
        i++;
    }
    if (i == MAX_COLUMNS) {
        return false;
    }
    if (i == columns->count) {
        columns->keys[i] = key;
        columns->widths[columns->count++] = strlen(key);
    }
    width = width < BRIEF_CELL_WIDTH ? width : BRIEF_CELL_WIDTH;
    columns->widths[i] = width > columns->widths[i] ? width : columns->widths[i];
    return true;
}

// Returns false unless the rows are objects of simple values.
static bool measure_columns(json_t *rows, size_t count, Columns *columns) {
    Buffer cell = {0};
    bool tabular = true;
    for (size_t i = 0; tabular && i < count; i++) {
        const char *key;
        json_t *value;
        tabular = json_is_object(json_array_get(rows, i));
        json_object_foreach(json_array_get(rows, i), key, value) {
            buffer_truncate(&cell, 0);
            add_simple(&cell, value, false);
            tabular = tabular && is_simple(value) &&
                      widen_column(columns, key, width_of(buffer_bytes(&cell)));
        }
    }
    buffer_free(&cell);
    return tabular;
}

static void add_table(Outline *outline, json_t *rows, size_t count, const Columns *columns,
                      size_t indent) {
    Buffer *out = outline->out;
    add_spaces(out, indent);
    for (size_t c = 0; c < columns->count; c++) {
        add_label(out, columns->keys[c]);
        add_spaces(out, columns->widths[c] - strlen(columns->keys[c]) + GAP);
    }
    end_line(out);
    for (size_t i = 0; i < count; i++) {
        add_spaces(out, indent);
        for (size_t c = 0; c < columns->count; c++) {
            json_t *cell = json_object_get(json_array_get(rows, i), columns->keys[c]);
            const size_t width = add_value(outline, out, cell, BRIEF_CELL_WIDTH);
            add_spaces(out, (width < columns->widths[c] ? columns->widths[c] - width : 0) + GAP);
        }
        end_line(out);
    }
}

static void add_list(Outline *outline, json_t *list, size_t indent);

// Marked with a dash in place of the first line's indentation.
static void add_list_item(Outline *outline, json_t *item, size_t indent) {
    Buffer *out = outline->out;
    const size_t start = out->size;
    if (json_object_size(item)) {
        add_object(outline, item, indent + INDENT);
    } else if (json_is_array(item) && !is_simple(item)) {
        add_list(outline, item, indent + INDENT);
    } else {
        add_spaces(out, indent + INDENT);
        add_value(outline, out, item, BRIEF_VALUE_WIDTH);
        end_line(out);
    }
    if (out->size > start + indent + 1) {
        out->data[start + indent] = '-';
    }
}

static void add_list(Outline *outline, json_t *list, size_t indent) {
    const size_t total = json_array_size(list);
    const size_t count =
        outline->length == OUTLINE_BRIEF && total > BRIEF_ROWS ? BRIEF_ROWS : total;
    Columns columns = {0};
    if (measure_columns(list, count, &columns)) {
        add_table(outline, list, count, &columns, indent);
    } else {
        for (size_t i = 0; i < count; i++) {
            add_list_item(outline, json_array_get(list, i), indent);
        }
    }
    if (count < total) {
        add_spaces(outline->out, indent);
        buffer_format(outline->out, "... and %zu more\n", total - count);
        outline->cut = true;
    }
}

static size_t widest_label(json_t *object) {
    size_t widest = 0;
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        widest = is_simple(value) && strlen(key) > widest ? strlen(key) : widest;
    }
    return widest;
}

static void add_object(Outline *outline, json_t *object, size_t indent) {
    Buffer *out = outline->out;
    const size_t label_width = widest_label(object);
    bool after_block = false;
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        const bool block = !is_simple(value);
        buffer_add_string(out, indent == 0 && out->size && (block || after_block) ? "\n" : "");
        after_block = block;
        add_spaces(out, indent);
        add_label(out, key);
        if (json_is_object(value)) {
            buffer_add_string(out, ":\n");
            add_object(outline, value, indent + INDENT);
        } else if (block) {
            buffer_format(out, " (%zu):\n", json_array_size(value));
            add_list(outline, value, indent + INDENT);
        } else {
            buffer_add_u8(out, ':');
            add_spaces(out, label_width - strlen(key) + 1);
            add_value(outline, out, value, BRIEF_VALUE_WIDTH);
            end_line(out);
        }
    }
}

bool outline_add(Buffer *out, json_t *fields, OutlineLength length) {
    Outline outline = {.out = out, .length = length};
    add_object(&outline, fields, 0);
    return outline.cut;
}
