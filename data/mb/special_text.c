#include "data/mb/special_text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "data/reader.h"

// No stored text is longer, but a popup's %s can make megabytes, which take seconds to lay out.
#define MOST_SHOWN ((size_t)UINT16_MAX)

static const Colour text_colours[] = {
    0, 0xFF1F3FBF, 0xFF147A26, 0xFF00808C, 0xFFC41E1E, 0xFF8F249E, 0xFFA67C00, 0xFFFFFFFF,
};

static size_t full_length(uint8_t code) {
    return code == SPECIAL_PICTURE ? 5 : code == SPECIAL_BUTTON ? 2 : 1;
}

size_t special_text_step(Bytes text, size_t offset) {
    const size_t length = full_length(text.data[offset]);
    return length < text.size - offset ? length : text.size - offset;
}

Bytes special_text_trim(Bytes stored) {
    size_t size = 0;
    while (size < stored.size && stored.data[size]) {
        size += special_text_step(stored, size);
    }
    return (Bytes){stored.data, size};
}

bool special_text_has_button(Bytes text) {
    for (size_t i = 0; i < text.size; i += special_text_step(text, i)) {
        if (text.data[i] == SPECIAL_BUTTON) {
            return true;
        }
    }
    return false;
}

void special_text_add_escaped(Buffer *out, Bytes text) {
    buffer_add_u8(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = text.data[i];
        if (byte < ' ' || byte > '~' || byte == '"' || byte == '\\') {
            buffer_format(out, "\\x%02x", byte);
        } else {
            buffer_add_u8(out, byte);
        }
    }
    buffer_add_u8(out, '"');
}

static void decode_code(RichText *out, const uint8_t *code) {
    switch (code[0]) {
    case SPECIAL_LINE_BREAK:
        rich_text_add_run(out, (Run){.kind = RUN_LINE_BREAK});
        break;
    case SPECIAL_LEFT:
        out->pen.alignment = ALIGN_LEFT;
        break;
    case SPECIAL_CENTRE:
        out->pen.alignment = ALIGN_CENTRE;
        break;
    case SPECIAL_PICTURE:
        rich_text_add_run(out, (Run){.kind = RUN_PICTURE,
                                     .picture = {little_u16(code + 1), little_u16(code + 3)}});
        break;
    case SPECIAL_RULE:
        rich_text_add_run(out, (Run){.kind = RUN_RULE});
        break;
    case SPECIAL_BUTTON:
        rich_text_add_run(out, (Run){.kind = RUN_BUTTON, .key = code[1]});
        break;
    case '\t':
        rich_text_add_string(out, " ");
        break;
    default:
        if (code[0] >= SPECIAL_FIRST_COLOUR && code[0] <= SPECIAL_LAST_COLOUR) {
            out->pen.colour = text_colours[code[0] - SPECIAL_FIRST_COLOUR];
        }
    }
}

void special_text_decode(RichText *out, Bytes stored) {
    const Bytes whole = special_text_trim(stored);
    const Bytes text = {whole.data, whole.size < MOST_SHOWN ? whole.size : MOST_SHOWN};
    for (size_t i = 0, length; i < text.size; i += length) {
        length = special_text_step(text, i);
        if (text.data[i] >= ' ') {
            while (i + length < text.size && text.data[i + length] >= ' ') {
                length++;
            }
            rich_text_add(out, (Bytes){text.data + i, length}, ENCODING_WINDOWS_1252);
        } else if (length == full_length(text.data[i])) {
            decode_code(out, text.data + i);
        }
    }
    if (text.size < whole.size) {
        rich_text_add_string(out, "…");
    }
}

static Bytes without_outer_space(Bytes text) {
    while (text.size && isspace(text.data[0])) {
        text = (Bytes){text.data + 1, text.size - 1};
    }
    while (text.size && isspace(text.data[text.size - 1])) {
        text.size--;
    }
    return text;
}

void special_text_title(Buffer *out, Bytes stored) {
    RichText text = {0};
    Buffer line = {0};
    special_text_decode(&text, stored);
    for (size_t i = 0; i < text.runs.count; i++) {
        const Run *run = &text.runs.items[i];
        if (run->kind == RUN_TEXT) {
            buffer_add_bytes(&line, rich_text_characters(&text, run));
        } else if ((run->kind == RUN_LINE_BREAK || run->kind == RUN_RULE) &&
                   without_outer_space(buffer_bytes(&line)).size) {
            break;
        }
    }
    buffer_add_bytes(out, without_outer_space(buffer_bytes(&line)));
    buffer_free(&line);
    rich_text_free(&text);
}

static bool has_heading(Bytes text, size_t offset, const char *heading) {
    return (offset == 0 || text.data[offset - 1] == '\n') &&
           text.size - offset >= strlen(heading) &&
           strncasecmp((const char *)text.data + offset, heading, strlen(heading)) == 0;
}

static Bytes find_part(Bytes text, const char *heading) {
    size_t start = 0;
    while (start < text.size && !has_heading(text, start, heading)) {
        start++;
    }
    if (start == text.size) {
        return bytes_of_string("");
    }
    start += strlen(heading);
    size_t end = start;
    while (end < text.size && !has_heading(text, end, "[CLASS]") &&
           !has_heading(text, end, "[LEVEL]") && !has_heading(text, end, "[GAME]")) {
        end++;
    }
    return without_outer_space((Bytes){text.data + start, end - start});
}

// The code that a backslash and this letter stand for, or 0.
static uint8_t escaped_code(uint8_t letter) {
    switch (letter) {
    case 'n':
        return SPECIAL_LINE_BREAK;
    case 'l':
        return SPECIAL_LEFT;
    case 'c':
        return SPECIAL_CENTRE;
    case 'b':
        return SPECIAL_RULE;
    case '\\':
        return '\\';
    default:
        return letter >= '0' && letter <= '7' ? (uint8_t)(letter - '0' + SPECIAL_FIRST_COLOUR) : 0;
    }
}

bool class_description_decode(RichText *out, const MbClass *class, const char *heading) {
    const Bytes part = find_part(class->description, heading);
    Buffer special = {0};
    for (size_t i = 0; i < part.size; i++) {
        const uint8_t code =
            part.data[i] == '\\' && i + 1 < part.size ? escaped_code(part.data[i + 1]) : 0;
        buffer_add_u8(&special, code ? code : part.data[i]);
        i += code != 0;
    }
    special_text_decode(out, buffer_bytes(&special));
    buffer_free(&special);
    return part.size > 0;
}
