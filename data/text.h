// Encodings. Inside the program, text is UTF-8.
#pragma once

#include "data/buffer.h"
#include "data/report.h"

#define REPLACEMENT_CHARACTER 0xFFFDU

typedef enum {
    ENCODING_UTF8,
    ENCODING_WINDOWS_1252,
    ENCODING_MAC_ROMAN,
    ENCODING_DOS_437,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
} Encoding;

// Takes one character off the front of non-empty text. A bad byte gives REPLACEMENT_CHARACTER.
uint32_t utf8_next(Bytes *text);
void utf8_add(Buffer *out, uint32_t character);
bool utf8_is_valid(Bytes text);

// Adds valid UTF-8, whatever the input. As on Windows, the five bytes that Windows-1252 leaves out
// stand for the control characters of the same numbers, so that any bytes convert back unchanged.
void text_decode(Buffer *out, Bytes text, Encoding encoding);
char *text_decode_in_arena(Arena *arena, Bytes text, Encoding encoding);

// The Windows-1252 byte for a character, or -1 if it has none.
int windows_1252_byte(uint32_t character);

// Decodes a file as an editor may have saved it: UTF-8 or UTF-16, with or without a byte-order
// mark, or else Windows-1252. Line ends become LF, and trailing 0x1A or zero padding is dropped.
bool text_decode_document(Buffer *out, Bytes contents, Report *report);

typedef enum {
    PRINTABLE_LINE,  // a name or a table cell: tabs and line ends are escaped too
    PRINTABLE_LINES, // running text: tabs and LF stay
} Printable;

// Adds text that is safe for a terminal: control characters and bad UTF-8 become \xNN, \uNNNN.
void text_add_printable(Buffer *out, Bytes text, Printable layout);
