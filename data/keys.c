#include "data/keys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/text.h"

enum {
    MAX_WORD = 32,
};

static const char *const names[256] = {
    [8] = "BACK",        [9] = "TAB",        [12] = "CENTER",   [13] = "ENTER",
    [16] = "SHIFT",      [17] = "CTRL",      [19] = "BREAK",    [20] = "CAPSLOCK",
    [32] = "SPACE",      [33] = "PGUP",      [34] = "PGDN",     [35] = "END",
    [36] = "HOME",       [37] = "LEFT",      [38] = "UP",       [39] = "RIGHT",
    [40] = "DOWN",       [48] = "0",         [49] = "1",        [50] = "2",
    [51] = "3",          [52] = "4",         [53] = "5",        [54] = "6",
    [55] = "7",          [56] = "8",         [57] = "9",        [65] = "A",
    [66] = "B",          [67] = "C",         [68] = "D",        [69] = "E",
    [70] = "F",          [71] = "G",         [72] = "H",        [73] = "I",
    [74] = "J",          [75] = "K",         [76] = "L",        [77] = "M",
    [78] = "N",          [79] = "O",         [80] = "P",        [81] = "Q",
    [82] = "R",          [83] = "S",         [84] = "T",        [85] = "U",
    [86] = "V",          [87] = "W",         [88] = "X",        [89] = "Y",
    [90] = "Z",          [96] = "NUMPAD0",   [97] = "NUMPAD1",  [98] = "NUMPAD2",
    [99] = "NUMPAD3",    [100] = "NUMPAD4",  [101] = "NUMPAD5", [102] = "NUMPAD6",
    [103] = "NUMPAD7",   [104] = "NUMPAD8",  [105] = "NUMPAD9", [106] = "MULTIPLY",
    [110] = "DECIMAL",   [111] = "DIVIDE",   [120] = "F9",      [121] = "F10",
    [122] = "F11",       [123] = "F12",      [144] = "NUMLOCK", [145] = "SCRLOCK",
    [186] = "SEMICOLON", [187] = "EQUALS",   [188] = "COMMA",   [189] = "MINUS",
    [190] = "PERIOD",    [191] = "SLASH",    [192] = "TILDE",   [219] = "OBRACKET",
    [220] = "BACKSLASH", [221] = "CBRACKET", [222] = "QUOTE",
};

// What keyboards print on the keys.
static const struct {
    const char *name;
    uint8_t code;
} aliases[] = {
    {"BACKSPACE", KEY_BACK},
    {"RETURN", KEY_ENTER},
    {"PAGEUP", KEY_PGUP},
    {"PAGEDOWN", KEY_PGDN},
};

const char *key_name(uint8_t code) {
    return names[code];
}

int key_code(const char *name) {
    for (int code = 0; code < 256; code++) {
        if (names[code] && strcasecmp(names[code], name) == 0) {
            return code;
        }
    }
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (strcasecmp(aliases[i].name, name) == 0) {
            return aliases[i].code;
        }
    }
    return -1;
}

KeyLabel key_label(uint8_t code) {
    KeyLabel label;
    if (names[code]) {
        snprintf(label.text, sizeof label.text, "%s", names[code]);
    } else {
        snprintf(label.text, sizeof label.text, "%02u", code);
    }
    return label;
}

typedef struct {
    Bytes rest;
    size_t line;
    size_t column;
} Scanner;

static uint32_t peek(const Scanner *scanner) {
    Bytes rest = scanner->rest;
    return rest.size ? utf8_next(&rest) : 0;
}

static void advance(Scanner *scanner) {
    const bool line_end = utf8_next(&scanner->rest) == '\n';
    scanner->line += line_end;
    scanner->column = line_end ? 1 : scanner->column + 1;
}

// Word processors and web pages supply the last four.
static bool is_blank(uint32_t character) {
    return character == ' ' || character == '\t' || character == 0xA0 || character == 0x202F ||
           character == 0x200B || character == 0xFEFF;
}

// Spreadsheets put quotation marks around a cell.
static bool is_separator(uint32_t character) {
    return is_blank(character) ||
           (character && character < 0x80 && strchr(",;\"\r\n", (int)character));
}

static void skip_blanks(Scanner *scanner) {
    while (is_blank(peek(scanner))) {
        advance(scanner);
    }
}

static void skip_separators(Scanner *scanner) {
    bool in_comment = false;
    for (uint32_t next = peek(scanner); next; next = peek(scanner)) {
        in_comment = next == '#' || (in_comment && next != '\n');
        if (!in_comment && !is_separator(next)) {
            return;
        }
        advance(scanner);
    }
}

static void scan_word(Scanner *scanner, char word[static MAX_WORD]) {
    const uint8_t *start = scanner->rest.data;
    for (uint32_t next = peek(scanner); next && next != '*' && next != '#' && !is_separator(next);
         next = peek(scanner)) {
        advance(scanner);
    }
    const ptrdiff_t length = scanner->rest.data - start;
    snprintf(word, MAX_WORD, "%.*s", length < MAX_WORD ? (int)length : MAX_WORD,
             (const char *)start);
}

// -1 unless the word is all digits, and at most `most`.
static long number_up_to(const char *word, long most) {
    if (!word[0] || word[strspn(word, "0123456789")]) {
        return -1;
    }
    const long value = strtol(word, NULL, 10);
    return value <= most ? value : -1;
}

static bool parse_key(Scanner *scanner, Buffer *keys, Report *report) {
    char word[MAX_WORD];
    scan_word(scanner, word);
    const int named = key_code(word);
    const long code = named >= 0 ? named : number_up_to(word, 255);
    if (code < 0) {
        return report_error(report,
                            "\"%s\" is not a key; expected a name such as RIGHT, A or "
                            "SPACE, or a code up to 255",
                            word[0] ? word : "*");
    }
    long count = 1;
    skip_blanks(scanner);
    if (peek(scanner) == '*') {
        advance(scanner);
        skip_blanks(scanner);
        scan_word(scanner, word);
        count = number_up_to(word, (long)MAX_LISTED_KEYS);
        if (count < 0) {
            return report_error(report, "expected a count up to %zu after *, not \"%s\"",
                                MAX_LISTED_KEYS, word);
        }
    }
    if (keys->size + (size_t)count > MAX_LISTED_KEYS) {
        return report_error(report, "more than %zu keys", MAX_LISTED_KEYS);
    }
    memset(buffer_extend(keys, (size_t)count), (int)code, (size_t)count);
    return true;
}

bool keys_parse(Buffer *keys, const char *text, size_t first_line, Report *report) {
    Scanner scanner = {bytes_of_string(text), first_line, 1};
    for (skip_separators(&scanner); scanner.rest.size; skip_separators(&scanner)) {
        const Scanner start = scanner;
        if (!parse_key(&scanner, keys, report)) {
            report_add_context(report, "line %zu, column %zu", start.line, start.column);
            return false;
        }
    }
    return true;
}

void keys_format(Buffer *out, Bytes keys, bool abbreviate) {
    for (size_t i = 0, count; i < keys.size; i += count) {
        count = 1;
        while (abbreviate && i + count < keys.size && keys.data[i + count] == keys.data[i]) {
            count++;
        }
        buffer_format(out, "%s%s", i ? " " : "", key_label(keys.data[i]).text);
        if (count > 1) {
            buffer_format(out, "*%zu", count);
        }
    }
}
