#include "data/rich_text.h"

#include <stdlib.h>

#include "data/keys.h"

static bool same_style(TextStyle first, TextStyle second) {
    return first.colour == second.colour && first.face == second.face &&
           first.alignment == second.alignment;
}

void rich_text_add_run(RichText *text, Run run) {
    run.style = text->pen;
    LIST_ADD(text->runs, run);
}

static void add_character(RichText *text, uint32_t character) {
    const Run *last = text->runs.count ? &text->runs.items[text->runs.count - 1] : NULL;
    if (!last || last->kind != RUN_TEXT || !same_style(last->style, text->pen)) {
        rich_text_add_run(text, (Run){.kind = RUN_TEXT, .text.start = text->characters.size});
    }
    utf8_add(&text->characters, character);
    Run *run = &text->runs.items[text->runs.count - 1];
    run->text.size = text->characters.size - run->text.start;
}

void rich_text_add(RichText *text, Bytes characters, Encoding encoding) {
    Buffer decoded = {0};
    text_decode(&decoded, characters, encoding);
    uint32_t previous = 0;
    for (Bytes rest = buffer_bytes(&decoded); rest.size;) {
        const uint32_t character = utf8_next(&rest);
        if (character == '\r' || character == '\n') {
            if (character == '\r' || previous != '\r') {
                rich_text_add_run(text, (Run){.kind = RUN_LINE_BREAK});
            }
        } else if (character < 0x20 || (character >= 0x7F && character < 0xA0)) {
            add_character(text, character == '\t' ? ' ' : REPLACEMENT_CHARACTER);
        } else {
            add_character(text, character);
        }
        previous = character;
    }
    buffer_free(&decoded);
}

void rich_text_add_string(RichText *text, const char *utf8) {
    rich_text_add(text, bytes_of_string(utf8), ENCODING_UTF8);
}

Bytes rich_text_characters(const RichText *text, const Run *run) {
    return (Bytes){text->characters.data + run->text.start, run->text.size};
}

void rich_text_to_plain(const RichText *text, Buffer *out) {
    const size_t start = out->size;
    for (size_t i = 0; i < text->runs.count; i++) {
        const Run *run = &text->runs.items[i];
        const bool line_is_empty = out->size == start || out->data[out->size - 1] == '\n';
        switch (run->kind) {
        case RUN_TEXT:
            text_add_printable(out, rich_text_characters(text, run), PRINTABLE_LINE);
            break;
        case RUN_LINE_BREAK:
            buffer_add_u8(out, '\n');
            break;
        case RUN_RULE:
            buffer_add_string(out, line_is_empty ? "----\n" : "\n----\n");
            break;
        case RUN_COLUMN:
            buffer_add_string(out, line_is_empty ? "" : "  ");
            break;
        case RUN_PICTURE:
            break;
        case RUN_BUTTON:
            buffer_format(out, "[%s]", key_label(run->key).text);
            break;
        }
    }
}

void rich_text_free(RichText *text) {
    free(text->runs.items);
    buffer_free(&text->characters);
    *text = (RichText){0};
}
