#include "data/obscure/strings.h"

#include <stdio.h>
#include <stdlib.h>

#include "data/document.h"

#define STYLE_CODE_COLOUR 0xFF808080U

enum {
    STRING_HEADER_SIZE = 8,
    FIRST_STYLE_CODE = 0xFE00,
    LAST_STYLE_CODE = 0xFE0F,
};

static Bytes before_wide_zero(Bytes bytes) {
    size_t size = 0;
    while (size + 1 < bytes.size && little_u16(bytes.data + size) != 0) {
        size += 2;
    }
    // Half a character at the end stays, and shows as a bad one.
    return (Bytes){bytes.data, size + 1 == bytes.size && bytes.data[size] ? bytes.size : size};
}

static ObscureString read_string(Reader *reader) {
    const size_t start = reader->offset;
    ObscureString string = {.id = read_u32(reader, "a string's id")};
    string.text = read_bytes(reader, read_u32(reader, "a string's size"), "the string");
    if (string.text.size == 0) {
        return string;
    }
    string.flag = string.text.data[0];
    string.text = (Bytes){string.text.data + 1, string.text.size - 1};
    if (string.flag == STRING_WINDOWS_1252) {
        string.text = bytes_before_zero(string.text);
    } else if (string.flag != STRING_UTF16) {
        report_warning(reader->report,
                       "offset %zu: string %u has the unknown encoding %u; shown as Windows-1252",
                       start, string.id, string.flag);
    } else if (string.text.size) {
        string.marker = string.text.data[0];
        string.text = before_wide_zero((Bytes){string.text.data + 1, string.text.size - 1});
    }
    return string;
}

bool obscure_strings_read(ObscureStrings *table, Bytes bytes, Report *report) {
    Reader reader = obscure_reader(bytes, report);
    table->language = read_u32(&reader, "the language code");
    const size_t count = read_record_count(&reader, STRING_HEADER_SIZE, "strings");
    while (table->strings.count < count && !reader.failed) {
        LIST_ADD(table->strings, read_string(&reader));
    }
    table->undecoded = read_undecoded_rest(&reader, "the last string");
    return !reader.failed;
}

bool obscure_strings_recognise(Bytes bytes) {
    Report ignored = {0};
    ObscureStrings table = {0};
    const bool whole = obscure_strings_read(&table, bytes, &ignored) && table.language == 0 &&
                       !table.undecoded.size;
    // An empty table is only zeros, so it may not be padded with more.
    bool any_text = bytes.size == STRING_HEADER_SIZE;
    for (size_t i = 0; i < table.strings.count; i++) {
        any_text = any_text || table.strings.items[i].text.size;
    }
    obscure_strings_free(&table);
    return whole && any_text;
}

bool obscure_strings_resembles(Bytes bytes) {
    Report ignored = {0};
    Reader reader = obscure_reader(bytes, &ignored);
    const uint32_t language = read_u32(&reader, "the language code");
    const uint32_t count = read_u32(&reader, "the number of strings");
    const ObscureString first = read_string(&reader);
    return !reader.failed && language == 0 && count && count <= OBSCURE_MAX_RECORDS &&
           first.flag <= STRING_UTF16 && first.text.size && bytes.data[reader.offset - 1] == 0;
}

void obscure_strings_free(ObscureStrings *table) {
    free(table->strings.items);
    *table = (ObscureStrings){0};
}

Encoding obscure_string_encoding(const ObscureString *string) {
    return string->flag == STRING_UTF16 ? ENCODING_UTF16_LITTLE : ENCODING_WINDOWS_1252;
}

static void add_style_code(RichText *out, uint32_t code) {
    char spelled[16];
    snprintf(spelled, sizeof spelled, "{%04X}", code);
    out->pen.colour = STYLE_CODE_COLOUR;
    rich_text_add_string(out, spelled);
    out->pen.colour = 0;
}

void obscure_string_decode(RichText *out, const ObscureString *string) {
    const Bytes text = string->text;
    const Encoding encoding = obscure_string_encoding(string);
    size_t start = 0;
    for (size_t i = 0; encoding == ENCODING_UTF16_LITTLE && i + 1 < text.size; i += 2) {
        const uint32_t code = little_u16(text.data + i);
        if (code >= FIRST_STYLE_CODE && code <= LAST_STYLE_CODE) {
            document_add_characters(out, (Bytes){text.data + start, i - start}, encoding);
            add_style_code(out, code);
            start = i + 2;
        }
    }
    document_add_characters(out, (Bytes){text.data + start, text.size - start}, encoding);
}
