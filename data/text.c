#include "data/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "data/reader.h"

// Bytes 0x80 to 0x9F. A table, since iconv rejects five of them and is slow to open for one name.
static const uint16_t windows_1252_extras[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

// The length of the character at the front, or 0 if it is malformed.
static size_t utf8_peek(Bytes text, uint32_t *character) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = text.data[0];
    *character = lead;
    if (lead < 0x80) {
        return 1;
    }
    const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead >= 0xF8 || length > text.size) {
        return 0;
    }
    uint32_t value = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text.data[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (text.data[i] & 0x3FU);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) {
        return 0;
    }
    *character = value;
    return length;
}

static void skip(Bytes *text, size_t size) {
    text->data += size;
    text->size -= size;
}

uint32_t utf8_next(Bytes *text) {
    uint32_t character;
    const size_t length = utf8_peek(*text, &character);
    skip(text, length ? length : 1);
    return length ? character : REPLACEMENT_CHARACTER;
}

void utf8_add(Buffer *out, uint32_t character) {
    if (character < 0x80) {
        buffer_add_u8(out, (uint8_t)character);
        return;
    }
    const unsigned following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    buffer_add_u8(out, (uint8_t)(0xFF80U >> following | character >> (6 * following)));
    for (unsigned i = following; i-- > 0;) {
        buffer_add_u8(out, (uint8_t)(0x80 | (character >> (6 * i) & 0x3F)));
    }
}

bool utf8_is_valid(Bytes text) {
    while (text.size) {
        uint32_t character;
        const size_t length = utf8_peek(text, &character);
        if (!length) {
            return false;
        }
        skip(&text, length);
    }
    return true;
}

static bool is_ascii(Bytes text) {
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] >= 0x80) {
            return false;
        }
    }
    return true;
}

// `unit` is how many bytes to pass over when one cannot be converted.
static void decode_with_iconv(Buffer *out, Bytes text, const char *name, size_t unit) {
    if (unit == 1 && is_ascii(text)) {
        buffer_add_bytes(out, text);
        return;
    }
    iconv_t converter = iconv_open("UTF-8", name);
    const bool available = (intptr_t)converter != -1;
    while (text.size) {
        char chunk[1024];
        char *from = (char *)text.data;
        char *to = chunk;
        size_t room = sizeof chunk;
        const bool stuck =
            !available ||
            (iconv(converter, &from, &text.size, &to, &room) == (size_t)-1 && errno != E2BIG);
        text.data = (const uint8_t *)from;
        buffer_add(out, chunk, sizeof chunk - room);
        if (stuck) {
            utf8_add(out, unit == 1 && text.data[0] < 0x80 ? text.data[0] : REPLACEMENT_CHARACTER);
            skip(&text, unit < text.size ? unit : text.size);
        }
    }
    if (available) {
        iconv_close(converter);
    }
}

void text_decode(Buffer *out, Bytes text, Encoding encoding) {
    switch (encoding) {
    case ENCODING_UTF8:
        while (text.size) {
            utf8_add(out, utf8_next(&text));
        }
        break;
    case ENCODING_WINDOWS_1252:
        for (size_t i = 0; i < text.size; i++) {
            const uint8_t byte = text.data[i];
            utf8_add(out, byte >= 0x80 && byte < 0xA0 ? windows_1252_extras[byte - 0x80] : byte);
        }
        break;
    case ENCODING_MAC_ROMAN:
        decode_with_iconv(out, text, "MACINTOSH", 1);
        break;
    case ENCODING_DOS_437:
        decode_with_iconv(out, text, "CP437", 1);
        break;
    case ENCODING_UTF16_LITTLE:
        decode_with_iconv(out, text, "UTF-16LE", 2);
        break;
    case ENCODING_UTF16_BIG:
        decode_with_iconv(out, text, "UTF-16BE", 2);
        break;
    }
}

char *text_decode_in_arena(Arena *arena, Bytes text, Encoding encoding) {
    Buffer decoded = {0};
    text_decode(&decoded, text, encoding);
    char *copy = arena_copy(arena, decoded.data, decoded.size);
    buffer_free(&decoded);
    return copy;
}

int windows_1252_byte(uint32_t character) {
    if (character < 0x80 || (character >= 0xA0 && character <= 0xFF)) {
        return (int)character;
    }
    for (size_t i = 0; i < COUNT_OF(windows_1252_extras); i++) {
        if (windows_1252_extras[i] == character) {
            return (int)(0x80 + i);
        }
    }
    return -1;
}

// Takes the byte-order mark off. Without one, UTF-16 shows in the zero half of an ASCII character.
static Encoding detect_encoding(Bytes *contents) {
    if (bytes_start_with(*contents, "\xEF\xBB\xBF")) {
        skip(contents, 3);
        return ENCODING_UTF8;
    }
    const bool little = bytes_start_with(*contents, "\xFF\xFE");
    if (little || bytes_start_with(*contents, "\xFE\xFF")) {
        skip(contents, 2);
        return little ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
    }
    if (contents->size >= 2 && contents->size % 2 == 0 &&
        (contents->data[0] == 0) != (contents->data[1] == 0)) {
        return contents->data[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
    }
    return utf8_is_valid(*contents) ? ENCODING_UTF8 : ENCODING_WINDOWS_1252;
}

bool text_decode_document(Buffer *out, Bytes contents, Report *report) {
    Buffer decoded = {0};
    const Encoding encoding = detect_encoding(&contents);
    text_decode(&decoded, contents, encoding);
    Bytes text = buffer_bytes(&decoded);
    while (text.size && (text.data[text.size - 1] == 0x1A || text.data[text.size - 1] == 0)) {
        text.size--;
    }
    size_t line = 1;
    size_t i = 0;
    for (; i < text.size && text.data[i] != 0; i++) {
        if (text.data[i] == '\r' && i + 1 < text.size && text.data[i + 1] == '\n') {
            continue;
        }
        const uint8_t byte = text.data[i] == '\r' ? '\n' : text.data[i];
        line += byte == '\n';
        buffer_add_u8(out, byte);
    }
    buffer_free(&decoded);
    return i == text.size ||
           report_error(report,
                        "line %zu: a zero byte; expected text in UTF-8, UTF-16 or "
                        "Windows-1252",
                        line);
}

// Characters that reorder or break the line around them.
static bool disturbs_layout(uint32_t character) {
    return (character >= 0x2028 && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

void text_add_printable(Buffer *out, Bytes text, Printable layout) {
    while (text.size) {
        uint32_t character;
        const size_t length = utf8_peek(text, &character);
        const bool kept = layout == PRINTABLE_LINES && (character == '\n' || character == '\t');
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        if (!length || (control && !kept)) {
            buffer_format(out, "\\x%02x", character);
        } else if (disturbs_layout(character)) {
            buffer_format(out, "\\u%04x", character);
        } else {
            buffer_add(out, text.data, length);
        }
        skip(&text, length ? length : 1);
    }
}
