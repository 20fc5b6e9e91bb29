#include "vm/language/lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/text.h"

#define KEPT_COMMENT "///"

const char *const term_words[TERM_KIND_COUNT] = {"class", "message", "sound"};

// Longest first.
static const char *const signs[] = {
    "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=",
    "%=",  "&=",  "|=", "^=", "+",  "-",  "*",  "/",  "%",  "&",  "|",  "^",  "~",  "!",
    "<",   ">",   "=",  "(",  ")",  "[",  "]",  "{",  "}",  ",",  ".",  ":",
};

typedef struct {
    Tokens *tokens;
    Arena *arena;
    const Source *source;
    const Vocabulary *vocabulary;
    Report *report;
    size_t offset;
    Buffer decoded;
    LIST(size_t) open_brackets; // indexes of tokens
} Lexer;

#define lexer_error(lexer, ...) source_error((lexer)->report, (lexer)->source, __VA_ARGS__)

bool spells(Bytes text, const char *word) {
    return text.size == strlen(word) && memcmp(text.data, word, text.size) == 0;
}

bool spells_in_any_case(Bytes text, const char *word) {
    return text.size && tolower(text.data[0]) == tolower((uint8_t)word[0]) &&
           text.size == strlen(word) && strncasecmp((const char *)text.data, word, text.size) == 0;
}

bool token_is(const Token *token, const char *spelling) {
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_SIGN) &&
           spells_in_any_case(token->text, spelling);
}

// The end of the text reads as the end of a line.
static uint8_t byte_at(const Lexer *lexer, size_t offset) {
    return offset < lexer->source->text.size ? lexer->source->text.data[offset] : '\n';
}

static bool text_at(const Lexer *lexer, size_t offset, const char *wanted) {
    while (*wanted && byte_at(lexer, offset++) == (uint8_t)*wanted) {
        wanted++;
    }
    return !*wanted;
}

static size_t line_end(const Lexer *lexer, size_t offset) {
    while (byte_at(lexer, offset) != '\n') {
        offset++;
    }
    return offset;
}

// Word processors and web pages supply the last three.
static size_t after_blanks(const Lexer *lexer, size_t offset) {
    static const char *const blanks[] = {" ", "\t", "\r", "\f", "\u00A0", "\u200B", "\uFEFF"};
    for (size_t i = 0; i < COUNT_OF(blanks);) {
        const bool found = text_at(lexer, offset, blanks[i]);
        offset += found ? strlen(blanks[i]) : 0;
        i = found ? 0 : i + 1;
    }
    return offset;
}

static Bytes written_since(const Lexer *lexer, size_t start) {
    return (Bytes){lexer->source->text.data + start, lexer->offset - start};
}

static void add_token(Lexer *lexer, TokenKind kind, size_t start, Bytes text, uint32_t value) {
    LIST_ADD(*lexer->tokens, (Token){kind, value, start, text});
}

static void add_decoded(Lexer *lexer, TokenKind kind, size_t start, uint32_t value) {
    const Bytes text = buffer_bytes(&lexer->decoded);
    add_token(lexer, kind, start,
              (Bytes){arena_copy(lexer->arena, text.data, text.size), text.size}, value);
    buffer_truncate(&lexer->decoded, 0);
}

static Token *innermost_bracket(const Lexer *lexer) {
    const size_t count = lexer->open_brackets.count;
    return count ? &lexer->tokens->items[lexer->open_brackets.items[count - 1]] : NULL;
}

// 1 is the last.
static Token token_back(const Lexer *lexer, size_t distance) {
    const Tokens *tokens = lexer->tokens;
    return tokens->items && distance <= tokens->count ? tokens->items[tokens->count - distance]
                                                      : (Token){.kind = TOKEN_END};
}

static bool line_goes_on(const Lexer *lexer) {
    const Token *bracket = innermost_bracket(lexer);
    if (bracket && !token_is(bracket, "{")) {
        return true;
    }
    const Token last = token_back(lexer, 1);
    const Token before = token_back(lexer, 2);
    const bool is_logical =
        token_is(&last, "and") || token_is(&last, "or") || token_is(&last, "xor");
    return (last.kind == TOKEN_SIGN && !strchr(")]{}:", last.text.data[0])) ||
           (is_logical && !token_is(&before, "asm"));
}

static void read_line_end(Lexer *lexer) {
    const size_t start = lexer->offset++;
    const Token last = token_back(lexer, 1);
    const bool repeated = last.kind == TOKEN_LINE_END && spells(last.text, "\n");
    if (byte_at(lexer, start) == ';' || (!repeated && !line_goes_on(lexer))) {
        add_token(lexer, TOKEN_LINE_END, start, written_since(lexer, start), 0);
    }
}

// A longer row of slashes is only a divider.
static bool starts_kept_comment(const Lexer *lexer, size_t offset) {
    return text_at(lexer, offset, KEPT_COMMENT) && !text_at(lexer, offset, KEPT_COMMENT "/");
}

