#include "data/mb/quoted_text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "data/keys.h"
#include "data/mb/special_text.h"
#include "data/reader.h"
#include "data/text.h"

enum {
    PICTURE_CODE_SIZE = 5,
    BUTTON_CODE_SIZE = 2,
    NO_BREAK_SPACE = 0xA0,
    SOFT_HYPHEN = 0xAD,
};

// The letter after the backslash, for each code that has no operands.
static const char escape_letters[SPECIAL_RULE + 1] = {
    [SPECIAL_FIRST_COLOUR] = '0',
    '1',
    '2',
    '3',
    '4',
    '5',
    '6',
    '7',
    [SPECIAL_LINE_BREAK] = 'n',
    [SPECIAL_LEFT] = 'l',
    [SPECIAL_CENTRE] = 'c',
    [SPECIAL_RULE] = 'b',
};

bool is_plain_character(uint8_t byte) {
    const bool unassigned = byte >= 0x80 && byte < 0xA0 && windows_1252_byte(byte) >= 0;
    return byte >= ' ' && byte != 0x7F && byte != NO_BREAK_SPACE && byte != SOFT_HYPHEN &&
           !unassigned;
}

static void write_byte(Buffer *out, uint8_t byte) {
    if (byte == '"' || byte == '\\') {
        buffer_format(out, "\\%c", byte);
    } else if (is_plain_character(byte)) {
        text_decode(out, (Bytes){&byte, 1}, ENCODING_WINDOWS_1252);
    } else {
        buffer_format(out, "\\x%02x", byte);
    }
}

void quoted_bytes_write(Buffer *out, Bytes bytes) {
    buffer_add_u8(out, '"');
    for (size_t i = 0; i < bytes.size; i++) {
        write_byte(out, bytes.data[i]);
    }
    buffer_add_u8(out, '"');
}

bool is_name_character(uint8_t byte) {
    return byte < 0x80 && (isalnum(byte) || byte == '_');
}

bool is_identifier(Bytes text) {
    for (size_t i = 0; i < text.size; i++) {
        if (!is_name_character(text.data[i])) {
            return false;
        }
    }
    return text.size && !isdigit(text.data[0]);
}

static void write_picture(Buffer *out, const uint8_t *code, const Vocabulary *vocabulary) {
    const uint16_t id = little_u16(code + 1);
    const Bytes name = vocabulary ? vocabulary_name(vocabulary, TERM_CLASS, id) : (Bytes){0};
    buffer_add_string(out, "\\i{");
    if (is_identifier(name)) {
        buffer_add_bytes(out, name);
    } else {
        buffer_format(out, "%u", id);
    }
    buffer_format(out, ",%u}", little_u16(code + 3));
}

void quoted_text_write(Buffer *out, Bytes text, const Vocabulary *vocabulary) {
    buffer_add_u8(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = text.data[i];
        if (byte == SPECIAL_PICTURE && text.size - i >= PICTURE_CODE_SIZE) {
            write_picture(out, text.data + i, vocabulary);
            i += PICTURE_CODE_SIZE - 1;
        } else if (byte == SPECIAL_BUTTON && text.size - i >= BUTTON_CODE_SIZE) {
            buffer_format(out, "\\q{%s}", key_label(text.data[++i]).text);
        } else if (byte < sizeof escape_letters && escape_letters[byte]) {
            buffer_format(out, "\\%c", escape_letters[byte]);
        } else {
            write_byte(out, byte);
        }
    }
    buffer_add_u8(out, '"');
}

typedef struct {
    Buffer *out;
    const Source *source;
    size_t offset;
    const Vocabulary *vocabulary;
    Report *report;
} Unquoter;

// The end of the text reads as the end of a line.
static uint8_t peek(const Unquoter *reader, size_t ahead) {
    const Bytes text = reader->source->text;
    return reader->offset + ahead < text.size ? text.data[reader->offset + ahead] : '\n';
}

static bool read_character(Unquoter *reader) {
    const Bytes text = reader->source->text;
    Bytes rest = {text.data + reader->offset, text.size - reader->offset};
    const uint32_t character = utf8_next(&rest);
    const int byte = windows_1252_byte(character);
    if (byte < 0) {
        return source_error(reader->report, reader->source, reader->offset,
                            "a set's text is Windows-1252, which has no character U+%04X",
                            character);
    }
    buffer_add_u8(reader->out, (uint8_t)byte);
    reader->offset = text.size - rest.size;
    return true;
}

bool plain_text_read(Buffer *out, const Source *source, size_t start, size_t end, Report *report) {
    Unquoter reader = {out, source, start, NULL, report};
    while (reader.offset < end) {
        if (!read_character(&reader)) {
            return false;
        }
    }
    return true;
}

// Reads up to `closer` and past it, without the spaces around.
static bool read_field(Unquoter *reader, uint8_t closer, Buffer *field) {
    while (peek(reader, 0) == ' ') {
        reader->offset++;
    }
    const size_t start = reader->offset;
    for (; peek(reader, 0) != closer; reader->offset++) {
        if (peek(reader, 0) == '\n' || peek(reader, 0) == '"') {
            return false;
        }
    }
    size_t end = reader->offset++;
    while (end > start && reader->source->text.data[end - 1] == ' ') {
        end--;
    }
    return end > start && plain_text_read(field, reader->source, start, end, reader->report);
}

