#include "render/debugger/colouring.h"

#include <ctype.h>
#include <string.h>

#include "render/theme.h"
#include "vm/language/lexer.h"
#include "vm/language/scope.h"

#define KEYWORD_COLOUR 0xFFC9A0F8U
#define LONG_QUOTE "\"\"\""

static Colour colour_of_word(Bytes word) {
    if (isdigit(word.data[0])) {
        return THEME_ACCENT;
    }
    return is_keyword(word) ? KEYWORD_COLOUR : is_reserved(word) ? THEME_INFO : THEME_TEXT;
}

static bool has_at(Bytes text, size_t offset, const char *mark) {
    return text.size - offset >= strlen(mark) && !memcmp(text.data + offset, mark, strlen(mark));
}

// These two give the size of what is left of it in this row.
static size_t rest_of_string(Bytes text, size_t size, Within *within) {
    while (size < text.size && text.data[size] != '"') {
        size += text.data[size] == '\\' ? 2 : 1;
    }
    *within = size < text.size ? WITHIN_CODE : WITHIN_STRING;
    return size < text.size ? size + 1 : text.size;
}

// Its closing quotes start a line.
static size_t rest_of_description(Bytes text, Within *within) {
    size_t indent = 0;
    while (indent < text.size && text.data[indent] == ' ') {
        indent++;
    }
    *within = has_at(text, indent, LONG_QUOTE) ? WITHIN_CODE : WITHIN_DESCRIPTION;
    return *within == WITHIN_CODE ? indent + strlen(LONG_QUOTE) : text.size;
}

static size_t size_of_word(Bytes text) {
    size_t size = 0;
    while (size < text.size && (is_name_character(text.data[size]) || text.data[size] >= 0x80)) {
        size++;
    }
    return size;
}

Bytes take_coloured_piece(Bytes *text, Within *within, Colour *colour) {
    Bytes piece = *text;
    *colour = THEME_GOOD;
    if (*within == WITHIN_DESCRIPTION) {
        piece.size = rest_of_description(*text, within);
    } else if (*within == WITHIN_STRING) {
        piece.size = rest_of_string(*text, 0, within);
    } else if (*within == WITHIN_COMMENT || has_at(*text, 0, "//")) {
        *within = WITHIN_COMMENT;
        *colour = THEME_FAINT;
    } else if (has_at(*text, 0, LONG_QUOTE)) {
        *within = WITHIN_DESCRIPTION;
    } else if (text->data[0] == '"') {
        piece.size = rest_of_string(*text, 1, within);
    } else if (size_of_word(*text)) {
        piece.size = size_of_word(*text);
        *colour = colour_of_word(piece);
    } else {
        piece.size = 1;
        *colour = THEME_MUTED;
    }
    *text = (Bytes){text->data + piece.size, text->size - piece.size};
    return piece;
}

Within within_after(Bytes text, Within within) {
    while (text.size) {
        take_coloured_piece(&text, &within, &(Colour){0});
    }
    return within;
}
