#include "app/input_document.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "app/outline.h"

enum {
    DUMP_WIDTH = 16,
    PREVIEW_DUMP_SIZE = 512,
    PREVIEW_TEXT_SIZE = 4096,
    RAW_PART_SIZE = 64 << 10,
    MOST_RAW_SIZE = 4 << 20,
};

static void add_fixed(RichText *text, Bytes characters) {
    text->pen = (TextStyle){.face = FACE_FIXED};
    document_add_characters(text, characters, ENCODING_UTF8);
}

static void add_outline(RichText *text, json_t *fields, OutlineLength length) {
    Buffer outline = {0};
    outline_add(&outline, fields, length);
    add_fixed(text, buffer_bytes(&outline));
    buffer_free(&outline);
}

static bool is_block(json_t *value) {
    return json_is_object(value) || json_is_object(json_array_get(value, 0));
}

static void add_block(Document *document, const char *key, json_t *value) {
    char *title = copy_string(key);
    for (char *underscore; (underscore = strchr(title, '_'));) {
        *underscore = ' ';
    }
    title[0] = (char)toupper((unsigned char)title[0]);
    json_t *alone = json_pack("{sO}", key, value);
    add_outline(document_add(document, NO_RECORD_ID, "%s", title), alone, OUTLINE_ALL_ROWS);
    json_decref(alone);
    free(title);
}

// The simple values make the first record, and each table or group one of its own.
static void add_fields(Document *document, json_t *fields, const Report *report) {
    json_t *simple = json_object();
    const char *key;
    json_t *value;
    json_object_foreach(fields, key, value) {
        if (!is_block(value)) {
            json_object_set(simple, key, value);
        }
    }
    RichText *summary = document_add(document, NO_RECORD_ID, "Summary");
    if (report_failed(report)) {
        summary->pen.face = FACE_BOLD;
        rich_text_add_string(summary, report->error);
        rich_text_add_run(summary, (Run){.kind = RUN_RULE});
    }
    add_outline(summary, simple, OUTLINE_WHOLE);
    document_drop_if_blank(document);
    json_decref(simple);
    json_object_foreach(fields, key, value) {
        if (is_block(value)) {
            add_block(document, key, value);
        }
    }
}

static void add_dump(RichText *text, Bytes bytes, size_t start, size_t size) {
    const size_t end = size < bytes.size - start ? start + size : bytes.size;
    Buffer dump = {0};
    for (size_t line = start; line < end; line += DUMP_WIDTH) {
        buffer_format(&dump, "%06zx ", line);
        for (size_t i = line; i < line + DUMP_WIDTH; i++) {
            if (i < end) {
                buffer_format(&dump, " %02x", bytes.data[i]);
            } else {
                buffer_add_string(&dump, "   ");
            }
        }
        buffer_add_string(&dump, "  ");
        for (size_t i = line; i < line + DUMP_WIDTH && i < end; i++) {
            buffer_add_u8(&dump,
                          bytes.data[i] >= ' ' && bytes.data[i] <= '~' ? bytes.data[i] : '.');
        }
        buffer_add_u8(&dump, '\n');
    }
    add_fixed(text, buffer_bytes(&dump));
    buffer_free(&dump);
}

static bool decode_if_text(Buffer *out, Bytes bytes) {
    Report ignored = {0};
    bool is_text = bytes.size <= MOST_RAW_SIZE && text_decode_document(out, bytes, &ignored);
    for (size_t i = 0; is_text && i < out->size; i++) {
        is_text = out->data[i] >= ' ' || isspace(out->data[i]);
    }
    // Padding is dropped in decoding, and may have been all but a letter of a binary file.
    return is_text && out->size >= bytes.size / 4;
}

bool input_plain_text(const Input *input, Buffer *out) {
    return decode_if_text(out, input_bytes(input));
}

static void add_raw(Document *document, Bytes bytes) {
    Buffer text = {0};
    if (decode_if_text(&text, bytes)) {
        add_fixed(document_add(document, NO_RECORD_ID, "Text"), buffer_bytes(&text));
    } else {
        for (size_t start = 0; start < bytes.size && start < MOST_RAW_SIZE;
             start += RAW_PART_SIZE) {
            add_dump(document_add(document, NO_RECORD_ID, "Bytes from 0x%zx", start), bytes, start,
                     RAW_PART_SIZE);
        }
        if (bytes.size > MOST_RAW_SIZE) {
            document_set_title(document, "The first %d MiB", MOST_RAW_SIZE >> 20);
        }
    }
    buffer_free(&text);
}

bool input_document(const Input *input, Document *document, Report *report) {
    if (!input->format) {
        add_raw(document, input_bytes(input));
        return true;
    }
    if (input->format->text) {
        return input->format->text(input, document, report);
    }
    json_t *fields = json_object();
    const bool readable = input->format->describe(input, fields, report);
    if (readable) {
        document_set_title(document, "%s", input->format->name);
        add_fields(document, fields, report);
    }
    json_decref(fields);
    return readable;
}

static void preview_raw(RichText *text, Bytes bytes) {
    Buffer decoded = {0};
    bool cut;
    if (decode_if_text(&decoded, bytes)) {
        Bytes rest = buffer_bytes(&decoded);
        while (rest.size && decoded.size - rest.size < PREVIEW_TEXT_SIZE) {
            utf8_next(&rest);
        }
        add_fixed(text, (Bytes){buffer_bytes(&decoded).data, decoded.size - rest.size});
        cut = rest.size > 0;
    } else {
        add_dump(text, bytes, 0, PREVIEW_DUMP_SIZE);
        cut = bytes.size > PREVIEW_DUMP_SIZE;
    }
    rich_text_add_string(text, cut ? "…" : "");
    buffer_free(&decoded);
}

bool input_preview(const Input *input, RichText *text, Report *report) {
    if (!input->format) {
        preview_raw(text, input_bytes(input));
        return true;
    }
    text->pen = (TextStyle){.face = FACE_BOLD};
    rich_text_add_string(text, input->format->name);
    rich_text_add_string(text, "\n");
    json_t *fields = json_object();
    const bool readable = input->format->describe(input, fields, report);
    if (readable) {
        add_outline(text, fields, OUTLINE_BRIEF);
    }
    json_decref(fields);
    return readable;
}
