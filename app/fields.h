// Building a format's description as JSON that is valid whatever the file holds, and its `list`.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "data/text.h"

// Each of these adds `key` to an object, or with a NULL key, adds to the end of an array.
void field_integer(json_t *parent, const char *key, int64_t value);
void field_boolean(json_t *parent, const char *key, bool value);
// The shortest number that gives the float back, or the string "NaN", "Infinity" or "-Infinity".
void field_float(json_t *parent, const char *key, float value);
// UTF-8, which is mended if need be. NULL gives null.
void field_string(json_t *parent, const char *key, const char *text);
void field_text(json_t *parent, const char *key, Bytes text, Encoding encoding);
void field_format(json_t *parent, const char *key, const char *format, ...) PRINTF_LIKE(3, 4);
// Two digits for each byte.
void field_hex(json_t *parent, const char *key, Bytes bytes);
// These return the new, empty value, which its parent owns.
json_t *field_object(json_t *parent, const char *key);
json_t *field_array(json_t *parent, const char *key);

// Adds a file's text to a row of `list`, escaped so that it cannot break the row.
void row_add_text(Buffer *rows, Bytes text, Encoding encoding);
