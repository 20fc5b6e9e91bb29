#include "app/fields.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static json_t *attach(json_t *parent, const char *key, json_t *value) {
    if ((key ? json_object_set_new(parent, key, value) : json_array_append_new(parent, value))) {
        out_of_memory();
    }
    return value;
}

void field_integer(json_t *parent, const char *key, int64_t value) {
    attach(parent, key, json_integer(value));
}

void field_boolean(json_t *parent, const char *key, bool value) {
    attach(parent, key, json_boolean(value));
}

void field_float(json_t *parent, const char *key, float value) {
    if (!isfinite(value)) {
        field_string(parent, key, isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity");
        return;
    }
    char digits[32];
    for (int precision = FLT_DIG; precision <= FLT_DECIMAL_DIG; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, (double)value);
        if (strtof(digits, NULL) == value) {
            break;
        }
    }
    attach(parent, key, json_real(strtod(digits, NULL)));
}

void field_text(json_t *parent, const char *key, Bytes text, Encoding encoding) {
    Buffer decoded = {0};
    text_decode(&decoded, text, encoding);
    attach(parent, key, json_stringn(buffer_string(&decoded), decoded.size));
    buffer_free(&decoded);
}

void field_string(json_t *parent, const char *key, const char *text) {
    if (text) {
        field_text(parent, key, bytes_of_string(text), ENCODING_UTF8);
    } else {
        attach(parent, key, json_null());
    }
}

void field_format(json_t *parent, const char *key, const char *format, ...) {
    Buffer text = {0};
    va_list values;
    va_start(values, format);
    buffer_format_list(&text, format, values);
    va_end(values);
    field_string(parent, key, buffer_string(&text));
    buffer_free(&text);
}

void field_hex(json_t *parent, const char *key, Bytes bytes) {
    static const char digits[] = "0123456789abcdef";
    Buffer text = {0};
    for (size_t i = 0; i < bytes.size; i++) {
        buffer_add_u8(&text, (uint8_t)digits[bytes.data[i] >> 4]);
        buffer_add_u8(&text, (uint8_t)digits[bytes.data[i] & 0xF]);
    }
    field_string(parent, key, buffer_string(&text));
    buffer_free(&text);
}

json_t *field_object(json_t *parent, const char *key) {
    return attach(parent, key, json_object());
}

json_t *field_array(json_t *parent, const char *key) {
    return attach(parent, key, json_array());
}

void row_add_text(Buffer *rows, Bytes text, Encoding encoding) {
    Buffer decoded = {0};
    text_decode(&decoded, text, encoding);
    text_add_printable(rows, buffer_bytes(&decoded), PRINTABLE_LINE);
    buffer_free(&decoded);
}
