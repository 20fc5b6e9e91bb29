#include "data/source/exact.h"

#include <stdlib.h>

#include "data/mb/quoted_text.h"

// The words before the "=", with one space between them.
static Bytes take_key(Cursor *line, Arena *arena) {
    Buffer key = {0};
    for (size_t previous = line->offset; !at_line_end(line) && cursor_peek(line) != '=';
         previous = ++line->offset) {
        buffer_format(&key, "%s%c", line->offset == previous ? "" : " ", cursor_peek(line));
    }
    const Bytes kept = {arena_copy(arena, key.data, key.size), key.size};
    buffer_free(&key);
    return kept;
}

bool exact_read(Exact *exact, Cursor lines, Arena *arena) {
    for (ExactEntry entry = {0}; take_statement(&lines, &entry.line);) {
        entry.value = entry.line;
        const Bytes key = take_key(&entry.value, arena);
        if (!expect_symbol(&entry.value, '=')) {
            return false;
        }
        if (!name_index_add(&exact->index, key, exact->entries.count)) {
            return cursor_error(&entry.line, "this key is given twice");
        }
        skip_blanks(&entry.value);
        LIST_ADD(exact->entries, entry);
    }
    return true;
}

void exact_warn_of_unused(const Exact *exact) {
    for (size_t i = 0; i < exact->entries.count; i++) {
        if (!exact->entries.items[i].used) {
            cursor_warning(&exact->entries.items[i].line,
                           "this line matches nothing in the folder, and may be deleted");
        }
    }
}

void exact_free(Exact *exact) {
    free(exact->entries.items);
    name_index_free(&exact->index);
}

Cursor exact_find(Exact *exact, const char *key_format, ...) {
    Buffer key = {0};
    va_list values;
    va_start(values, key_format);
    buffer_format_list(&key, key_format, values);
    va_end(values);
    const size_t index = name_index_find(&exact->index, buffer_bytes(&key));
    buffer_free(&key);
    if (index == NAME_ABSENT) {
        return (Cursor){0};
    }
    exact->entries.items[index].used = true;
    return exact->entries.items[index].value;
}

bool exact_number(Cursor value, size_t least, size_t most, size_t *number) {
    return !value.source ||
           (expect_number(&value, least, most, "a number", number) && expect_line_end(&value));
}

bool exact_bytes(Cursor value, size_t most, Arena *arena, Bytes *bytes) {
    if (!value.source) {
        return true;
    }
    skip_blanks(&value);
    const Cursor start = value;
    Buffer read = {0};
    const bool valid = quoted_text_read(&read, value.source, &value.offset, NULL, value.report) &&
                       (read.size <= most || cursor_error(&start, "more than %zu bytes", most)) &&
                       expect_line_end(&value);
    *bytes = (Bytes){arena_copy(arena, read.data, read.size), read.size};
    buffer_free(&read);
    return valid;
}
