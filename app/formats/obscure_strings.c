// ObsCure's .lng string tables, for info, list, text and view.
#include "app/format.h"
#include "app/formats/obscure_fields.h"
#include "data/document.h"
#include "data/obscure/strings.h"

static bool recognise(const Input *input) {
    return obscure_strings_recognise(input_bytes(input));
}

static bool resembles(const Input *input) {
    return obscure_strings_resembles(input_bytes(input));
}

static const char *encoding_name(const ObscureString *string) {
    return string->flag == STRING_WINDOWS_1252 ? "windows-1252"
           : string->flag == STRING_UTF16      ? "utf-16"
                                               : "unknown";
}

static void describe_string(const ObscureString *string, json_t *fields) {
    field_integer(fields, "id", string->id);
    field_integer(fields, "group", string->id >> 16);
    field_integer(fields, "number", string->id & UINT16_MAX);
    field_string(fields, "encoding", encoding_name(string));
    field_integer(fields, "flag", string->flag);
    if (string->flag == STRING_UTF16) {
        field_integer(fields, "marker", string->marker);
    } else {
        field_string(fields, "marker", NULL);
    }
    field_text(fields, "text", string->text, obscure_string_encoding(string));
}

static bool describe(const Input *input, json_t *fields, Report *report) {
    ObscureStrings table = {0};
    const bool whole = obscure_strings_read(&table, input_bytes(input), report);
    field_integer(fields, "language", table.language);
    json_t *strings = field_array(fields, "strings");
    for (size_t i = 0; whole && i < table.strings.count; i++) {
        describe_string(&table.strings.items[i], field_object(strings, NULL));
    }
    field_undecoded(fields, table.undecoded);
    obscure_strings_free(&table);
    return whole;
}

static bool list(const Input *input, Buffer *rows, Report *report) {
    ObscureStrings table = {0};
    const bool whole = obscure_strings_read(&table, input_bytes(input), report);
    buffer_add_string(rows, "# id\tencoding\ttext\n");
    for (size_t i = 0; whole && i < table.strings.count; i++) {
        const ObscureString *string = &table.strings.items[i];
        buffer_format(rows, "%u\t%s\t", string->id, encoding_name(string));
        row_add_text(rows, string->text, obscure_string_encoding(string));
        buffer_add_u8(rows, '\n');
    }
    obscure_strings_free(&table);
    return whole;
}

static bool text(const Input *input, Document *document, Report *report) {
    ObscureStrings table = {0};
    const bool whole = obscure_strings_read(&table, input_bytes(input), report);
    for (size_t i = 0; whole && i < table.strings.count; i++) {
        const ObscureString *string = &table.strings.items[i];
        obscure_string_decode(
            document_add(document, string->id, "%u (0x%x)", string->id, string->id), string);
    }
    obscure_strings_free(&table);
    return whole;
}

const Format obscure_strings_format = {
    .id = "obscure-strings",
    .name = "ObsCure string table",
    .extension = ".lng",
    .recognise = recognise,
    .resembles = resembles,
    .describe = describe,
    .list = list,
    .text = text,
};
