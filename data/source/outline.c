#include "data/source/outline.h"

#include "data/text.h"

enum {
    SHORTEST_HEADING = 3,
    MAX_SECTIONS = 1 << 18, // twice the strings and solutions that a level can have
};

bool open_text_file(Cursor *lines, const SourceFile *file, Arena *arena, Report *report) {
    Buffer text = {0};
    const bool decoded = text_decode_document(&text, file->contents, report);
    Source *source = arena_allocate(arena, 1, sizeof *source);
    *source = (Source){file->path, {arena_copy(arena, text.data, text.size), text.size}};
    *lines = (Cursor){source, 0, text.size, report};
    buffer_free(&text);
    if (!decoded) {
        report_add_context(report, "%s", file->path);
    }
    return decoded;
}

// Narrows a line to what is between its brackets, if it is a heading.
static bool enter_heading(Cursor *line) {
    if (!take_symbol(line, '[')) {
        return false;
    }
    Cursor rest = *line;
    const Bytes word = take_name(&rest, NULL);
    bool quoted = false;
    for (; cursor_peek(&rest) && (quoted || cursor_peek(&rest) != ']'); rest.offset++) {
        quoted ^= cursor_peek(&rest) == '"';
        rest.offset += quoted && cursor_peek(&rest) == '\\';
    }
    line->end = rest.offset;
    return word.size >= SHORTEST_HEADING && take_symbol(&rest, ']') && at_line_end(&rest);
}

bool is_heading(Bytes line) {
    const Source source = {NULL, line};
    return enter_heading(&(Cursor){&source, 0, line.size, NULL});
}

Cursor take_body(Cursor *lines) {
    Cursor body = *lines;
    Cursor ahead = *lines;
    for (Cursor line; take_line(&ahead, &line) && !enter_heading(&line);) {
        *lines = ahead;
    }
    body.end = lines->offset;
    return body;
}

bool read_outline(Outline *outline, Cursor lines, const Keywords *headings, size_t first_labelled) {
    unsigned seen = 0;
    for (SourceSection section; take_line(&lines, &section.heading);) {
        enter_heading(&section.heading);
        section.label = section.heading;
        if (!expect_keyword(&section.label, headings, &section.kind)) {
            return false;
        }
        if (section.kind < first_labelled && !at_line_end(&section.label)) {
            return cursor_error(&section.label, "expected ]");
        }
        if (section.kind < first_labelled && seen >> section.kind & 1) {
            return cursor_error(&section.heading, "this file has a [%s] already",
                                headings->words[section.kind]);
        }
        if (outline->count == MAX_SECTIONS) {
            return cursor_error(&section.heading, "a file has at most %d sections", MAX_SECTIONS);
        }
        seen |= 1U << section.kind;
        section.body = take_body(&lines);
        LIST_ADD(*outline, section);
    }
    return true;
}

Cursor outline_body(const Outline *outline, size_t kind) {
    for (size_t i = 0; i < outline->count; i++) {
        if (outline->items[i].kind == kind) {
            return outline->items[i].body;
        }
    }
    return (Cursor){0};
}
