// Bytes and special text as source files write them: UTF-8 in double quotes, with escapes.
//
//     \0 to \7  colours       \n  line break     \l \c  left, centre     \b  rule
//     \i{Box,0} a picture     \q{Y} quiz button  \xNN   any byte         \" \\  themselves
#pragma once

#include "data/mb/vocabulary.h"

// Adds special text, quotes included; any bytes read back the same. Terminators are the caller's
// business: a zero byte is written as \x00. Without a vocabulary, pictures give class ids.
void quoted_text_write(Buffer *out, Bytes text, const Vocabulary *vocabulary);
// The same for names and junk, where a control byte is no code and is always written as \xNN.
void quoted_bytes_write(Buffer *out, Bytes bytes);

// Reads either kind. `*offset` is at the opening quote, and is moved past the closing one, which
// must be on the same line. Adds Windows-1252, with no terminator. `vocabulary` may be NULL.
bool quoted_text_read(Buffer *out, const Source *source, size_t *offset,
                      const Vocabulary *vocabulary, Report *report);

// Adds source->text from `start` up to `end`, the end of a line: escapes work, and a quote is
// itself.
bool bare_text_read(Buffer *out, const Source *source, size_t start, size_t end,
                    const Vocabulary *vocabulary, Report *report);
// Adds the Windows-1252 for source->text from `start` up to `end`, with no escapes.
bool plain_text_read(Buffer *out, const Source *source, size_t start, size_t end, Report *report);
// Whether a Windows-1252 byte is a character that can stand for itself in a source file.
bool is_plain_character(uint8_t byte);

// A name that needs no quotes is ASCII letters, digits and _, and does not start with a digit.
bool is_name_character(uint8_t byte);
bool is_identifier(Bytes text);
