#include "data/source/cursor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/reader.h"
#include "data/text.h"

void tally_add(Tally *tally, const Cursor *place) {
    if (tally->count++ == 0) {
        tally->first = *place;
    }
}

void tally_warn(const Tally *tally, const char *cause) {
    if (tally->count == 1) {
        cursor_warning(&tally->first, "%s", cause);
    } else if (tally->count) {
        cursor_warning(&tally->first, "%s (and %zu more like it)", cause, tally->count - 1);
    }
}

Bytes cursor_rest(const Cursor *cursor) {
    if (cursor->offset >= cursor->end) {
        return bytes_of_string("");
    }
    return (Bytes){cursor->source->text.data + cursor->offset, cursor->end - cursor->offset};
}

uint8_t cursor_peek(const Cursor *cursor) {
    return cursor_rest(cursor).data[0];
}

// Word processors and web pages supply the last four.
bool is_blank_character(uint32_t character) {
    return character == ' ' || character == '\t' || character == 0xA0 || character == 0x202F ||
           character == 0x200B || character == 0xFEFF;
}

void skip_blanks(Cursor *cursor) {
    for (Bytes rest = cursor_rest(cursor); rest.size && is_blank_character(utf8_next(&rest));) {
        cursor->offset = cursor->end - rest.size;
    }
}

bool take_line(Cursor *lines, Cursor *line) {
    Bytes rest = cursor_rest(lines);
    if (!rest.size) {
        return false;
    }
    *line = *lines;
    line->end = line->offset;
    for (uint32_t character; rest.size && (character = utf8_next(&rest)) != '\n';) {
        if (!is_blank_character(character)) {
            line->end = lines->end - rest.size;
        }
    }
    lines->offset = lines->end - rest.size;
    return true;
}

bool take_statement(Cursor *lines, Cursor *line) {
    while (take_line(lines, line)) {
        if (!at_line_end(line)) {
            return true;
        }
    }
    return false;
}

Cursor without_outer_blank_lines(Cursor lines) {
    Cursor trimmed = {lines.source, lines.offset, lines.offset, lines.report};
    for (Cursor line; take_line(&lines, &line);) {
        if (line.offset < line.end) {
            trimmed.offset = trimmed.offset == trimmed.end ? line.offset : trimmed.offset;
            trimmed.end = line.end;
        }
    }
    return trimmed;
}

bool at_line_end(Cursor *line) {
    skip_blanks(line);
    return line->offset >= line->end || bytes_start_with(cursor_rest(line), "//");
}

bool take_symbol(Cursor *line, char symbol) {
    skip_blanks(line);
    const bool found = cursor_peek(line) == (uint8_t)symbol;
    line->offset += found;
    return found;
}

bool is_name_byte(uint8_t byte) {
    return byte < 0x80 && (isalnum(byte) || byte == '_');
}

Bytes take_name(Cursor *line, Cursor *place) {
    skip_blanks(line);
    if (place) {
        *place = *line;
    }
    Bytes name = {cursor_rest(line).data, 0};
    for (; is_name_byte(cursor_peek(line)); line->offset++) {
        name.size++;
    }
    return name;
}

bool expect_line_end(Cursor *line) {
    return at_line_end(line) || cursor_error(line, "expected the end of the line");
}

bool expect_symbol(Cursor *line, char symbol) {
    return take_symbol(line, symbol) || cursor_error(line, "expected %c", symbol);
}

bool expect_number(Cursor *line, size_t least, size_t most, const char *what, size_t *value) {
    Cursor place;
    const Bytes word = take_name(line, &place);
    const bool hex = word.size > 2 && word.data[0] == '0' && tolower(word.data[1]) == 'x';
    uint64_t number = 0;
    bool valid = word.size > 0;
    for (size_t i = hex ? 2 : 0; valid && i < word.size; i++) {
        const int digit = tolower(word.data[i]);
        number = number * (hex ? 16 : 10) + (uint64_t)(digit - (isdigit(digit) ? '0' : 'a' - 10));
        valid = (hex ? isxdigit(digit) : isdigit(digit)) && number <= most;
    }
    *value = (size_t)number;
    return (valid && number >= least) ||
           cursor_error(&place, "expected %s from %zu to %zu", what, least, most);
}

bool is_word(Bytes text, const char *word) {
    return text.size == strlen(word) && strncasecmp((const char *)text.data, word, text.size) == 0;
}

bool is_plain_name(Bytes name) {
    for (size_t i = 0; i < name.size; i++) {
        if (!is_name_byte(name.data[i])) {
            return false;
        }
    }
    return name.size && !isdigit(name.data[0]);
}

size_t keyword_index(const Keywords *keywords, Bytes word) {
    for (size_t i = 0; i < keywords->count; i++) {
        if (is_word(word, keywords->words[i])) {
            return i;
        }
    }
    return SIZE_MAX;
}

bool expect_keyword(Cursor *line, const Keywords *keywords, size_t *index) {
    Cursor place;
    const Bytes word = take_name(line, &place);
    *index = keyword_index(keywords, word);
    if (*index != SIZE_MAX) {
        return true;
    }
    Suggestion suggestion = {.wanted = word};
    Buffer choices = {0};
    for (size_t i = 0; i < keywords->count; i++) {
        suggestion_offer(&suggestion, keywords->words[i]);
        const char *separator = i == 0 ? "" : i + 1 < keywords->count ? ", " : " or ";
        buffer_format(&choices, "%s%s", separator, keywords->words[i]);
    }
    source_set_error(line->report, line->source, place.offset, "expected %s (%s)%s", keywords->what,
                     buffer_string(&choices), suggestion.hint);
    buffer_free(&choices);
    return false;
}

bool expect_key(Cursor *line, const Keywords *keys, unsigned *seen, size_t *index) {
    skip_blanks(line);
    const Cursor place = *line;
    if (!expect_keyword(line, keys, index)) {
        return false;
    }
    if (*seen >> *index & 1) {
        return cursor_error(&place, "%s is given twice", keys->words[*index]);
    }
    *seen |= 1U << *index;
    return expect_symbol(line, '=');
}

Bytes lower_case_in_arena(Arena *arena, Bytes name) {
    uint8_t *lower = arena_copy(arena, name.data, name.size);
    for (size_t i = 0; i < name.size; i++) {
        lower[i] = (uint8_t)tolower(lower[i]);
    }
    return (Bytes){lower, name.size};
}