static bool read_kept_comment(Lexer *lexer) {
    const size_t start = lexer->offset;
    for (size_t line = start; starts_kept_comment(lexer, line);
         line = after_blanks(lexer, lexer->offset + 1)) {
        buffer_add_string(&lexer->decoded, line == start ? "" : "\r\n");
        size_t text = line + strlen(KEPT_COMMENT);
        text += byte_at(lexer, text) == ' ';
        lexer->offset = line_end(lexer, text);
        if (!plain_text_read(&lexer->decoded, lexer->source, text, lexer->offset, lexer->report)) {
            return false;
        }
    }
    add_decoded(lexer, TOKEN_COMMENT, start, 0);
    return true;
}

static bool read_comment(Lexer *lexer) {
    const size_t start = lexer->offset;
    if (starts_kept_comment(lexer, start) && !line_goes_on(lexer)) {
        return read_kept_comment(lexer);
    }
    if (text_at(lexer, start, "//")) {
        lexer->offset = line_end(lexer, start);
        return true;
    }
    for (lexer->offset += 2; !text_at(lexer, lexer->offset, "*/"); lexer->offset++) {
        if (lexer->offset >= lexer->source->text.size) {
            return lexer_error(lexer, start, "this comment has no closing */");
        }
    }
    lexer->offset += 2;
    return true;
}

// Takes up to `indentation` blank bytes off the front of each line from `start` up to `end`.
static bool decode_block_lines(Lexer *lexer, size_t start, size_t end, size_t indentation) {
    for (size_t line = start; line < end; line = line_end(lexer, line) + 1) {
        size_t text = line;
        while (text - line < indentation && isblank(byte_at(lexer, text))) {
            text++;
        }
        buffer_add_string(&lexer->decoded, line == start ? "" : "\r\n");
        if (!plain_text_read(&lexer->decoded, lexer->source, text, line_end(lexer, line),
                             lexer->report)) {
            return false;
        }
    }
    return true;
}

static bool read_text_block(Lexer *lexer) {
    const size_t start = lexer->offset;
    const size_t after_quotes = after_blanks(lexer, start + strlen(BLOCK_QUOTES));
    if (byte_at(lexer, after_quotes) != '\n') {
        return lexer_error(lexer, after_quotes, "the text begins on the line after " BLOCK_QUOTES);
    }
    for (size_t line = after_quotes + 1; line < lexer->source->text.size;
         line = line_end(lexer, line) + 1) {
        const size_t first = after_blanks(lexer, line);
        if (text_at(lexer, first, BLOCK_QUOTES)) {
            lexer->offset = first + strlen(BLOCK_QUOTES);
            const bool ok = decode_block_lines(lexer, after_quotes + 1, line, first - line);
            add_decoded(lexer, TOKEN_TEXT_BLOCK, start, 0);
            return ok;
        }
    }
    return lexer_error(lexer, start, "this text has no closing " BLOCK_QUOTES " to start a line");
}

static bool read_quoted(Lexer *lexer, TokenKind kind, size_t start, uint32_t value) {
    const bool ok = quoted_text_read(&lexer->decoded, lexer->source, &lexer->offset,
                                     lexer->vocabulary, lexer->report);
    add_decoded(lexer, kind, start, value);
    return ok;
}

static bool read_digits(Lexer *lexer, uint32_t *number) {
    const size_t start = lexer->offset;
    const bool hex = text_at(lexer, start, "0x") || text_at(lexer, start, "0X");
    lexer->offset += hex ? 2 : 0;
    const size_t first_digit = lexer->offset;
    uint64_t value = 0;
    for (int digit; digit = byte_at(lexer, lexer->offset), hex ? isxdigit(digit) : isdigit(digit);
         lexer->offset++) {
        value = value * (hex ? 16 : 10) +
                (unsigned)(isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10);
        if (value > UINT32_MAX) {
            return lexer_error(lexer, start,
                               "this number is above 4294967295, the most in 32 bits");
        }
    }
    const bool has_digits = lexer->offset > first_digit;
    lexer->offset += toupper(byte_at(lexer, lexer->offset)) == 'L';
    *number = (uint32_t)value;
    const bool fraction =
        byte_at(lexer, lexer->offset) == '.' && isdigit(byte_at(lexer, lexer->offset + 1));
    return (has_digits && !fraction && !is_name_character(byte_at(lexer, lexer->offset))) ||
           lexer_error(lexer, start, "expected a whole number such as 12 or 0x0C");
}

static bool read_number(Lexer *lexer) {
    const size_t start = lexer->offset;
    uint32_t value = 0;
    const bool ok = read_digits(lexer, &value);
    add_token(lexer, TOKEN_NUMBER, start, written_since(lexer, start), value);
    return ok;
}

