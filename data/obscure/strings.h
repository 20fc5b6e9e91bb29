// ObsCure's .lng: the strings of one language.
#pragma once

#include "data/obscure/records.h"
#include "data/rich_text.h"

enum {
    STRING_WINDOWS_1252 = 0,
    STRING_UTF16 = 1,
};

typedef struct {
    uint32_t id; // a group in the upper half, and a number in the lower
    uint8_t flag;
    uint8_t marker; // only in UTF-16
    Bytes text;     // without its terminator; all of the content, under an unknown flag
} ObscureString;

typedef struct {
    uint32_t language;
    LIST(ObscureString) strings;
    Bytes undecoded; // whatever but padding follows the strings
} ObscureStrings;

bool obscure_strings_recognise(Bytes bytes);
// Whether it starts with a believable string, whatever follows.
bool obscure_strings_resembles(Bytes bytes);
bool obscure_strings_read(ObscureStrings *table, Bytes bytes, Report *report);
void obscure_strings_free(ObscureStrings *table);

Encoding obscure_string_encoding(const ObscureString *string);
// What the style codes do is not known, so they are spelled out: {FE01}.
void obscure_string_decode(RichText *out, const ObscureString *string);
