#include "data/document.h"

#include <stdlib.h>

PRINTF_LIKE(1, 0) static char *format_title(const char *format, va_list values) {
    Buffer raw = {0};
    Buffer title = {0};
    buffer_format_list(&raw, format, values);
    text_add_printable(&title, buffer_bytes(&raw), PRINTABLE_LINE);
    buffer_free(&raw);
    return buffer_take_string(&title);
}

RichText *document_add(Document *document, int64_t id, const char *title_format, ...) {
    va_list values;
    va_start(values, title_format);
    LIST_ADD(document->records,
             (DocumentRecord){.id = id, .title = format_title(title_format, values)});
    va_end(values);
    return &document->records.items[document->records.count - 1].text;
}

static void free_record(DocumentRecord *record) {
    free(record->title);
    rich_text_free(&record->text);
}

static bool is_blank(const RichText *text) {
    for (size_t i = 0; i < text->characters.size; i++) {
        if (text->characters.data[i] != ' ') {
            return false;
        }
    }
    for (size_t i = 0; i < text->runs.count; i++) {
        const RunKind kind = text->runs.items[i].kind;
        if (kind == RUN_PICTURE || kind == RUN_BUTTON) {
            return false;
        }
    }
    return true;
}

void document_drop_if_blank(Document *document) {
    DocumentRecord *last = &document->records.items[document->records.count - 1];
    if (is_blank(&last->text)) {
        free_record(last);
        document->records.count--;
    }
}

void document_add_characters(RichText *text, Bytes characters, Encoding encoding) {
    Buffer decoded = {0};
    Buffer escaped = {0};
    text_decode(&decoded, characters, encoding);
    size_t start = 0;
    for (size_t i = 0; i <= decoded.size; i++) {
        if (i == decoded.size || decoded.data[i] == '\r') {
            const Bytes line = {buffer_bytes(&decoded).data + start, i - start};
            text_add_printable(&escaped, line, PRINTABLE_LINES);
            buffer_add_string(&escaped, i < decoded.size ? "\r" : "");
            start = i + 1;
        }
    }
    rich_text_add(text, buffer_bytes(&escaped), ENCODING_UTF8);
    buffer_free(&escaped);
    buffer_free(&decoded);
}

void document_set_title(Document *document, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *title = format_title(format, values);
    va_end(values);
    free(document->title);
    document->title = title;
}

void document_free(Document *document) {
    for (size_t i = 0; i < document->records.count; i++) {
        free_record(&document->records.items[i]);
    }
    free(document->records.items);
    free(document->title);
    *document = (Document){0};
}