static bool read_name(Lexer *lexer) {
    const size_t start = lexer->offset;
    while (is_name_character(byte_at(lexer, lexer->offset))) {
        lexer->offset++;
    }
    const Bytes name = written_since(lexer, start);
    const uint8_t next = byte_at(lexer, lexer->offset);
    for (uint32_t kind = 0; next == '"' && kind < TERM_KIND_COUNT; kind++) {
        if (spells_in_any_case(name, term_words[kind])) {
            return read_quoted(lexer, TOKEN_QUOTED_NAME, start, kind);
        }
    }
    uint32_t value = 0;
    lexer->offset += next == '#';
    const bool ok = next != '#' || read_digits(lexer, &value);
    add_token(lexer, next == '#' ? TOKEN_NUMBERED : TOKEN_NAME, start, name, value);
    return ok;
}

static bool report_unclosed(Lexer *lexer, const Token *bracket) {
    return lexer_error(lexer, bracket->offset, "this %c is never closed", bracket->text.data[0]);
}

// Pairs the sign that was just added. No brace stands inside other brackets.
static bool pair_bracket(Lexer *lexer, char sign) {
    static const char openers[] = "([{";
    static const char closers[] = ")]}";
    const size_t index = lexer->tokens->count - 1;
    Token *open = innermost_bracket(lexer);
    if ((sign == '{' || sign == '}') && open && !token_is(open, "{")) {
        return report_unclosed(lexer, open);
    }
    if (strchr(openers, sign)) {
        LIST_ADD(lexer->open_brackets, index);
    }
    const char *closer = strchr(closers, sign);
    if (!closer) {
        return true;
    }
    const char opener = openers[closer - closers];
    if (!open || open->text.data[0] != (uint8_t)opener) {
        return lexer_error(lexer, lexer->offset - 1, "this %c has no %c before it", sign, opener);
    }
    open->value = (uint32_t)index;
    lexer->open_brackets.count--;
    return true;
}

static bool report_stray_character(Lexer *lexer) {
    const size_t start = lexer->offset;
    Bytes rest = {lexer->source->text.data + start, lexer->source->text.size - start};
    const uint32_t character = utf8_next(&rest);
    const bool quote = character == '\'' || (character >= 0x2018 && character <= 0x201E);
    const char *hint = character == '#'   ? "; a comment starts with //"
                       : character == '?' ? "; use if and else to choose a value"
                       : quote            ? "; text goes in straight double quotes"
                                          : "";
    // Any other may be invisible, or look like one that is allowed.
    if (character > ' ' && character <= '~') {
        return lexer_error(lexer, start, "unexpected character %c%s", (char)character, hint);
    }
    return lexer_error(lexer, start, "unexpected character U+%04X%s", character, hint);
}

static bool read_sign(Lexer *lexer) {
    const size_t start = lexer->offset;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (text_at(lexer, start, signs[i])) {
            lexer->offset += strlen(signs[i]);
            add_token(lexer, TOKEN_SIGN, start, written_since(lexer, start), 0);
            return pair_bracket(lexer, signs[i][0]);
        }
    }
    return report_stray_character(lexer);
}

static bool read_token(Lexer *lexer) {
    const size_t start = lexer->offset;
    const uint8_t first = byte_at(lexer, start);
    if (first == '\n' || first == ';') {
        read_line_end(lexer);
        return true;
    }
    if (text_at(lexer, start, "//") || text_at(lexer, start, "/*")) {
        return read_comment(lexer);
    }
    if (first == '"') {
        return text_at(lexer, start, BLOCK_QUOTES) ? read_text_block(lexer)
                                                   : read_quoted(lexer, TOKEN_TEXT, start, 0);
    }
    if (is_name_character(first)) {
        return isdigit(first) ? read_number(lexer) : read_name(lexer);
    }
    return read_sign(lexer);
}

static bool part_has_ended(const Lexer *lexer) {
    const Token before = token_back(lexer, 2);
    return !lexer->open_brackets.count && token_back(lexer, 1).kind == TOKEN_LINE_END &&
           token_is(&before, "}");
}

static bool has_room(Lexer *lexer) {
    return lexer->tokens->count < MAX_PART_TOKENS ||
           lexer_error(lexer, lexer->offset,
                       "more than %d words and signs without the end of a block", MAX_PART_TOKENS);
}

bool read_tokens(Tokens *tokens, size_t *offset, Arena *arena, const Source *source,
                 const Vocabulary *vocabulary, Report *report) {
    tokens->count = 0;
    Lexer lexer = {.tokens = tokens,
                   .arena = arena,
                   .source = source,
                   .vocabulary = vocabulary,
                   .report = report,
                   .offset = *offset};
    bool ok = true;
    while (ok && (lexer.offset = after_blanks(&lexer, lexer.offset)) < source->text.size &&
           !part_has_ended(&lexer)) {
        ok = has_room(&lexer) && read_token(&lexer);
    }
    if (ok && innermost_bracket(&lexer)) {
        ok = report_unclosed(&lexer, innermost_bracket(&lexer));
    }
    *offset = ok && lexer.offset < source->text.size ? lexer.offset : source->text.size;
    add_token(&lexer, TOKEN_END, *offset, bytes_of_string(""), 0);
    buffer_free(&lexer.decoded);
    free(lexer.open_brackets.items);
    return ok;
}
