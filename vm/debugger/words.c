#include "vm/debugger/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "data/buffer.h"
#include "vm/language/lexer.h"
#include "vm/language/scope.h"

#define BLANKS " \t\r\n"

const char *after_blanks_in(const char *text) {
    return text + strspn(text, BLANKS);
}

const char *after_prefix(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : text;
}

char *trimmed_copy(const char *start, const char *end) {
    while (start < end && isspace((unsigned char)*start)) {
        start++;
    }
    while (start < end && isspace((unsigned char)end[-1])) {
        end--;
    }
    Buffer copy = {0};
    buffer_add(&copy, start, (size_t)(end - start));
    return buffer_take_string(&copy);
}

char *take_word(const char **text) {
    const char *start = after_blanks_in(*text);
    const char *end = start;
    for (bool quoted = false; *end && (quoted || !strchr(BLANKS, *end)); end++) {
        quoted ^= *end == '"';
    }
    *text = after_blanks_in(end);
    return trimmed_copy(start, end);
}

bool take_keyword(const char **text, const char *keyword) {
    const char *rest = after_prefix(*text, keyword);
    if (rest == *text || (*rest && !strchr(BLANKS, *rest))) {
        return false;
    }
    *text = after_blanks_in(rest);
    return true;
}

char *without_quotes(const char *text, const char *kind) {
    const char *quoted = after_prefix(text, kind);
    const size_t length = strlen(quoted);
    if (length < 2 || quoted[0] != '"' || quoted[length - 1] != '"') {
        return copy_string(text);
    }
    return format_string("%.*s", (int)length - 2, quoted + 1);
}

static bool take_digits(const char **text, size_t *number) {
    const char *start = *text;
    for (*number = 0; isdigit((unsigned char)**text); ++*text) {
        *number = *number >= SIZE_MAX / 10 ? SIZE_MAX : *number * 10 + (size_t)(**text - '0');
    }
    return *text > start;
}

bool read_whole_number(const char *text, size_t *number) {
    return take_digits(&text, number) && !*text;
}

bool read_numbered(const char *text, const char *kind, size_t *number) {
    const char *rest = after_prefix(text, kind);
    return rest != text && rest[0] == '#' && read_whole_number(rest + 1, number);
}

bool read_number_pair(const char *text, size_t *first, size_t *second) {
    if (!take_digits(&text, first)) {
        return false;
    }
    text = after_blanks_in(text);
    return read_whole_number(after_blanks_in(text + (*text == ',')), second);
}

char *split_condition(const char *text, const char **condition) {
    bool quoted = false;
    const char *next = text;
    for (*condition = NULL; *next; next++) {
        quoted ^= *next == '"';
        if (!quoted && (next == text || strchr(BLANKS, next[-1])) &&
            strncasecmp(next, "if", 2) == 0 && strchr(BLANKS "(", next[2])) {
            *condition = after_blanks_in(next + 2);
            break;
        }
    }
    return trimmed_copy(text, next);
}

const char *last_at_top_level(const char *text, char wanted) {
    const char *found = NULL;
    bool quoted = false;
    for (long depth = 0; *text; text++) {
        quoted ^= *text == '"';
        if (!quoted) {
            found = depth == 0 && *text == wanted ? text : found;
            depth += (*text == '(' || *text == '[') - (*text == ')' || *text == ']');
        }
    }
    return found;
}

static const char *before_blanks(const char *text, const char *end) {
    while (end > text && strchr(BLANKS, end[-1])) {
        end--;
    }
    return end;
}

static const char *before_brackets(const char *text, const char *end) {
    long depth = 0;
    for (const char *next = before_blanks(text, end);
         next > text && (depth || strchr(")]", next[-1])); next = before_blanks(text, next)) {
        next--;
        depth += (*next == ')' || *next == ']') - (*next == '(' || *next == '[');
        end = depth ? end : next;
    }
    return end;
}

static const char *before_name(const char *text, const char *end) {
    const char *last = before_blanks(text, end);
    const char *first = last;
    while (first > text && (is_name_character((uint8_t)first[-1]) || first[-1] == '#')) {
        first--;
    }
    const Bytes name = {(const uint8_t *)first, (size_t)(last - first)};
    return name.size && !is_keyword(name) ? first : end;
}

const char *last_operand(const char *text) {
    for (const char *end = text + strlen(text);;) {
        const char *start = before_name(text, before_brackets(text, end));
        end = before_blanks(text, start);
        if (end == text || *--end != '.') {
            return start;
        }
    }
}