// -1 unless the field is all digits, and at most `most`.
static long field_number(const Buffer *field, long most) {
    const char *text = buffer_string(field);
    const long value = strtol(text, NULL, 10);
    return strspn(text, "0123456789") == field->size && value <= most ? value : -1;
}

static bool find_picture_class(Unquoter *reader, const Buffer *name, size_t place, size_t *id) {
    const long number = field_number(name, UINT16_MAX);
    *id = number >= 0 ? (size_t)number : NAME_ABSENT;
    if (*id == NAME_ABSENT && reader->vocabulary) {
        *id = vocabulary_find(reader->vocabulary, TERM_CLASS, buffer_bytes(name));
    }
    if (*id != NAME_ABSENT) {
        return true;
    }
    Suggestion suggestion = {.wanted = buffer_bytes(name)};
    if (reader->vocabulary) {
        vocabulary_suggest(reader->vocabulary, TERM_CLASS, "", &suggestion);
    }
    return source_error(reader->report, reader->source, place, "there is no class %.64s%s",
                        buffer_string(name), suggestion.hint);
}

static bool read_picture(Unquoter *reader, size_t start) {
    Buffer name = {0};
    Buffer image = {0};
    size_t id = 0;
    bool ok = peek(reader, 0) == '{';
    reader->offset += ok;
    ok = ok && read_field(reader, ',', &name) && read_field(reader, '}', &image) &&
         field_number(&image, UINT16_MAX) >= 0;
    if (!ok) {
        source_set_error(reader->report, reader->source, start,
                         "expected a class and an image number, as in \\i{Box,0}");
    }
    ok = ok && find_picture_class(reader, &name, start + strlen("\\i{"), &id);
    if (ok) {
        buffer_add_u8(reader->out, SPECIAL_PICTURE);
        buffer_add_u16(reader->out, (uint16_t)id);
        buffer_add_u16(reader->out, (uint16_t)field_number(&image, UINT16_MAX));
    }
    buffer_free(&name);
    buffer_free(&image);
    return ok;
}

static bool read_button(Unquoter *reader, size_t start) {
    Buffer name = {0};
    long code = -1;
    if (peek(reader, 0) == '{') {
        reader->offset++;
        if (read_field(reader, '}', &name)) {
            code = key_code(buffer_string(&name));
            code = code >= 0 ? code : field_number(&name, UINT8_MAX);
        }
    }
    buffer_free(&name);
    if (code < 0) {
        return source_error(reader->report, reader->source, start,
                            "expected a key's name, as in \\q{Y} or \\q{SPACE}");
    }
    buffer_add_u8(reader->out, SPECIAL_BUTTON);
    buffer_add_u8(reader->out, (uint8_t)code);
    return true;
}

static bool read_hex(Unquoter *reader, size_t start) {
    if (!isxdigit(peek(reader, 0)) || !isxdigit(peek(reader, 1))) {
        return source_error(reader->report, reader->source, start,
                            "expected two hexadecimal digits after \\x");
    }
    const char digits[] = {(char)peek(reader, 0), (char)peek(reader, 1), '\0'};
    buffer_add_u8(reader->out, (uint8_t)strtol(digits, NULL, 16));
    reader->offset += 2;
    return true;
}

static bool read_escape(Unquoter *reader) {
    const size_t start = reader->offset;
    const uint8_t letter = peek(reader, 1);
    reader->offset += 2;
    switch (letter) {
    case '"':
    case '\\':
        buffer_add_u8(reader->out, letter);
        return true;
    case 'x':
        return read_hex(reader, start);
    case 'i':
        return read_picture(reader, start);
    case 'q':
        return read_button(reader, start);
    default:
        break;
    }
    const char *found = letter ? memchr(escape_letters, letter, sizeof escape_letters) : NULL;
    if (!found) {
        return source_error(reader->report, reader->source, start,
                            "unknown escape; expected \\0 to \\7, \\n, \\l, \\c, \\b, \\i, \\q, "
                            "\\x, \\\" or \\\\");
    }
    buffer_add_u8(reader->out, (uint8_t)(found - escape_letters));
    return true;
}

static bool read_character_or_escape(Unquoter *reader) {
    return peek(reader, 0) == '\\' ? read_escape(reader) : read_character(reader);
}

bool bare_text_read(Buffer *out, const Source *source, size_t start, size_t end,
                    const Vocabulary *vocabulary, Report *report) {
    Unquoter reader = {out, source, start, vocabulary, report};
    bool ok = true;
    while (ok && reader.offset < end) {
        ok = read_character_or_escape(&reader);
    }
    return ok;
}

bool quoted_text_read(Buffer *out, const Source *source, size_t *offset,
                      const Vocabulary *vocabulary, Report *report) {
    Unquoter reader = {out, source, *offset, vocabulary, report};
    if (peek(&reader, 0) != '"') {
        return source_error(report, source, *offset, "expected text in double quotes");
    }
    for (reader.offset++; peek(&reader, 0) != '"';) {
        if (peek(&reader, 0) == '\n') {
            return source_error(report, source, *offset, "this text has no closing \" on its line");
        }
        if (!read_character_or_escape(&reader)) {
            return false;
        }
    }
    *offset = reader.offset + 1;
    return true;
}
